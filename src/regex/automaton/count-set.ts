/** The bounds of a repeat; `max` is finite. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
}

/** Gaps that have dropped out of a set are cleared away when there are this many. */
const MOST_DROPPED = 1024;

/**
 * The numbers of rounds that the threads at one state have made of a counted repeat: all from `most` down to
 * `fewest`, but for some gaps. A gap is left only where it can matter, so most sets have none. The usual
 * operations take constant time: a round is added to all by moving `clock`, and sets share their list of gaps,
 * to which they only ever append.
 */
export class CountSet {
  static readonly ZERO = new CountSet(0, 0, 0, [], 0, 0);

  private constructor(
    readonly most: number,
    private readonly fewest: number,
    private readonly clock: number,
    /** From `from` to `to`, the counts on both sides of each gap, the highest first, as `clock` less the count. */
    private readonly gaps: number[],
    private readonly from: number,
    private readonly to: number,
  ) {}

  /** The set after one more round; undefined if that is too many for all. */
  incremented({ min, max }: Bounds): CountSet | undefined {
    if (this.fewest >= max) return undefined;
    const { gaps, to } = this;
    const clock = this.clock + 1;
    let { from } = this;
    let most = this.most + 1;
    for (; from < to && clock - gaps[from] > max; from += 2) most = clock - gaps[from + 1];
    // Of the counts that are enough, the lowest can do all that the others can.
    if (most > min) most = Math.max(min, this.lowestAt(from) + 1);
    return from > MOST_DROPPED && from > to - from
      ? new CountSet(most, this.fewest + 1, clock, gaps.slice(from, to), 0, to - from)
      : new CountSet(most, this.fewest + 1, clock, gaps, from, to);
  }

  /** This very set if the other adds nothing to it. `work` is told of what takes more than constant time. */
  union(other: CountSet, { min, max }: Bounds, work: { steps: number }): CountSet {
    if (other === this || (this.most >= min && this.most <= other.fewest)) return this;
    // A count between two that are this close allows no number of further rounds that they do not.
    const reach = max - min + 1;
    if (other.liesBelowGapsOf(this)) return this.extended(other, reach);
    if (this.liesBelowGapsOf(other)) return other.extended(this, reach);

    work.steps += (this.to - this.from + other.to - other.from) >> 3;
    return this.merged(other, reach);
  }

  private merged(other: CountSet, reach: number): CountSet {
    const most = Math.max(this.most, other.most);
    const gaps: number[] = [];
    let fewest = most;
    let isSame = most === this.most;
    for (let own = this.from, theirs = other.from; own <= this.to || theirs <= other.to;) {
      const takesOwn =
        theirs > other.to || (own <= this.to && this.highestAt(own) >= other.highestAt(theirs));
      const highest = takesOwn ? this.highestAt(own) : other.highestAt(theirs);
      if (fewest - highest > reach) {
        const at = this.from + gaps.length;
        isSame &&= at < this.to && this.lowestAt(at) === fewest && this.highestAt(at + 2) === highest;
        gaps.push(0 - fewest, 0 - highest);
      }
      fewest = Math.min(fewest, takesOwn ? this.lowestAt(own) : other.lowestAt(theirs));
      if (takesOwn) own += 2;
      else theirs += 2;
    }
    isSame &&= fewest === this.fewest && gaps.length === this.to - this.from;
    return isSame ? this : new CountSet(most, fewest, 0, gaps, 0, gaps.length);
  }

  /** The ends of the run of counts above the gap at an index; at `to`, of the last run. */
  private highestAt(index: number): number {
    return index === this.from ? this.most : this.clock - this.gaps[index - 1];
  }

  private lowestAt(index: number): number {
    return index === this.to ? this.fewest : this.clock - this.gaps[index];
  }

  private liesBelowGapsOf(other: CountSet): boolean {
    return this.from === this.to && this.most <= other.highestAt(other.to);
  }

  private extended(lower: CountSet, reach: number): CountSet {
    const { most, fewest, clock, gaps, from, to } = this;
    if (lower.fewest >= fewest) return this;
    if (fewest - lower.most <= reach) return new CountSet(most, lower.fewest, clock, gaps, from, to);
    const above = clock - fewest;
    const below = clock - lower.most;
    if (from < to && to === gaps.length) gaps.push(above, below);
    return from < to && gaps[to] === above && gaps[to + 1] === below
      ? new CountSet(most, lower.fewest, clock, gaps, from, to + 2)
      : new CountSet(most, lower.fewest, clock, [...gaps.slice(from, to), above, below], 0, to - from + 2);
  }
}
