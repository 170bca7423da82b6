import { Failure } from '../failure.js';
import type { Meter } from '../regex/index.js';
import type { SessionOptions } from './options.js';

/** Steps between two turns of the driver: a few milliseconds at most, and enough for a turn to cost nothing. */
const SLICE = 16384;

/** Counts a run's work and memory against its limits, and tells when its driver is due a turn. */
export class Budget implements Meter {
  spent = 0;
  /** Absent without a limit on steps, which lets a regex use an engine whose work cannot be counted. */
  readonly meter: Meter | undefined;
  readonly limitsBytes: boolean;
  /** Input is taken in pieces of at most this size, so that a piece is not what uses the limit up. */
  readonly largestPiece: number;
  private readonly mostSteps: number;
  private readonly mostBytes: number;
  private readonly slice: number;
  private turnAt: number;
  private held = 0;

  constructor({ limits, slice = SLICE }: SessionOptions) {
    this.mostSteps = limits?.steps ?? Infinity;
    this.mostBytes = limits?.bytes ?? Infinity;
    this.meter = limits?.steps === undefined ? undefined : this;
    this.limitsBytes = limits?.bytes !== undefined;
    this.largestPiece = Math.ceil(this.mostBytes / 16) || 1;
    this.turnAt = this.slice = slice;
  }

  get isLimited(): boolean {
    return this.limitsBytes || this.meter !== undefined;
  }

  get isTurnDue(): boolean {
    return this.spent >= this.turnAt;
  }

  spend(steps: number): void {
    if ((this.spent += steps) <= this.mostSteps) return;
    throw new Failure('LIMIT', `the run took more than its limit of ${this.mostSteps} steps`);
  }

  /** After work that is slow but costs no steps, such as a write to a reader who may be behind. */
  endSlice(): void {
    this.turnAt = 0;
  }

  startSlice(): void {
    this.turnAt = this.spent + this.slice;
  }

  /** Throws unless a value of this size may be made. */
  check(bytes: number): void {
    if (this.held + bytes <= this.mostBytes) return;
    throw new Failure('LIMIT', `the run needed more than its limit of ${this.mostBytes} bytes`);
  }

  /** Counts bytes that stay held, or with a negative number are let go. */
  hold(bytes: number): void {
    this.held += bytes;
    if (bytes > 0) this.check(0);
  }
}
