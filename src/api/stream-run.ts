import { Failure } from '../failure.js';
import type { ByteString } from '../text/bytes.js';
import { toArray } from '../text/bytes.js';
import type { Sink } from '../vm/ports.js';
import { type Limits } from '../vm/run-options.js';
import { inputsOf, MemoryInput, pieceSizeFor } from './memory-input.js';
import type { Run, StartRun } from './run.js';

const MILLISECONDS_PER_TURN = 8;

const nextTurn = (): Promise<void> =>
  new Promise((resolve) =>
    typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve),
  );

const aborted = (cause: unknown): Failure => new Failure('ABORTED', 'the run was aborted', { cause });

/** A run that is fed chunk by chunk. Node's streams and the web's are thin shells around it. */
export class StreamRun {
  /** The input has ended, or the script has quit. */
  isDone = false;
  private readonly input: MemoryInput;
  private readonly run: Run;
  private output: ByteString[] = [];
  private turnDue = Date.now() + MILLISECONDS_PER_TURN;

  /** `emit` returns a promise when its reader wants no more for now. */
  constructor(
    start: StartRun,
    limits: Limits | undefined,
    private readonly emit: (bytes: Uint8Array) => Promise<void> | undefined,
  ) {
    this.input = new MemoryInput('-', 0, pieceSizeFor(limits));
    const stdout: Sink = { write: (bytes) => this.output.push(bytes) };
    this.run = start(inputsOf([this.input]), stdout);
  }

  /** Takes a chunk, or undefined at the end. Resolves when all that can be done with it has been emitted. */
  async feed(chunk: string | Uint8Array | undefined): Promise<void> {
    if (this.isDone) return;
    try {
      if (chunk === undefined) this.input.complete();
      else this.input.add(chunk);
      await this.work();
    } catch (error) {
      throw this.stop(error);
    }
  }

  /** Lets go of all that the run holds, and returns the error to report. */
  stop(error: unknown): Error {
    this.isDone = true;
    return this.run.fail(error);
  }

  private async work(): Promise<void> {
    for (let state = 'paused'; state === 'paused' && !this.isDone;) {
      state = this.run.session.resume();
      if (state === 'done') this.run.commit();
      for (const bytes of this.output.splice(0)) await this.emit(toArray(bytes));
      this.isDone ||= state === 'done';
      if (Date.now() < this.turnDue) continue;
      await nextTurn();
      this.turnDue = Date.now() + MILLISECONDS_PER_TURN;
    }
  }
}

/** Calls `stop` when the signal fires, or soon if it has. Returns the way to stop listening. */
export function onAbort(signal: AbortSignal | undefined, stop: (failure: Failure) => void): () => void {
  const listener = (): void => stop(aborted(signal?.reason));
  if (signal?.aborted) listener();
  else signal?.addEventListener('abort', listener, { once: true });
  return () => signal?.removeEventListener('abort', listener);
}
