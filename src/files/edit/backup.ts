import fs from 'node:fs';
import path from 'node:path';
import type { RegularFile } from '../input/regular-file.js';
import { copyMetadata } from '../metadata.js';
import { rename, resistsReplacing } from '../rename.js';
import { attempt, cannot, toPath } from '../system.js';
import { remove, syncFolderOf, TemporaryFile, temporaryName } from '../temporary.js';
import type { Work } from '../work.js';
import { copyStart } from './copy.js';
import type { Change } from './edit.js';

/** As in GNU sed, `*` stands for the whole name, its folders included. */
export function backupName(name: string, suffix: string): string {
  return suffix.includes('*') ? suffix.split('*').join(name) : name + suffix;
}

/**
 * Gives a second name to a file that is about to be replaced. Tells whether the file system could.
 * Renaming the file would leave a moment without it.
 */
export function linkBackup(original: RegularFile, backup: string, fsync: boolean): boolean {
  if (resistsReplacing(original.stats)) return false;
  const link = temporaryName(path.dirname(backup));
  if (!attempt(() => fs.linkSync(toPath(original.name), toPath(link)))) return false;
  try {
    rename(link, backup);
    if (fsync) syncFolderOf(backup);
    return true;
  } catch (error) {
    throw cannot(`back up ${original.name} as ${backup}`, error);
  } finally {
    // A rename does nothing if both names were of one file already.
    remove(link);
  }
}

/** The backup of a file that lives on must not share its bytes. */
export function* copyBackup({ original, backup, fsync, schedule }: Omit<Change, 'offset'>): Work {
  if (backup === undefined) return;
  const { stats } = original;
  let copy: TemporaryFile | undefined;
  schedule.expectCleanUp();
  try {
    copy = TemporaryFile.beside(backup, stats.mode & 0o600);
    yield* copyStart(original, copy, stats.size);
    const { fd } = copy;
    copyMetadata(original, copy);
    attempt(() => fs.futimesSync(fd, stats.atimeMs / 1000, stats.mtimeMs / 1000));
    if (fsync) fs.fsyncSync(fd);
    copy.renameTo(backup);
    if (fsync) syncFolderOf(backup);
  } catch (error) {
    throw cannot(`back up ${original.name} as ${backup}`, error);
  } finally {
    copy?.discard();
  }
}
