import { type ByteString, findStray, fromArray, isAscii, toArray, toBytes, toText } from './bytes.js';
import type { Codec } from './codec.js';
import { type Corrections, correctionsFor, SINGLE_BYTE_TABLES } from './legacy-corrections.js';
import loadIconv from './load-iconv.cjs';

const LINE_ENDS = ['\n', '\r', '\0'];
const ASCII = String.fromCharCode(...Array.from({ length: 0x80 }, (_, code) => code));

/** What one code can stand for. Big5-HKSCS has codes for four letters with a combining accent. */
const CHARACTER = /[\xca\xea][\u0304\u030c]|[^\0-\x7f]/gu;

/** The private-use planes. No encoding with two spellings of a character has any of theirs. */
const STAND_INS_FOR_THREE_BYTES = 0xf0000;
const STAND_INS = 0x100000;

function bytesOf(code: number): ByteString {
  return (code > 0xff ? bytesOf(code >> 8) : '') + String.fromCharCode(code & 0xff);
}

/** A character that stands for the unusual spelling of another. Codes of three bytes all start with 8F. */
function standInFor(code: ByteString): string {
  const lastTwo = [...code.slice(-2)].reduce((value, byte) => (value << 8) | byte.charCodeAt(0), 0);
  return String.fromCodePoint((code.length > 2 ? STAND_INS_FOR_THREE_BYTES : STAND_INS) + lastTwo);
}

function codeBehind(character: string): ByteString | undefined {
  const point = character.codePointAt(0) ?? 0;
  if (point < STAND_INS_FOR_THREE_BYTES) return undefined;
  return bytesOf((point & 0xffff) | (point < STAND_INS ? 0x8f0000 : 0));
}

/** Replaces each match, and remembers by what. Undefined if there is nothing for one of them. */
function replacer(unit: RegExp, convert: (match: string) => string | undefined): Transcode {
  const known = new Map<string, string | undefined>();
  return (text) => {
    let isWhole = true;
    const result = text.replace(unit, (match) => {
      const converted = known.get(match) ?? known.set(match, convert(match)).get(match);
      isWhole &&= converted !== undefined;
      return converted ?? '';
    });
    return isWhole ? result : undefined;
  };
}

type Transcode = (text: string) => string | undefined;

/** Between an encoding's bytes and Unicode. Each way gives undefined for what has no counterpart. */
interface Transcoder {
  readonly decode: Transcode;
  readonly encode: Transcode;
}

/** iconv-lite, held to what comes back as it was. `decodeAny` also reads the spellings that it would not write. */
function libraryTranscoder(name: string): Transcoder & { decodeAny: Transcode } {
  const iconv = loadIconv();
  const encode = (unicode: string): ByteString => fromArray(iconv.encode(unicode, name));
  // iconv-lite decodes what it does not know to U+FFFD, which only GB18030 really has.
  const hasReplacementCharacter = encode('\ufffd').length > 1;
  const decodeAny: Transcode = (raw) => {
    const unicode = iconv.decode(toArray(raw), name, { stripBOM: false });
    return hasReplacementCharacter || !unicode.includes('\ufffd') ? unicode : undefined;
  };
  return {
    decodeAny,
    decode(raw) {
      const unicode = decodeAny(raw);
      return unicode !== undefined && encode(unicode) === raw ? unicode : undefined;
    },
    encode(unicode) {
      const raw = encode(unicode);
      return decodeAny(raw) === unicode ? raw : undefined;
    },
  };
}

/** Goes code by code through text that the library would get wrong. `isExact` keeps spellings apart. */
function corrected(
  library: ReturnType<typeof libraryTranscoder>,
  { code: unit, usual = [], meanings = [], synonyms = {}, isUnicode }: Corrections,
  isExact: boolean,
): Transcoder {
  const characters = new Map<ByteString, string>();
  for (const [first, last, firstPoint] of meanings) {
    for (let code = first, point = firstPoint; code <= last; code++) {
      const bytes = bytesOf(code);
      if (bytes.match(unit)?.[0] === bytes) characters.set(bytes, String.fromCodePoint(point++));
    }
  }
  for (const code of usual.map(bytesOf)) characters.set(code, library.decodeAny(code) ?? '');
  const codes = new Map([...characters].map(([code, character]) => [character, code]));
  for (const [character, code] of Object.entries(synonyms)) codes.set(character, bytesOf(code));
  const points = [...codes.keys()].map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  const correctedCharacter = new RegExp(`[${points.join('')}]`, 'u');

  const usualCode = (character: string): ByteString | undefined =>
    codes.get(character) ?? library.encode(character);

  function decodeCode(code: ByteString): string | undefined {
    const character = characters.get(code) ?? library.decodeAny(code);
    if (character === undefined || usualCode(character) === code) return character;
    if (isUnicode) return undefined;
    return isExact ? standInFor(code) : character;
  }

  function encodeCharacter(character: string): ByteString | undefined {
    const code = codeBehind(character);
    if (code === undefined || isUnicode) return usualCode(character);
    return code.match(unit)?.[0] === code && decodeCode(code) === character ? code : undefined;
  }

  const decodeEach = replacer(unit, decodeCode);
  const encodeEach = replacer(CHARACTER, encodeCharacter);
  return {
    decode(raw) {
      const unicode = library.decode(raw);
      return unicode === undefined || correctedCharacter.test(unicode) ? decodeEach(raw) : unicode;
    },
    encode: (unicode) =>
      (correctedCharacter.test(unicode) ? undefined : library.encode(unicode)) ?? encodeEach(unicode),
  };
}

function toCodec(name: string, transcoder: Transcoder): Codec {
  const extendsAscii = transcoder.decode(ASCII) === ASCII;

  function decode(raw: ByteString): ByteString | undefined {
    if (extendsAscii && isAscii(raw)) return raw;
    const unicode = transcoder.decode(raw);
    return unicode === undefined ? undefined : toBytes(unicode);
  }

  return {
    name,
    mark: '',
    // No multibyte character holds one of these bytes, so it is safe to cut after them.
    decodableLength: (raw) => Math.max(...LINE_ENDS.map((end) => raw.lastIndexOf(end))) + 1,
    decode(raw) {
      const all = decode(raw);
      if (all !== undefined) return { text: all, whole: true };
      const lines = raw.split(/(?<=[\n\r\0])/).map(decode);
      return { text: lines.slice(0, lines.indexOf(undefined)).join(''), whole: false };
    },
    encode(text) {
      if (extendsAscii && isAscii(text)) return text;
      return findStray(text, 0) < 0 ? transcoder.encode(toText(text)) : undefined;
    },
  };
}

/** The name that all aliases of an encoding share. iconv-lite keeps it only for the multibyte ones. */
function tableOf(name: string): string {
  const iconv = loadIconv();
  const codec = iconv.getCodec(name);
  const { encodingName } = codec as { encodingName?: string };
  return encodingName ?? SINGLE_BYTE_TABLES.find((table) => iconv.getCodec(table) === codec) ?? name;
}

/** A code page or a multibyte encoding of iconv-lite's. Undefined unless there is one by this name in which lines can be found. */
export function legacyCodec(name: string): Codec | undefined {
  const iconv = loadIconv();
  if (!iconv.encodingExists(name)) return undefined;
  const library = libraryTranscoder(name);
  if (library.decodeAny('a\r\n+') !== 'a\r\n+') return undefined;
  const table = tableOf(name);
  const corrections = correctionsFor(table, name);
  if (!corrections) return toCodec(name, library);
  const exact = { table, codec: toCodec(name, corrected(library, corrections, true)) };
  return { ...toCodec(name, corrected(library, corrections, false)), exact };
}
