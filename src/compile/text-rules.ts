import { Failure } from '../failure.js';
import { type ByteString, findStray, isAscii, toBytes } from '../text/bytes.js';
import { encodingsNamed } from '../text/encodings.js';
import type { TextRules } from '../text/rules.js';
import { MARKED_CODECS } from '../text/unicode-codecs.js';
import type { Script } from '../../grammar/ast.js';
import {
  awkByteEscape,
  controlOf,
  type Escape,
  fromByte,
  replaceEscapes,
  sedByteEscape,
} from '../../grammar/escapes.js';
import { visit } from '../../grammar/index.js';
import { takesTextOnlyFromInput } from './ascii.js';
import { isRegexSeparator, resolveFieldSeparator } from './patterns.js';
import { recordKindOf, type Settings } from './settings.js';

/** An awk program that sets one of these has its own idea of how lines end. */
const ENDINGS = ['RS', 'ORS', 'BINMODE'];

type EscapeReader = (text: string, at: number) => Escape | undefined;

const sedEscape: EscapeReader = (text, at) =>
  text[at + 1] === 'c' ? [fromByte(controlOf(text.charCodeAt(at + 2))), at + 3] : sedByteEscape(text, at);

/** Perl's numbers name characters, and not bytes. */
const perlEscape: EscapeReader = (text, at) => {
  const [written, hex, octal] =
    /^\\(?:(?:x\{?|N\{U\+)([\da-fA-F]+)|(?:0|o\{)([0-7]+))/.exec(text.slice(at, at + 12)) ?? [];
  if (!written) return 'do'.includes(text[at + 1]) ? undefined : sedEscape(text, at);
  const code = hex ? parseInt(written.includes('{') ? hex : hex.slice(0, 2), 16) : parseInt(octal, 8);
  return [String.fromCodePoint(Math.min(code, 0x10ffff)), at + written.length];
};

/** Resolves the escapes of a regex that stand for a given byte. */
const resolveEscapes = (source: string, read: EscapeReader): string =>
  replaceEscapes(source, (at) => read(source, at) ?? [' ', at + 2]);

/** The bytes of all the text that the script spells out, whether it has an `l`, and whether it sets RS or its kin. */
function mentionsOf(
  { commands }: Script,
  { replace }: Settings,
  regexEscape: EscapeReader,
): { bytes: ByteString; lists: boolean; setsEndings: boolean } {
  let bytes = '';
  let lists = false;
  let setsEndings = false;
  const addText = (text: string): string => (bytes += `${toBytes(text)}\n`);
  replace?.pairs.flat().forEach(addText);
  visit(commands, {
    command(command) {
      lists ||= command.kind === 'l';
      if (command.kind === 'y') [command.from, command.to].forEach(addText);
    },
    regex: ({ parts }) =>
      parts.forEach((part) => part.kind === 'syntax' && addText(resolveEscapes(part.source, regexEscape))),
    template: (parts) => parts.forEach((part) => part.kind === 'text' && addText(part.text)),
    expression(node) {
      setsEndings ||=
        node.kind === 'assign' && node.target.kind === 'variable' && ENDINGS.includes(node.target.name);
      if (node.kind === 'string') addText(node.value);
      else if (node.kind === 'regex' || node.kind === 'typedRegex')
        addText(resolveEscapes(node.source, awkByteEscape));
    },
  });
  return { bytes, lists, setsEndings };
}

function csvSeparatorOf({ fieldSeparator, vars }: Settings): ByteString | undefined {
  const given = vars.has('FS') ? `${vars.get('FS')}` : fieldSeparator;
  if (given === undefined) return undefined;
  const separator = vars.has('FS') ? toBytes(given) : resolveFieldSeparator(given);
  if (!isRegexSeparator(separator, true) && !/^["\r\n]?$/.test(separator)) return separator;
  throw new Failure('USAGE', `the separator of CSV cannot be '${given}'`, {
    hint: 'it is one character, and no quote or line ending',
  });
}

/** A script that names CR or a mark is written for a sed that shows them, so it gets to see them. */
export function textRulesFor(
  script: Script,
  settings: Settings,
  hasExpressions: boolean,
  isPerl = false,
): TextRules {
  const { bytes, lists, setsEndings } = mentionsOf(script, settings, isPerl ? perlEscape : sedEscape);
  const choosesEndings =
    settings.dialect === 'awk' && (setsEndings || ENDINGS.some((name) => settings.vars.has(name)));
  const raw = settings.binary || settings.nullData || choosesEndings;
  // gawk's CSV drops the CR of a row by itself, and writes none. A file that is edited keeps its endings.
  const dropsReturns = settings.dialect === 'awk' && settings.csv && !settings.inPlace;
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
  const isGivenReturn =
    settings.dialect === 'awk' && [...settings.vars.values()].some((value) => `${value}`.includes('\r'));
  const records = recordKindOf(settings);
  const showsReturns = raw || lists || dropsReturns || isGivenReturn || bytes.includes('\r');
  return {
    separator: settings.nullData ? '\0' : '\n',
    records,
    hasHeader: settings.header,
    csvSeparator: records === 'csv' ? csvSeparatorOf(settings) : undefined,
    // Where a row or a paragraph ends must not depend on the script.
    hidesCarriageReturns: records === 'csv' || records === 'paragraphs' || !showsReturns,
    markedCodecs: raw
      ? []
      : isAscii(bytes)
        ? MARKED_CODECS
        : MARKED_CODECS.filter(({ mark }) => !isNamed(mark)),
    inputEncoding,
    outputEncoding,
    forcedEnding: settings.nullData || !settings.eol ? undefined : settings.eol === 'crlf' ? '\r\n' : '\n',
    staysAscii: hasExpressions && isAscii(bytes) && takesTextOnlyFromInput(script, settings),
    warnsOfUtf16: guesses && !bytes.includes('\0'),
    warnsOfStrays: guesses && settings.utf8 && nonAsciiText,
  };
}
