import fs from 'node:fs';
import path from 'node:path';
import { attempt, errorCode, isMissing, toPath, writeFully } from '../system.js';
import { syncFolderOf, TemporaryFile } from '../temporary.js';
import type { Work } from '../work.js';
import { requireUntouched, type Change, type Draft } from './edit.js';

/** `--create`: the file appears whole, with its folders, or nothing does. */
export class Creation implements Draft {
  private temporary?: TemporaryFile;
  private written = 0;
  /** Innermost first. */
  private madeFolders: string[] = [];

  constructor(private readonly change: Change) {}

  private get file(): TemporaryFile {
    if (this.temporary) return this.temporary;
    const { original, schedule } = this.change;
    schedule.expectCleanUp();
    this.makeFolder(path.dirname(original.name));
    return (this.temporary = TemporaryFile.beside(original.name, 0o666));
  }

  write(bytes: Uint8Array): void {
    writeFully(this.file.fd, bytes, this.written);
    this.written += bytes.length;
  }

  *finish(): Work {
    const { file } = this;
    const { original, fsync } = this.change;
    if (fsync) yield fs.fsyncSync(file.fd);
    file.close();
    // Unlike a rename, a link never replaces what another program has made meanwhile. Not every file system has them.
    if (!attempt(() => fs.linkSync(toPath(file.name), toPath(original.name)))) {
      requireUntouched(original);
      file.renameTo(original.name);
    }
    const made = [original.name, ...this.madeFolders.splice(0)];
    if (fsync) made.forEach(syncFolderOf);
  }

  discard(): void {
    this.temporary?.discard();
    for (const folder of this.madeFolders) attempt(() => fs.rmdirSync(toPath(folder)));
  }

  private makeFolder(folder: string): void {
    if (!isMissing(folder) || path.dirname(folder) === folder) return;
    this.makeFolder(path.dirname(folder));
    try {
      fs.mkdirSync(toPath(folder));
      this.madeFolders.unshift(folder);
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
  }
}
