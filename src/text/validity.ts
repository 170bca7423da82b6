import { type ByteString, findStray, isAscii, toArray } from './bytes.js';
import { kernelFor } from './kernel/kernel.js';

export function isAsciiBlock(bytes: ByteString): boolean {
  return kernelFor(bytes)?.isAscii(bytes) ?? isAscii(bytes);
}

export function isUtf8Block(bytes: ByteString): boolean {
  if (isAsciiBlock(bytes)) return true;
  const nodeBuffer = (globalThis as { process?: typeof process }).process?.getBuiltinModule?.('node:buffer');
  return nodeBuffer ? nodeBuffer.isUtf8(toArray(bytes)) : findStray(bytes, 0) < 0;
}
