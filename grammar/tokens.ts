import {
  createToken,
  createTokenInstance,
  type CustomPatternMatcherFunc,
  type ILexerConfig,
  type IToken,
  type TokenPattern,
  Lexer,
  type TokenType,
} from 'chevrotain';
import type { Span } from './ast.js';

export const DIGITS = '0123456789';

export interface TokenOptions {
  /** The characters that it can start with. Without them, Chevrotain parses a regex pattern at start-up. */
  readonly starts?: string;
  /** The lexer mode for what follows. It is pushed, since Chevrotain cannot replace the first mode. */
  readonly next?: string;
  /** What follows is read in the mode before the current one. */
  readonly returns?: boolean;
  readonly categories?: TokenType[];
  readonly skipped?: boolean;
}

/**
 * `label` is what the syntax diagrams show. This leaves out `createToken`, which spends a millisecond or two
 * on numbering the tokens and linking their category: the lexer does that again for all of its own.
 */
export function token(
  name: string,
  label: string,
  pattern: TokenPattern,
  options: TokenOptions = {},
): TokenType {
  const type: TokenType = { name, LABEL: label, PATTERN: pattern, LINE_BREAKS: false };
  if (options.starts) type.START_CHARS_HINT = options.starts.split('');
  if (options.next) type.PUSH_MODE = options.next;
  if (options.returns) type.POP_MODE = true;
  if (options.categories) type.CATEGORIES = options.categories;
  if (options.skipped) type.GROUP = Lexer.SKIPPED;
  return type;
}

export function symbol(name: string, character: string, options?: TokenOptions): TokenType {
  return token(name, character, character, options);
}

/** A token that no pattern matches: a category, or one that is added after lexing. */
export function abstractToken(name: string, label: string): TokenType {
  return createToken({ name, label, pattern: Lexer.NA });
}

/** A pattern from a function that finds where its token ends. An empty one is no match. */
export function scanned(
  findEnd: (text: string, start: number, before: IToken[]) => number,
): CustomPatternMatcherFunc {
  return (text, start, before) => {
    const end = findEnd(text, start, before);
    return end > start ? [text.slice(start, end)] : null;
  };
}

/** Where a match of a sticky regex at `start` ends; `start` if there is none. */
export function endOfMatch(regex: RegExp, text: string, start: number): number {
  regex.lastIndex = start;
  return regex.test(text) ? regex.lastIndex : start;
}

export const Blank = token('Blank', 'blank', /[ \t]+/, { starts: ' \t', skipped: true });

/** Closes every list of tokens, so that the end has a position. */
export const End = abstractToken('End', 'end');

/** A character that starts no token. No rule takes it, so the parser reports faults in their order. */
export const Stray = abstractToken('Stray', 'stray character');

export function lexerConfig(validate: boolean): ILexerConfig {
  return { positionTracking: 'onlyOffset', recoveryEnabled: false, skipValidations: !validate };
}

/** The tokens up to the first character that starts none, and where that is. */
export function tokenize(lexer: Lexer, text: string, mode?: string): { tokens: IToken[]; stop: number } {
  const { tokens, errors } = lexer.tokenize(text, mode);
  return { tokens, stop: errors[0]?.offset ?? text.length };
}

/** The token that closes a list: `End` if the lexer stopped where it should, else `Stray`. */
export function closingToken(text: string, stop: number, isEnd: boolean): IToken {
  const image = isEnd ? '' : String.fromCodePoint(text.codePointAt(stop) ?? 0);
  return createTokenInstance(isEnd ? End : Stray, image, stop, NaN, NaN, NaN, NaN, NaN);
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function spanOf(first: IToken, last = first): Span {
  return { start: first.startOffset, end: endOf(last) };
}
