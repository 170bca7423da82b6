import type { IToken, TokenType } from 'chevrotain';
import { abstractToken, DIGITS, endOfMatch, scanned, symbol, token, type TokenOptions } from '../tokens.js';
import { regexEnd, stringEnd } from './literals.js';

export const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_';

export function keyword(name: string, options?: TokenOptions): TokenType {
  const word = name.toLowerCase();
  return token(name, word, new RegExp(`${word}\\b`), { starts: word[0], ...options });
}

export function followsOperand(before: readonly IToken[]): boolean {
  return before.at(-1)?.tokenType.CATEGORIES?.some(({ name }) => name === 'Operand') ?? false;
}

/** The tokens that depend on whether a `/` starts a regex or divides. */
export function regexTokens(
  Operand: TokenType,
  startsRegex: (text: string, start: number, before: readonly IToken[]) => boolean,
): Record<'Regex' | 'Unclosed', TokenType> {
  return {
    Regex: token(
      'Regex',
      '/regex/',
      scanned((text, start, before) => (startsRegex(text, start, before) ? regexEnd(text, start) : start)),
      { starts: '/', categories: [Operand] },
    ),
    /** A string or a regex that is not closed. No rule takes it, and its line is not scanned again. */
    Unclosed: token(
      'Unclosed',
      'unclosed literal',
      scanned((text, start, before) =>
        text[start] === '"' || startsRegex(text, start, before) ? endOfMatch(/[^\n]+/y, text, start) : start,
      ),
      { starts: '"/' },
    ),
  };
}

export type Tokens = ReturnType<typeof createTokens>;

/** A function, so that a script without expressions does not pay for these. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the type is the list below
export function createTokens() {
  const Operand = abstractToken('Operand', 'end of an operand');
  const endsOperand = { categories: [Operand] };
  const Infix = abstractToken('Infix', '* / %  + -  < <= == != >= >  ~ !~  &&  ||');
  const infix = { categories: [Infix] };
  const Prefix = abstractToken('Prefix', '- + !');
  const command = { next: 'expression' };

  return {
    Operand,
    Infix,
    Prefix,

    Let: keyword('Let', command),
    Print: keyword('Print', command),
    Printf: keyword('Printf', command),
    Printfile: keyword('Printfile', command),
    Output: keyword('Output', command),
    Delete: keyword('Delete', command),
    For: keyword('For', command),
    /** It matches at the start alone, so the lexer stops once its parenthesis is closed. */
    OpenCondition: token(
      'OpenCondition',
      '(',
      scanned((_, start) => (start === 0 ? 1 : start)),
      { starts: '(', next: 'expression' },
    ),
    OpenValue: token('OpenValue', '${', /\$\{/, { starts: '$', ...command }),
    CloseValue: abstractToken('CloseValue', '}'),

    Continuation: token(
      'Continuation',
      'line break',
      scanned((text, start, before) => {
        if (text[start] === '\\') return text[start + 1] === '\n' ? start + 2 : start;
        const mayBreak = ['&&', '||', ',', '?', ':'].includes(before.at(-1)?.image ?? '');
        return mayBreak ? endOfMatch(/\n|#[^\n]*/y, text, start) : start;
      }),
      { starts: '\\\n#', skipped: true },
    ),
    /** `1..n` is a range, so a point belongs to a number only if no second one follows. */
    Number: token('Number', 'number', /0[xX][\da-fA-F]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?/, {
      starts: `${DIGITS}.`,
      ...endsOperand,
    }),
    String: token('String', '"string"', scanned(stringEnd), { starts: '"', ...endsOperand }),
    ...regexTokens(Operand, (_text, _start, before) => !followsOperand(before)),
    Group: token('Group', '\\0 … \\9', /\\\d/, { starts: '\\', ...endsOperand }),
    In: keyword('In'),
    /** `f (x)` is a concatenation, unless `f` is one of the functions that awk itself has. */
    Function: token(
      'Function',
      'function',
      /[A-Za-z_]\w*(?=\()|(?:length|substr|index|split|match|sprintf|toupper|tolower|int|sqrt|exp|log)(?=[ \t]+\()/,
      { starts: LETTERS },
    ),
    Length: keyword('Length', endsOperand),
    Name: token('Name', 'name', /[A-Za-z_]\w*/, { starts: LETTERS, ...endsOperand }),

    Comparison: token('Comparison', '< <= == != >= >', /[<>]=?|[=!]=/, {
      starts: '<>=!',
      ...infix,
    }),
    Match: token('Match', '~ !~', /!?~/, { starts: '!~', ...infix }),
    Assign: token('Assign', '= += -= *= /= %= ^=', /(?:[-+/%^]|\*\*?)?=/, { starts: '=-+*/%^' }),
    Increment: token('Increment', '++ --', /\+\+|--/, { starts: '+-', ...endsOperand }),
    Power: token('Power', '^ **', /\^|\*\*/, { starts: '^*' }),
    Times: token('Times', '* / %', /[*/%]/, { starts: '*/%', ...infix }),
    Plus: token('Plus', '+ -', /[-+]/, { starts: '+-', categories: [Prefix, Infix] }),
    Not: symbol('Not', '!', { categories: [Prefix] }),
    And: token('And', '&&', /&&/, { starts: '&', ...infix }),
    Or: token('Or', '||', /\|\|/, { starts: '|', ...infix }),
    Question: symbol('Question', '?'),
    Colon: symbol('Colon', ':'),
    Comma: symbol('Comma', ','),
    Dots: token('Dots', '..', /\.\./, { starts: '.' }),
    Dollar: symbol('Dollar', '$'),
    OpenParen: symbol('OpenParen', '(', { next: 'expression' }),
    CloseParen: symbol('CloseParen', ')', { returns: true, ...endsOperand }),
    OpenBracket: symbol('OpenBracket', '['),
    CloseBracket: symbol('CloseBracket', ']', endsOperand),
  };
}
