import fs from 'node:fs';
import { Failure } from '../../failure.js';
import type { Bytes } from '../../text/bytes.js';
import { attempt, reasonOf, toPath, writeFully } from '../system.js';
import { copyOwner, syncFolderOf, TemporaryFile } from '../temporary.js';
import { finishNow, type Work } from '../work.js';
import { copyBackup } from './backup.js';
import { copyExtent, piecesOf } from './copy.js';
import { requireUntouched, type Change, type Draft } from './draft.js';
import {
  HEADER_SIZE,
  leadChecksumOf,
  newTail,
  oldTail,
  recoveryName,
  writeHeader,
  type Header,
} from './recovery-file.js';

/**
 * Writes the new tail into the file. What the file grows by goes first, so that a full disk is met before
 * any old byte is gone. `touch` is told how much of the old tail may have been written over.
 */
export function* writeTail(
  recoveryFd: number,
  header: Header,
  fd: number,
  touch?: (length: number) => void,
): Work {
  const { offset, oldSize, newSize } = header;
  const tail = newTail(recoveryFd, header);
  const shared = Math.min(oldSize, newSize) - offset;
  yield* copyExtent({ fd: tail.fd, start: tail.start + shared, length: tail.length - shared }, fd, oldSize);
  for (const [piece, at] of piecesOf({ ...tail, length: shared })) {
    if (at > 0) yield;
    touch?.(at + piece.length);
    writeFully(fd, piece, offset + at);
  }
  if (newSize < oldSize) fs.ftruncateSync(fd, newSize);
}

/** A new tail for a file, which goes by way of a recovery file. */
class TailWriter {
  private readonly recovery: TemporaryFile;
  private length = 0;

  constructor(
    private readonly name: string,
    private readonly offset: number,
    stats: fs.Stats,
  ) {
    this.recovery = new TemporaryFile(recoveryName(name), stats.mode & 0o600);
    attempt(() => copyOwner(this.recovery.fd, stats));
  }

  write(data: Bytes): void {
    writeFully(this.recovery.fd, data, HEADER_SIZE + this.length);
    this.length += data.length;
  }

  /** `check` is the last word before the file is touched. */
  *commit(fsync: boolean, check?: () => void): Work {
    const { name, recovery } = this;
    const header = yield* this.seal();
    if (fsync) {
      fs.fsyncSync(recovery.fd);
      syncFolderOf(name);
    }
    check?.();
    if (fs.fstatSync(recovery.fd).nlink === 0) throw new Error('another run is editing it');
    const fd = fs.openSync(toPath(name), 'r+');
    try {
      yield* this.apply(header, fd, fsync);
    } finally {
      fs.closeSync(fd);
    }
  }

  discard(): void {
    this.recovery.discard();
  }

  private *seal(): Work<Header> {
    const { offset, recovery } = this;
    const fd = fs.openSync(toPath(this.name), 'r');
    try {
      const { ino, mtimeNs, size } = fs.fstatSync(fd, { bigint: true });
      const header: Header = {
        offset,
        oldSize: Number(size),
        newSize: offset + this.length,
        inode: String(ino),
        modified: String(mtimeNs),
        leadChecksum: leadChecksumOf(fd, offset),
      };
      const { start, length } = oldTail(recovery.fd, header);
      yield* copyExtent({ fd, start: offset, length }, recovery.fd, start);
      yield* writeHeader(recovery.fd, header);
      return header;
    } finally {
      fs.closeSync(fd);
    }
  }

  /** After a failure or an interruption, puts the old tail back. */
  private *apply(header: Header, fd: number, fsync: boolean): Work {
    let touched = 0;
    let isWhole = false;
    try {
      yield* writeTail(this.recovery.fd, header, fd, (length) => (touched = length));
      touched = header.oldSize - header.offset;
      if (fsync) fs.fsyncSync(fd);
      isWhole = true;
    } finally {
      if (!isWhole) this.undo(header, fd, touched);
    }
  }

  private undo(header: Header, fd: number, touched: number): void {
    const { name, recovery } = this;
    try {
      finishNow(copyExtent({ ...oldTail(recovery.fd, header), length: touched }, fd, header.offset));
      fs.ftruncateSync(fd, header.oldSize);
    } catch (error) {
      recovery.keep();
      const hint = `the next in-place run on it completes the write from ${recovery.name}`;
      throw new Failure('IO', `${name} is only partly written: ${reasonOf(error)}`, { hint, cause: error });
    }
  }
}

/** Gives a file that cannot be renamed over the content of another, which is the same up to `offset`. */
export function* overwriteFrom(source: string, offset: number, name: string, fsync: boolean): Work {
  const fd = fs.openSync(toPath(source), 'r');
  let writer: TailWriter | undefined;
  try {
    writer = new TailWriter(name, offset, fs.statSync(toPath(name)));
    for (const [piece] of piecesOf({ fd, start: offset, length: fs.fstatSync(fd).size - offset })) {
      yield writer.write(piece);
    }
    yield* writer.commit(fsync);
  } finally {
    writer?.discard();
    fs.closeSync(fd);
  }
}

/** `--overwrite`: the file keeps its inode, and all before the first difference is left alone. */
export class Overwrite implements Draft {
  private readonly writer: TailWriter;

  constructor(private readonly change: Change) {
    change.schedule.expectCleanUp();
    this.writer = new TailWriter(change.original.name, change.offset, change.original.stats);
  }

  write(bytes: Bytes): void {
    this.writer.write(bytes);
  }

  *finish(): Work {
    const { original, fsync } = this.change;
    requireUntouched(original);
    yield* copyBackup(this.change);
    yield* this.writer.commit(fsync, () => requireUntouched(original));
  }

  discard(): void {
    this.writer.discard();
  }
}
