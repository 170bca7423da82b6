import type { Expression, Span } from '../../../grammar/ast.js';
import { Failure } from '../../failure.js';
import { compileRegex } from '../../regex/index.js';
import type { PatternOptions } from '../../regex/matcher.js';
import { type ByteString, toBytes } from '../../text/bytes.js';
import { constantText } from './constant.js';
import { isRegexSeparator } from './field-separator.js';
import type { Resolver } from './resolver.js';
import { type CompiledPattern, type Pattern, PRESET_SLOTS } from './term.js';

export function patternOptions(utf8: boolean): PatternOptions {
  return { dialect: 'awk', posix: 'extended', ignoreCase: false, multiline: false, utf8, separator: '\n' };
}

export function compilePattern(source: ByteString, utf8: boolean): CompiledPattern {
  return { kind: 'regex', source, matcher: compileRegex([{ syntax: source }], patternOptions(utf8)) };
}

/** Without a span, the regex is a field separator that was given from outside. */
function constantPattern(source: ByteString, utf8: boolean, span: Span | undefined): Pattern {
  try {
    return compilePattern(source, utf8);
  } catch (error) {
    const { code, message, details } = Failure.from(error);
    throw new Failure(code, span ? message : `in the field separator: ${message}`, { ...details, span });
  }
}

export function resolvePattern(expression: Expression, resolver: Resolver): Pattern {
  const { utf8 } = resolver.settings;
  if (expression.kind === 'regex') return constantPattern(toBytes(expression.source), utf8, expression.span);
  const term = resolver.term(expression);
  const source = constantText(term);
  resolver.mayFail ||= source === undefined;
  return source === undefined ? term : constantPattern(source, utf8, expression.span);
}

export function checkSeparator(separator: ByteString, utf8: boolean, span?: Span): void {
  if (isRegexSeparator(separator, utf8)) constantPattern(separator, utf8, span);
}

/** The third argument of the `split` at `span`: a regex as written, or text that is read like FS. */
export function resolveSeparator(
  expression: Expression | undefined,
  span: Span,
  resolver: Resolver,
): Pattern {
  if (!expression) return { kind: 'variable', slot: PRESET_SLOTS.FS, span };
  if (expression.kind === 'regex') {
    return expression.source === ''
      ? { kind: 'text', value: '', span }
      : resolvePattern(expression, resolver);
  }
  const term = resolver.term(expression);
  const text = constantText(term);
  if (text === undefined) resolver.mayFail = true;
  else checkSeparator(text, resolver.settings.utf8, expression.span);
  return term;
}
