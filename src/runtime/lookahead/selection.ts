import type { CountedEnd, LookaheadAddress } from '../../compile/program.js';
import { type Occurrence, Queue } from './picker.js';
import { countedEnd } from '../range.js';
import { Scanner } from './scanner.js';

export interface Interval {
  readonly from: number;
  /** Infinity for a range whose end never comes. */
  to: number;
  readonly start: Occurrence;
  end?: Occurrence;
}

/** Combines the lines of an address's ends into the intervals that it selects in one scope. */
export class Selection {
  /** The fate of every line up to this one is known. */
  decided = 0;
  /** The last interval so far. It is kept when its lines have passed, since the next may join it. */
  latest: Interval | undefined = undefined;
  /** The start of a range that needs an end, and has none. */
  unended: Occurrence | undefined = undefined;
  private readonly intervals = new Queue<Interval>();
  /** The start of the range whose end is being looked for. */
  private open: Occurrence | undefined;
  private previousEnd = -1;
  /** The latest end that lay before the start that it was tried with. */
  private passedEnd: Occurrence | undefined;

  constructor(
    readonly start: Scanner,
    readonly end: Scanner | CountedEnd | undefined,
    private readonly rules: Pick<LookaheadAddress, 'isPlain' | 'needsEnd'>,
  ) {}

  get scanners(): Scanner[] {
    return this.end instanceof Scanner ? [this.start, this.end] : [this.start];
  }

  /** The interval that holds `line`, or else the next one that is known. Earlier lines are forgotten. */
  intervalFrom(line: number): Interval | undefined {
    const { intervals } = this;
    while (intervals.first && intervals.first.to < line) intervals.drop();
    return intervals.first;
  }

  /** Whether it selects `line`; undefined if the backlog does not tell. */
  selects(line: number): boolean | undefined {
    for (;;) {
      const interval = this.intervalFrom(line);
      if (interval && interval.from <= line) return true;
      if (line <= this.decided) return false;
      if (!this.scanMore()) return undefined;
    }
  }

  /** Whether it selects any line at all; undefined if the backlog does not tell. */
  selectsAny(): boolean | undefined {
    while (!this.latest && this.decided < Infinity) if (!this.scanMore()) return undefined;
    return this.latest !== undefined;
  }

  /** Tries to settle the fate of every line up to `line`. */
  settle(line: number): boolean {
    while (this.decided < line) if (!this.scanMore()) return false;
    return true;
  }

  /** Takes in what the scanners have found. */
  combine(): void {
    if (this.end instanceof Scanner) return this.combineRanges(this.end);
    const { found, endpoint, horizon } = this.start;
    for (let start; (start = found.first); found.drop()) {
      if (start.line <= this.previousEnd) continue;
      const from = start.line + endpoint.offset;
      // With a pick or an offset, every line starts a `,+N` of its own, but `,~N` is a range by sed's rules.
      const isRange = this.end && (this.end.kind === 'multiple' || this.rules.isPlain);
      if (isRange) this.previousEnd = countedEnd(this.end, start.line);
      const to = isRange ? this.previousEnd : from + (this.end?.count ?? 0);
      this.add({ from, to, start });
    }
    this.decided = horizon + endpoint.offset;
  }

  private scanMore(): boolean {
    const scanner = this.open ? (this.end as Scanner) : this.start;
    if (!scanner.advance()) return false;
    this.combine();
    return true;
  }

  private combineRanges(end: Scanner): void {
    const { start } = this;
    const { offset } = start.endpoint;
    for (;;) {
      while (start.found.first && start.found.first.line <= this.previousEnd) start.found.drop();
      if (!this.open) {
        this.open = start.found.first;
        if (this.open) this.previousEnd = this.open.line;
      }
      if (!this.open) {
        this.passEnds(end, start.horizon + 1);
        this.decided = Math.max(start.horizon, this.previousEnd) + offset;
        return;
      }
      if (!this.close(this.open, end)) return;
      this.open = undefined;
    }
  }

  /** Looks for the end of the open range. If that has not come, selects as far as the range is sure to go. */
  private close(start: Occurrence, scanner: Scanner): boolean {
    const { kind, pick, offset } = scanner.endpoint;
    const from = start.line + this.start.endpoint.offset;
    this.passEnds(scanner, kind === 'regex' && !pick ? start.line + 1 : start.line);
    // An end that has a last line, and has had it, lies before this start. Any other may yet come.
    const mayLieBefore = kind === 'line' || pick?.to !== undefined;
    const isOver = scanner.horizon === Infinity;
    const end = scanner.found.first ?? (isOver && mayLieBefore ? this.passedEnd : undefined);
    const { isPlain, needsEnd } = this.rules;
    if (end || isOver) {
      const to = end ? Math.max(end.line + offset, isPlain ? from : -Infinity) : Infinity;
      if (!end && needsEnd) this.unended = start;
      else this.add({ from, to, start, end });
      this.previousEnd = Math.max(start.line, end?.line ?? Infinity);
      return true;
    }
    const isSure = !mayLieBefore || (scanner.horizon >= start.line - 1 && !this.passedEnd);
    const to = isSure && !needsEnd ? scanner.horizon + 1 + offset : 0;
    this.add({ from, to, start });
    if (isSure) this.previousEnd = Math.max(start.line, scanner.horizon + 1);
    while (isSure && this.start.found.first && this.start.found.first.line <= this.previousEnd)
      this.start.found.drop();
    this.decided = Math.max(from - 1, to);
    return false;
  }

  private passEnds({ found }: Scanner, before: number): void {
    for (; found.first && found.first.line < before; found.drop()) this.passedEnd = found.first;
  }

  private add(interval: Interval): void {
    if (interval.to < interval.from) return;
    const { latest, intervals } = this;
    if (!latest || interval.from > latest.to) return intervals.push((this.latest = interval));
    latest.to = Math.max(latest.to, interval.to);
    latest.end = interval.end;
    if (!intervals.last) intervals.push(latest);
  }
}
