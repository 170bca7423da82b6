import type { Bytes, ByteString } from '../text/bytes.js';
import type { Spool } from '../runtime/ports.js';
import { ByteBuffer } from './byte-buffer.js';
import { BLOCK_SIZE, cannot, readRange, writeFully } from './system.js';
import { remove, temporaryFolder, temporaryName, TemporaryFile } from './temporary.js';

const MEMORY_LIMIT = 4 * BLOCK_SIZE;

/** Keeps its end in memory, so that a little data needs no file, and small writes no system call. */
export class FileSpool implements Spool {
  private file?: TemporaryFile;
  private stored = 0;
  private end = new ByteBuffer();

  get size(): number {
    return this.stored + this.end.length;
  }

  write(bytes: Bytes): void {
    const { end } = this;
    if (end.length + bytes.length < MEMORY_LIMIT) return end.append(bytes);
    this.store(end.bytes);
    end.clear();
    this.store(bytes);
  }

  readAt(position: number, length: number): ByteString {
    const { file, stored } = this;
    const [from, to] = [position, position + length].map((at) => Math.max(at - stored, 0));
    const inMemory = this.end.bytes.toString('latin1', from, to);
    if (!file || position >= stored) return inMemory;
    try {
      return readRange(file.fd, position, Math.min(length, stored - position)) + inMemory;
    } catch (error) {
      throw cannot('read a temporary file', error);
    }
  }

  close(): void {
    this.file?.discard();
    this.file = undefined;
    this.stored = 0;
    this.end = new ByteBuffer();
  }

  private store(bytes: Bytes): void {
    try {
      writeFully((this.file ??= createUnnamed()).fd, bytes, this.stored);
    } catch (error) {
      throw cannot(`write a temporary file in ${temporaryFolder()}`, error);
    }
    this.stored += bytes.length;
  }
}

/** A file without a name goes away with the process, however that ends. */
export function createUnnamed(): TemporaryFile {
  const file = new TemporaryFile(temporaryName(temporaryFolder()), 0o600);
  if (remove(file.name)) file.keep();
  return file;
}
