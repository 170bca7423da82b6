import { Failure } from '../failure.js';
import type { FileJob } from './job.js';
import { delayAfter, sleep, WAIT, type Schedule, type Work } from './work.js';

const TURN_INTERVAL_MS = 15;
const SIGNAL_DELAY_MS = 25;

/** Most work is over within a few steps, and is then never queued. */
const STEPS_AT_ONCE = 4;

/** Shares the time of a job between the script, the work that it causes and the event loop. */
export class Scheduler implements Schedule {
  responsive: boolean;
  /** Called at each turn of the event loop. */
  onTurn?: () => void;
  private readonly queue: Work[] = [];
  private idleAttempts = 0;
  private lastTurn = Date.now();

  constructor(private readonly job: FileJob) {
    this.responsive = !job.listener.needsCleanUp;
  }

  get isBehind(): boolean {
    return this.queue.length > 0 || this.isTurnDue;
  }

  private get isTurnDue(): boolean {
    // The clock may be set back.
    return Math.abs(Date.now() - this.lastTurn) >= TURN_INTERVAL_MS;
  }

  add(work: Work): void {
    if (this.queue.length === 0) {
      for (let steps = 0; steps < STEPS_AT_ONCE; steps++) if (work.next().done) return;
    }
    this.queue.push(work);
  }

  expectCleanUp(): void {
    if (this.responsive) return;
    this.responsive = true;
    this.job.listener.needsCleanUp?.();
  }

  noteActivity(): void {
    this.idleAttempts = 0;
  }

  checkSignal(): void {
    const { signal } = this.job;
    if (signal?.aborted) throw new Failure('ABORTED', 'interrupted', { cause: signal.reason });
  }

  async finishQueue(): Promise<void> {
    for (; this.queue.length > 0; this.queue.shift()) await this.finish(this.queue[0]);
  }

  /** Does the queued work, and gives the event loop its turn. */
  async catchUp(): Promise<void> {
    await this.finishQueue();
    if (this.isTurnDue) await this.turn();
    this.checkSignal();
  }

  async finish<Result>(work: Work<Result>, interruptible = true): Promise<Result> {
    try {
      for (;;) {
        if (interruptible) this.checkSignal();
        const step = work.next();
        if (step.done) return step.value;
        if (step.value === WAIT) await this.wait();
        if (this.isTurnDue) await this.turn();
      }
    } finally {
      work.return(undefined as Result);
    }
  }

  /** Lets a little time pass before a pipe or another thread is asked again. */
  async wait(): Promise<void> {
    const delay = delayAfter(this.idleAttempts++);
    // Timers are no finer than a millisecond, in which a pipe fills many times over.
    if (delay < 1 && this.idleAttempts > 1) sleep(delay);
    await new Promise((resolve) => (delay < 1 ? setImmediate(resolve) : setTimeout(resolve, delay)));
  }

  /** Lets a signal that has already arrived be seen. One turn may start after the loop has looked for them. */
  async awaitSignals(): Promise<void> {
    await this.turn();
    await this.turn();
    // These hear of a signal by way of another thread.
    if (process.versions.deno || process.versions.bun)
      await new Promise((resolve) => setTimeout(resolve, SIGNAL_DELAY_MS));
    this.checkSignal();
  }

  cancel(): void {
    for (const work of this.queue.splice(0)) work.return();
  }

  private async turn(): Promise<void> {
    this.onTurn?.();
    await new Promise((resolve) => setImmediate(resolve));
    this.lastTurn = Date.now();
  }
}
