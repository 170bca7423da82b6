import type { Match, Matcher } from '../regex/index.js';
import { plainText } from '../regex/facts.js';
import type { ByteString } from '../text/bytes.js';
import type { Memory } from './memory.js';
import { Prefilter } from './prefilter.js';
import { leastEndSlot, MATCH_END, NO_MATCH } from './regex.js';
import { compileSearch, type Find, type Test } from './search.js';

/** For a regex that may never get so many. */
export const USES_UNTIL_COMPILED = 24;

/** `at` is the first match. It returns how many it has replaced, and leaves the result from `out` up to `work.resultEnd`. */
export type Replace = (searcher: Searcher, at: number, start: number, end: number, out: number) => number;

/**
 * Searches a range of memory for a regex. It starts by asking the regex's own `Matcher`, on a string, and gets
 * generated code once that pays. Whatever that code cannot do quickly still goes to the matcher, so no answer changes.
 */
export class Searcher {
  /** Of the latest match: see `regex.ts`. */
  readonly groups: Int32Array;
  readonly isPerl: boolean;
  find: Find;
  test: Test;
  /** The generated code, for `--dump=js`. */
  source = '';
  /** The subject as a string, kept from one search of it to the next. */
  subject: ByteString | undefined = undefined;
  isAscii: boolean | undefined = undefined;

  constructor(
    readonly matcher: Matcher,
    readonly memory: Memory,
    private usesUntilCompiled: number,
  ) {
    this.isPerl = matcher.pattern.perl !== undefined;
    this.groups = new Int32Array(leastEndSlot(matcher.pattern) + 1);
    this.find = (at, start, end) => {
      if (at === start) this.startSubject();
      return this.askMatcher(at, start, end);
    };
    this.test = (start, end) => {
      this.startSubject();
      return matcher.test(memory.text(start, end));
    };
    if (usesUntilCompiled === 0) this.compile();
  }

  /** After an empty match, Perl goes on at the same place, with a match that has to end later. */
  findAfterEmpty(at: number, start: number, end: number): number {
    const slot = leastEndSlot(this.matcher.pattern);
    this.groups[slot] = at + 1;
    try {
      return this.find(at, start, end);
    } finally {
      this.groups[slot] = 0;
    }
  }

  /** Does what `find` does. A group is put wherever its text is found, which is as good for copying it. */
  askMatcher(at: number, start: number, end: number): number {
    const { groups } = this;
    const subject = (this.subject ??= this.memory.text(start, end));
    const leastEnd = groups[leastEndSlot(this.matcher.pattern)];
    const match = this.matcher.exec(subject, at - start, undefined, leastEnd - start);
    if (!match) return NO_MATCH;
    groups[MATCH_END] = start + match.index + match[0].length;
    for (let index = 1; index <= this.matcher.groupCount; index++) {
      const text = match[index];
      groups[2 * index] =
        text === undefined ? -1 : start + (match.starts?.[index] ?? subject.indexOf(text, match.index));
      groups[2 * index + 1] = groups[2 * index] + (text?.length ?? 0);
    }
    return start + match.index;
  }

  /** The latest match, which starts at `at`, for its texts. */
  toMatch(at: number): Match {
    const { groups, memory } = this;
    const match: Match & Record<number, ByteString | undefined> = {
      index: 0,
      0: memory.text(at, groups[MATCH_END]),
    };
    for (let index = 1; index <= this.matcher.groupCount; index++)
      match[index] =
        groups[2 * index] < 0 ? undefined : memory.text(groups[2 * index], groups[2 * index + 1]);
    return match;
  }

  private startSubject(): void {
    this.subject = undefined;
    if (--this.usesUntilCompiled === 0) this.compile();
  }

  private compile(): void {
    const { groups } = this;
    const text = plainText(this.matcher.pattern);
    const prefilter = text && Prefilter.ofText(this.memory, text);
    if (!prefilter) return void Object.assign(this, compileSearch(this));
    const { length } = text;
    this.test = (start, end) => prefilter.find(start, end) >= 0;
    this.find = (at, _, end) => {
      const found = prefilter.find(at, end);
      groups[MATCH_END] = found + length;
      return found;
    };
  }
}
