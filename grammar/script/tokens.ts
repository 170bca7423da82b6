import type { CustomPatternMatcherFunc, CustomPatternMatcherReturn, IToken } from 'chevrotain';
import { readStatements } from '../awk/index.js';
import { type Embedding, readEmbedded } from '../expression/index.js';
import { DIGITS, endOfMatch, scanned, symbol, token } from '../tokens.js';
import { ArgumentScanner } from './scanner.js';

/** The state that the patterns below share while one script is read. */
export const scanner = new ArgumentScanner();

const STATEMENT_KEYWORD = /(?:let|print(?:file|f)?|output|delete)\b/y;
const FOR_KEYWORD = /for\b/y;
export const TEXT_COMMAND_NAME = /[aice]|upsert\b/y;
export const FUNCTION_KEYWORD = /function\b/y;
export const LABEL = /[^ \t\n;}#]+/y;

function withPayload(image: string, payload: unknown): CustomPatternMatcherReturn {
  const match: CustomPatternMatcherReturn = [image];
  match.payload = payload;
  return match;
}

/** The start of a command or a regex, which an `@` before it marks. */
function markable(findEnd: (start: number, text: string) => number): CustomPatternMatcherFunc {
  return scanned((text, start, before) => {
    scanner.marked = before.at(-1)?.tokenType === At;
    return findEnd(start, text);
  });
}

/** Reaches up to the delimiter that opens what follows. That is its second character, unless it is a bare `/`. */
const opener = markable((start, text) => {
  const delimiterAt = text[start] === '/' ? start : start + 1;
  return scanner.open(delimiterAt) ? delimiterAt + 1 : start;
});

/** Its payload is the tokens of awk's syntax. */
function embedded(
  embedding: Embedding | 'awk',
  isAt: (text: string, start: number) => boolean,
): CustomPatternMatcherFunc {
  return (text, start) => {
    if (!isAt(text, start)) return null;
    const { tokens, end } =
      embedding === 'awk' ? readStatements(text, start) : readEmbedded(text, start, embedding);
    return withPayload(text.slice(start, end), tokens);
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
  categories: [Separator],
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
export const PickWord = token('PickWord', 'first | last | has | lacks', /(?:first|last|has|lacks)\b/, {
  starts: 'flh',
});
export const Scope = token('Scope', 'of file | of stream | of range', /of[ \t]+(?:file|stream|range)\b/, {
  starts: 'o',
});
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
export const OpenRegex = token('OpenRegex', '/ or \\delimiter', opener, { starts: '/\\', next: 'address' });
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
  'a\\ i\\ c\\ upsert e',
  markable((start, text) => {
    const end = endOfMatch(TEXT_COMMAND_NAME, text, start);
    return end > start ? scanner.leadInEnd(end) : start;
  }),
  { starts: 'aiceu', next: 'text' },
);

/** The name in the token of a command that takes a text or a file name. */
export const nameOf = ({ image }: IToken): string => (image[0] === 'u' ? 'upsert' : image[0]);

export const FileCommand = token(
  'FileCommand',
  'r R w W',
  markable((start) => scanner.blanksEnd(start + 1)),
  { starts: 'rRwW', next: 'fileName' },
);
export const Substitute = token('Substitute', 's delimiter', opener, { starts: 's', next: 'pattern' });
export const Transliterate = token('Transliterate', 'y delimiter', opener, { starts: 'y', next: 'fromList' });
export const Statement = token('Statement', 'statement', embedded('statement', keyword(STATEMENT_KEYWORD)), {
  starts: 'lpod',
  next: 'commandEnd',
});
export const LoopHead = token('LoopHead', 'loopHead', embedded('statement', keyword(FOR_KEYWORD)), {
  starts: 'f',
});
export const MarkedBlock = token(
  'MarkedBlock',
  'markedBlock',
  embedded('awk', (text, start) => text.startsWith('@{', start)),
  { starts: '@' },
);
export const Definition = token('Definition', 'definition', embedded('awk', keyword(FUNCTION_KEYWORD)), {
  starts: 'f',
});

// Arguments

export const Count = token('Count', 'number', /\d+/, { starts: DIGITS });
export const Label = token(
  'Label',
  'label',
  scanned((text, start) => endOfMatch(LABEL, text, start)),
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
  return end > start ? withPayload(text.slice(start, end), source) : null;
});
export const ClosePattern = token('ClosePattern', 'delimiter', delimiter, { next: 'replacement' });
export const ReplacementText = token('ReplacementText', 'replacement text', delimited);
export const CloseReplacement = token('CloseReplacement', 'delimiter', delimiter, { next: 'flags' });
export const Flag = token('Flag', 'g p e i I m M number', /[gpeiImM]|\d+/, { starts: 'gpeiImM' + DIGITS });
export const WriteFlag = token('WriteFlag', 'w', /w[ \t]*/, { starts: 'w', next: 'fileName' });
/** Only after the flags of `s` does GNU sed take a CRLF. */
export const FlagsEnd = token(
  'FlagsEnd',
  'CRLF',
  scanned((text, start) =>
    text[start + 1] === '\n' && !scanner.script.isPieceEnd(start + 1) ? start + 2 : start,
  ),
  { starts: '\r', next: 'command', categories: [Separator] },
);
export const Characters = token('Characters', 'characters', delimited);
export const CloseFromList = token('CloseFromList', 'delimiter', delimiter, { next: 'toList' });
export const CloseToList = token('CloseToList', 'delimiter', delimiter, { next: 'commandEnd' });

/** Its payload says whether a backslash carries it on past the end of the script. */
export const Text = token('Text', 'text', (text, start, before) => {
  // GNU sed takes the character after `a\` as it comes: a backslash there does not carry the text on.
  const isLeadIn = before.at(-1)?.tokenType === TextCommand && text[start - 1] === '\\';
  const isPlainBackslash = isLeadIn && text[start] === '\\' && !scanner.startsValue(start + 1);
  const end = scanner.textEnd(isPlainBackslash ? start + 1 : start);
  return end > start ? withPayload(text.slice(start, end), end > text.length) : null;
});
export const FileName = token(
  'FileName',
  'file name',
  scanned((_, start) => scanner.fileNameEnd(start)),
);
