import type { ByteString } from '../../text/bytes.js';
import { STRAY } from '../char-set.js';
import { isAnchored, leadingRun, literalsOf, needsOneAttempt, plainText, readsFromEnd } from '../facts.js';
import type { LineFinder, LineRewriter, PlainReplacement } from '../matcher.js';
import type { NativeForms } from '../native/forms.js';
import { itemsOf, type Pattern, separatorOf, sequence } from '../tree.js';
import { Block } from './block.js';
import { denseRewriter } from './dense.js';
import { anchoredTextFinder, edgeFinder, regexFinder, textFinder } from './finders.js';
import {
  type AnchoredText,
  edgeRewriter,
  regexRewriter,
  rewriteEachLine,
  type Searcher,
  type Substitution,
  textRewriter,
} from './rewriters.js';

/** Shorter text is in too many lines to be worth a search of its own. */
const SELECTIVE_LENGTH = 3;

/** Whether trying a pattern at every byte of a block beats trying it at each line. */
const suitsWholeBlocks = (pattern: Pattern): boolean =>
  !needsOneAttempt(pattern) && !isAnchored(pattern.root, 'end');

/** The best way to find lines short of running the regex. */
function cheapFinder(pattern: Pattern, skipEmptyMatches: boolean): LineFinder | undefined {
  const byAnchoredText = anchoredTextFinder(pattern);
  if (byAnchoredText) return byAnchoredText;
  const { required } = literalsOf(pattern);
  const byEdge = required.length < SELECTIVE_LENGTH ? edgeFinder(pattern, skipEmptyMatches) : undefined;
  return byEdge ?? (required === '' ? undefined : textFinder(required));
}

export function planFinder(pattern: Pattern, forms: NativeForms): LineFinder | undefined {
  const selective = literalsOf(pattern).required.length >= SELECTIVE_LENGTH;
  if (selective || !suitsWholeBlocks(pattern) || (forms.forAscii?.degree ?? Infinity) > 2)
    return cheapFinder(pattern, false);
  return regexFinder(new Block(forms, separatorOf(pattern)));
}

function substitutionOf(pattern: Pattern, parts: PlainReplacement, global: boolean): Substitution {
  return {
    replacement: parts.filter((part) =>
      typeof part === 'string' ? part !== '' : part <= pattern.groupCount,
    ),
    global: global && !isAnchored(pattern.root, 'start'),
    separator: separatorOf(pattern),
    utf8: pattern.utf8 || pattern.namesStrayByte,
  };
}

export function planTextRewriter(
  pattern: Pattern,
  text: ByteString,
  parts: PlainReplacement,
  global: boolean,
): LineRewriter {
  if (text.includes(separatorOf(pattern))) return (lines) => lines;
  return textRewriter(text, substitutionOf(pattern, parts, global));
}

/** `searcher` is the matcher of single lines. */
export function planRewriter(
  pattern: Pattern,
  forms: NativeForms,
  searcher: Searcher,
  parts: PlainReplacement,
  global: boolean,
): LineRewriter {
  const substitution = substitutionOf(pattern, parts, global);
  const anchored = anchoredText(pattern);
  if (anchored) return edgeRewriter(anchored, substitution);
  const sparse = sparseRewriter(pattern, forms, searcher, substitution);
  const dense = denseRewriter(pattern, substitution);
  return dense ? (lines) => dense(lines) ?? sparse(lines) : sparse;
}

/** A pattern that is `^` before some text, or `$` after it. */
function anchoredText(pattern: Pattern): AnchoredText | undefined {
  const items = itemsOf(pattern.root);
  const [first, last] = [items.at(0), items.at(-1)];
  const atStart = first?.kind === 'assert' && first.assertion === 'start';
  if (!atStart && !(last?.kind === 'assert' && last.assertion === 'end')) return undefined;
  const text = plainText({ ...pattern, root: sequence(atStart ? items.slice(1) : items.slice(0, -1)) });
  return text === undefined || text.includes(separatorOf(pattern)) ? undefined : { atStart, text };
}

function sparseRewriter(
  pattern: Pattern,
  forms: NativeForms,
  searcher: Searcher,
  substitution: Substitution,
): LineRewriter {
  const { root } = pattern;
  const { separator, global, replacement } = substitution;

  const emptyChangesNothing = replacement.every((part) => typeof part === 'number');
  const { prefix, required } = literalsOf(pattern);
  const wholeBlocks =
    suitsWholeBlocks(pattern) &&
    (required.length < SELECTIVE_LENGTH || prefix.length >= SELECTIVE_LENGTH) &&
    (!global || root.shortest > 0 || emptyChangesNothing);
  const rewriteBlock = wholeBlocks ? regexRewriter(substitution) : undefined;
  // A run of anything but a few characters may be as long as the line, and is not to be tried from each byte.
  const longRuns = leadingRun(pattern)?.hasAllFrom(STRAY);
  const find = cheapFinder(pattern, emptyChangesNothing);
  const block = readsFromEnd(pattern) ? undefined : new Block(forms, separator);
  return (lines) => {
    const native = block?.nativeFor(lines);
    if (!native?.hasRightGroups || native.degree > 2 || !native.findsLongest)
      return rewriteEachLine(lines, find, searcher, substitution);
    return rewriteBlock && !(global && longRuns && native.degree > 1)
      ? rewriteBlock(lines, global ? native.forLines : native.forLineStarts)
      : rewriteEachLine(lines, find, native, substitution);
  };
}
