/** What a piece of work yields when it cannot go on yet. */
export const WAIT: unique symbol = Symbol('wait');

/**
 * A long task in short steps, so that it can be run at once or between turns of the event loop.
 * One that is cancelled cleans up in its `finally`.
 */
export type Work<Result = void> = Generator<typeof WAIT | void, Result, void>;

/** Lets synchronous code start work that may take long. */
export interface Schedule {
  /** Whether the event loop has to keep turning, so that nothing may wait inside a system call. */
  readonly responsive: boolean;
  /** Work is done in the order in which it was added, and before the script runs much further. */
  add(work: Work): void;
  /** A temporary file is about to be made. */
  expectCleanUp(): void;
  /** A pipe or another thread has made progress, so the next wait should be short. */
  noteActivity(): void;
}

const FIRST_DELAY_MS = 0.02;
const LONGEST_DELAY_MS = 20;

/** Node cannot wait on a bare descriptor, so it is tried again, soon at first and then ever less often. */
export function delayAfter(attempts: number): number {
  return Math.min(FIRST_DELAY_MS * 1.3 ** attempts, LONGEST_DELAY_MS);
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function finishNow<Result>(work: Work<Result>): Result {
  for (let attempts = 0; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value === WAIT) sleep(delayAfter(attempts++));
    else attempts = 0;
  }
}

export const AT_ONCE: Schedule = {
  responsive: false,
  add: finishNow,
  expectCleanUp() {},
  noteActivity() {},
};
