import { regexItemEnd } from '../../../grammar/brackets.js';
import type { ByteString } from '../../text/bytes.js';
import type { PatternOptions } from '../matcher.js';

type Dialect = PatternOptions['dialect'];

/** The operators and escapes of a regex in order, a bracket expression counting as one. */
function tokensOf(source: ByteString, dialect: Dialect): string[] {
  const decimalOrCount = /\\d\d|\{\d+(?:,\d*)?\}/y;
  const tokens: string[] = [];
  for (let at = 0, end; at < source.length; at = end) {
    decimalOrCount.lastIndex = at;
    end = decimalOrCount.test(source)
      ? decimalOrCount.lastIndex
      : (regexItemEnd(source, at, dialect === 'awk') ?? source.length);
    tokens.push(source.slice(at, end));
  }
  return tokens;
}

/** Habits from other dialects: what they mean here, and what to write. */
export function suspiciousSyntax(source: ByteString, dialect: Dialect): string[] {
  const tokens = tokensOf(source, dialect);
  const warnings = tokens.map(
    (token, at) =>
      foreignGroup(tokens, at, dialect) ??
      lazyRepeat(tokens, at, dialect) ??
      foreignEscape(token, dialect) ??
      (dialect === 'basic' ? bareOperator(tokens, at) : undefined),
  );
  return [...new Set(warnings.filter((warning) => warning !== undefined))];
}

/** `-P` does not reach the regexes of expressions. */
const withoutPerl = (dialect: Dialect): string => (dialect === 'awk' ? '' : ' without -P');

function foreignGroup(tokens: readonly string[], at: number, dialect: Dialect): string | undefined {
  if (tokens[at] !== '(' || tokens[at + 1] !== '?') return undefined;
  const kind = tokens.slice(at + 2, at + 4).join('');
  if (/^<?[=!]/.test(kind))
    return `there is no look-ahead or look-behind${withoutPerl(dialect)}: match the context in a group and put it back with \\1`;
  if (kind.startsWith('i')) return `there is no (?i)${withoutPerl(dialect)}: put the flag I after the regex`;
  return `there are no (?:…) or named groups${withoutPerl(dialect)}: use a plain group`;
}

function lazyRepeat(tokens: readonly string[], at: number, dialect: Dialect): string | undefined {
  const repeats = dialect === 'basic' ? ['*', '\\+'] : ['*', '+'];
  if (!repeats.includes(tokens[at]) || tokens[at + 1] !== '?') return undefined;
  return `${tokens[at]}? is not a lazy repeat${withoutPerl(dialect)}, as the longest match always wins: to stop at the first x, write [^x]*`;
}

function foreignEscape(token: string, dialect: Dialect): string | undefined {
  if (token === '\\d') return `\\d matches the letter d${withoutPerl(dialect)}: a digit is [0-9]`;
  if (token === '\\D')
    return `\\D matches the letter D${withoutPerl(dialect)}: anything but a digit is [^0-9]`;
  if (token === '\\b' && dialect === 'awk')
    return '\\b is a backspace in an expression: a word boundary is \\y';
  const inBrackets = token.startsWith('[') ? /\\[dws](?!\d)/.exec(token)?.[0] : undefined;
  if (!inBrackets) return undefined;
  const spelling = inBrackets === '\\d' ? '0-9' : inBrackets === '\\w' ? '[:alnum:]_' : '[:space:]';
  return `${inBrackets} is not a class inside brackets: write ${spelling} there`;
}

function bareOperator(tokens: readonly string[], at: number): string | undefined {
  const token = tokens[at];
  const advice = (plain: string, escaped: string): string =>
    `${plain} is plain text in a basic regex: for the operator, use -E or write ${escaped}`;
  if (token === '(' && tokens[at + 1] !== ')' && tokens.slice(at, at + 200).includes(')'))
    return advice('(…)', '\\(…\\)');
  if (token.length > 1 && token.startsWith('{')) return advice(token, `\\${token.slice(0, -1)}\\}`);
  if (at === 0 || tokens[at - 1] === '^') return undefined;
  if (token === '+' || (token === '|' && at < tokens.length - 1)) return advice(token, `\\${token}`);
  return undefined;
}
