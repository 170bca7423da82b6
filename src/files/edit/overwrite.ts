import fs from 'node:fs';
import { Failure, isFault } from '../../failure.js';
import type { Bytes } from '../../text/bytes.js';
import { attempt, reasonOf, toPath, writeFully } from '../system.js';
import { copyOwner, restoreSetId } from '../metadata.js';
import { syncFolderOf, TemporaryFile } from '../temporary.js';
import { finishNow, type Work } from '../work.js';
import { copyBackup } from './backup.js';
import { copyExtent, piecesOf } from './copy.js';
import { requireUntouched, type Change, type Draft } from './edit.js';
import type { Lock } from './lock.js';
import {
  HEADER_SIZE,
  leadChecksumOf,
  oldTail,
  writeHeader,
  writeTail,
  type Header,
} from './recovery-file.js';
import { lockInode, RecoveryPlace } from './recovery-place.js';

type WriteOptions = Pick<Change, 'fsync' | 'warn'>;

/** A new tail for a file, which goes by way of a recovery file. */
class TailWriter {
  private readonly locks: (Lock | undefined)[] = [];
  private readonly recovery: TemporaryFile;
  private length = 0;

  constructor(
    private readonly name: string,
    private readonly offset: number,
    private readonly stats: fs.Stats,
    private readonly options: WriteOptions,
  ) {
    try {
      const [place, lock] = RecoveryPlace.take(name);
      this.locks.push(lock);
      this.locks.push(lockInode(name, stats));
      if (place.hasRecovery) throw new Error('another run was interrupted while it was overwriting it');
      this.recovery = new TemporaryFile(place.recovery, stats.mode & 0o600);
    } catch (error) {
      this.unlock();
      throw error;
    }
    attempt(() => copyOwner(this.recovery.fd, stats));
  }

  write(data: Bytes): void {
    writeFully(this.recovery.fd, data, HEADER_SIZE + this.length);
    this.length += data.length;
  }

  /** `check` is the last word before the file is touched. */
  *commit(check?: () => void): Work {
    const { name, recovery } = this;
    const { fsync, warn } = this.options;
    const header = yield* this.seal();
    if (fsync) {
      fs.fsyncSync(recovery.fd);
      syncFolderOf(recovery.name);
    }
    check?.();
    for (const lock of this.locks) lock?.confirm();
    if (fs.fstatSync(recovery.fd).nlink === 0) throw new Error('another run is editing it');
    const fd = fs.openSync(toPath(name), 'r+');
    try {
      yield* this.apply(header, fd, fsync);
    } finally {
      if (!restoreSetId(fd, this.stats.mode)) warn(`can't keep the set-id bits of ${name}`);
      fs.closeSync(fd);
    }
  }

  discard(): void {
    this.recovery.discard();
    this.unlock();
  }

  private unlock(): void {
    for (const lock of this.locks.splice(0)) lock?.release();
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
      const code = isFault(error) ? 'INTERNAL' : 'IO';
      throw new Failure(code, `${name} is only partly written: ${reasonOf(error)}`, { hint, cause: error });
    }
  }
}

/** Gives a file that cannot be renamed over the content of another, which is the same up to `offset`. */
export function* overwriteFrom(source: string, offset: number, name: string, options: WriteOptions): Work {
  const fd = fs.openSync(toPath(source), 'r');
  let writer: TailWriter | undefined;
  try {
    writer = new TailWriter(name, offset, fs.statSync(toPath(name)), options);
    for (const [piece] of piecesOf({ fd, start: offset, length: fs.fstatSync(fd).size - offset })) {
      yield writer.write(piece);
    }
    yield* writer.commit();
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
    this.writer = new TailWriter(change.original.name, change.offset, change.original.stats, change);
  }

  write(bytes: Bytes): void {
    this.writer.write(bytes);
  }

  *finish(): Work {
    const { original } = this.change;
    requireUntouched(original);
    yield* copyBackup(this.change);
    yield* this.writer.commit(() => requireUntouched(original));
  }

  discard(): void {
    this.writer.discard();
  }
}
