import fs from 'node:fs';
import { ByteBuffer } from '../byte-buffer.js';
import { BLOCK_SIZE, IS_WINDOWS, writeFully } from '../system.js';
import { copyOwner, isMountPoint, setMode, syncFolderOf, TemporaryFile } from '../temporary.js';
import type { Work } from '../work.js';
import { copyBackup, linkBackup } from './backup.js';
import { copyStart } from './copy.js';
import { requireUntouched, type Change, type Draft } from './draft.js';
import { overwriteFrom } from './overwrite.js';
import type { Releaser } from './releaser.js';

/** `-i`: the new content goes to a temporary file, which is then renamed over the original. */
export class Replacement implements Draft {
  private temporary?: TemporaryFile;
  private written = 0;
  /** Held back so that a small file takes one write. */
  private readonly unwritten = new ByteBuffer();

  constructor(
    private readonly change: Change,
    private readonly releaser: Releaser,
  ) {}

  private get file(): TemporaryFile {
    const { original, schedule } = this.change;
    schedule.expectCleanUp();
    return (this.temporary ??= TemporaryFile.beside(original.name, original.stats.mode & 0o600));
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
    const { original, offset, backup, fsync } = change;
    this.flush();
    setMode(file.fd, copyOwner(file.fd, original.stats));
    if (fsync) fs.fsyncSync(file.fd);
    file.close();
    // Windows cannot replace a file that is open.
    if (IS_WINDOWS) original.close();
    yield* this.releaser.makeRoom();
    requireUntouched(original);
    const isLinked = backup !== undefined && linkBackup(original, backup, fsync);
    if (backup !== undefined && !isLinked) {
      yield* copyBackup(change);
      requireUntouched(original);
    }
    try {
      file.renameTo(original.name);
      original.close((fd) => this.releaser.release(fd));
    } catch (error) {
      if (!isMountPoint(error)) throw error;
      if (isLinked) yield* copyBackup(change);
      yield* overwriteFrom(file.name, offset, original.name, fsync);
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
