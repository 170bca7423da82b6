import { Failure } from '../failure.js';
import { type ByteString, characterLength, toText } from './bytes.js';
import type { Codec } from './codec.js';
import { legacyCodec } from './legacy-codec.js';
import { UTF16BE, UTF16LE, UTF32BE, UTF32LE, UTF8 } from './unicode-codecs.js';

/** How a file is stored. */
export interface Encoding {
  readonly codec: Codec;
  /** It starts with a byte-order mark. */
  readonly marked: boolean;
}

export const PLAIN_UTF8: Encoding = { codec: UTF8, marked: false };

function unicodeEncoding(name: string): Encoding | undefined {
  switch (name.toLowerCase().replace(/[^a-z0-9]/g, '')) {
    case 'utf8':
      return PLAIN_UTF8;
    case 'utf8bom':
      return { codec: UTF8, marked: true };
    case 'utf16':
      return { codec: UTF16LE, marked: true };
    case 'utf16le':
    case 'ucs2':
      return { codec: UTF16LE, marked: false };
    case 'utf16be':
      return { codec: UTF16BE, marked: false };
    case 'utf32':
      return { codec: UTF32LE, marked: true };
    case 'utf32le':
    case 'ucs4':
      return { codec: UTF32LE, marked: false };
    case 'utf32be':
      return { codec: UTF32BE, marked: false };
    default:
      return undefined;
  }
}

export function encodingNamed(name: string): Encoding {
  const unicode = unicodeEncoding(name);
  if (unicode) return unicode;
  const codec = legacyCodec(name);
  if (codec) return { codec, marked: false };
  throw new Failure('USAGE', `unknown encoding "${name}"`, {
    hint: 'names look like utf-8, utf-16le, latin1, windows-1252, shift_jis or gbk',
  });
}

/** Text keeps the spelling of each character unless it is converted, which only its meaning survives. */
export function encodingsNamed(input?: string, output?: string): { input?: Encoding; output?: Encoding } {
  const [from, to] = [input, output].map((name) => (name === undefined ? undefined : encodingNamed(name)));
  const isConverted = to !== undefined && to.codec.exact?.table !== from?.codec.exact?.table;
  const exactly = (encoding?: Encoding): Encoding | undefined =>
    encoding?.codec.exact && !isConverted ? { codec: encoding.codec.exact.codec, marked: false } : encoding;
  return { input: exactly(from), output: exactly(to) };
}

/** The encoding that a file gets when it is converted. A mark carries over, but is not added to UTF-8. */
export function converted(from: Encoding, to: Encoding): Encoding {
  const keepsMark = from.marked && (to.codec !== UTF8 || from.codec === UTF8);
  return { codec: to.codec, marked: to.marked || keepsMark };
}

/** Says which character of `text` the codec refused. */
export function unencodable(codec: Codec, text: ByteString): Failure {
  let at = 0;
  let character: ByteString;
  do {
    character = text.slice(at, at + characterLength(text, at));
    at += character.length;
  } while (at < text.length && codec.encode(character) !== undefined);
  if (character.length > 1) {
    return new Failure('ENCODING', `${codec.name} has no character "${toText(character)}"`, {
      hint: 'convert the text with --output-encoding utf-8',
    });
  }
  const byte = character.charCodeAt(0).toString(16);
  return new Failure(
    'ENCODING',
    `the byte \\x${byte} is not UTF-8, so it cannot be written as ${codec.name}`,
    {
      hint: 'name the encoding of the input with --encoding',
    },
  );
}
