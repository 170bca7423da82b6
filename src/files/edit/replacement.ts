import fs from 'node:fs';
import { Failure } from '../../failure.js';
import { ByteBuffer } from '../byte-buffer.js';
import { copyMetadata } from '../metadata.js';
import { BLOCK_SIZE, IS_WINDOWS, writeFully } from '../system.js';
import { isMountPoint, syncFolderOf, TemporaryFile, UnwritableFolder } from '../temporary.js';
import { WAIT, type Schedule, type Work } from '../work.js';
import { copyBackup, linkBackup } from './backup.js';
import { copyStart } from './copy.js';
import { requireUntouched, type Change, type Draft } from './edit.js';
import { overwriteFrom } from './overwrite.js';

/** Waking a thread costs more than the call that it is woken for. Two batches fit under a limit of 64 descriptors. */
const BATCH = 14;

/**
 * Closes replaced files on other threads. Whoever lets go of a file last waits while its blocks are freed,
 * which on some disks takes ten times as long as all the rest of a small edit.
 */
export class BackgroundCloser {
  private readonly batch: number[] = [];
  private pending = 0;

  constructor(private readonly schedule: Schedule) {}

  close(fd: number, size: number): void {
    this.batch.push(fd);
    // The next file may need the room.
    if (size > BLOCK_SIZE || this.batch.length === BATCH) this.start();
  }

  *makeRoom(): Work {
    while (this.pending + this.batch.length >= 2 * BATCH) yield WAIT;
  }

  *finish(): Work {
    this.start();
    while (this.pending > 0) yield WAIT;
  }

  /** Does not wait. */
  start(): void {
    this.pending += this.batch.length;
    for (const fd of this.batch.splice(0)) fs.close(fd, this.noteClosed);
  }

  private readonly noteClosed = (): void => {
    this.pending--;
    this.schedule.noteActivity();
  };
}

/** `-i`: the new content goes to a temporary file, which is then renamed over the original. */
export class FileReplacement implements Draft {
  private temporary?: TemporaryFile;
  private written = 0;
  /** Held back so that a small file takes one write. */
  private readonly unwritten = new ByteBuffer();

  constructor(
    private readonly change: Change,
    private readonly closer: BackgroundCloser,
  ) {}

  private get file(): TemporaryFile {
    const { original, schedule } = this.change;
    schedule.expectCleanUp();
    try {
      return (this.temporary ??= TemporaryFile.beside(original.name, original.stats.mode & 0o600));
    } catch (error) {
      if (!(error instanceof UnwritableFolder)) throw error;
      const hint = '--overwrite writes into the file itself';
      throw new Failure('IO', `can't edit ${original.name}: ${error.message}`, { hint, cause: error.cause });
    }
  }

  *start(): Work {
    const { original, offset } = this.change;
    if (offset <= BLOCK_SIZE) {
      this.unwritten.append(original.readInto(Buffer.allocUnsafe(offset), 0));
    } else {
      yield* copyStart(original, this.file, offset);
      this.written = offset;
    }
  }

  write(bytes: Uint8Array): void {
    if (this.unwritten.length + bytes.length < BLOCK_SIZE / 2) return this.unwritten.append(bytes);
    this.flush();
    this.store(bytes);
  }

  *finish(): Work {
    const { change, file } = this;
    const { original, offset, backup, fsync, warn } = change;
    this.flush();
    copyMetadata(original, file, warn);
    if (fsync) fs.fsyncSync(file.fd);
    file.close();
    // Windows cannot replace a file that is open.
    if (IS_WINDOWS) original.close();
    yield* this.closer.makeRoom();
    requireUntouched(original);
    const isLinked = backup !== undefined && linkBackup(original, backup, fsync);
    if (backup !== undefined && !isLinked) {
      yield* copyBackup(change);
      requireUntouched(original);
    }
    try {
      file.renameTo(original.name);
      original.close((fd) => this.closer.close(fd, original.size));
    } catch (error) {
      if (!isMountPoint(error)) throw error;
      if (isLinked) yield* copyBackup(change);
      yield* overwriteFrom(file.name, offset, original.name, change);
    }
    if (fsync) syncFolderOf(original.name);
  }

  discard(): void {
    this.temporary?.discard();
  }

  private flush(): void {
    this.store(this.unwritten.bytes);
    this.unwritten.clear();
  }

  private store(bytes: Uint8Array): void {
    writeFully(this.file.fd, bytes, this.written);
    this.written += bytes.length;
  }
}
