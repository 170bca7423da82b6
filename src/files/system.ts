import fs from 'node:fs';
import { Failure, type ErrorCode, isFault } from '../failure.js';
import { asArray, toArray, toBytes, type Bytes, type ByteString } from '../text/bytes.js';
import { reachable } from './working-folder.js';

/** Larger strings leave V8's young generation, where they cost next to nothing to collect. */
export const BLOCK_SIZE = 124 * 1024;
export const IS_WINDOWS = process.platform === 'win32';

/** `fs` refuses a length of 2 GiB. */
const LARGEST_WRITE = 2 ** 30;
const STRAY_BYTE = /[\udc80-\udcff]/u;
const PLAINER_REASONS: Record<string, string> = { EISDIR: 'it is a folder' };

let block: Buffer | undefined;

/** Windows knows `NUL` only as a relative name, and Node makes every name absolute. */
export const isWindowsNull = (name: string): boolean => IS_WINDOWS && /^(?:nul|\/dev\/null)$/i.test(name);

/** The form in which `fs` takes a name: one that may not be UTF-8, or lie below a folder that cannot be searched. */
export function toPath(given: string): string | Buffer {
  if (IS_WINDOWS) return isWindowsNull(given) ? '\\\\.\\nul' : given;
  const name = given.startsWith('/') ? reachable(given) : given;
  return STRAY_BYTE.test(name) ? (toArray(toBytes(name)) as Buffer) : name;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return PLAINER_REASONS[errorCode(error) ?? ''] ?? /^E[A-Z0-9]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Names a system error, as in "can't read f: permission denied". A `Failure` has its name already, and a fault is no such error. */
export function cannot(action: string, error: unknown, code: ErrorCode = 'IO'): Failure {
  if (error instanceof Failure || isFault(error)) return Failure.from(error);
  return new Failure(code, `can't ${action}: ${reasonOf(error)}`, { cause: error });
}

/** For a step whose failure changes nothing of what comes next. Tells whether it worked. */
export function attempt(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

/** An inode of 64 bits, as Windows and some network file systems have them, does not fit into `ino`. */
type ExactStats = fs.Stats & { exactIno?: bigint };

/** What `fstat` tells, with an inode that is exact. Only a large one costs a second call. */
export function statOpen(fd: number): fs.Stats {
  const stats: ExactStats = fs.fstatSync(fd);
  if (!Number.isSafeInteger(stats.ino)) stats.exactIno = fs.fstatSync(fd, { bigint: true }).ino;
  return stats;
}

/** The same for a name, through symbolic links. Undefined if there is no such file. */
export function statNamed(name: string): fs.Stats | undefined {
  const stats: ExactStats | undefined = fs.statSync(toPath(name), { throwIfNoEntry: false });
  if (stats && !Number.isSafeInteger(stats.ino))
    stats.exactIno = fs.statSync(toPath(name), { bigint: true }).ino;
  return stats;
}

/** Follows symbolic links. Undefined for whatever cannot be reached. */
export function statOf(name: string): fs.Stats | undefined {
  try {
    return statNamed(name);
  } catch {
    return undefined;
  }
}

/** Large inodes are told apart only if both come from the functions above. */
export function isSameFile(one: ExactStats, other: ExactStats): boolean {
  if (one.exactIno && other.exactIno && one.exactIno !== other.exactIno) return false;
  return one.ino === other.ino && one.dev === other.dev;
}

/** One read of at most a block. With no position, it reads at the descriptor's own offset. */
export function readBlock(fd: number, length: number, position: number | null): ByteString {
  block ??= Buffer.allocUnsafeSlow(BLOCK_SIZE);
  return block.toString('latin1', 0, fs.readSync(fd, block, 0, Math.min(length, BLOCK_SIZE), position));
}

/** Fills the buffer, or fails: the file is shorter than it was. */
export function readFully(fd: number, buffer: Buffer, position: number): Buffer {
  for (let done = 0; done < buffer.length;) {
    const count = fs.readSync(fd, buffer, done, buffer.length - done, position + done);
    if (count === 0) throw new Error('it changed while it was being read');
    done += count;
  }
  return buffer;
}

export function readRange(fd: number, position: number, length: number): ByteString {
  block ??= Buffer.allocUnsafeSlow(BLOCK_SIZE);
  const buffer = length <= BLOCK_SIZE ? block.subarray(0, length) : Buffer.allocUnsafeSlow(length);
  return readFully(fd, buffer, position).toString('latin1');
}

/** One write. Only arrays are written: Bun and Deno misread the encoding or the position of a string. */
export function writeSome(fd: number, bytes: Uint8Array, from: number, position: number | null): number {
  return fs.writeSync(fd, bytes, from, Math.min(bytes.length - from, LARGEST_WRITE), position);
}

/** Goes on after a short write. */
export function writeFully(fd: number, bytes: Bytes, position: number | null): void {
  const array = asArray(bytes);
  for (let done = 0; done < array.length;) {
    const count = writeSome(fd, array, done, position === null ? null : position + done);
    if (count === 0) throw new Error('nothing could be written');
    done += count;
  }
}

/** Whether nothing at all has this name, not even a link that leads nowhere. */
export function isMissing(name: string): boolean {
  try {
    fs.lstatSync(toPath(name));
    return false;
  } catch (error) {
    return errorCode(error) === 'ENOENT';
  }
}
