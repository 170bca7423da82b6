import type { ByteString } from '../../text/bytes.js';
import type { Pieces } from './splitting.js';

/** Fewer fields are found as quickly one by one; more would take too many regexes. */
const SHORTEST_LEAP = 6;
const LONGEST_LEAP = 255;

/** Passes the first `count` fields of a text without noting their offsets, or does nothing. */
export type Leaper = (pieces: Pieces, count: number) => void;

/** One regex over many fields is quicker than a search for each separator. */
export function leaperFor(separator: ByteString): Leaper | undefined {
  if (separator.length !== 1) return undefined;
  const byte = `\\x${separator.charCodeAt(0).toString(16).padStart(2, '0')}`;
  // One range is the quickest class to test. Tabs and other control characters are left to the splitter.
  const [start, field] = separator === ' ' ? [' *', '[!-\\xff]+ +'] : ['', `[^${byte}]*${byte}`];
  const regexes: RegExp[] = [];
  return (pieces, count) => {
    if (count < SHORTEST_LEAP || count > LONGEST_LEAP) return;
    const regex = (regexes[count] ??= new RegExp(`${start}(?:${field}){${count}}`, 'y'));
    regex.lastIndex = 0;
    if (!regex.test(pieces.text)) return;
    pieces.count = pieces.skipped = count;
    pieces.resume = regex.lastIndex;
  };
}
