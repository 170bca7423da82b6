import type { IToken } from 'chevrotain';
import type { ParseFailure } from '../base-parser.js';
import { unclosed, wantedInExpression } from '../expression/diagnosis.js';
import type { ScriptText } from '../source.js';
import { type Diagnostic, expectation, quote, type ScriptSyntaxError, toError } from '../syntax-error.js';
import { End, spanOf, Stray } from '../tokens.js';
import type { AwkTokens } from './tokens.js';

/** Words what the parser could not get past. */
export function diagnose(failure: ParseFailure, t: AwkTokens, script: ScriptText): ScriptSyntaxError {
  return toError(fault(failure, t, script));
}

function fault(failure: ParseFailure, t: AwkTokens, script: ScriptText): Diagnostic {
  const { rule, actual, before } = failure;
  const at = (token: IToken, message: string, hint?: string): Diagnostic => ({
    message,
    span: spanOf(token),
    hint,
  });
  if (actual.tokenType === t.Unclosed) return unclosed(actual);
  if (actual.tokenType === t.Unsupported) return at(actual, ...unsupported(actual.image));
  if (actual.tokenType === t.InPlace) return at(actual, '`@include` must stand on its own, outside any rule');
  if (actual.tokenType === t.Else) {
    const hint =
      'before `else` stands one statement that ends in `;` or a newline, or one `{ … }` without `;`';
    return at(actual, 'this `else` follows no complete `if`', hint);
  }
  if (actual.tokenType === Stray && actual.image === '\\') {
    return at(actual, 'outside a string or a regex, a backslash must be the last character of its line');
  }
  if (rule === 'program' && actual.image === '}') return at(actual, 'this `}` closes no block');
  const brace = actual.tokenType === End ? innermostBrace(before) : undefined;
  if (brace && ['block', 'switch', 'terminator'].includes(rule)) return at(brace, 'this `{` is never closed');
  return expectation(wanted(failure, t), actual, script, hint(failure, t));
}

function unsupported(image: string): [message: string, hint: string] {
  if (image === '|&') {
    return [
      '`|&` is not supported: there are no coprocesses or network files',
      'use a file between two pipes',
    ];
  }
  const name = image.replace(/[ \t]+/, '');
  if (name === '@load') return ['`@load` is not supported', 'sedge has no extensions'];
  if (name === '@include') return ['`@include` is not supported', 'give each file of the program with `-f`'];
  if (name === '@namespace' || name[0] !== '@') {
    return [
      `${quote(name)} is not supported: there are no namespaces`,
      'start the names with a prefix instead',
    ];
  }
  return [
    `${quote(name)} is not supported: there are no indirect calls`,
    'choose the function with `if` or `switch`',
  ];
}

function innermostBrace(tokens: readonly IToken[]): IToken | undefined {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (token.image === '{') open.push(token);
    else if (token.image === '}') open.pop();
  }
  return open.at(-1);
}

function wanted(failure: ParseFailure, t: AwkTokens): string {
  const { rule, expected, before } = failure;
  const after = `after ${quote(before.at(-1)?.image ?? '')}`;
  switch (rule) {
    case 'program':
      return 'a pattern, `{` or `function`';
    case 'actionOfPattern':
      return 'an operator, `{` or the end of the rule';
    case 'edge':
      return `\`{\` ${after}, on the same line`;
    case 'terminator':
      return 'an operator or the end of the statement';
    case 'awkStatement':
      return 'a statement';
    case 'constant':
      return `a number, a string or a regex ${after}`;
    case 'function':
      if (!expected) return 'a name for the function that is not built in';
      if (/^[(,]$/.test(before[before.length - 1].image)) return 'the name of a parameter';
      break;
    case 'block':
      if (expected === t.CloseBrace) return 'a statement or `}`';
      break;
    case 'switch':
      if (expected === t.CloseBrace) return '`case`, `default` or `}`';
      break;
    case 'simpleStatement':
      if (!expected) return `the name of an array ${after}`;
      break;
    case 'for':
      if (!expected) return 'the head of the loop';
  }
  return wantedInExpression(failure, t);
}

function hint({ rule, actual, before }: ParseFailure, t: AwkTokens): string | undefined {
  if (actual.image === "'") return 'a string takes double quotes';
  if (actual.tokenType === t.Newline && rule !== 'edge') return 'a `\\` at the end of a line carries it on';
  if (actual.tokenType === t.Define) return 'a function is defined outside any rule';
  if (before.at(-1)?.tokenType === t.Pipe)
    return '`|` sends the output of `print` to a command, or feeds `getline`';
  const isRedirected =
    before.findLast(({ image }) => /^(?:[{};\n>|]|>>)$/.test(image))?.tokenType === t.Redirect;
  if (actual.tokenType === t.Redirect || (isRedirected && rule === 'terminator')) {
    return 'after `print`, a comparison with `>` needs parentheses, and so does a target that is more than a concatenation';
  }
  return undefined;
}
