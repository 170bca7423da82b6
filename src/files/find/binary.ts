import { asArray, type ByteString } from '../../text/bytes.js';

const isSurrogate = (code: number, half: 0xd800 | 0xdc00): boolean => code >= half && code < half + 0x400;

function isUtf16(view: DataView, littleEndian: boolean): boolean {
  let isInPair = false;
  for (let at = 0; at + 2 <= view.byteLength; at += 2) {
    const unit = view.getUint16(at, littleEndian);
    if (unit === 0 || isSurrogate(unit, 0xdc00) !== isInPair) return false;
    isInPair = isSurrogate(unit, 0xd800);
  }
  return true;
}

function isUtf32(view: DataView, littleEndian: boolean): boolean {
  for (let at = 0; at + 4 <= view.byteLength; at += 4) {
    const code = view.getUint32(at, littleEndian);
    if (code === 0 || code > 0x10ffff || isSurrogate(code, 0xd800) || isSurrogate(code, 0xdc00)) return false;
  }
  return true;
}

/** Judges a file by its start and its size. Any file may happen to start like a byte-order mark. */
export function looksBinary(start: ByteString, size: number): boolean {
  if (start.charCodeAt(0) > 0 && start.charCodeAt(0) < 0xfe) return start.includes('\0');
  const bytes = asArray(start);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const littleEndian of [true, false]) {
    if (bytes.length >= 4 && view.getUint32(0, littleEndian) === 0xfeff)
      return size % 4 !== 0 || !isUtf32(view, littleEndian);
    if (bytes.length >= 2 && view.getUint16(0, littleEndian) === 0xfeff)
      return size % 2 !== 0 || !isUtf16(view, littleEndian);
  }
  return start.includes('\0');
}
