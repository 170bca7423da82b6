import type { Scope, UpsertPlan } from '../../compile/program.js';
import { Failure } from '../../failure.js';
import type { Selection } from './selection.js';
import type { LookaheadSelector } from './selector.js';

interface LookaheadState {
  readonly selectors: readonly LookaheadSelector[];
  readonly hasLeftFile: boolean;
  /** What is wrong with the input. It is told at the end of the file, when all its lines are safe. */
  failure: Failure | undefined;
}

/** Tells when the scope of an `upsert` ends without its text. Lines are numbered as for a selector. */
export class Upsert {
  readonly scope: Scope;
  private readonly address: LookaheadSelector | undefined;
  /** The latest line up to which nothing is missing; -1 if there is none. */
  private completeAt = -1;
  private isOwed = false;

  constructor(
    private readonly plan: UpsertPlan,
    private readonly lookahead: LookaheadState,
  ) {
    this.scope = plan.scope;
    this.address = plan.address === undefined ? undefined : lookahead.selectors[plan.address];
  }

  reset(): void {
    this.completeAt = -1;
  }

  noteWritten(line: number): void {
    this.completeAt = line;
  }

  takeOwed(): boolean {
    const { isOwed } = this;
    this.isOwed = false;
    return isOwed;
  }

  /** Notes whether the text has to follow `line`. False, to be asked again, if that takes more input to tell. */
  owe(line: number): boolean {
    const { run } = this.plan;
    const { address, lookahead } = this;
    if (!run) return this.close(line, line, this.completeAt < 0);
    if (lookahead.hasLeftFile) return true;
    const last = lookahead.selectors[run.last];
    const isPlace = this.isPlaceToAdd(line, lookahead.selectors[run.lastFilled], last);
    if (!isPlace) return isPlace === false;

    if (last.includes(line) === undefined || !last.selection?.settle(Infinity)) return false;
    if (run.gate !== undefined && lookahead.selectors[run.gate].latestSelected <= last.base) return true;
    if (address && (address.includes(line) === undefined || !address.selection?.settle(Infinity)))
      return false;
    // The address may yet select one of the blank lines that follow.
    const next = address?.selection?.intervalFrom(line - last.base + 1);
    const length = last.selection.start.scanned;
    const selectsLater = next !== undefined && Math.max(next.from, line - last.base + 1) <= length;
    return this.close(line, length, this.completeAt <= last.base && !selectsLater);
  }

  /** That is the run's last line that is not blank, or its last line if all are. */
  private isPlaceToAdd(
    line: number,
    lastFilled: LookaheadSelector,
    last: LookaheadSelector,
  ): boolean | undefined {
    const isFilled = line >= lastFilled.nextCandidate && lastFilled.includes(line);
    if (isFilled !== false) return isFilled;
    const isLast = line >= last.nextCandidate && last.includes(line);
    return isLast && !(lastFilled.selection as Selection).latest;
  }

  /** `length` is that of the scope. A range that starts at a line number may lie beyond it. */
  private close(line: number, length: number, isMissing: boolean): true {
    const { address, plan } = this;
    const selection = address?.selection;
    if (selection?.unended && selection.unended.line <= length) {
      const start = (address?.base ?? 0) + selection.unended.line;
      const where = this.scope === 'file' ? 'here' : `on line ${start}`;
      this.lookahead.failure ??= new Failure('RUNTIME', `the block that starts ${where} never ends`, {
        span: plan.span,
        inputLine: this.scope === 'file' ? start : undefined,
        hint: 'upsert replaces whole blocks only: put back the line that ends it, or remove the one that starts it',
      });
      selection.unended = undefined;
    } else this.isOwed ||= isMissing;
    this.completeAt = Math.max(this.completeAt, line);
    return true;
  }
}
