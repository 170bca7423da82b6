import type { ByteString } from '../../text/bytes.js';
import { findInBlock } from '../../text/search.js';
import { LAST_ASCII } from '../char-set.js';
import { edgeSet, isAnchored, literalsOf } from '../facts.js';
import type { LineFinder } from '../matcher.js';

import { type Pattern, separatorOf } from '../tree.js';
import type { Block } from './block.js';

export function textFinder(text: ByteString): LineFinder {
  return (lines, from) => findInBlock(lines, text, from);
}

/** For a pattern with text at an anchor, as in `^#`, `;$` or `^$`: looks for that text beside a separator. */
export function anchoredTextFinder(pattern: Pattern): LineFinder | undefined {
  const { root } = pattern;
  const { prefix, suffix, required } = literalsOf(pattern);
  const separator = separatorOf(pattern);
  const [atStart, atEnd] = [isAnchored(root, 'start'), isAnchored(root, 'end')];
  const isWholeLine = atStart && atEnd && root.longest === 0;
  const isBest = (text: ByteString): boolean => text !== '' && text.length + 2 >= required.length;
  if (!isWholeLine && !(atStart && isBest(prefix)))
    return atEnd && isBest(suffix) ? textFinder(suffix + separator) : undefined;
  const start = isWholeLine ? separator : prefix;
  const needle = separator + start;
  return (lines, from) => {
    if (from === 0 && lines.startsWith(start)) return 0;
    const found = findInBlock(lines, needle, Math.max(0, from - 1));
    return found < 0 ? -1 : found + 1;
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
  const separator = separatorOf(pattern);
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
