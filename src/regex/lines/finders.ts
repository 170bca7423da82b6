import type { ByteString } from '../../text/bytes.js';
import { LAST_ASCII } from '../char-set.js';
import { edgeSet, isAnchored } from '../facts.js';
import type { LineFinder } from '../matcher.js';
import { literalSource } from '../native/source.js';
import type { Pattern } from '../tree.js';
import type { Block } from './block.js';

/** `indexOf` stops at each copy of the first byte. Where those are many, a regex skips ahead faster. */
const STARTS_WITH_COMMON_BYTE = /^[a-z ][^]{4,200}$/;

export function textFinder(text: ByteString): LineFinder {
  if (!STARTS_WITH_COMMON_BYTE.test(text)) return (lines, from) => lines.indexOf(text, from);
  // The empty group keeps V8 from handing the regex back to `indexOf`.
  const regex = new RegExp(`${literalSource(text)}(?:)`, 'g');
  return (lines, from) => {
    regex.lastIndex = from;
    return regex.test(lines) ? regex.lastIndex - text.length : -1;
  };
}

/**
 * For an anchored pattern: finds lines by their first or last byte. With `skipEmptyMatches`, it may pass
 * a line whose only match is empty.
 */
export function edgeFinder(pattern: Pattern, skipEmptyMatches: boolean): LineFinder | undefined {
  const { root, utf8 } = pattern;
  const [atStart, atEnd] = [isAnchored(root, 'start'), isAnchored(root, 'end')];
  const mayBeEmpty = root.shortest === 0 && !skipEmptyMatches;
  if (mayBeEmpty ? !(atStart && atEnd) : !(atStart || atEnd)) return undefined;

  const set = edgeSet(root, atStart ? 'start' : 'end');
  const wanted = Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(utf8 && byte > LAST_ASCII ? !set.isAscii : set.has(byte)),
  );
  wanted[pattern.separator] = Number(mayBeEmpty);
  const separator = String.fromCharCode(pattern.separator);
  return (lines, from) => {
    for (let start = from; start < lines.length;) {
      if (atStart && wanted[lines.charCodeAt(start)]) return start;
      const end = lines.indexOf(separator, start);
      if (!atStart && end > start && wanted[lines.charCodeAt(end - 1)]) return start;
      start = end + 1;
    }
    return -1;
  };
}

/** Runs the regex itself over the lines. Where they do not suit V8, any of them may match. */
export function regexFinder(block: Block): LineFinder {
  return (lines, from) => {
    const regex = block.nativeFor(lines)?.forLineStarts;
    if (from >= lines.length) return -1;
    if (!regex) return from;
    regex.lastIndex = from;
    return regex.test(lines) && regex.lastIndex < lines.length ? regex.lastIndex : -1;
  };
}
