import { Transform, type TransformCallback } from 'node:stream';
import type { Limits } from '../vm/run-options.js';
import type { StartRun } from './run.js';
import { onAbort, StreamRun } from './stream-run.js';

/** One run as a Node stream. It waits for its reader within a chunk too, since one chunk may give endless output. */
export class NodeStream extends Transform {
  private readonly run: StreamRun;
  private readonly stopListening: (() => void) | undefined;
  private wake: (() => void) | undefined;

  constructor(start: StartRun, limits: Limits | undefined, signal: AbortSignal | undefined) {
    // Strings are encoded by the run, which can join the halves of a surrogate pair.
    super({ decodeStrings: false });
    this.run = new StreamRun(start, limits, (bytes) =>
      this.push(bytes) ? undefined : new Promise((resolve) => (this.wake = resolve)),
    );
    this.stopListening = onAbort(signal, (failure) => this.destroy(this.run.stop(failure)));
  }

  override _transform(chunk: Buffer | string, encoding: BufferEncoding, callback: TransformCallback): void {
    const isEncoded = typeof chunk === 'string' && !/^utf-?8$/i.test(encoding);
    this.run.feed(isEncoded ? Buffer.from(chunk, encoding) : chunk).then(() => callback(), callback);
  }

  override _flush(callback: TransformCallback): void {
    this.run.feed(undefined).then(() => callback(), callback);
  }

  override _read(size: number): void {
    this.wake?.();
    super._read(size);
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    this.stopListening?.();
    if (!this.run.isDone) this.run.stop(error);
    this.wake?.();
    callback(error);
  }
}
