import {
  type ByteString,
  findStray,
  fromArray,
  fromCodes,
  KEPT_SURROGATES,
  toArray,
  toBytes,
  toText,
} from './bytes.js';
import type { Codec } from './codec.js';

/** The engine's own encoding. Bytes that are not valid in it pass through. */
export const UTF8: Codec = {
  name: 'UTF-8',
  mark: '\xef\xbb\xbf',
  decodableLength: (raw) => raw.length,
  decode: (text) => ({ text, whole: true }),
  encode: (text) => text,
};

const ENCODED_SURROGATE = /\xed[\xa0-\xbf][\x80-\xbf]/g;
const HIGHEST_CODE_POINT = 0x10ffff;

/** Lone surrogates, which Windows tolerates, pass; other stray bytes have no form in UTF-16 or UTF-32. */
function toUnicode(text: ByteString): string | undefined {
  if (findStray(text, 0) >= 0 && findStray(text.replace(ENCODED_SURROGATE, ' '), 0) >= 0) return undefined;
  return toText(text, KEPT_SURROGATES);
}

function viewOf(raw: ByteString): DataView {
  const array = toArray(raw);
  return new DataView(array.buffer, array.byteOffset, array.length);
}

function utf16(littleEndian: boolean): Codec {
  return {
    name: littleEndian ? 'UTF-16LE' : 'UTF-16BE',
    mark: littleEndian ? '\xff\xfe' : '\xfe\xff',
    decodableLength(raw) {
      const even = raw.length & ~1;
      const endsInHighSurrogate = (raw.charCodeAt(even - (littleEndian ? 1 : 2)) & 0xfc) === 0xd8;
      return endsInHighSurrogate ? even - 2 : even;
    },
    decode(raw) {
      const view = viewOf(raw);
      const units = new Uint16Array(raw.length >> 1);
      for (let at = 0; at < units.length; at++) units[at] = view.getUint16(at * 2, littleEndian);
      return { text: toBytes(fromCodes(units), KEPT_SURROGATES), whole: raw.length % 2 === 0 };
    },
    encode(text) {
      const unicode = toUnicode(text);
      if (unicode === undefined) return undefined;
      const view = new DataView(new ArrayBuffer(unicode.length * 2));
      for (let at = 0; at < unicode.length; at++)
        view.setUint16(at * 2, unicode.charCodeAt(at), littleEndian);
      return fromArray(new Uint8Array(view.buffer));
    },
  };
}

function utf32(littleEndian: boolean): Codec {
  return {
    name: littleEndian ? 'UTF-32LE' : 'UTF-32BE',
    mark: littleEndian ? '\xff\xfe\0\0' : '\0\0\xfe\xff',
    decodableLength: (raw) => raw.length & ~3,
    decode(raw) {
      const view = viewOf(raw);
      let unicode = '';
      let at = 0;
      for (; at + 4 <= raw.length; at += 4) {
        const code = view.getUint32(at, littleEndian);
        if (code > HIGHEST_CODE_POINT || (code >= 0xd800 && code <= 0xdfff)) break;
        unicode += String.fromCodePoint(code);
      }
      return { text: toBytes(unicode), whole: at === raw.length };
    },
    encode(text) {
      if (findStray(text, 0) >= 0) return undefined;
      const view = new DataView(new ArrayBuffer(text.length * 4));
      let length = 0;
      for (const character of toText(text)) {
        view.setUint32(length, character.codePointAt(0) as number, littleEndian);
        length += 4;
      }
      return fromArray(new Uint8Array(view.buffer, 0, length));
    },
  };
}

export const UTF16LE = utf16(true);
export const UTF16BE = utf16(false);
export const UTF32LE = utf32(true);
export const UTF32BE = utf32(false);

/** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
export const MARKED_CODECS: readonly Codec[] = [UTF8, UTF32LE, UTF32BE, UTF16LE, UTF16BE];
