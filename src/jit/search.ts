/** Writes the search for a regex: where to try it, and when to believe what backtracking has found. */

import { CharSet, LAST_ASCII } from '../regex/char-set.js';
import { edgeSet, isAnchored, leadingRun, literalsOf, needsOneAttempt } from '../regex/facts.js';
import type { Matcher } from '../regex/index.js';
import { costOf } from '../regex/native/cost.js';
import { firstMatchIsLongest, withLongerWordsFirst } from '../regex/native/longest.js';
import { needsUnicode } from '../regex/native/native.js';
import { groupUnsetBy } from '../regex/perl/program.js';
import { contains, hasFixedLength, type Node, type Pattern } from '../regex/tree.js';
import { isAscii, lengthAt, startBefore } from './characters.js';
import type { Memory } from './memory.js';
import { Prefilter } from './prefilter.js';
import { AttemptWriter, GAVE_UP, keptSlot, MATCH_END, NO_MATCH, WORK_LEFT } from './regex.js';
import { js, type Js, NOTHING } from './source.js';

/** The start of the first match from `at` on, or -1. The first search of a subject is from its start. */
export type Find = (at: number, start: number, end: number) => number;
export type Test = (start: number, end: number) => boolean;

/** What the generated search falls back on. */
interface Fallback {
  readonly matcher: Matcher;
  readonly memory: Memory;
  readonly groups: Int32Array;
  /** Both are forgotten with each new subject. */
  subject: string | undefined;
  isAscii: boolean | undefined;
  askMatcher: Find;
}

/** Code is written by recursion, and is compiled by it. */
const MOST_NODES = 2000;
const MOST_OPERATORS = 150;
/** What backtracking may spend on a subject before the matcher's automata would have been faster. */
const WORK_PER_BYTE = 12;
const WORK_PER_SUBJECT = 400;
/** With back-references the matcher backtracks too, and its steps are dearer. */
const REFERENCE_FACTOR = 16;
/** Shorter text is in too many lines to be worth a search of its own. */
const SELECTIVE_LENGTH = 3;

/** Counted repeats are written out, except those of a set whose members are single bytes. */
function operatorsIn(node: Node): number {
  if (node.kind === 'set') return node.set.isAscii || node.set.only !== undefined ? 0 : 1;
  if (node.kind !== 'repeat' || (node.body.kind === 'set' && node.body.set.isAscii)) return 1;
  return 1 + (node.body.kind === 'set' ? node.min : node.size);
}

/** What `regex.ts` does not write of Perl's regexes. To unset a group matters only where an earlier round can have set it. */
function needsPerlMatcher(node: Node): boolean {
  if (node.kind === 'look') return node.isBehind && !hasFixedLength(node.body);
  if (node.kind !== 'repeat')
    return node.kind === 'copy' || node.kind === 'condition' || node.kind === 'resume';
  return (
    node.max > 1 &&
    contains(node.body, (inner) => inner.kind === 'repeat' && groupUnsetBy(inner) !== undefined)
  );
}

/** Nothing is proved of a Perl regex's work, and the first match with its groups is the right one. */
const PERL_COST = { degree: Infinity, longestSubject: 0, predictable: true, sameOrder: true };

function isWritable({ root, referenced, referencesIgnoreCase, perl }: Pattern): boolean {
  let operators = 0;
  if (root.size > MOST_NODES || contains(root, (node) => (operators += operatorsIn(node)) > MOST_OPERATORS))
    return false;
  if (perl && contains(root, needsPerlMatcher)) return false;
  const hasEmptyRounds = contains(
    root,
    (node) => node.kind === 'repeat' && node.max > 1 && node.body.shortest === 0,
  );
  return !hasEmptyRounds && !(referenced.length > 0 && referencesIgnoreCase);
}

/** Undefined for a regex that only its matcher can search for. */
export function compileSearch(fallback: Fallback): { find: Find; test: Test; source: string } | undefined {
  const { matcher, memory, groups } = fallback;
  if (!isWritable(matcher.pattern)) return undefined;
  const { perl } = matcher.pattern;
  const pattern = perl
    ? matcher.pattern
    : { ...matcher.pattern, root: withLongerWordsFirst(matcher.pattern.root) };
  const { root, referenced } = pattern;
  const cost = perl ? PERL_COST : costOf(pattern);
  const isLinear = cost.degree <= 1 && cost.longestSubject === Infinity;
  const writer = new AttemptWriter(pattern, memory, groups, !isLinear);
  const { unit } = writer;
  const searcher = unit.constant(fallback, js`searcher`);
  const work = js`${referenced.length > 0 ? REFERENCE_FACTOR : 1} * (${WORK_PER_SUBJECT} + ${WORK_PER_BYTE} * (end - start))`;
  const optional = Array.from(
    { length: pattern.groupCount },
    (_, index) => js`groups[${2 * index + 2}] = -1;`,
  );
  writer.write();
  unit.declare(js`function scan(at, start, end) {
    ${isLinear ? NOTHING : js`if (at === start) groups[${WORK_LEFT}] = ${work};`}
    ${writer.hasOptionalGroups || referenced.length > 0 ? optional : NOTHING}
    ${writer.keeps ? js`groups[${keptSlot(pattern)}] = -1;` : NOTHING}
    ${scanning(pattern, writer, memory)}
  }`);

  // The proof is put off until a match leaves room for doubt.
  let isProved: boolean | undefined;
  // It cannot go through all members of a Unicode class, and then holds only for ASCII subjects.
  const isForAscii = !perl && needsUnicode(pattern);
  const prove = (start: number, end: number): boolean =>
    (isProved ??= referenced.length === 0 && firstMatchIsLongest(pattern)) &&
    (!isForAscii || (fallback.isAscii ??= isAscii(memory.bytes, start, end)));
  const isSure = cost.predictable || hasFixedLength(root) || isAnchored(root, 'end');
  const isLongest = isSure
    ? js`true`
    : js`groups[${MATCH_END}] === end || ${unit.constant(prove, js`isAlwaysLongest`)}(start, end)`;
  // The analysis stops short where it finds no bound, and has then proved nothing.
  const hasRightGroups = cost.longestSubject >= 0 && cost.sameOrder;
  const isFinal = hasRightGroups && isSure && !writer.mayGiveUp;
  unit.declare(js`function find(at, start, end) {
    if (at === start) ${searcher}.subject = ${searcher}.isAscii = undefined;
    const found = scan(at, start, end);
    if (found === ${NO_MATCH} || (found >= 0 && ${hasRightGroups} && (${isLongest}))) return found;
    return ${searcher}.askMatcher(found < 0 ? at : found, start, end);
  }
  function test(start, end) {
    const found = scan(start, start, end);
    return ${writer.mayGiveUp ? js`found === ${GAVE_UP} ? ${searcher}.matcher.test(${searcher}.memory.text(start, end)) : ` : NOTHING}found >= 0;
  }`);
  if (writer.hasFailed) return undefined;
  const exports = js`{ find: ${isFinal ? js`scan` : js`find`}, test }`;
  return { ...unit.run<{ find: Find; test: Test }>(exports), source: unit.source(exports) };
}

/** The statements that make an attempt at each place from `at` on where one can succeed. */
function scanning(pattern: Pattern, writer: AttemptWriter, memory: Memory): Js {
  const { root, utf8 } = pattern;
  const { unit } = writer;
  const { prefix, required } = literalsOf(pattern);
  const isRequired =
    required !== prefix && required.length >= (isAnchored(root, 'start') ? SELECTIVE_LENGTH : 1);
  const text = isRequired ? Prefilter.ofText(memory, required) : undefined;
  const reject = text
    ? js`if (${unit.constant(text, js`required`)}.find(at, end) < 0) return ${NO_MATCH};`
    : NOTHING;
  const kept = js`groups[${keptSlot(pattern)}]`;
  const attempt = js`const matchEnd = attempt(at, start, end, 0);
    if (matchEnd !== ${NO_MATCH}) return (groups[${MATCH_END}] = matchEnd) < 0 ? matchEnd : ${writer.keeps ? js`${kept} >= 0 ? ${kept} : ` : NOTHING}at;`;
  if (needsOneAttempt(pattern)) return js`${reject}\n${attempt}\nreturn ${NO_MATCH};`;

  const isAtEnd = isAnchored(root, 'end');
  let seek = NOTHING;
  if (root.shortest > 0) {
    const isText = prefix.length >= SELECTIVE_LENGTH;
    const starts = isAtEnd
      ? undefined
      : isText
        ? Prefilter.ofText(memory, prefix)
        : Prefilter.ofPrefixes(memory, pattern);
    seek = starts
      ? js`if ((at = ${unit.constant(starts, js`starts`)}.find(at, end)) < 0) break;`
      : js`while (at < end && !(${writer.test(edgeSet(root, 'start'), js`bytes[at]`)})) at++;\nif (at === end) break;`;
  }
  const run = leadingRun(pattern);
  const whole = run && utf8 && !run.hasAllFrom(LAST_ASCII + 1) ? run.between(0, LAST_ASCII) : run;
  const step = utf8
    ? js`bytes[at] < 128 ? 1 : ${unit.constant(lengthAt, js`lengthAt`)}(bytes, at, end)`
    : js`1`;
  return js`${reject}
    ${isAtEnd ? fromEnd(pattern, writer) : NOTHING}
    while (at <= end) {
      ${seek}
      ${attempt}
      const failedAt = at;
      ${whole ? js`while (at < end && ${writer.test(whole, js`bytes[at]`)}) at++;` : NOTHING}
      if (at === failedAt) at += ${step};
    }
    return ${NO_MATCH};`;
}

/** A match that ends the subject starts no earlier than the bytes that the regex can take reach back. */
function fromEnd({ root, utf8 }: Pattern, writer: AttemptWriter): Js {
  const sets: CharSet[] = [];
  contains(root, (node) => node.kind === 'set' && sets.push(node.set) < 0);
  const before = js`${writer.unit.constant(startBefore, js`startBefore`)}(bytes, start, first)`;
  return js`let first = end;
    for (let count = 0; first > at && count < ${root.longest} && ${writer.test(CharSet.union(sets), js`bytes[first - 1]`)}; count++)
      first = ${utf8 ? js`bytes[first - 1] > 127 ? ${before} : ` : NOTHING}first - 1;
    if (first > at) at = first;`;
}
