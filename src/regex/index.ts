import { Failure } from '../failure.js';
import { plainText } from './facts.js';
import { LiteralMatcher } from './literal-matcher.js';
import type { Matcher, PatternOptions, PatternPiece } from './matcher.js';
import { PatternMatcher } from './pattern-matcher.js';
import { parse } from './syntax/parser.js';
import { suspiciousSyntax } from './syntax/slips.js';
import type { Pattern } from './tree.js';

export type * from './matcher.js';
export { suspiciousSyntax };

/** Checks a pattern now, and leaves the rest of the work to its first search. */
export function compileRegex(pieces: readonly PatternPiece[], options: PatternOptions): Matcher {
  const pattern = parseWithHint(pieces, options);
  const text = plainText(pattern);
  return text ? new LiteralMatcher(pattern, text) : new PatternMatcher(pattern);
}

function parseWithHint(pieces: readonly PatternPiece[], options: PatternOptions): Pattern {
  try {
    return parse(pieces, options);
  } catch (error) {
    if (error instanceof Failure && error.code === 'REGEX') {
      const source = pieces.map((piece) => ('syntax' in piece ? piece.syntax : 'x')).join('');
      error.details.hint ??= suspiciousSyntax(source, options.dialect).at(0);
    }
    throw error;
  }
}
