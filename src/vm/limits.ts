import { Failure } from '../failure.js';
import type { Meter } from '../regex/matcher.js';
import type { MemoryLimit } from './expression-context.js';

export class StepLimit implements Meter {
  left: number;

  constructor(private readonly limit: number) {
    this.left = limit;
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new Failure('LIMIT', `the run took more than its limit of ${this.limit} steps`);
  }
}

export class ByteLimit implements MemoryLimit {
  private held = 0;

  /** Input is taken in pieces of this size, so that a piece is not what uses the limit up. */
  readonly pieceSize: number;

  constructor(private readonly limit: number) {
    this.pieceSize = Math.ceil(limit / 16) || 1;
  }

  check(bytes: number): void {
    if (this.held + bytes <= this.limit) return;
    throw new Failure('LIMIT', `the run needed more than its limit of ${this.limit} bytes`);
  }

  hold(bytes: number): void {
    this.held += bytes;
    if (bytes > 0) this.check(0);
  }
}
