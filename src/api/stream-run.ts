import { Failure } from '../failure.js';
import type { Bytes } from '../text/bytes.js';
import type { AsyncSessionOptions, Compiled } from './compiled.js';
import type { SedgeError } from './error.js';
import { MemoryInput, toOwnArray } from './memory-input.js';
import { Run } from './run.js';

const MILLISECONDS_PER_TURN = 8;

export const END: unique symbol = Symbol('end of input');

const nextTurn = (): Promise<void> =>
  new Promise((resolve) =>
    typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve),
  );

/** The stream that a run writes to. */
export interface Outlet {
  /** Returns a promise when the reader wants no more for now. */
  emit(bytes: Uint8Array): Promise<void> | undefined;
  /** The output is complete: the input has ended, or the script has quit. */
  end(): void;
  fail(error: SedgeError): void;
}

/** A run that is fed chunk by chunk. Node's streams and the web's are thin shells around it. */
export class StreamRun {
  isOver = false;
  private readonly input: MemoryInput;
  private readonly run: Run;
  private readonly signal: AbortSignal | undefined;
  private readonly output: Uint8Array[] = [];
  private lastTurn = Date.now();

  constructor(
    compiled: Compiled,
    options: AsyncSessionOptions,
    private readonly outlet: Outlet,
  ) {
    this.input = new MemoryInput('-', 0, compiled);
    const write = (bytes: Bytes): void => void this.output.push(toOwnArray(bytes));
    this.run = new Run(compiled, [this.input], { write }, options);
    this.signal = options.signal;
  }

  /** Starts to heed the signal, which may have fired already. */
  start(): void {
    if (this.signal?.aborted) this.abort();
    else this.signal?.addEventListener('abort', this.abort);
  }

  /**
   * Takes a chunk, or `END`. Resolves when all that can be done with it has been emitted.
   * A failure goes to the outlet. Once the run is over, chunks are dropped.
   */
  async feed(chunk: string | Uint8Array | typeof END): Promise<void> {
    try {
      if (chunk === END) this.input.complete();
      else this.input.add(chunk);
      let state: string;
      do {
        state = this.work();
        if (this.output.length > 0) await this.deliver();
        if (state === 'done') this.finish();
        if (this.isTurnDue) await this.takeTurn();
      } while (state === 'paused');
    } catch (error) {
      // What was printed before the failure goes first.
      await this.deliver();
      this.fail(error);
    }
  }

  /** Ends the run without a word to the outlet, and lets go of all that it holds. */
  stop(): void {
    this.isOver = true;
    this.output.length = 0;
    this.signal?.removeEventListener('abort', this.abort);
    this.run.abandon();
  }

  private readonly abort = (): void =>
    this.fail(new Failure('ABORTED', 'the run was aborted', { cause: this.signal?.reason }));

  private get isTurnDue(): boolean {
    // The clock may be set back.
    return Math.abs(Date.now() - this.lastTurn) >= MILLISECONDS_PER_TURN;
  }

  private work(): string {
    let state: string;
    do state = this.isOver ? 'over' : this.run.session.resume();
    while (state === 'paused' && this.output.length === 0 && !this.isTurnDue);
    return state;
  }

  private async deliver(): Promise<void> {
    for (const bytes of this.output.splice(0)) if (!this.isOver) await this.outlet.emit(bytes);
  }

  private async takeTurn(): Promise<void> {
    await nextTurn();
    this.lastTurn = Date.now();
  }

  private finish(): void {
    if (this.isOver) return;
    this.run.commit();
    this.stop();
    this.outlet.end();
  }

  private fail(error: unknown): void {
    if (this.isOver) return;
    this.stop();
    this.outlet.fail(this.run.fail(error));
  }
}
