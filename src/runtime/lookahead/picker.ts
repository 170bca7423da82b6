import type { Endpoint } from '../../compile/program.js';
import type { ByteString } from '../../text/bytes.js';

const COMPACT_FROM = 1024;

/** First in, first out, at constant cost; `Array.shift` moves every item once an array is large. */
export class Queue<T> {
  private items: T[] = [];
  private head = 0;

  get first(): T | undefined {
    return this.head < this.items.length ? this.items[this.head] : undefined;
  }

  get last(): T | undefined {
    return this.head < this.items.length ? this.items[this.items.length - 1] : undefined;
  }

  push(item: T): void {
    this.items.push(item);
  }

  drop(): void {
    if (++this.head < COMPACT_FROM || this.head * 2 < this.items.length) return;
    this.items = this.items.slice(this.head);
    this.head = 0;
  }
}

export interface Occurrence {
  readonly line: number;
  /** The text of a line that matched, where the script asks for groups. */
  readonly subject?: ByteString;
}

/** Decides which of the matching lines a pick takes, as early as that can be known. */
export class Picker {
  private readonly from: number;
  private readonly to: number;
  private readonly undecided = new Queue<Occurrence>();
  private seen = 0;
  private decided = 0;
  /** Matches that are known to lie further on. */
  private ahead = 0;
  private total: number | undefined;

  constructor(
    pick: Endpoint['pick'],
    private readonly taken: Queue<Occurrence>,
  ) {
    this.from = pick?.from ?? 1;
    this.to = pick?.to ?? Infinity;
  }

  /** The first line whose fate is open. */
  get firstUndecided(): number | undefined {
    return this.undecided.first?.line;
  }

  /** No later match can be taken. */
  get isExhausted(): boolean {
    const { to, total, decided } = this;
    return total === undefined ? to > 0 && decided >= to : decided >= Math.min(total, ordinal(to, total));
  }

  /** Whether matches are of no interest before the place where `expect` said that more lie. */
  get ignoresEarlierMatches(): boolean {
    return (
      this.from < 0 && (this.to < 0 || this.to === Infinity) && this.ahead >= -Math.min(this.from, this.to)
    );
  }

  add(match: Occurrence): void {
    this.seen++;
    this.undecided.push(match);
    this.decide();
  }

  /** This many matches are known to lie past some later place. */
  expect(count: number): void {
    this.ahead = count;
  }

  /** From here to the end of the scope there are exactly this many matches. */
  remain(count: number): void {
    this.total ??= this.seen + count;
    this.decide();
  }

  private decide(): void {
    for (let match; (match = this.undecided.first); this.undecided.drop()) {
      const verdict = this.takes(this.decided + 1);
      if (verdict === undefined) return;
      if (verdict) this.taken.push(match);
      this.decided++;
    }
  }

  private takes(nth: number): boolean | undefined {
    const { from, to, total } = this;
    // More matches move a bound that counts from the end later, so the least total settles two of the four cases.
    const least = total ?? this.seen + this.ahead;
    if (nth < ordinal(from, least)) return false;
    if (nth > ordinal(to, least)) return to > 0 || total !== undefined ? false : undefined;
    return from > 0 || total !== undefined ? true : undefined;
  }
}

const ordinal = (bound: number, total: number): number => (bound < 0 ? total + bound + 1 : bound);
