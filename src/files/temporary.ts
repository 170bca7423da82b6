import fs from 'node:fs';
import path from 'node:path';
import { under } from './paths.js';
import { rename } from './rename.js';
import { attempt, errorCode, IS_WINDOWS, reasonOf, toPath } from './system.js';

const OWN_FILE = /^\.(?:sedge-[0-9a-z]+\.tmp|.*\.sedge-(?:recovery|lock)(?:-[0-9a-z]+)?)$/s;

/** Whether a base name is that of a temporary file, a recovery file or a lock. */
export function isOwnFile(base: string): boolean {
  return base.startsWith('.') && OWN_FILE.test(base);
}

export function randomWord(): string {
  return Math.floor(Math.random() * 2 ** 52).toString(36);
}

/** The name holds nothing of the file that it will replace, which may be as long as a name can be. */
export function temporaryName(folder: string): string {
  return under(folder, `.sedge-${randomWord()}.tmp`);
}

export function temporaryFolder(): string {
  return process.getBuiltinModule('node:os').tmpdir();
}

export function remove(name: string): boolean {
  return attempt(() => fs.unlinkSync(toPath(name)));
}

/** Makes the creation, renaming or removal of a file last. */
export function syncFolderOf(name: string): void {
  if (IS_WINDOWS) return;
  const fd = fs.openSync(toPath(path.dirname(name)), 'r');
  try {
    fs.fsyncSync(fd);
  } catch (error) {
    // Some file systems cannot do this for a folder.
    if (errorCode(error) !== 'EINVAL') throw error;
  } finally {
    fs.closeSync(fd);
  }
}

/** Whether a rename failed because its target is mounted there, so that it can only be written through. */
export function isMountPoint(error: unknown): boolean {
  return errorCode(error) === 'EBUSY' || errorCode(error) === 'EXDEV';
}

/** Whether a file could not be created because of the folder that it was to be in. */
export function isRefusal(error: unknown): boolean {
  return ['EACCES', 'EPERM', 'EROFS'].includes(errorCode(error) ?? '');
}

/** The system's own message would seem to blame the file. */
export class UnwritableFolder extends Error {
  constructor(folder: string, cause: unknown) {
    super(`nothing can be created in the folder ${path.resolve(folder)}: ${reasonOf(cause)}`, { cause });
  }
}

/** A new file that is removed again unless it is put in place. */
export class TemporaryFile {
  private descriptor?: number;
  private isTemporary = true;

  constructor(
    readonly name: string,
    mode: number,
  ) {
    try {
      this.descriptor = fs.openSync(toPath(name), 'wx+', mode);
    } catch (error) {
      throw isRefusal(error) ? new UnwritableFolder(path.dirname(name), error) : error;
    }
  }

  static beside(name: string, mode: number): TemporaryFile {
    return new TemporaryFile(temporaryName(path.dirname(name)), mode);
  }

  /** Opens the file again if it has been closed. */
  get fd(): number {
    return (this.descriptor ??= fs.openSync(
      toPath(this.name),
      fs.constants.O_RDWR | fs.constants.O_NOFOLLOW,
    ));
  }

  /** A network file system may report a failed write only now. */
  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }

  renameTo(target: string): void {
    this.close();
    rename(this.name, target);
    this.keep();
  }

  keep(): void {
    this.isTemporary = false;
  }

  discard(): void {
    attempt(() => this.close());
    if (this.isTemporary) remove(this.name);
    this.isTemporary = false;
  }
}
