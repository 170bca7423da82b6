import { type ByteString, findStray, isAscii, toBytes } from '../text/bytes.js';
import { encodingsNamed } from '../text/encodings.js';
import type { TextRules } from '../text/rules.js';
import { MARKED_CODECS } from '../text/unicode-codecs.js';
import type { Script } from '../../grammar/ast.js';
import type { Settings } from './settings.js';

const ESCAPE = /\\(?:x([0-9a-fA-F]{1,2})|o([0-7]{1,3})|d([0-9]{1,3})|([0-7]{3})|(r|c[mM])|[^])/g;

/** Resolves the escapes of a regex that stand for a given byte. */
function resolveEscapes(source: ByteString): ByteString {
  return source.replace(
    ESCAPE,
    (_, hex?: string, octal?: string, decimal?: string, awkOctal?: string, cr?: string) => {
      if (cr) return '\r';
      const digits = hex ?? octal ?? awkOctal ?? decimal;
      return digits ? String.fromCharCode(parseInt(digits, hex ? 16 : decimal ? 10 : 8) & 0xff) : ' ';
    },
  );
}

/** The properties of the tree that hold plain text. */
const SPELLED = ['text', 'value', 'from', 'to'];

interface Mentions {
  /** The bytes of all the text that the script spells out. */
  bytes: ByteString;
  lists: boolean;
}

/** Any node may hold text, so this goes through the tree by its properties rather than by its kinds. */
function gatherMentions(node: object, mentions: Mentions): void {
  for (const key in node) {
    const child: unknown = node[key as keyof object];
    if (typeof child === 'object' && child !== null && key !== 'span') gatherMentions(child, mentions);
    if (typeof child !== 'string') continue;
    if (key === 'kind') mentions.lists ||= child === 'l';
    else if (key === 'source') mentions.bytes += `${resolveEscapes(toBytes(child))}\n`;
    else if (SPELLED.includes(key)) mentions.bytes += `${toBytes(child)}\n`;
  }
}

/** A script that names CR or a mark is written for a sed that shows them, so it gets to see them. */
export function textRulesFor(script: Script, settings: Settings): TextRules {
  const mentions = { bytes: '', lists: false };
  gatherMentions(script, mentions);
  const { bytes, lists } = mentions;
  const raw = settings.binary || settings.nullData;
  const { input: inputEncoding, output: outputEncoding } = encodingsNamed(
    settings.encoding,
    settings.outputEncoding,
  );
  const guesses = !raw && !inputEncoding;
  const isNamed = (mark: ByteString): boolean => bytes.includes(mark.replaceAll('\0', ''));
  const nonAsciiText = [bytes, ...settings.vars.values()].some(
    (text, index) =>
      typeof text === 'string' && !isAscii(text) && findStray(index ? toBytes(text) : text, 0) < 0,
  );
  return {
    separator: settings.nullData ? '\0' : '\n',
    hidesCarriageReturns: !raw && !lists && !bytes.includes('\r'),
    markedCodecs: raw
      ? []
      : isAscii(bytes)
        ? MARKED_CODECS
        : MARKED_CODECS.filter(({ mark }) => !isNamed(mark)),
    inputEncoding,
    outputEncoding,
    forcedEnding: settings.nullData || !settings.eol ? undefined : settings.eol === 'crlf' ? '\r\n' : '\n',
    warnsOfUtf16: guesses && !bytes.includes('\0'),
    warnsOfStrays: guesses && settings.utf8 && nonAsciiText,
  };
}
