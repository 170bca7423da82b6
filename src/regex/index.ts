/**
 * Regular expressions: a pattern's text becomes a tree (`syntax/`, `tree.ts`), and the tree a `Matcher` that finds
 * the leftmost longest match in a string of bytes. For each search `pattern-matcher.ts` picks V8 (`native/`),
 * automata (`automaton/`) or our own backtracker (`backtracking/`); `large-counts.ts` and `back-references.ts`
 * combine the last two. Perl's regexes share the tree, and are read and matched in `perl/`.
 * Nothing here knows of scripts or files. docs/architecture.md tells how the choice is made.
 */
import { Failure } from '../failure.js';
import { plainText } from './facts.js';
import { LiteralMatcher } from './literal-matcher.js';
import type { Matcher, PatternOptions, PatternPiece } from './matcher.js';
import { PatternMatcher } from './pattern-matcher.js';
import { parsePerl, PerlMatcher } from './perl/index.js';
import { parse } from './syntax/parser.js';
import { suspiciousSyntax } from './syntax/hints.js';
import type { Pattern } from './tree.js';

export type * from './matcher.js';
export { suspiciousSyntax };

/** Checks a pattern now, and leaves the rest of the work to its first search. */
export function compileRegex(pieces: readonly PatternPiece[], options: PatternOptions): Matcher {
  const pattern = options.dialect === 'perl' ? parsePerl(pieces, options) : parseWithHint(pieces, options);
  const text = plainText(pattern);
  if (text) return new LiteralMatcher(pattern, text);
  return pattern.perl ? new PerlMatcher(pattern) : new PatternMatcher(pattern);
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
