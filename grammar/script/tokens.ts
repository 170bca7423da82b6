import type { CustomPatternMatcherFunc, IToken } from 'chevrotain';
import { type Embedding, readEmbedded } from '../expression/index.js';
import { DIGITS, endOf, endOfMatch, scanned, symbol, token } from '../tokens.js';
import { Scanner } from './scanner.js';

/** The state that the patterns below share while one script is read. */
export const scanner = new Scanner();

const STATEMENT_KEYWORD = /(?:let|print(?:file|f)?|output|delete)\b/y;
const FOR_KEYWORD = /for\b/y;
const BLANKS = /[ \t]*/y;

function noteMark(before: readonly IToken[]): void {
  scanner.marked = before.at(-1)?.tokenType === At;
}

/** A token of `length` characters, the last of which is the delimiter of what follows. */
function opener(length: (character: string) => number): CustomPatternMatcherFunc {
  return scanned((text, start, before) => {
    noteMark(before);
    const end = start + length(text[start]);
    return scanner.open(end - 1) ? end : start;
  });
}

/** Its payload is the tokens of the expression language. */
function embedded(
  embedding: Embedding,
  isAt: (text: string, start: number) => boolean,
): CustomPatternMatcherFunc {
  return (text, start) => {
    if (!isAt(text, start)) return null;
    const { tokens, end } = readEmbedded(text, start, embedding);
    return Object.assign<[string], object>([text.slice(start, end)], { payload: tokens });
  };
}

const keyword = (regex: RegExp) => (text: string, start: number) => endOfMatch(regex, text, start) > start;
const delimiter = scanned((text, start) => (text[start] === scanner.delimiter ? start + 1 : start));
const delimited = scanned((_, start) => scanner.delimitedEnd(start));

// Between commands

/** GNU sed takes a `!` with no address before `}` or a comment, and ignores it. */
export const Separator = token('Separator', 'separator', /[;\n\v\f\r]|#[^\n]*|![ \t]*(?=[}#])/, {
  starts: ';\n\v\f\r#!',
});
export const Terminator = token('Terminator', '; newline or # comment', /[;\n]|#[^\n]*/, {
  starts: ';\n#',
  next: 'command',
  categories: Separator,
});
export const OpenBrace = symbol('OpenBrace', '{');
export const CloseBrace = symbol('CloseBrace', '}', { next: 'commandEnd' });

// Addresses

export const Integer = token('Integer', 'number', /\d+/, { starts: DIGITS });
export const Dollar = symbol('Dollar', '$');
export const Comma = symbol('Comma', ',');
export const Tilde = symbol('Tilde', '~');
export const Plus = symbol('Plus', '+');
export const Minus = symbol('Minus', '-');
export const Bang = symbol('Bang', '!');
export const At = symbol('At', '@');
export const OpenBracket = symbol('OpenBracket', '[');
export const CloseBracket = symbol('CloseBracket', ']');
export const Dots = token('Dots', '..', /\.\./, { starts: '.' });
export const Modifier = token('Modifier', 'I M', /[IM]/, { starts: 'IM' });
export const PickWord = token('PickWord', 'first | last', /(?:first|last)\b/, { starts: 'fl' });
export const Scope = token('Scope', 'of file | of stream', /of[ \t]+(?:file|stream)\b/, { starts: 'o' });
export const Edge = token(
  'Edge',
  'BEGIN | END | BEGINFILE | ENDFILE | BETWEEN',
  /(?:(?:BEGIN|END)(?:FILE)?|BETWEEN)\b/,
  { starts: 'BE' },
);
export const Condition = token(
  'Condition',
  'condition',
  embedded('condition', (text, start) => text[start] === '('),
  { starts: '(' },
);
export const OpenRegex = token(
  'OpenRegex',
  '/ or \\delimiter',
  opener((character) => (character === '/' ? 1 : 2)),
  { starts: '/\\', next: 'address' },
);
export const CloseRegex = token('CloseRegex', 'delimiter', delimiter, { next: 'command' });

// Commands

export const BareCommand = token(
  'BareCommand',
  '= d D F g G h H n N p P x z nextfile',
  /nextfile\b|[=dDFgGhHnNpPxz]/,
  { starts: '=dDFgGhHnNpPxz', next: 'commandEnd' },
);
export const CountCommand = token('CountCommand', 'l q Q', /[lqQ]/, { starts: 'lqQ', next: 'commandEnd' });
export const LabelCommand = token('LabelCommand', ': b t T v', /[:btTv]/, { starts: ':btTv', next: 'label' });

/** Takes in the blanks and the backslash that may stand before the text. */
export const TextCommand = token(
  'TextCommand',
  'a\\ i\\ c\\ e',
  scanned((text, start, before) => {
    noteMark(before);
    const at = endOfMatch(BLANKS, text, start + 1);
    if (text[at] !== '\\' || scanner.startsValue(at + 1)) return at;
    return text[at + 1] === '\n' ? at + 2 : at + 1;
  }),
  { starts: 'aice', next: 'text' },
);

const fileCommand = scanned((text, start) => endOfMatch(BLANKS, text, start + 1));
export const FileCommand = token(
  'FileCommand',
  'r R w W',
  (text, start, before, groups) => {
    noteMark(before);
    return fileCommand(text, start, before, groups);
  },
  { starts: 'rRwW', next: 'fileName' },
);
export const Substitute = token(
  'Substitute',
  's delimiter',
  opener(() => 2),
  { starts: 's', next: 'pattern' },
);
export const Transliterate = token(
  'Transliterate',
  'y delimiter',
  opener(() => 2),
  { starts: 'y', next: 'fromList' },
);
export const Statement = token('Statement', 'statement', embedded('statement', keyword(STATEMENT_KEYWORD)), {
  starts: 'lpod',
  next: 'commandEnd',
});
export const LoopHead = token('LoopHead', 'loopHead', embedded('statement', keyword(FOR_KEYWORD)), {
  starts: 'f',
});

// Arguments

export const Count = token('Count', 'number', /\d+/, { starts: DIGITS });
export const Label = token(
  'Label',
  'label',
  scanned((text, start) => endOfMatch(/[^ \t\n;}#]+/y, text, start)),
  { next: 'command' },
);
export const Value = token(
  'Value',
  'value',
  embedded('value', (_, start) => scanner.startsValue(start)),
);

/** Its payload is the syntax, with escaped delimiters resolved. */
export const RegexText = token('RegexText', 'regex syntax', (text, start) => {
  const { end, source } = scanner.regex(start);
  return end > start ? Object.assign<[string], object>([text.slice(start, end)], { payload: source }) : null;
});
export const ClosePattern = token('ClosePattern', 'delimiter', delimiter, { next: 'replacement' });
export const ReplacementText = token('ReplacementText', 'replacement text', delimited);
export const CloseReplacement = token('CloseReplacement', 'delimiter', delimiter, { next: 'flags' });
export const Flag = token('Flag', 'g p e i I m M number', /[gpeiImM]|\d+/, { starts: 'gpeiImM' + DIGITS });
export const WriteFlag = token('WriteFlag', 'w', fileCommand, { starts: 'w', next: 'fileName' });
/** Only after the flags of `s` does GNU sed take a CRLF. */
export const FlagsEnd = token(
  'FlagsEnd',
  'CRLF',
  scanned((text, start) =>
    text[start + 1] === '\n' && !scanner.script.isPieceEnd(start + 1) ? start + 2 : start,
  ),
  { starts: '\r', next: 'command', categories: Separator },
);
export const Characters = token('Characters', 'characters', delimited);
export const CloseFromList = token('CloseFromList', 'delimiter', delimiter, { next: 'toList' });
export const CloseToList = token('CloseToList', 'delimiter', delimiter, { next: 'commandEnd' });

/** GNU sed takes the character after `a\` as it comes: a backslash there does not carry the text on. */
export const Text = token(
  'Text',
  'text',
  scanned((text, start, before) => {
    const previous = before[before.length - 1];
    const isLeadIn = previous.tokenType === TextCommand && text[endOf(previous) - 1] === '\\';
    const isPlainBackslash = isLeadIn && text[start] === '\\' && !scanner.startsValue(start + 1);
    return scanner.textEnd(isPlainBackslash ? start + 1 : start);
  }),
);
export const FileName = token(
  'FileName',
  'file name',
  scanned((_, start) => scanner.fileNameEnd(start)),
);
