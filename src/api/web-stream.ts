import { Failure } from '../failure.js';
import type { AsyncSessionOptions, Compiled } from './compiled.js';
import { toSedgeError } from './error.js';
import { END, StreamRun } from './stream-run.js';

type Chunk = Uint8Array | string;

/**
 * A transformer cannot wait for its reader within one chunk, and one chunk may give endless output. So the
 * run writes into an identity stream, which can, and gets a writable side of its own.
 */
export function createWebStream(
  compiled: Compiled,
  options: AsyncSessionOptions,
): TransformStream<Chunk, Uint8Array> {
  let output: TransformStreamDefaultController<Uint8Array>;
  let input!: WritableStreamDefaultController & { readonly signal?: AbortSignal };
  let failure: { readonly reason: unknown } | undefined;
  const stream = new TransformStream<Chunk, Uint8Array>(
    { start: (controller) => void (output = controller) },
    undefined,
    // Room for one chunk, so that a caller who writes a little before reading is not stuck.
    { highWaterMark: 1 },
  );
  const writer = stream.writable.getWriter();

  function fail(reason: unknown): void {
    failure ??= { reason };
    run.stop();
    output.error(reason);
    input.error(reason);
  }

  const run = new StreamRun(compiled, options, {
    emit: (bytes) => writer.write(bytes).catch(fail),
    end: () => output.terminate(),
    fail,
  });

  async function feed(chunk: Chunk | typeof END): Promise<void> {
    await run.feed(chunk);
    if (failure) throw failure.reason;
  }

  const writable = new WritableStream<Chunk>({
    start: (controller) => void (input = controller),
    // Refusing input after `q` makes a pipe cancel its source.
    write: (chunk) =>
      run.isOver ? Promise.reject(toSedgeError(new Failure('ABORTED', 'the script has quit'))) : feed(chunk),
    close: () => feed(END),
    abort: fail,
  });
  // `abort` itself is not called while a chunk is being worked on, which may be for ever.
  input.signal?.addEventListener('abort', () => queueMicrotask(() => fail(input.signal?.reason)));
  // The reader has cancelled.
  writer.closed.catch((reason) => void (run.isOver || fail(reason)));
  run.start();
  return Object.defineProperty(stream, 'writable', { value: writable });
}
