/** What a value of RS means. */

import type { Matcher, Meter } from '../../regex/index.js';
import { type ByteString, characterLength } from '../../text/bytes.js';
import { nextCharacter } from '../../text/characters.js';
import { AT_EMPTY_LINES, AT_NEWLINE, atCharacter, found, type RecordEnd } from '../../text/records.js';

/** How much text has to follow the match of a regex to show that none is longer, or starts sooner. */
const REGEX_MARGIN = 4096;

interface RegexRules {
  readonly utf8: boolean;
  readonly meter: Meter | undefined;
  /** Compiles the separator. */
  matcher(): Matcher;
}

/** An empty match ends nothing. Input that trickles in is not made to wait for the whole margin. */
function atMatches(source: ByteString, { utf8, meter, matcher: compile }: RegexRules): RecordEnd {
  const matcher = compile();
  const isLiteral = !/[\\^$.[|(*+?{]/.test(source);
  return {
    find(search) {
      const { text } = search;
      let match = matcher.exec(text, search.start, meter);
      while (match?.[0] === '') {
        const { index } = match;
        match = index < text.length ? matcher.exec(text, nextCharacter(text, index, utf8), meter) : null;
      }
      if (!match) return false;
      const after = match.index + match[0].length;
      const margin = isLiteral || search.isComplete ? 0 : search.flows ? REGEX_MARGIN : source.length;
      return after + margin <= text.length && found(search, match.index, after);
    },
  };
}

export function recordEndOf(separator: ByteString, rules: RegexRules): RecordEnd {
  if (separator === '\n') return AT_NEWLINE;
  if (separator === '') return AT_EMPTY_LINES;
  if (separator.length === (rules.utf8 ? characterLength(separator, 0) : 1)) return atCharacter(separator);
  return atMatches(separator, rules);
}
