import type { IToken, TokenType } from 'chevrotain';
import { regexEnd } from '../expression/literals.js';
import { createTokens, followsOperand, keyword, LETTERS, regexTokens } from '../expression/tokens.js';
import { DIGITS, endOfMatch, scanned, symbol, token, type TokenOptions } from '../tokens.js';
import { GAWK_FUNCTIONS, POSIX_FUNCTIONS } from './names.js';

export type AwkTokens = ReturnType<typeof createAwkTokens>;

/** The tokens of expressions, some of them spelled differently, and those of statements and rules. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the type is the list below
export function createAwkTokens() {
  const shared = createTokens();
  const operand = { categories: [shared.Operand] };
  const OpenBrace = symbol('OpenBrace', '{', { next: 'program' });
  const Define = token('Define', 'function', /func(?:tion)?\b/, { starts: 'f' });

  return {
    ...shared,
    ...regexTokens(shared.Operand, startsRegex),

    Mark: opening('Mark', '@'),
    EmbeddedDefine: opening('EmbeddedDefine', 'function', { categories: [Define] }),
    /** It leaves the mode of the head, so that the lexer stops once it is closed. */
    EmbeddedBrace: symbol('EmbeddedBrace', '{', { returns: true, next: 'program', categories: [OpenBrace] }),

    /** The `_` of `_"text"` marks it for translation. */
    Blank: token('Blank', 'blank', /[ \t\r]+|\\\r?\n|#[^\n]*|_(?=")/, { starts: ' \t\r\\#_', skipped: true }),
    Continuation: token(
      'Continuation',
      'line break',
      scanned((text, start, before) => (text[start] === '\n' && mayBreakLine(before) ? start + 1 : start)),
      { starts: '\n', skipped: true },
    ),
    Newline: token('Newline', 'newline', /\n/, { starts: '\n' }),
    Semicolon: symbol('Semicolon', ';'),
    OpenBrace,
    CloseBrace: symbol('CloseBrace', '}', { returns: true }),
    OpenParen: symbol('OpenParen', '('),
    CloseParen: symbol('CloseParen', ')', operand),

    Number: token('Number', 'number', /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/, {
      starts: `${DIGITS}.`,
      ...operand,
    }),
    TypedRegex: token(
      'TypedRegex',
      '@/regex/',
      scanned((text, start) => {
        const end = text[start + 1] === '/' ? regexEnd(text, start + 1) : start;
        return end > start + 1 ? end : start;
      }),
      { starts: '@', ...operand },
    ),
    Function: token(
      'Function',
      'function',
      new RegExp(
        String.raw`[A-Za-z_]\w*(?=\()|(?:${POSIX_FUNCTIONS}|${GAWK_FUNCTIONS})(?=(?:[ \t]|\\\r?\n)+\()`,
      ),
      { starts: LETTERS },
    ),
    Name: token('Name', 'name', /inplace::suffix\b|[A-Za-z_]\w*/, { starts: LETTERS, ...operand }),
    Redirect: token(
      'Redirect',
      '> >> |',
      scanned((text, start, before) => {
        const end = endOfMatch(/>>|>(?!=)|\|(?!\|)/y, text, start);
        return end > start && isInPrint(before) ? end : start;
      }),
      { starts: '>|' },
    ),
    Pipe: symbol('Pipe', '|'),

    InPlace: token('InPlace', '@include "inplace"', /@[ \t]*include[ \t]*"inplace(?:\.awk)?"/, {
      starts: '@',
    }),
    /** What gawk has and sedge has not. No rule takes it. */
    Unsupported: token(
      'Unsupported',
      'unsupported',
      /\|&|@[ \t]*[A-Za-z_]\w*|(?!inplace::suffix\b)[A-Za-z_]\w*::[A-Za-z_]\w*/,
      { starts: `|@${LETTERS}` },
    ),

    Edge: token('Edge', 'BEGIN | END | BEGINFILE | ENDFILE', /(?:BEGIN|END)(?:FILE)?\b/, { starts: 'BE' }),
    Define,
    Print: token('Print', 'print | printf', /printf?\b/, { starts: 'p' }),
    Getline: keyword('Getline', operand),
    Delete: keyword('Delete'),
    If: keyword('If'),
    Else: keyword('Else'),
    While: keyword('While'),
    Do: keyword('Do'),
    For: keyword('For'),
    Switch: keyword('Switch'),
    Case: keyword('Case'),
    Default: keyword('Default'),
    Jump: token('Jump', 'break | continue | next | nextfile', /(?:break|continue|next(?:file)?)\b/, {
      starts: 'bcn',
    }),
    Leave: token('Leave', 'exit | return', /(?:exit|return)\b/, { starts: 'er' }),
  };
}

/** Starts awk's syntax in a sed script, and so matches at the start alone. */
function opening(name: string, image: string, options?: TokenOptions): TokenType {
  const pattern = scanned((_, start) => (start === 0 ? image.length : start));
  return token(name, image, pattern, { starts: image[0], next: 'head', ...options });
}

// What a newline, a `/`, a `>` and a `|` mean depends on the tokens before them.

const nesting = ({ image }: IToken): number =>
  image === ')' || image === ']' ? 1 : image === '(' || image === '[' ? -1 : 0;

/** Whether the last token is the `)` of `if (…)` or the like, which a statement or a body follows. */
function endsHead(before: readonly IToken[]): boolean {
  let at = before.length - 1;
  if (before[at].image !== ')') return false;
  for (let depth = 1; depth > 0 && at > 0;) depth += nesting(before[--at]);
  return (
    /^(?:if|while|for|switch)$/.test(before[at - 1]?.image) || /^func(?:tion)?$/.test(before[at - 2]?.image)
  );
}

/** Any other newline ends a statement or a rule, or is a fault. */
function mayBreakLine(before: readonly IToken[]): boolean {
  const last = before.at(-1);
  return !last || /^(?:[{};\n,?:]|&&|\|\||do|else)$/.test(last.image) || endsHead(before);
}

function startsRegex(text: string, start: number, before: readonly IToken[]): boolean {
  if (!followsOperand(before) || endsHead(before)) return true;
  if (text[start + 1] !== '=') return false;
  // `/=` assigns only where that is possible, which it is not after `"a" b`.
  const [first, second] = before.slice(-2).map(({ tokenType }) => tokenType.name);
  return (first === 'String' || first === 'Regex') && second === 'Name';
}

/** Whether the values of a `print` or a `printf` reach up to here, outside any parentheses. */
function isInPrint(before: readonly IToken[]): boolean {
  for (let at = before.length - 1, depth = 0; at >= 0 && depth >= 0; at--) {
    const { image } = before[at];
    if (depth === 0 && /^(?:printf?|[{};\n>|]|>>)$/.test(image)) return image[0] === 'p';
    depth += nesting(before[at]);
  }
  return false;
}
