import fs from 'node:fs';
import path from 'node:path';
import { fromArray, toText } from '../text/bytes.js';
import { IS_WINDOWS, toPath } from './system.js';

const MAX_LINKS = 40;
const PARENT = /(?:^|\/)\.\.(?:\/|$)/;

const tooManyLinks = (): Error => new Error('too many symbolic links encountered');

/** Deno gives a string, whatever it is asked for. */
const textOf = (name: Uint8Array | string): string =>
  typeof name === 'string' ? name : toText(fromArray(name));

function linkTarget(name: string): string | undefined {
  try {
    // Asking first is much cheaper than the error that any other file would give.
    if (!fs.lstatSync(toPath(name), { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
    return textOf(fs.readlinkSync(toPath(name), 'buffer'));
  } catch {
    return undefined;
  }
}

/** Joins without tidying: after a symbolic link, `..` is not the folder that the text suggests. */
export function under(folder: string, name: string): string {
  if (folder === '' || path.isAbsolute(name)) return name;
  const isDrive = IS_WINDOWS && /^[a-z]:$/i.test(folder);
  if (isDrive || folder.endsWith('/') || folder.endsWith(path.sep)) return folder + name;
  return folder + (IS_WINDOWS && folder.includes('\\') ? '\\' : '/') + name;
}

/** Follows a name to the end of its symbolic links, and keeps it relative if they are. */
export function followLinks(name: string): string {
  for (let links = 0; links < MAX_LINKS; links++) {
    const target = linkTarget(name);
    if (target === undefined) return name;
    const folder = path.dirname(name);
    name = folder === '.' ? target : under(folder, target);
  }
  throw tooManyLinks();
}

/** The absolute name, free of links and `..`, of what a name leads to, whether that exists or not. */
export function physicalPath(name: string, links = 0): string {
  const folder = path.dirname(name);
  try {
    // Bun takes `..` out before it follows the links that stand in front of it.
    if (IS_WINDOWS || !PARENT.test(name)) return textOf(fs.realpathSync.native(toPath(name), 'buffer'));
  } catch (error) {
    if (name === '.') return process.cwd();
    if (folder === name) throw error;
  }
  if (links > MAX_LINKS) throw tooManyLinks();
  const place = path.join(physicalPath(folder, links), path.basename(name));
  const target = linkTarget(place);
  return target === undefined ? place : physicalPath(under(path.dirname(place), target), links + 1);
}

/** Both names are physical. */
export function isInside(folder: string, name: string): boolean {
  return name === folder || name.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** Gives physical names to many files at the cost of one look-up for each folder. */
export class Places {
  private readonly folders = new Map<string, string>();

  /** The name of the folder's entry itself, even if that is a symbolic link. */
  ofEntry(name: string): string {
    const folder = path.dirname(name);
    let physical = this.folders.get(folder);
    if (physical === undefined) this.folders.set(folder, (physical = physicalPath(folder)));
    const base = path.basename(name);
    if (base === '' || base === '.' || base === '..') return path.join(physical, base);
    return physical.endsWith(path.sep) ? physical + base : physical + path.sep + base;
  }
}
