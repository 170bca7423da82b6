/**
 * Some addresses are decided on the input as it was read: those with a pick or an offset, `has` and `lacks`, and the
 * ranges that `of range` and `upsert` work on. Each has a `LookaheadSelector`. For each of its ends, a `Scanner` reads
 * the backlog at its own pace, and a `Picker` decides which matches count as early as that can be known.
 * A `Selection` combines the ends into intervals of lines. Under `of range` there is a new one for each `Run`.
 * `Tail` spares holding lines back where a file can be read backwards. An `Upsert` tells where a text is missing.
 */

import type { RegexOperand, Scope } from '../../compile/program.js';
import type { Failure } from '../../failure.js';
import type { Matcher } from '../../regex/index.js';
import type { BlockEntry, Entry } from '../input/backlog.js';
import type { Task } from '../ports.js';
import type { LookaheadContext } from './scanner.js';
import { LookaheadSelector } from './selector.js';
import { Tail } from './tail.js';
import { Upsert } from './upsert.js';

/** Keeps these addresses in step with the input. */
export class Lookahead {
  readonly selectors: LookaheadSelector[] = [];
  readonly upserts: readonly Upsert[];
  /** How many lines `nextfile` has kept from the script. They are part of the input, and so they count. */
  linesLeftOut = 0;
  hasLeftFile = false;
  failure: Failure | undefined = undefined;
  /** The `has` and `lacks` of files and of the stream. */
  private readonly presences: readonly LookaheadSelector[];
  /** Those whose scope has been searched from its end, in vain. */
  private readonly searched = new Set<LookaheadSelector>();

  constructor(
    private readonly context: LookaheadContext,
    matcherOf: (regex: RegexOperand) => Matcher,
  ) {
    const { selectors } = this;
    for (const address of context.program.lookaheads) {
      const outer = address.within === undefined ? undefined : selectors[address.within];
      selectors.push(new LookaheadSelector(context, address, outer, matcherOf));
    }
    this.presences = selectors.filter(({ asksOfWhole }) => asksOfWhole);
    this.upserts = context.program.upserts.map((plan) => new Upsert(plan, this));
  }

  /** The number by which a selector or an upsert knows the current line. */
  lineFor({ scope }: { readonly scope: Scope }): number {
    return this.context.cursor.lineNumber(scope) + (scope === 'file' ? 0 : this.linesLeftOut);
  }

  /** No address needs to see the rest of the current file. */
  get isIdle(): boolean {
    return this.selectors.every(({ asksOfWhole, isPresent }) => asksOfWhole && isPresent !== undefined);
  }

  /** Whether the rest of a file has to be read even though the script has left it. */
  get needsRestOfFile(): boolean {
    return this.selectors.some(
      (selector) => selector.outlastsLeaving && !(selector.asksOfWhole && selector.isPresent !== undefined),
    );
  }

  leaveFile(): void {
    this.hasLeftFile = false;
    for (const selector of this.selectors) if (selector.scope === 'file') selector.reset();
    for (const upsert of this.upserts) if (upsert.scope === 'file') upsert.reset();
  }

  /**
   * Starts the addresses whose scope begins with this block, the first of its file. Values in them are taken now.
   * `isLeft`: the script has left the file already.
   */
  *startFile(first: BlockEntry, isLeft: boolean): Task {
    const tail = new Tail(this.context, first.file);
    const surveysAll = this.selectors.every(({ isStarted }) => !isStarted);
    for (const selector of this.selectors) {
      if (selector.isStarted || (isLeft && !selector.outlastsLeaving)) continue;
      for (const scanner of selector.prepare(first))
        scanner.start(first, yield* tail.survey(scanner, selector.scope));
      selector.selection?.combine();
    }
    if (surveysAll && !isLeft) yield* tail.skipToIt();
  }

  /** Answers now what an edge may ask once the input is closed. False if that takes more input. */
  answerEdges(): boolean {
    const { program } = this.context;
    if (program.edges.endFile.length + program.edges.endStream.length === 0) return true;
    return this.presences.every(
      (selector) => !selector.address.isAtEdge || selector.findPresence() !== undefined,
    );
  }

  get wantsSearch(): boolean {
    return this.presences.some(({ isAwaited }) => isAwaited);
  }

  /** Looks from the end of the scope for what the script waits to know. Returns whether that has answered. */
  *search(): Task<boolean> {
    const { context, searched } = this;
    const selector = this.presences.find(({ isAwaited }) => isAwaited);
    const file = context.backlog.reading;
    if (selector) selector.isAwaited = false;
    // The groups are those of the first line that matches.
    if (!selector?.selection || !file || searched.has(selector) || context.program.symbols?.usesGroups)
      return false;
    // Until the file has given a line, its reader may still find out how to read it.
    const tail = selector.selection.start.scanned > 0 ? new Tail(context, file) : undefined;
    if (!tail?.isReadable) return false;
    selector.isPresent = yield* tail.search(selector.selection.start, selector.scope);
    if (selector.isPresent === undefined) searched.add(selector);
    else selector.selection.start.endScope();
    return selector.isPresent !== undefined;
  }

  /** Before the backlog moves on. False, to be asked again, if more input has to be read first. */
  finishEntry(): boolean {
    return this.selectors.every((selector) => selector.finishEntry());
  }

  keepUp(left: Entry, entered: Entry): void {
    for (const selector of this.selectors) selector.keepUp(left, entered, this.lineFor(selector));
  }

  takeFailure(): Failure | undefined {
    const { failure } = this;
    this.failure = undefined;
    return failure;
  }
}
