import fs from 'node:fs';
import type { ByteString } from '../../text/bytes.js';
import type { RandomAccess, Reader } from '../../runtime/ports.js';
import { looksBinary } from '../find/binary.js';
import {
  attempt,
  BLOCK_SIZE,
  cannot,
  isMissing,
  isSameFile,
  readBlock,
  readFully,
  readRange,
  statNamed,
  statOpen,
  toPath,
} from '../system.js';

/**
 * The block that was read last. A small file is looked at, read and compared with its new content in one
 * system call, and there is only one block however many files are open.
 */
const recent: { file?: RegularFile; position: number; bytes: ByteString } = { position: 0, bytes: '' };

/** Whether a file holds as many bytes as it claims to, which those of /proc and /sys do not. */
export function hasTrueSize(fd: number, stats: fs.Stats): boolean {
  if (!stats.isFile()) return false;
  if (stats.blocks > 0 || stats.size > BLOCK_SIZE) return true;
  try {
    return readBlock(fd, 2, Math.max(stats.size - 1, 0)).length === Math.min(stats.size, 1);
  } catch {
    return false;
  }
}

/** A file that can be read at any position. After `close`, it opens itself again if it has to. */
export class RegularFile implements Reader, RandomAccess {
  position = 0;

  /** Without a limit, reading follows a file that grows. */
  constructor(
    readonly name: string,
    private descriptor: number | undefined,
    readonly stats: fs.Stats,
    private limit = Infinity,
  ) {}

  get size(): number {
    return Math.min(this.stats.size, this.limit);
  }

  get isAtEnd(): boolean {
    return this.position >= this.limit;
  }

  get fd(): number {
    if (this.descriptor !== undefined) return this.descriptor;
    const fd = fs.openSync(toPath(this.name), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    if (isSameFile(statOpen(fd), this.stats)) return (this.descriptor = fd);
    fs.closeSync(fd);
    throw new Error('it changed while it was being read');
  }

  read(): ByteString | undefined {
    if (this.isAtEnd) return undefined;
    const bytes = this.peek();
    this.position += bytes.length;
    // A short read that ends where the file was said to end saves asking again.
    if (bytes.length < BLOCK_SIZE && this.position === this.stats.size) this.limit = this.position;
    return bytes || undefined;
  }

  readAt(position: number, length: number): ByteString {
    // What has been found from the end must still be the end when reading gets there.
    this.limit = this.size;
    const end = Math.min(position + length, this.limit);
    if (end <= position) return '';
    if (recent.file === this && position >= recent.position && end <= recent.position + recent.bytes.length)
      return recent.bytes.slice(position - recent.position, end - recent.position);
    try {
      return readRange(this.fd, position, end - position);
    } catch (error) {
      throw cannot(`read ${this.name}`, error);
    }
  }

  /** Like `readAt`, into a buffer. Returns the part of it that the file had bytes for. */
  readInto(buffer: Buffer, position: number): Buffer {
    this.limit = this.size;
    if (recent.file === this && recent.position === 0 && recent.bytes.length === this.limit)
      return buffer.subarray(0, buffer.write(recent.bytes.slice(position), 'latin1'));
    try {
      return readFully(this.fd, buffer.subarray(0, Math.max(this.limit - position, 0)), position);
    } catch (error) {
      throw cannot(`read ${this.name}`, error);
    }
  }

  peekInto(buffer: Uint8Array): number {
    try {
      return fs.readSync(
        this.fd,
        buffer,
        0,
        Math.min(buffer.length, this.limit - this.position),
        this.position,
      );
    } catch (error) {
      throw cannot(`read ${this.name}`, error);
    }
  }

  seek(position: number): void {
    this.position = position;
  }

  /** To be asked before reading starts. */
  looksBinary(): boolean {
    return looksBinary(this.peek(), this.size);
  }

  /** Whether the name still leads to this file, as it was when it was opened. */
  isUntouched(): boolean {
    const then = this.stats;
    const now = statNamed(this.name);
    if (!now || !isSameFile(now, then) || now.size !== then.size || now.mtimeMs !== then.mtimeMs)
      return false;
    // Replacing another hard link of the file moves its change time too.
    return now.ctimeMs === then.ctimeMs || now.nlink !== then.nlink;
  }

  close(release: (fd: number) => void = fs.closeSync): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) attempt(() => release(descriptor));
  }

  private peek(): ByteString {
    const { position } = this;
    const length = Math.min(this.limit - position, BLOCK_SIZE);
    if (recent.file === this && recent.position === position) return recent.bytes.slice(0, length);
    try {
      recent.bytes = readBlock(this.fd, length, position);
    } catch (error) {
      throw cannot(`read ${this.name}`, error);
    }
    recent.file = this;
    recent.position = position;
    return recent.bytes;
  }
}

/** Under `--create`, a file that is not there yet. */
export class MissingFile extends RegularFile {
  constructor(name: string) {
    super(name, undefined, { size: 0 } as fs.Stats, 0);
  }

  override readInto(buffer: Buffer): Buffer {
    return buffer.subarray(0, 0);
  }

  override isUntouched(): boolean {
    return isMissing(this.name);
  }
}
