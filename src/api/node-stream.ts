import type { Readable, Transform } from 'node:stream';
import type { AsyncSessionOptions, Compiled } from './compiled.js';
import { END, StreamRun } from './stream-run.js';

/** Whether ending a source early could matter to anything but this stream, as with a connection or a shared file. */
function isShared(source: Readable): boolean {
  const hasOtherReaders = source.listenerCount('data') + source.listenerCount('readable') > 1;
  const keepsItsFile = 'autoClose' in source && !source.autoClose;
  return hasOtherReaders || keepsItsFile || 'write' in source || 'socket' in source;
}

/** `pipeline` waits until every source has ended, and takes one that is merely destroyed for a failure. */
function endEarly(source: Readable, stream: Transform): void {
  if (source.readableEnded || source.destroyed || isShared(source)) return;
  source.emit('end');
  source.unpipe(stream);
  source.destroy();
}

/**
 * One run as a Node stream. A plain `Transform` waits for its reader only between chunks, and one chunk may
 * give endless output, so this one does its own waiting.
 */
export function createNodeStream(compiled: Compiled, options: AsyncSessionOptions): Transform {
  const sources = new Set<Readable>();
  let wake: (() => void) | undefined;
  // Strings are encoded by the run, which can join the halves of a surrogate pair.
  const stream = new (process.getBuiltinModule('node:stream').Transform)({
    decodeStrings: false,
    write(chunk: Buffer | string, encoding, done) {
      const isEncoded = typeof chunk === 'string' && !/^utf-?8$/i.test(encoding);
      void run.feed(isEncoded ? Buffer.from(chunk, encoding) : chunk).then(() => done(stream.errored));
    },
    final: (done) => void run.feed(END).then(() => done(stream.errored)),
    read: () => wake?.(),
    destroy(error, done) {
      run.stop();
      wake?.();
      done(error);
    },
  });
  const run = new StreamRun(compiled, options, {
    emit: (bytes) => (stream.push(bytes) ? undefined : new Promise((resolve) => (wake = resolve))),
    end() {
      stream.push(null);
      for (const source of sources) endEarly(source, stream);
    },
    fail: (error) => stream.destroy(error),
  });
  stream.on('pipe', (source) => sources.add(source)).on('unpipe', (source) => sources.delete(source));
  run.start();
  return stream;
}
