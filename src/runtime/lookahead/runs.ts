/** The scope of `of range`. Lines are numbered here as in the file or the stream that the outermost range counts in. */

import type { Endpoint, Scope } from '../../compile/program.js';
import type { Matcher } from '../../regex/index.js';
import type { ByteString } from '../../text/bytes.js';
import { afterRecord, countRecords, type RecordEnd } from '../../text/records.js';
import type { Entry } from '../input/backlog.js';
import { endsScope, type LookaheadContext, Scanner } from './scanner.js';
import type { Interval, Selection } from './selection.js';

/** One run of a range. It grows as the range is found to go on. */
export class Run {
  /** How many lines come before it. */
  readonly base: number;
  private readonly outerBase: number;

  /** `outer` is the run that the range itself counts in, if it does. */
  constructor(
    private readonly selection: Selection,
    readonly interval: Interval,
    private readonly outer: Run | undefined,
  ) {
    this.outerBase = outer?.base ?? 0;
    this.base = this.outerBase + Math.max(0, interval.from - 1);
  }

  /** It goes at least this far, if the input does. */
  get reach(): number {
    return Math.min(this.outerBase + this.interval.to, this.outer?.reach ?? Infinity);
  }

  /** Whether it goes as far as `line`, if the input does; undefined if the backlog does not tell. */
  reaches(line: number): boolean | undefined {
    if (line <= this.reach) return true;
    const isInOuter = this.outer ? this.outer.reaches(line) : true;
    if (!isInOuter) return isInOuter;
    const isSettled = this.selection.settle(line - this.outerBase);
    return line <= this.reach || (isSettled ? false : undefined);
  }
}

/** A place between two lines of the backlog. */
export class Place {
  constructor(
    private readonly context: LookaheadContext,
    readonly scope: Scope,
    public entry: Entry,
    /** Where the next line starts in the entry's text, and how many lines come before it. */
    private index = 0,
    public line = 0,
  ) {}

  copy(): Place {
    return new Place(this.context, this.scope, this.entry, this.index, this.line);
  }

  private get text(): ByteString {
    return this.entry.kind === 'block' ? this.context.backlog.store.textOf(this.entry.block) : '';
  }

  get rule(): RecordEnd | undefined {
    return this.entry.kind === 'block' ? this.entry.block.rule : undefined;
  }

  /** The number of the entry's last line. */
  get lastLine(): number {
    return this.line + countRecords(this.text, this.context.program.text.separator, this.rule, this.index);
  }

  /** Moves past the lines up to `last`, as far as the entry has them, and gives their text. */
  takeUpTo(last: number): ByteString {
    const { text, rule, index: start } = this;
    const { separator } = this.context.program.text;
    if (last - this.line >= text.length - start) {
      this.line += countRecords(text, separator, rule, start);
      this.index = text.length;
    }
    for (; this.line < last && this.index < text.length; this.line++)
      this.index = afterRecord(text, separator, rule, this.index);
    return text.slice(start, this.index);
  }

  /** Moves on to the next entry, unless the scope ends here. */
  enter(next: Entry): void {
    if (!endsScope(this.entry, this.scope)) [this.entry, this.index] = [next, 0];
  }
}

/** A scanner whose scope is one run. */
export class RunScanner extends Scanner {
  constructor(
    context: LookaheadContext,
    endpoint: Endpoint,
    matcher: Matcher | undefined,
    private readonly run: Run,
    private readonly place: Place,
  ) {
    super(context, endpoint, place.scope, matcher);
  }

  override advance(): boolean {
    const { run, place } = this;
    if (this.horizon === Infinity) return false;
    const goesOn = endsScope(place.entry, place.scope) ? false : run.reaches(place.line + 1);
    if (goesOn === undefined) return false;
    const lines = goesOn ? place.takeUpTo(run.reach) : '';
    if (!goesOn) this.endScope();
    else if (lines !== '') this.scanLines(lines, place.rule);
    else if (place.entry.next) place.enter(place.entry.next);
    else return false;
    return true;
  }

  override keepUp(left: Entry, entered: Entry): void {
    if (this.place.entry === left) this.place.enter(entered);
  }
}
