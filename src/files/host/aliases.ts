import fs from 'node:fs';
import path from 'node:path';
import { under } from '../paths.js';
import { attempt, statOf, toPath } from '../system.js';
import { remove, temporaryName } from '../temporary.js';

/** Leaves out what some file system ignores: case, how an accent is composed, and dots or blanks at the end. */
function folded(name: string): string {
  return name
    .normalize('NFD')
    .toUpperCase()
    .toLowerCase()
    .replace(/[. ]+(?=[/\\]|$)/g, '');
}

/** Neither file need exist, so the two names are tried out in a temporary folder. */
function nameOneFile(one: string, other: string): boolean {
  const folder = temporaryName(path.dirname(one));
  if (!attempt(() => fs.mkdirSync(toPath(folder), 0o700))) return false;
  const probe = under(folder, path.basename(one));
  try {
    fs.closeSync(fs.openSync(toPath(probe), 'wx'));
    return statOf(path.join(path.dirname(other), path.basename(folder), path.basename(other))) !== undefined;
  } finally {
    remove(probe);
    attempt(() => fs.rmdirSync(toPath(folder)));
  }
}

/** Finds the names that differ and are one file all the same, as `A` and `a` are on macOS and Windows. */
export class Aliases {
  private readonly alike = new Map<string, string[]>();

  /** The name by which a file was first asked for. Names are physical, and their folders exist. */
  firstNameOf(name: string): string {
    const key = folded(name);
    const earlier = this.alike.get(key) ?? [];
    const first = earlier.includes(name) ? name : earlier.find((each) => nameOneFile(each, name));
    if (first === undefined) this.alike.set(key, [...earlier, name]);
    return first ?? name;
  }
}
