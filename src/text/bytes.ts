/**
 * Bytes held one to a character. All text inside the engine has this form, in UTF-8: it keeps invalid
 * bytes, and V8 slices, searches and joins it without decoding.
 */
export type ByteString = string;

/** Node's `Buffer`, which converts much faster than anything that a browser has. */
export const NodeBuffer = (globalThis as { Buffer?: typeof Buffer }).Buffer;

/** `String.fromCharCode` takes its arguments on the stack. */
const CODES_PER_CALL = 8192;

export const LONGEST_CHARACTER = 4;

/** The source of a regex for one well-formed UTF-8 character of two bytes or more. */
export const MULTIBYTE_CHARACTER =
  '[\\xc2-\\xdf][\\x80-\\xbf]' +
  '|(?:\\xe0[\\xa0-\\xbf]|[\\xe1-\\xec\\xee\\xef][\\x80-\\xbf]|\\xed[\\x80-\\x9f])[\\x80-\\xbf]' +
  '|(?:\\xf0[\\x90-\\xbf]|[\\xf1-\\xf3][\\x80-\\xbf]|\\xf4[\\x80-\\x8f])[\\x80-\\xbf][\\x80-\\xbf]';

const NON_ASCII = /[^\0-\x7f]/;
/** Bun's `\p{Surrogate}` misses some. */
const LONE_SURROGATE = /([\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff])/;
const NATIVE_CHECK_FROM = 256;

export function isAscii(text: string): boolean {
  if (NodeBuffer && text.length > NATIVE_CHECK_FROM) return NodeBuffer.byteLength(text) === text.length;
  return !NON_ASCII.test(text);
}

export function fromArray(array: Uint8Array): ByteString {
  if (NodeBuffer) return NodeBuffer.from(array.buffer, array.byteOffset, array.length).toString('latin1');
  return fromCodes(array);
}

export function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < codes.length; at += CODES_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, codes.subarray(at, at + CODES_PER_CALL));
  }
  return text;
}

export function toArray(bytes: ByteString): Uint8Array {
  if (NodeBuffer) return NodeBuffer.from(bytes, 'latin1');
  const array = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) array[at] = bytes.charCodeAt(at);
  return array;
}

/** Bytes in either form. An array is lent: whoever keeps it beyond the call has to copy it. */
export type Bytes = ByteString | Uint8Array;

export const asArray = (bytes: Bytes): Uint8Array => (typeof bytes === 'string' ? toArray(bytes) : bytes);

export const asByteString = (bytes: Bytes): ByteString =>
  typeof bytes === 'string' ? bytes : fromArray(bytes);

/** How a lone surrogate and the bytes that are not UTF-8 stand for each other. */
export interface StrayMapping {
  encode(surrogate: number): ByteString;
  /** The surrogate for the stray bytes at `at`, and how many bytes it takes. */
  decode(bytes: ByteString, at: number): [surrogate: number, length: number];
}

const threeBytes = (code: number): ByteString =>
  String.fromCharCode(0xe0 | (code >> 12), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));

/** Any bytes survive as text: a stray byte is U+DC00 plus the byte. Scripts and file names use this. */
const ESCAPED_BYTES: StrayMapping = {
  encode: (code) => (code >= 0xdc80 && code <= 0xdcff ? String.fromCharCode(code & 0xff) : threeBytes(code)),
  decode: (bytes, at) => [0xdc00 | bytes.charCodeAt(at), 1],
};

/** Any text survives as bytes: a lone surrogate is encoded like a character (WTF-8). */
export const KEPT_SURROGATES: StrayMapping = {
  encode: threeBytes,
  decode(bytes, at) {
    if (!/^\xed[\xa0-\xbf][\x80-\xbf]/.test(bytes.slice(at, at + 3))) return ESCAPED_BYTES.decode(bytes, at);
    return [0xd000 | ((bytes.charCodeAt(at + 1) & 0x3f) << 6) | (bytes.charCodeAt(at + 2) & 0x3f), 3];
  },
};

function encodeWellFormed(text: string): ByteString {
  return NodeBuffer ? NodeBuffer.from(text).toString('latin1') : fromCodes(new TextEncoder().encode(text));
}

function decodeLossy(bytes: ByteString): string {
  if (NodeBuffer) return NodeBuffer.from(bytes, 'latin1').toString();
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(toArray(bytes));
}

export function toBytes(text: string, strays = ESCAPED_BYTES): ByteString {
  if (isAscii(text)) return text;
  if (!LONE_SURROGATE.test(text)) return encodeWellFormed(text);
  return text
    .split(LONE_SURROGATE)
    .map((part, index) => (index % 2 ? strays.encode(part.charCodeAt(0)) : encodeWellFormed(part)))
    .join('');
}

export function toText(bytes: ByteString, strays = ESCAPED_BYTES): string {
  if (isAscii(bytes)) return bytes;
  const lossy = decodeLossy(bytes);
  if (!lossy.includes('\ufffd')) return lossy;
  let text = '';
  let from = 0;
  for (let stray = findStray(bytes, 0); stray >= 0; stray = findStray(bytes, from)) {
    const [surrogate, length] = strays.decode(bytes, stray);
    text += decodeLossy(bytes.slice(from, stray)) + String.fromCharCode(surrogate);
    from = stray + length;
  }
  return text + decodeLossy(bytes.slice(from));
}

/** The length of the character at `at`. A byte that starts no well-formed character is one by itself. */
export function characterLength(bytes: ByteString, at: number): number {
  const lead = bytes.charCodeAt(at);
  if (!(lead >= 0xc2 && lead <= 0xf4)) return 1;
  const second = bytes.charCodeAt(at + 1);
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(second >= lowest && second <= highest)) return 1;
  if (lead < 0xe0) return 2;
  if ((bytes.charCodeAt(at + 2) & 0xc0) !== 0x80) return 1;
  if (lead < 0xf0) return 3;
  return (bytes.charCodeAt(at + 3) & 0xc0) === 0x80 ? 4 : 1;
}

/** The length of the character that ends at `end`. */
export function lengthBefore(bytes: ByteString, end: number): number {
  for (let length = 1; length <= LONGEST_CHARACTER && length <= end; length++) {
    if ((bytes.charCodeAt(end - length) & 0xc0) === 0x80) continue;
    return characterLength(bytes, end - length) === length ? length : 1;
  }
  return 1;
}

/** The index of the first byte from `from` on that is not part of a UTF-8 character, or -1. */
export function findStray(bytes: ByteString, from: number): number {
  for (let at = from; at < bytes.length; at++) {
    if (bytes.charCodeAt(at) < 0x80) continue;
    const length = characterLength(bytes, at);
    if (length === 1) return at;
    at += length - 1;
  }
  return -1;
}
