import { type ByteString, findStray, fromArray, isAscii, toArray, toBytes, toText } from './bytes.js';
import type { Codec } from './codec.js';
import loadIconv from './load-iconv.cjs';

const LINE_ENDS = ['\n', '\r', '\0'];
const ASCII = String.fromCharCode(...Array.from({ length: 0x80 }, (_, code) => code));

/** A code page or a multibyte encoding of iconv-lite's. Undefined unless there is one by this name in which lines can be found. */
export function legacyCodec(name: string): Codec | undefined {
  const iconv = loadIconv();
  if (!iconv.encodingExists(name)) return undefined;
  const decode = (raw: ByteString): string => iconv.decode(toArray(raw), name, { stripBOM: false });
  const encode = (unicode: string): ByteString => fromArray(iconv.encode(unicode, name));
  if (decode('a\r\n+') !== 'a\r\n+') return undefined;
  const extendsAscii = decode(ASCII) === ASCII && encode(ASCII) === ASCII;
  // iconv-lite decodes what it does not know to U+FFFD, which only GB18030 really has.
  const hasReplacementCharacter = encode('\ufffd').length > 1;

  function decodeExactly(raw: ByteString): ByteString | undefined {
    if (extendsAscii && isAscii(raw)) return raw;
    const unicode = decode(raw);
    const lossless = encode(unicode) === raw && (hasReplacementCharacter || !unicode.includes('\ufffd'));
    return lossless ? toBytes(unicode) : undefined;
  }

  return {
    name,
    mark: '',
    // No multibyte character holds one of these bytes, so it is safe to cut after them.
    decodableLength: (raw) => Math.max(...LINE_ENDS.map((end) => raw.lastIndexOf(end))) + 1,
    decode(raw) {
      const all = decodeExactly(raw);
      if (all !== undefined) return { text: all, whole: true };
      const lines = raw.split(/(?<=[\n\r\0])/).map(decodeExactly);
      return { text: lines.slice(0, lines.indexOf(undefined)).join(''), whole: false };
    },
    encode(text) {
      if (extendsAscii && isAscii(text)) return text;
      if (findStray(text, 0) >= 0) return undefined;
      const raw = encode(toText(text));
      return decodeExactly(raw) === text ? raw : undefined;
    },
  };
}
