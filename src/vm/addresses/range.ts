import { type Address, isRelative, type RelativeEnd, type Scope } from '../../compile/program.js';
import type { Cursor } from '../input/cursor.js';
import type { Machine } from '../machine.js';
import type { Stretch } from '../shortcuts/stretch.js';
import type { RangeSelector, Selector } from './selector.js';
import { linkTest } from './tests.js';

type RangeAddress = Address & { kind: 'range' };

/** The line on which `,+N` or `,~N` ends. As in GNU sed, `~N` goes on to the multiple after the start. */
export function relativeEnd({ kind, count }: RelativeEnd, start: number): number {
  return kind === 'following' || count === 0 ? start + count : start + count - (start % count);
}

/** sed's two-address range. */
export class Range implements RangeSelector {
  private state: 'waiting' | 'open' | 'closed' = 'waiting';
  private readonly cursor: Cursor;
  private readonly scope: Scope;
  private readonly start: Selector;
  /** Undefined where the end is a line number, which is then `endLine`. */
  private readonly end: Selector | undefined;
  private endLine = 0;
  /** A start by number also fires late, if its line was passed over, and fires only once. */
  private readonly startLine: number | undefined;

  constructor(
    machine: Machine,
    private readonly address: RangeAddress,
  ) {
    const { start, end, scope } = address;
    this.cursor = machine.cursor;
    this.scope = scope;
    this.start = linkTest(machine, start, scope);
    this.end = isRelative(end) || end.kind === 'line' ? undefined : linkTest(machine, end, scope);
    this.startLine = start.kind === 'line' ? start.line : undefined;
    this.reset();
    if (scope === 'file') machine.fileRanges.push(this);
  }

  reset(): void {
    this.state = this.startLine === 0 ? 'open' : 'waiting';
  }

  selects(): boolean | undefined {
    const line = this.cursor.lineNumber(this.scope);
    if (this.state === 'open') return this.goesOn(line);
    const starts =
      this.startLine === undefined
        ? this.start.selects()
        : this.state === 'waiting' && line >= this.startLine;
    return starts && this.open(line);
  }

  endsHere(): boolean {
    return this.state !== 'open';
  }

  foresee(stretch: Stretch): boolean | undefined {
    const next = this.cursor.lineNumber(this.scope) + 1;
    if (this.state === 'open') {
      if (!this.end) return stretch.holdsFor(this.endLine - next, true);
      return this.end.foresee(stretch) === false || undefined;
    }
    if (this.startLine === undefined) return this.start.foresee(stretch);
    return this.state === 'closed' ? false : stretch.holdsFor(this.startLine - next, false);
  }

  private open(line: number): boolean | undefined {
    const { end } = this.address;
    this.state = 'open';
    // An end that looks at the text is first tried on the next line.
    if (end.kind === 'regex' || end.kind === 'condition') return true;
    if (isRelative(end)) this.endLine = relativeEnd(end, line);
    else if (end.kind === 'line') this.endLine = end.line;
    const startedLate = this.startLine !== undefined && line !== this.startLine;
    const selected = this.goesOn(line);
    return selected === false ? !startedLate : selected;
  }

  private goesOn(line: number): boolean | undefined {
    const ends = this.end ? this.end.selects() : line >= this.endLine;
    if (ends === undefined) return undefined;
    if (ends) this.state = 'closed';
    // If the end was passed over, the line lies outside; but `+N` and `~N` take it in, as in GNU sed.
    return this.address.end.kind !== 'line' || line <= this.endLine;
  }
}
