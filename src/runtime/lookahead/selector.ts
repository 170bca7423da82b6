import {
  type Endpoint,
  isCounted,
  type LookaheadAddress,
  type RegexOperand,
  type Scope,
} from '../../compile/program.js';
import type { Matcher } from '../../regex/index.js';
import type { Entry } from '../input/backlog.js';
import { Place, Run, RunScanner } from './runs.js';
import { type LookaheadContext, Scanner } from './scanner.js';
import { type Interval, Selection } from './selection.js';

/**
 * The state of one address that is decided on the input as it was read. Lines are given to it by their number in
 * the file or the stream. An answer of undefined says that it takes more input to tell.
 */
export class LookaheadSelector {
  readonly scope: Scope;
  /** Undefined until its scope has a line, or `has` is asked. Under `of range`, it is that of `run`. */
  selection: Selection | undefined = undefined;
  run: Run | undefined = undefined;
  /** It is known to select no line from the current one up to, and not including, this one. */
  nextCandidate = 0;
  /** The latest line on which it has let the script through. */
  latestSelected = 0;
  /** For `has` and `lacks`: whether some line matches, once that is known; and whether the script waits to know. */
  isPresent: boolean | undefined = undefined;
  isAwaited = false;
  /** Under `of range`: at or before the start of the next run. */
  private place: Place | undefined = undefined;

  constructor(
    private readonly context: LookaheadContext,
    readonly address: LookaheadAddress,
    private readonly outer: LookaheadSelector | undefined,
    private readonly matcherOf: (regex: RegexOperand) => Matcher,
  ) {
    this.scope = address.scope;
  }

  /** How many lines come before its scope. */
  get base(): number {
    return this.run?.base ?? 0;
  }

  get isStarted(): boolean {
    return (this.outer ? this.place : this.selection) !== undefined;
  }

  /** It is a `has` or a `lacks` of a file or the stream. */
  get asksOfWhole(): boolean {
    return this.address.presence !== undefined && !this.outer;
  }

  /** The lines of a file that the script has left count for it all the same. */
  get outlastsLeaving(): boolean {
    return this.scope === 'stream' || (this.asksOfWhole && this.address.isAtEdge === true);
  }

  /** Gives the scanners that are now to be started at `first`. */
  prepare(first: Entry): readonly Scanner[] {
    const { context, scope } = this;
    if (!this.outer)
      return this.select((point, matcher) => new Scanner(context, point, scope, matcher)).scanners;
    this.place = new Place(context, scope, first);
    return [];
  }

  /** For one that asks of the whole, which an edge may do before any line has been read. */
  private startHere(): Selection {
    const { current } = this.context.backlog;
    if (!this.selection) for (const scanner of this.prepare(current)) scanner.start(current);
    this.selection?.combine();
    return this.selection as Selection;
  }

  reset(): void {
    this.selection = this.run = this.place = this.isPresent = undefined;
    this.nextCandidate = this.latestSelected = 0;
  }

  /** What a guard asks. */
  selects(line: number): boolean | undefined {
    if (this.address.presence) return this.holdsOn(line);
    const selected = this.includes(line);
    if (selected) this.noteMatch(line - this.base);
    if (selected) this.latestSelected = line;
    return selected;
  }

  /** The same, and the script does not notice. */
  includes(line: number): boolean | undefined {
    const selection = line > 0 && this.selectionAt(line);
    if (!selection) return selection;
    const { base } = this;
    const selected = selection.selects(line - base);
    if (selected) return true;
    const next = Math.min(selection.intervalFrom(line - base)?.from ?? Infinity, selection.decided + 1);
    this.nextCandidate = Math.min(base + next, (this.run?.reach ?? Infinity) + 1);
    return selected;
  }

  /** Whether the range that has just selected the line is known to take in the next, if there is one. */
  goesPast(line: number): boolean {
    const own = line - this.base;
    return own < (this.selection?.intervalFrom(own)?.to ?? 0) && line < (this.run?.reach ?? Infinity);
  }

  /** Whether the line that it has just selected is the last of a range. */
  endsAt(line: number): boolean | undefined {
    const selection = this.selection as Selection;
    const own = line - this.base;
    const interval = selection.intervalFrom(own) as Interval;
    if (interval.to === own && !selection.settle(own + 1)) return undefined;
    if (interval.to === own) return true;
    const goesOn = this.run ? this.run.reaches(line + 1) : true;
    const isLast = goesOn === undefined ? undefined : !goesOn || this.context.cursor.isLast(this.scope);
    if (isLast && !selection.settle(Infinity)) return undefined;
    return isLast && interval.to !== Infinity;
  }

  /** Whether some line of the scope matches. */
  findPresence(selection = this.selection ?? this.startHere()): boolean | undefined {
    this.isPresent ??= selection.selectsAny();
    this.isAwaited = this.isPresent === undefined;
    return this.isPresent;
  }

  /** Reads what it needs of the backlog's current entry, whose text is about to go. False if that takes more input. */
  finishEntry(): boolean {
    const { place } = this;
    if (place?.entry.kind !== 'block') return true;
    const { lastLine } = place;
    const selection = this.selectionAt(lastLine);
    if (selection === undefined) return false;
    place.takeUpTo(Infinity);
    if (!selection) return true;
    for (const scanner of selection.scanners)
      while (scanner.scanned < lastLine - this.base && scanner.advance());
    selection.combine();
    return true;
  }

  keepUp(left: Entry, entered: Entry, line: number): void {
    const { selection } = this;
    this.place?.enter(entered);
    if (!selection) return;
    for (const scanner of selection.scanners) scanner.keepUp(left, entered);
    selection.combine();
    selection.intervalFrom(line - this.base);
  }

  private holdsOn(line: number): boolean | undefined {
    const selection = this.outer ? this.selectionAt(line) : (this.selection ?? this.startHere());
    if (!selection) return selection;
    const isPresent = this.findPresence(selection);
    if (isPresent === undefined) return undefined;
    const holds = isPresent === (this.address.presence === 'has');
    if (!holds) this.nextCandidate = (this.run?.reach ?? Infinity) + 1;
    else if (isPresent) this.noteUse(selection.start.matcher, selection.latest?.start.subject);
    return holds;
  }

  /** That of the scope which holds the line; false if none does. */
  private selectionAt(line: number): Selection | false | undefined {
    const { outer, place, context } = this;
    if (!outer || !place) return this.selection ?? false;
    const isInRange = outer.includes(line);
    if (isInRange === false) this.nextCandidate = outer.nextCandidate;
    if (!isInRange) return isInRange;
    const range = outer.selection as Selection;
    const interval = range.intervalFrom(line - outer.base) as Interval;
    if (interval === this.run?.interval) return this.selection;

    const run = (this.run = new Run(range, interval, outer.run));
    this.isPresent = undefined;
    place.takeUpTo(run.base);
    const selection = this.select(
      (point, matcher) => new RunScanner(context, point, matcher, run, place.copy()),
    );
    for (const scanner of selection.scanners) scanner.start();
    selection.combine();
    return selection;
  }

  /** Starts a new selection. The values in its regexes are taken now. */
  private select(scan: (point: Endpoint, matcher: Matcher | undefined) => Scanner): Selection {
    const { start, end } = this.address;
    const scannerOf = (point: Endpoint): Scanner =>
      scan(point, point.kind === 'regex' ? this.matcherOf(point.regex) : undefined);
    this.selection = new Selection(
      scannerOf(start),
      !end || isCounted(end) ? end : scannerOf(end),
      this.address,
    );
    return this.selection;
  }

  /** As in a sed range, the start's regex is the last one used on the first line, and the end's after that. */
  private noteMatch(line: number): void {
    const selection = this.selection as Selection;
    const interval = selection.intervalFrom(line) as Interval;
    const startMatcher = selection.start.matcher;
    const endMatcher = selection.end instanceof Scanner ? selection.end.matcher : undefined;
    const used = line === interval.from ? (startMatcher ?? endMatcher) : (endMatcher ?? startMatcher);
    const atEnd = endMatcher && used === endMatcher && line === interval.to && interval.end;
    this.noteUse(atEnd ? endMatcher : startMatcher, atEnd ? atEnd.subject : interval.start.subject, used);
  }

  private noteUse(matcher: Matcher | undefined, subject: string | undefined, used = matcher): void {
    const { regexes } = this.context;
    regexes.previous = used ?? regexes.previous;
    if (matcher && subject !== undefined) regexes.noteTest(matcher, subject);
  }
}
