import { Failure } from '../failure.js';
import { asByteString, type Bytes, type ByteString } from '../text/bytes.js';
import type { Spool } from '../runtime/ports.js';
import type { OpenHostFunction } from './platform.js';

function refuse(): never {
  throw new Failure('DENIED', 'there are no files or commands in a browser');
}

/** Keeps each write as a piece of its own, since what is spooled may be more than one string can hold. */
class MemorySpool implements Spool {
  size = 0;
  private readonly pieces: ByteString[] = [];
  private readonly starts: number[] = [];

  write(bytes: Bytes): void {
    this.pieces.push(asByteString(bytes));
    this.starts.push(this.size);
    this.size += bytes.length;
  }

  readAt(position: number, length: number): ByteString {
    let bytes = '';
    let index = this.starts.findLastIndex((start) => start <= position);
    for (; bytes.length < length && index < this.pieces.length; index++) {
      const from = Math.max(0, position - this.starts[index]);
      bytes += this.pieces[index].slice(from, from + length - bytes.length);
    }
    return bytes;
  }

  close(): void {
    this.pieces.length = 0;
  }
}

/** The host where there is no operating system to ask. */
export const openSealedHost: OpenHostFunction = ({ stdout, warn }) => ({
  host: {
    stdout,
    warn,
    openReader: refuse,
    replayStdin: refuse,
    openWriter: refuse,
    openOutput: refuse,
    openFile: refuse,
    exists: refuse,
    execute: refuse,
    system: refuse,
    pipeTo: refuse,
    pipeFrom: refuse,
    quoteWord: refuse,
    absolutePath: refuse,
    environment: () => [],
    createSpool: () => new MemorySpool(),
  },
  commit() {},
  abandon() {},
});
