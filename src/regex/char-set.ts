/** In UTF-8, a byte that is no part of a character has this code plus the byte. */
export const STRAY = 0x110000;
export const LAST_CODE = STRAY + 0xff;
export const LAST_ASCII = 0x7f;

export type Range = readonly [first: number, last: number];

/** A set of characters: bytes, or code points and stray bytes. */
export class CharSet {
  private constructor(
    /** In order, and apart from each other. */
    readonly ranges: readonly Range[],
    /** Narrows the ranges beyond ASCII, for Unicode classes, which are too costly to list. */
    readonly filter: ((code: number) => boolean) | undefined,
  ) {}

  static of(ranges: readonly Range[], filter?: (code: number) => boolean): CharSet {
    if (ranges.length < 2) return new CharSet(ranges, filter);
    const merged: [number, number][] = [];
    for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
      const previous = merged.at(-1);
      if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
      else merged.push([first, last]);
    }
    return new CharSet(merged, filter);
  }

  static single(code: number): CharSet {
    return new CharSet([[code, code]], undefined);
  }

  static union(sets: readonly CharSet[]): CharSet {
    const filled = sets.filter((set) => set.ranges.length > 0);
    if (filled.length === 1) return filled[0];
    const ranges: Range[] = [];
    for (const set of filled) for (const range of set.ranges) ranges.push(range);
    if (!filled.some((set) => set.filter)) return CharSet.of(ranges);
    return CharSet.of(ranges, (code) => filled.some((set) => set.has(code)));
  }

  /** The member of a set that has just one. */
  get only(): number | undefined {
    const { ranges } = this;
    return ranges.length === 1 && ranges[0][0] === ranges[0][1] && !this.filter ? ranges[0][0] : undefined;
  }

  get isAscii(): boolean {
    return this.ranges.length === 0 || this.ranges[this.ranges.length - 1][1] <= LAST_ASCII;
  }

  /** Whether every code from `first` on is a member. */
  hasAllFrom(first: number): boolean {
    const top = this.ranges.at(-1);
    return top !== undefined && top[0] <= first && top[1] === LAST_CODE && !this.filter;
  }

  has(code: number): boolean {
    for (const range of this.ranges) {
      if (code <= range[1]) return code >= range[0] && (code <= LAST_ASCII || (this.filter?.(code) ?? true));
    }
    return false;
  }

  /** Errs towards yes where there is a filter. */
  overlaps(other: CharSet): boolean {
    for (const a of this.ranges) for (const b of other.ranges) if (a[0] <= b[1] && b[0] <= a[1]) return true;
    return false;
  }

  complement(): CharSet {
    const gaps: Range[] = [];
    let next = 0;
    for (const [first, last] of this.ranges) {
      if (first > next) gaps.push([next, first - 1]);
      next = last + 1;
    }
    if (next <= LAST_CODE) gaps.push([next, LAST_CODE]);
    if (!this.filter) return new CharSet(gaps, undefined);
    return CharSet.of([...gaps, [LAST_ASCII + 1, LAST_CODE]], (code) => !this.has(code));
  }

  between(lowest: number, highest: number): CharSet {
    const ranges: Range[] = [];
    for (const [first, last] of this.ranges) {
      if (first <= highest && last >= lowest) ranges.push([Math.max(first, lowest), Math.min(last, highest)]);
    }
    return new CharSet(ranges, highest > LAST_ASCII ? this.filter : undefined);
  }

  without(code: number): CharSet {
    if (!this.has(code)) return this;
    const { ranges: below } = this.between(0, code - 1);
    const { ranges: above } = this.between(code + 1, LAST_CODE);
    return new CharSet([...below, ...above], this.filter);
  }
}

export const NOTHING = CharSet.of([]);
export const EVERYTHING = CharSet.of([[0, LAST_CODE]]);
