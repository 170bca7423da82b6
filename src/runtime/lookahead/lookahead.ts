/**
 * Addresses with a pick or an offset are decided on the input as it was read. For each end of one, a `Scanner` reads
 * the backlog at its own pace, and a `Picker` decides which matches count as early as that can be known.
 * A `Selection` combines the ends into intervals of lines. `Tail` spares all this where a file can be read backwards.
 */

import { type Endpoint, isCounted, type RegexOperand, type Scope } from '../../compile/program.js';
import type { Matcher } from '../../regex/index.js';
import type { BlockEntry, Entry } from '../input/backlog.js';
import type { Task } from '../ports.js';
import { type LookaheadContext, Scanner } from './scanner.js';
import { type Interval, Selection } from './selection.js';
import { Tail } from './tail.js';

/** One such address in a run. */
export class LookaheadSelector {
  /** Undefined until its scope has a line. */
  selection: Selection | undefined = undefined;
  /** It is known to select no line from the current one up to, and not including, this one. */
  nextCandidate = 0;

  constructor(
    private readonly context: LookaheadContext,
    readonly scope: Scope,
  ) {}

  /** Whether it selects the line; undefined, to be asked again, if that takes more input to tell. */
  selects(line: number): boolean | undefined {
    const { selection } = this;
    if (!selection || line === 0) return false;
    const selected = selection.selects(line);
    if (selected) this.noteMatch(selection, line);
    else this.nextCandidate = Math.min(selection.intervalFrom(line)?.from ?? Infinity, selection.decided + 1);
    return selected;
  }

  /** Whether the line that it has just selected is the last of a range. */
  endsAt(line: number): boolean | undefined {
    const selection = this.selection as Selection;
    const interval = selection.intervalFrom(line) as Interval;
    if (interval.to === line && !selection.settle(line + 1)) return undefined;
    if (interval.to === line) return true;
    const isLast = this.context.cursor.isLast(this.scope);
    if (isLast && !selection.settle(Infinity)) return undefined;
    return isLast && interval.to !== Infinity;
  }

  /** As in a sed range, the start's regex is the last one used on the first line, and the end's after that. */
  private noteMatch(selection: Selection, line: number): void {
    const { regexes } = this.context;
    const interval = selection.intervalFrom(line) as Interval;
    const startMatcher = selection.start.matcher;
    const endMatcher = selection.end instanceof Scanner ? selection.end.matcher : undefined;
    const used = line === interval.from ? (startMatcher ?? endMatcher) : (endMatcher ?? startMatcher);
    regexes.previous = used ?? regexes.previous;

    const atEnd = endMatcher && used === endMatcher && line === interval.to && interval.end;
    const subject = atEnd ? atEnd.subject : interval.start.subject;
    const matcher = atEnd ? endMatcher : startMatcher;
    if (matcher && subject !== undefined) regexes.noteTest(matcher, subject);
  }
}

/** Keeps these addresses in step with the input. */
export class Lookahead {
  readonly selectors: readonly LookaheadSelector[];
  /** How many lines `nextfile` has kept from the script. They are part of the input, and so they count. */
  linesLeftOut = 0;

  constructor(
    private readonly context: LookaheadContext,
    private readonly matcherOf: (regex: RegexOperand) => Matcher,
  ) {
    this.selectors = context.program.lookaheads.map(({ scope }) => new LookaheadSelector(context, scope));
  }

  /** The number by which a selector knows the current line. */
  lineFor({ scope }: LookaheadSelector): number {
    return this.context.cursor.lineNumber(scope) + (scope === 'file' ? 0 : this.linesLeftOut);
  }

  /** Whether the rest of a file has to be read even though the script has left it. */
  get spansFiles(): boolean {
    return this.selectors.some(({ scope, selection }) => scope === 'stream' && selection);
  }

  leaveFile(): void {
    for (const selector of this.selectors) {
      if (selector.scope === 'file') [selector.selection, selector.nextCandidate] = [undefined, 0];
    }
  }

  /** Starts the addresses whose scope begins with this block, the first of its file. Values in them are taken now. */
  *startFile(first: BlockEntry): Task {
    const { context } = this;
    const tail = new Tail(context, first.file);
    for (const [index, selector] of this.selectors.entries()) {
      if (selector.selection) continue;
      const { start, end, scope } = context.program.lookaheads[index];
      const scannerOf = (point: Endpoint): Scanner =>
        new Scanner(context, point, scope, point.kind === 'regex' ? this.matcherOf(point.regex) : undefined);
      const selection = new Selection(scannerOf(start), !end || isCounted(end) ? end : scannerOf(end));
      for (const scanner of selection.scanners) scanner.start(first, yield* tail.survey(scanner, scope));
      selection.combine();
      selector.selection = selection;
    }
    yield* tail.skipToIt();
  }

  keepUp(left: Entry, entered: Entry): void {
    for (const selector of this.selectors) {
      const { selection } = selector;
      if (!selection) continue;
      for (const scanner of selection.scanners) scanner.keepUp(left, entered);
      selection.combine();
      selection.intervalFrom(this.lineFor(selector));
    }
  }
}
