import type { ByteString } from '../../text/bytes.js';
import { STRAY } from '../char-set.js';
import { isAnchored, leadingRun, literalsOf, needsOneAttempt, readsFromEnd } from '../facts.js';
import type { LineFinder, LineRewriter, PlainReplacement } from '../matcher.js';
import type { NativeForms } from '../native/forms.js';
import type { Pattern } from '../tree.js';
import { Block } from './block.js';
import { denseRewriter } from './dense.js';
import { edgeFinder, regexFinder, textFinder } from './finders.js';
import {
  edgeRewriter,
  regexRewriter,
  rewriteEachLine,
  type Searcher,
  type Substitution,
  textRewriter,
} from './rewriters.js';

/** Shorter text is in too many lines to be worth a search of its own. */
const SELECTIVE_LENGTH = 3;

const separatorOf = (pattern: Pattern): string => String.fromCharCode(pattern.separator);

/** Whether trying a pattern at every byte of a block beats trying it at each line. */
const suitsWholeBlocks = (pattern: Pattern): boolean =>
  !needsOneAttempt(pattern) && !isAnchored(pattern.root, 'end');

/** The best way to find lines short of running the regex. */
function cheapFinder(pattern: Pattern, skipEmptyMatches: boolean): LineFinder | undefined {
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

function denseOr(sparse: LineRewriter, pattern: Pattern, substitution: Substitution): LineRewriter {
  const dense = denseRewriter(pattern, substitution);
  return dense ? (lines) => dense(lines) ?? sparse(lines) : sparse;
}

export function planTextRewriter(
  pattern: Pattern,
  text: ByteString,
  parts: PlainReplacement,
  global: boolean,
): LineRewriter {
  if (text.includes(separatorOf(pattern))) return (lines) => lines;
  const substitution = substitutionOf(pattern, parts, global);
  return denseOr(textRewriter(text, textFinder(text), substitution), pattern, substitution);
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
  return denseOr(sparseRewriter(pattern, forms, searcher, substitution), pattern, substitution);
}

function sparseRewriter(
  pattern: Pattern,
  forms: NativeForms,
  searcher: Searcher,
  substitution: Substitution,
): LineRewriter {
  const { root } = pattern;
  const { separator, global, replacement } = substitution;
  if (root.kind === 'assert' && (root.assertion === 'start' || root.assertion === 'end')) {
    return edgeRewriter(root.assertion === 'start', substitution);
  }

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
