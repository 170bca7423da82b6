// What is wrong by syntax alone, but is better told by a check of its own than by a rule that does not match.

import type { IToken } from 'chevrotain';
import type { Address, Command, LineAddress, Point, Regex, RelativeEnd, Span, Substitution } from '../ast.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { spanOf } from '../tokens.js';
import { toInteger } from './arguments.js';

export const WHOLE_SCOPE =
  'it holds on every line of its scope or on none: put other addresses in a block under it';

export type SubstitutionFlags = Pick<Substitution, 'global' | 'occurrence' | 'after'>;

/** `parts` with the flags among `tokens` that belong to the regex. */
export function buildRegex(parts: Regex['parts'], span: Span, tokens: readonly IToken[]): Regex {
  const ignoreCase = tokens.find(({ image }) => image === 'I' || image === 'i');
  const multiline = tokens.find(({ image }) => image === 'M' || image === 'm');
  const flag = ignoreCase ?? multiline;
  if (flag && parts.length === 0) {
    throw new ScriptSyntaxError(
      `the empty regex cannot take the flag \`${flag.image}\``,
      spanOf(flag),
      'it stands for the last regex used, flags and all: put the flag on that one',
    );
  }
  return { parts, ignoreCase: ignoreCase !== undefined, multiline: multiline !== undefined, span };
}

export function buildFlags(tokens: readonly IToken[], marked: boolean): SubstitutionFlags {
  let global = false;
  let occurrence = 0;
  const after: ('p' | 'e')[] = [];
  for (const token of tokens) {
    const flag = token.image;
    const refuse = (message: string, hint?: string): never => {
      throw new ScriptSyntaxError(message, spanOf(token), hint);
    };
    if ((flag === 'g' && global) || (flag === 'p' && after.includes(flag))) {
      refuse(`\`s\` has the flag \`${flag}\` twice`);
    } else if (flag === 'e' && marked) {
      refuse(
        '`@s` cannot take the flag `e`: a value would run as shell code',
        'use `@e`, which quotes each value',
      );
    } else if (flag === 'g') global = true;
    else if (flag === 'p' || flag === 'e') {
      if (!after.includes(flag)) after.push(flag);
    } else if (flag[0] <= '9') {
      if (occurrence > 0) refuse('`s` has two number flags');
      occurrence = toInteger(token) || refuse('the number flag of `s` cannot be 0', 'matches count from 1');
    }
  }
  return { global, occurrence: occurrence || 1, after };
}

function hasPickOrOffset(point: Point | RelativeEnd): boolean {
  return 'pick' in point || 'offset' in point;
}

function checkLines({ start, end }: LineAddress, command: Command): void {
  if (start.kind === 'line' && start.line === 0) {
    const isAllowed = end ? end.kind === 'regex' : command.kind === 'r' && !command.negated;
    if (!isAllowed) {
      throw new ScriptSyntaxError(
        'there is no line 0: it can only start `0,/regex/` or stand before `r`',
        start.span,
        'lines count from 1, and `BEGIN` runs a command before the first',
      );
    }
  }
  if (!end) return;
  for (const point of [start, end]) {
    if ('presence' in point)
      throw new ScriptSyntaxError(`\`${point.presence}\` cannot be part of a range`, point.span, WHOLE_SCOPE);
  }
  if (command.kind === 'q' || command.kind === 'Q') {
    throw new ScriptSyntaxError(`\`${command.kind}\` takes one address, not a range`, end.span);
  }
  const condition = start.kind === 'condition' ? start : end.kind === 'condition' ? end : undefined;
  if (condition && (hasPickOrOffset(start) || hasPickOrOffset(end))) {
    throw new ScriptSyntaxError(
      'a condition cannot share a range with a pick or an offset',
      condition.span,
      'picks and offsets are decided on the input as it was read, before any condition has a value',
    );
  }
}

export function checkAddress(address: Address, command: Command, isNested: boolean): void {
  const refuse = (message: string, hint?: string): never => {
    throw new ScriptSyntaxError(message, address.span, hint);
  };
  if (command.kind === 'label') refuse('a label cannot have an address');
  if (address.kind === 'lines') return checkLines(address, command);
  if (command.negated) refuse(`\`${address.edge}\` cannot be negated with \`!\``);
  if (isNested) refuse(`\`${address.edge}\` cannot stand inside a block`, 'move it to the top level');
}

export function checkPlaceOfDefinition({ address, negated, span }: Command, isNested: boolean): void {
  if (address || negated)
    throw new ScriptSyntaxError('a function cannot have an address', address?.span ?? span);
  if (isNested)
    throw new ScriptSyntaxError(
      'a function cannot be defined inside a block',
      span,
      'move it to the top level',
    );
}
