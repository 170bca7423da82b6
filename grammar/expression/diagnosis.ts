import type { IToken } from 'chevrotain';
import type { ParseFailure } from '../base-parser.js';
import type { ScriptText } from '../source.js';
import { type Diagnostic, expectation, quote, type ScriptSyntaxError, toError } from '../syntax-error.js';
import { End, spanOf, Stray } from '../tokens.js';
import type { Tokens } from './tokens.js';

/** Words what the parser could not get past. */
export function diagnose(failure: ParseFailure, t: Tokens, script: ScriptText): ScriptSyntaxError {
  const { actual } = failure;
  if (actual.tokenType === t.Unclosed) return toError(unclosed(actual));
  return toError(expectation(wantedInExpression(failure, t), actual, script, hint(failure, t, script)));
}

export function unclosed(literal: IToken): Diagnostic {
  const isRegex = literal.image[0] === '/';
  return {
    message: `unterminated ${isRegex ? 'regex' : 'string'}: the closing \`${literal.image[0]}\` is missing`,
    span: spanOf(literal),
    hint: isRegex ? 'a path is a string, in double quotes' : undefined,
  };
}

export function wantedInExpression({ rule, expected, before }: ParseFailure, t: Tokens): string {
  const after = `after ${quote(before[before.length - 1].image)}`;
  if (expected === End) return rule === 'loopHead' ? '`{`' : 'an operator or the end of the command';
  if (expected === t.Name)
    return `the name of ${before.at(-1)?.tokenType === t.For ? 'a variable' : 'an array'} ${after}`;
  if (expected) return `\`${expected.LABEL}\``;
  return `${rule === 'target' ? 'a variable, an element or a field' : 'a value'} ${after}`;
}

function hint({ rule, actual, before }: ParseFailure, t: Tokens, script: ScriptText): string | undefined {
  const previous = before[before.length - 1];
  const next = script.text[actual.startOffset];
  if (next === "'") return 'a string takes double quotes';
  if (next === '|' && actual.tokenType === Stray) return '`||` is "or"; to run a shell command, use `@e`';
  if (next === '&' && actual.tokenType === Stray) return '`&&` is "and"; the whole match is `\\0`';
  if (next === '{' && previous.tokenType === t.Dollar)
    return 'inside an expression a variable is just its name';
  if (next === '.' && rule !== 'loopHead') return 'text with a `.` in it needs double quotes';
  if (rule === 'loopHead') return 'write `for k in a { … }` or `for i in 1..n { … }`';
  if (before[0].tokenType === t.OpenValue) {
    return 'after `@`, `${…}` holds an expression and ends at `}`; write `\\${` for the text';
  }
  return undefined;
}
