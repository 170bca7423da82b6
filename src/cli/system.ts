import { lstatSync, readFileSync, writeSync } from 'node:fs';
import { Failure } from '../failure.js';
import { type ByteString, toArray, toBytes, toText } from '../text/bytes.js';

export const STDOUT = 1;
export const STDERR = 2;

const nativePath = (name: string): Buffer => Buffer.from(toBytes(name), 'latin1');

export function exists(name: string): boolean {
  try {
    lstatSync(nativePath(name));
    return true;
  } catch {
    return false;
  }
}

export function readScriptFile(name: string): ByteString {
  try {
    return readFileSync(name === '-' ? 0 : nativePath(name), 'latin1');
  } catch (cause) {
    throw new Failure('IO', `cannot read the script ${name}: ${(cause as Error).message}`, { cause });
  }
}

export function writeBytes(descriptor: number, bytes: ByteString): void {
  writeSync(descriptor, toArray(bytes));
}

export const print = (text: string): void => writeBytes(STDOUT, toBytes(text));

export function printError(text: string): void {
  try {
    writeBytes(STDERR, toBytes(text));
  } catch {
    // There is nowhere left to say it.
  }
}

/** Node replaces bytes that are not UTF-8. Linux still has the arguments as they were given. */
export function commandArguments(): string[] {
  const args = process.argv.slice(2);
  if (!args.some((arg) => arg.includes('\ufffd')) || !exists('/proc/self/cmdline')) return args;
  const raw = readFileSync('/proc/self/cmdline', 'latin1')
    .split('\0')
    .slice(-args.length - 1, -1);
  const agrees = args.every((arg, at) => arg === Buffer.from(raw[at] ?? '', 'latin1').toString());
  return agrees ? raw.map((bytes) => toText(bytes)) : args;
}
