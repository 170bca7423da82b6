import fs from 'node:fs';
import type { RegularFile } from '../input/regular-file.js';
import { copyMetadata, copyOwner } from '../metadata.js';
import { readFully, toPath, writeFully } from '../system.js';
import type { TemporaryFile } from '../temporary.js';
import { WAIT, type Work } from '../work.js';

const STEP_SIZE = 1024 * 1024;

/** Below this, handing the copy to another thread takes longer than doing it. */
const SYSTEM_COPY_FROM = 16 * STEP_SIZE;

/** Bytes of an open file. */
export interface Extent {
  readonly fd: number;
  readonly start: number;
  readonly length: number;
}

/** Reads an extent piece by piece. Each piece is only valid until the next one is taken. */
export function* piecesOf({ fd, start, length }: Extent): Generator<[piece: Buffer, offset: number]> {
  const buffer = Buffer.allocUnsafe(Math.min(length, STEP_SIZE));
  for (let done = 0; done < length; done += STEP_SIZE) {
    yield [readFully(fd, buffer.subarray(0, length - done), start + done), done];
  }
}

export function* copyExtent(from: Extent, fd: number, position: number): Work {
  for (const [piece, offset] of piecesOf(from)) {
    if (offset > 0) yield;
    writeFully(fd, piece, position + offset);
  }
}

/** Has the kernel copy a whole file, or share its blocks. Tells whether that worked. */
function* copyBySystem(source: string, target: TemporaryFile): Work<boolean> {
  // The copy cannot be stopped. It gets a descriptor of its own, so that the file can be discarded under it.
  let fd: number;
  try {
    fd = fs.openSync(`/proc/self/fd/${target.fd}`, 'r');
  } catch {
    return false;
  }
  let worked: boolean | undefined;
  fs.copyFile(toPath(source), `/proc/self/fd/${fd}`, fs.constants.COPYFILE_FICLONE, (error) => {
    fs.close(fd, () => (worked = !error));
  });
  while (worked === undefined) yield WAIT;
  return worked;
}

/** Makes an empty file hold the first `length` bytes of another. */
export function* copyStart(source: RegularFile, target: TemporaryFile, length: number): Work {
  const { stats } = source;
  const isWorthIt = length >= SYSTEM_COPY_FROM && length >= stats.size * 0.75;
  // The system's copy sets the mode at once, which is only safe once the owner and the ACL are the same.
  if (isWorthIt && copyOwner(target.fd, stats) === (stats.mode & 0o7777)) {
    copyMetadata(source, target);
    const worked = yield* copyBySystem(source.name, target);
    fs.ftruncateSync(target.fd, worked ? length : 0);
    if (worked) return;
  }
  // The reader of the source may close its own descriptor between two steps.
  const fd = fs.openSync(toPath(source.name), 'r');
  try {
    yield* copyExtent({ fd, start: 0, length }, target.fd, 0);
  } finally {
    fs.closeSync(fd);
  }
}
