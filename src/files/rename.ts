import fs from 'node:fs';
import { attempt, errorCode, IS_WINDOWS, toPath } from './system.js';
import { sleep } from './work.js';

/** The pauses between the tries, about two seconds in all. */
const PAUSES_MS = [1, 4, 15, 30, 50, 100, 200, 400, 400, 400, 400];

const WRITABLE = 0o200;

/** Such a file has its read-only mark taken off first, under all its names. */
export const resistsReplacing = ({ mode }: fs.Stats): boolean => IS_WINDOWS && (mode & WRITABLE) === 0;

const mayBeInUse = (error: unknown): boolean => ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');

/** A virus scanner or an indexer opens each file that has just been written, and lets go of it soon. */
function renamePatiently(from: string, to: string): void {
  for (const pause of PAUSES_MS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!mayBeInUse(error)) throw error;
    }
    sleep(pause);
  }
  fs.renameSync(from, to);
}

/** Windows replaces neither a file that is read-only nor one that is open. */
function renameOnWindows(from: string, to: string): void {
  const old = fs.lstatSync(to, { throwIfNoEntry: false });
  if (!old?.isFile() || !resistsReplacing(old)) return renamePatiently(from, to);
  fs.chmodSync(to, old.mode | WRITABLE);
  try {
    renamePatiently(from, to);
  } catch (error) {
    attempt(() => fs.chmodSync(to, old.mode));
    throw error;
  }
}

/** Puts one file in the place of another, in one step. */
export function rename(from: string, to: string): void {
  if (IS_WINDOWS) renameOnWindows(from, to);
  else fs.renameSync(toPath(from), toPath(to));
}
