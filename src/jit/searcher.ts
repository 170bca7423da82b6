import { CharSet } from '../regex/char-set.js';
import { edgeSet, isAnchored, leadingRun, literalsOf, needsOneAttempt, plainText } from '../regex/facts.js';
import type { Match, Matcher } from '../regex/index.js';
import { costOf } from '../regex/native/cost.js';
import { firstMatchIsLongest, withLongerWordsFirst } from '../regex/native/longest.js';
import { needsUnicode } from '../regex/native/native.js';
import { contains, hasFixedLength, type Pattern } from '../regex/tree.js';
import type { ByteString } from '../text/bytes.js';
import { byteTableOf, isAscii, lengthAt, startBefore } from './characters.js';
import type { Memory } from './memory.js';
import { Prefilter } from './prefilter.js';
import { type Attempt, AttemptWriter, GAVE_UP, NO_MATCH, WORK_LEFT } from './regex.js';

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

/**
 * Searches a range of memory for a regex. Once it has been used a few times it gets a prefilter and generated code.
 * Whatever those cannot do, or cannot do quickly, the regex's own `Matcher` does on a string, so no answer changes.
 */
export class Searcher {
  /** Of the latest match. */
  matchEnd = 0;
  readonly groups: Int32Array;
  /** Set if the matcher found it; `groups` does not count then. */
  match: Match | null = null;
  /** The generated code, for `--dump=js`. */
  source = '';

  private start = 0;
  private end = 0;
  /** The subject as a string, once the matcher has had to take over. */
  private subject: ByteString | undefined = undefined;
  private isAscii: boolean | undefined = undefined;

  private attempt: Attempt | undefined = undefined;
  /** The length of a regex that is plain text. */
  private textLength = 0;
  /** Finds the starts of matches; or else the address of a table of their first bytes does, or -1. */
  private starts: Prefilter | undefined = undefined;
  private firstBytes = -1;
  /** Finds text that every match holds. */
  private required: Prefilter | undefined = undefined;
  /** The addresses of tables, or -1: the bytes of a leading run; and for a regex that ends in `$`, all of its bytes. */
  private runBytes = -1;
  private tailBytes = -1;
  private isOneAttempt = false;
  private workFactor = 0;
  private hasRightGroups = false;
  private findsLongest: boolean | undefined = undefined;
  /** The proof cannot go through all members of a Unicode class, and then holds only for ASCII subjects. */
  private isProvedForAscii = false;
  private pattern: Pattern;

  constructor(
    readonly matcher: Matcher,
    private readonly memory: Memory,
    private usesUntilCompiled: number,
  ) {
    this.pattern = matcher.pattern;
    this.groups = new Int32Array(2 * matcher.groupCount + 2);
    if (usesUntilCompiled === 0) this.compile();
  }

  test(start: number, end: number): boolean {
    if (this.textLength > 0) return (this.starts as Prefilter).find(start, end) >= 0;
    const from = this.begin(start, end);
    if (from < 0) return false;
    if (this.pattern.referenced.length > 0) this.clearGroups();
    const found = this.attempt ? this.scan(from) : GAVE_UP;
    return found === GAVE_UP ? this.matcher.test(this.memory.text(start, end)) : found >= 0;
  }

  /** The start of the first match in a subject, or -1. */
  first(start: number, end: number): number {
    const from = this.begin(start, end);
    return from < 0 ? NO_MATCH : this.next(from);
  }

  /** The same from a later place in that subject. */
  next(from: number): number {
    if (this.textLength > 0) {
      const found = (this.starts as Prefilter).find(from, this.end);
      this.matchEnd = found + this.textLength;
      return found;
    }
    if (!this.hasRightGroups || this.subject !== undefined) return this.askMatcher(from);
    this.clearGroups();
    const found = this.scan(from);
    if (found === GAVE_UP) return this.askMatcher(from);
    return found < 0 || this.matchEnd === this.end || this.isLongest() ? found : this.askMatcher(found);
  }

  /** The text of a group of the latest match, which starts at `start`. */
  group(index: number, start: number): ByteString | undefined {
    const { groups, memory } = this;
    if (this.match) return this.match[index];
    if (index === 0) return memory.text(start, this.matchEnd);
    return groups[2 * index] >= 0 ? memory.text(groups[2 * index], groups[2 * index + 1]) : undefined;
  }

  /** The latest match as the run-time has them. */
  toMatch(start: number): Match {
    if (this.match) return this.match;
    const match = { index: start - this.start, 0: this.group(0, start) } as Match &
      Record<number, ByteString | undefined>;
    for (let index = 1; index <= this.matcher.groupCount; index++) match[index] = this.group(index, start);
    return match;
  }

  /** Takes up a subject. Returns the first place where a match can start, or -1. */
  private begin(start: number, end: number): number {
    if (this.usesUntilCompiled > 0 && --this.usesUntilCompiled === 0) this.compile();
    this.start = start;
    this.end = end;
    this.isAscii = undefined;
    if (this.subject !== undefined) [this.subject, this.match] = [undefined, null];
    if (this.required && this.required.find(start, end) < 0) return NO_MATCH;
    if (this.workFactor > 0)
      this.groups[WORK_LEFT] = this.workFactor * (WORK_PER_SUBJECT + WORK_PER_BYTE * (end - start));
    return this.tailBytes < 0 ? start : this.tailStart();
  }

  private clearGroups(): void {
    for (let index = 2; index < this.groups.length; index += 2) this.groups[index] = -1;
  }

  private tailStart(): number {
    const { bytes } = this.memory;
    const { start, end, tailBytes } = this;
    const { root, utf8 } = this.pattern;
    let at = end;
    for (let count = 0; at > start && count < root.longest && bytes[tailBytes + bytes[at - 1]] !== 0; count++)
      at = utf8 && bytes[at - 1] > 127 ? startBefore(bytes, start, at) : at - 1;
    return at;
  }

  /** The start of the first match that backtracking finds, or what an attempt gives instead. */
  private scan(from: number): number {
    const { start, end, starts, firstBytes, runBytes } = this;
    const { bytes } = this.memory;
    const attempt = this.attempt as Attempt;
    for (let at = from; at <= end;) {
      if (starts) {
        if ((at = starts.find(at, end)) < 0) break;
      } else if (firstBytes >= 0) {
        while (at < end && bytes[firstBytes + bytes[at]] === 0) at++;
        if (at === end) break;
      }
      const matchEnd = attempt(at, start, end, 0);
      if (matchEnd !== NO_MATCH) return (this.matchEnd = matchEnd) === GAVE_UP ? GAVE_UP : at;
      if (this.isOneAttempt) break;
      const failedAt = at;
      if (runBytes >= 0) while (at < end && bytes[runBytes + bytes[at]] !== 0) at++;
      if (at === failedAt) at += bytes[at] > 127 && this.pattern.utf8 ? lengthAt(bytes, at, end) : 1;
    }
    return NO_MATCH;
  }

  private askMatcher(from: number): number {
    const match = (this.match = this.matcher.exec(
      (this.subject ??= this.memory.text(this.start, this.end)),
      from - this.start,
    ));
    if (!match) return NO_MATCH;
    this.matchEnd = this.start + match.index + match[0].length;
    return this.start + match.index;
  }

  /** The proof is put off until a match leaves room for doubt. */
  private isLongest(): boolean {
    const { pattern } = this;
    if (this.findsLongest === undefined) {
      this.findsLongest = pattern.referenced.length === 0 && firstMatchIsLongest(pattern);
      this.isProvedForAscii = needsUnicode(pattern);
    }
    if (!this.findsLongest || !this.isProvedForAscii) return this.findsLongest;
    return (this.isAscii ??= isAscii(this.memory.bytes, this.start, this.end));
  }

  private compile(): void {
    const { memory } = this;
    const text = plainText(this.pattern);
    this.starts = text ? Prefilter.ofText(memory, text) : undefined;
    if (text && this.starts) return void (this.textLength = text.length);

    const { root, utf8 } = this.pattern;
    const { prefix, required } = literalsOf(this.pattern);
    const isAtStart = isAnchored(root, 'start');
    this.isOneAttempt = needsOneAttempt(this.pattern);
    if (required !== prefix && required.length >= (isAtStart ? SELECTIVE_LENGTH : 1))
      this.required = Prefilter.ofText(memory, required);
    if (!this.writeAttempt() || this.isOneAttempt) return;

    const table = (set: CharSet): number => memory.constant(byteTableOf(set, utf8));
    const run = leadingRun(this.pattern);
    if (run) this.runBytes = table(utf8 && !run.hasAllFrom(128) ? run.between(0, 127) : run);
    if (isAnchored(root, 'end')) {
      const sets: CharSet[] = [];
      contains(root, (node) => node.kind === 'set' && sets.push(node.set) < 0);
      this.tailBytes = table(CharSet.union(sets));
    } else if (root.shortest > 0) {
      this.starts =
        prefix.length >= SELECTIVE_LENGTH
          ? Prefilter.ofText(memory, prefix)
          : Prefilter.ofPrefixes(memory, this.pattern);
    }
    if (root.shortest > 0) this.firstBytes = table(edgeSet(root, 'start'));
  }

  private writeAttempt(): boolean {
    const { root, referenced, referencesIgnoreCase } = this.pattern;
    let operators = 0;
    const isTooLarge =
      root.size > MOST_NODES || contains(root, (node) => (operators += operatorsIn(node)) > MOST_OPERATORS);
    const hasEmptyRounds = contains(
      root,
      (node) => node.kind === 'repeat' && node.max > 1 && node.body.shortest === 0,
    );
    if (isTooLarge || hasEmptyRounds || (referenced.length > 0 && referencesIgnoreCase)) return false;

    const pattern = { ...this.pattern, root: withLongerWordsFirst(root) };
    const cost = costOf(pattern);
    const isLinear = cost.degree <= 1 && cost.longestSubject === Infinity;
    const writer = new AttemptWriter(pattern, this.memory, this.groups, !isLinear);
    const attempt = writer.write();
    if (writer.hasFailed) return false;
    this.pattern = pattern;
    this.source = writer.unit.source(attempt);
    this.attempt = writer.unit.run(attempt);
    this.workFactor = isLinear ? 0 : referenced.length > 0 ? REFERENCE_FACTOR : 1;
    // The analysis stops short where it finds no bound, and has then proved nothing.
    this.hasRightGroups = cost.longestSubject >= 0 && cost.sameOrder;
    if (cost.predictable || hasFixedLength(root) || isAnchored(root, 'end')) this.findsLongest = true;
    return true;
  }
}

/** Counted repeats are written out, except those of a set whose members are single bytes. */
function operatorsIn(node: Pattern['root']): number {
  if (node.kind === 'set') return node.set.isAscii || node.set.only !== undefined ? 0 : 1;
  if (node.kind !== 'repeat' || (node.body.kind === 'set' && node.body.set.isAscii)) return 1;
  return 1 + (node.body.kind === 'set' ? node.min : node.size);
}
