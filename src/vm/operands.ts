import type { Pattern, Text, Value } from '../compile/program.js';
import { Failure } from '../failure.js';
import { compileRegex, type Matcher } from '../regex/index.js';
import type { ByteString } from '../text/bytes.js';
import { BoundedCache } from './bounded-cache.js';
import type { Machine } from './machine.js';

export const isValue = (part: unknown): part is Value =>
  typeof part === 'object' && 'term' in (part as object);

/** `quote` is applied to each value. */
export function linkText(
  machine: Machine,
  text: Text,
  quote?: (value: ByteString) => ByteString,
): () => ByteString {
  if (!text.some(isValue)) {
    const constant = text.join('');
    return () => constant;
  }
  const parts = text.map((part) => {
    if (!isValue(part)) return () => part;
    const value = machine.evaluator.text(part.term);
    return quote ? () => quote(value()) : value;
  });
  return () => {
    let result = '';
    for (const part of parts) result += part();
    machine.memory?.check(result.length);
    return result;
  };
}

export function linkPattern(machine: Machine, pattern: Pattern): () => Matcher {
  switch (pattern.kind) {
    case 'fixed':
      return () => pattern.matcher;
    case 'previous':
      return () => {
        if (machine.previousRegex) return machine.previousRegex;
        throw new Failure('SCRIPT', 'no previous regular expression', {
          span: pattern.span,
          hint: 'the empty regex stands for the one that was used last; to match anywhere, use ^',
        });
      };
    case 'interpolated':
      return linkInterpolated(machine, pattern);
  }
}

/** Whether the pattern stays the same for as long as no command runs. */
export function isSteady(pattern: Pattern): boolean {
  if (pattern.kind !== 'interpolated') return pattern.kind === 'fixed';
  return pattern.pieces.every((piece) => !isValue(piece) || piece.steady);
}

const STEPS_PER_COMPILED_BYTE = 8;

/** No byte string holds this character, so it can stand between values. */
const BETWEEN_VALUES = '\u0100';

function linkInterpolated(
  machine: Machine,
  { pieces, options, span }: Pattern & { kind: 'interpolated' },
): () => Matcher {
  const values = pieces.filter(isValue);
  const syntaxLength = pieces.reduce((sum, piece) => sum + ('syntax' in piece ? piece.syntax.length : 0), 0);
  const key = linkText(
    machine,
    values.flatMap((value, index) => (index === 0 ? [value] : [BETWEEN_VALUES, value])),
  );
  const cache = new BoundedCache((joined) => {
    const literals = joined.split(BETWEEN_VALUES).reverse();
    machine.meter?.spend((syntaxLength + joined.length) * STEPS_PER_COMPILED_BYTE);
    try {
      return compileRegex(
        pieces.map((piece) => (isValue(piece) ? { literal: literals.pop() as ByteString } : piece)),
        options,
      );
    } catch (error) {
      const { code, message } = Failure.from(error);
      throw new Failure(code === 'REGEX' ? 'RUNTIME' : code, message, { span });
    }
  });
  return () => cache.get(key());
}
