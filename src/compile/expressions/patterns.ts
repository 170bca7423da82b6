import { Failure } from '../../failure.js';
import { compileRegex } from '../../regex/index.js';
import type { Matcher } from '../../regex/matcher.js';
import type { ByteString } from '../../text/bytes.js';
import type { Span, Symbols } from './term.js';

type PatternCompiler = Symbols['compilePattern'];

export function patternCompiler(utf8: boolean): PatternCompiler {
  return (syntax) =>
    compileRegex([{ syntax }], {
      dialect: 'awk',
      posix: 'extended',
      ignoreCase: false,
      multiline: false,
      utf8,
      separator: '\n',
    });
}

/** Without a span, the regex is that of `-F`. */
export function compilePatternAt(compile: PatternCompiler, source: ByteString, span?: Span): Matcher {
  try {
    return compile(source);
  } catch (error) {
    const { code, message, details } = Failure.from(error);
    throw new Failure(code, span ? message : `in the field separator: ${message}`, { ...details, span });
  }
}
