import { Failure } from '../failure.js';
import type { Limits } from '../vm/run-options.js';
import type { StartRun } from './run.js';
import { onAbort, StreamRun } from './stream-run.js';

/**
 * A transformer cannot wait for its reader within one chunk, and one chunk may give endless output. So the
 * run writes into an identity stream, which can, and gets a writable side of its own.
 */
export function createWebStream(
  start: StartRun,
  limits: Limits | undefined,
  signal: AbortSignal | undefined,
): TransformStream<Uint8Array | string, Uint8Array> {
  let output: TransformStreamDefaultController<Uint8Array>;
  let input: WritableStreamDefaultController;
  const stream = new TransformStream<Uint8Array | string, Uint8Array>(
    { start: (controller) => void (output = controller) },
    undefined,
    // Room for one chunk, so that a caller who writes a little before reading is not stuck.
    { highWaterMark: 1 },
  );
  const writer = stream.writable.getWriter();
  const run = new StreamRun(start, limits, (bytes) => writer.write(new Uint8Array(bytes)));

  const fail = (error: unknown): void => {
    stopListening();
    output.error(error);
    input.error(error);
  };
  const feed = async (chunk: Uint8Array | string | undefined): Promise<void> => {
    try {
      await run.feed(chunk);
    } catch (error) {
      fail(error);
      throw error;
    }
    if (!run.isDone) return;
    stopListening();
    output.terminate();
  };
  const writable = new WritableStream<Uint8Array | string>({
    start: (controller) => void (input = controller),
    // Refusing input after `q` makes a pipe cancel its source.
    write: (chunk) =>
      run.isDone ? Promise.reject(run.stop(new Failure('ABORTED', 'the script has quit'))) : feed(chunk),
    close: () => (run.isDone ? undefined : feed(undefined)),
    abort(reason) {
      run.stop(reason);
      fail(reason);
    },
  });
  let stopListening = (): void => {};
  stopListening = onAbort(signal, (failure) => fail(run.stop(failure)));
  // The reader has cancelled.
  writer.closed.catch((reason) => void (run.isDone || fail(run.stop(reason))));
  return Object.defineProperty(stream, 'writable', { value: writable });
}
