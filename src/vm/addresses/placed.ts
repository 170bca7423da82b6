import type { Scope } from '../../compile/program.js';
import type { Machine } from '../machine.js';
import type { Stretch } from '../shortcuts/stretch.js';
import { Scanner } from './scanner.js';
import type { Interval, Selection } from './selection.js';
import type { RangeSelector } from './selector.js';

/** An address with a pick or an offset: it asks its selection about the line that was read last. */
export class Placed implements RangeSelector {
  /** Undefined until its scope has a line. */
  selection: Selection | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    readonly scope: Scope,
  ) {}

  /** Lines that `nextfile` left out are part of the input, and so they count. */
  get line(): number {
    const { cursor, placements } = this.machine;
    return this.scope === 'file' ? cursor.fileLine : cursor.streamLine + placements.linesLeftOut;
  }

  selects(): boolean | undefined {
    const { selection, line } = this;
    if (!selection || line === 0) return false;
    const selected = selection.selects(line);
    if (selected) this.noteMatch(selection, line);
    return selected;
  }

  endsHere(): boolean | undefined {
    const { line } = this;
    const selection = this.selection as Selection;
    const interval = selection.intervalFrom(line) as Interval;
    if (interval.to === line && !selection.settle(line + 1)) return undefined;
    if (interval.to === line) return true;
    const isLast = this.machine.cursor.isLast(this.scope);
    if (isLast && !selection.settle(Infinity)) return undefined;
    return isLast && interval.to !== Infinity;
  }

  foresee(stretch: Stretch): boolean | undefined {
    const { selection } = this;
    const next = this.line + 1;
    const selected = selection?.selects(next);
    if (!selection || selected === undefined) return undefined;
    const interval = selection.intervalFrom(next);
    if (!selected)
      return stretch.holdsFor(Math.min(interval?.from ?? Infinity, selection.decided + 1) - next, false);
    if (this.machine.program.symbols?.usesGroups) return undefined;
    return stretch.holdsFor((interval as Interval).to + 1 - next, true);
  }

  /** As in a sed range, the start's regex is the last one used on the first line, and the end's after that. */
  private noteMatch(selection: Selection, line: number): void {
    const { machine } = this;
    const interval = selection.intervalFrom(line) as Interval;
    const startMatcher = selection.start.matcher;
    const endMatcher = selection.end instanceof Scanner ? selection.end.matcher : undefined;
    const used = line === interval.from ? (startMatcher ?? endMatcher) : (endMatcher ?? startMatcher);
    machine.previousRegex = used ?? machine.previousRegex;
    const atEnd = endMatcher && used === endMatcher && line === interval.to && interval.end;
    const subject = atEnd ? atEnd.subject : interval.start.subject;
    const matcher = atEnd ? endMatcher : startMatcher;
    if (matcher && subject !== undefined) machine.lastMatch.record(matcher, subject);
  }
}
