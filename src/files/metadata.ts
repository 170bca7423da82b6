import fs from 'node:fs';
import { isFault } from '../failure.js';
import loadXattr from './load-xattr.cjs';
import { followLinks } from './paths.js';
import { attempt, errorCode, IS_WINDOWS, reasonOf, toPath } from './system.js';
import type { TemporaryFile } from './temporary.js';

const ACL = 'system.posix_acl_access';

/** These vouch for the old content. */
const SIGNATURES = ['security.ima', 'security.evm'];

export type Ownership = Pick<fs.Stats, 'mode' | 'uid' | 'gid'>;

/** A file whose place, or whose backup's, a new file is to take. */
interface Original {
  readonly name: string;
  readonly stats: Ownership;
}

/** Gives a file the owner and group of another, as far as that is allowed, and returns the mode that is then safe. */
export function copyOwner(fd: number, { mode, uid, gid }: Ownership): number {
  if (IS_WINDOWS || attempt(() => fs.fchownSync(fd, uid, gid))) return mode & 0o7777;
  if (attempt(() => fs.fchownSync(fd, -1, gid))) return mode & 0o3777;
  if (fs.fstatSync(fd).gid === gid) return mode & 0o3777;
  // The group is another one now, and may do no more than anybody could.
  return mode & (0o1707 | ((mode & 0o7) << 3));
}

function setMode(fd: number, mode: number): void {
  try {
    fs.fchmodSync(fd, mode);
  } catch (error) {
    // A file system without modes, such as FAT, refuses.
    if (!['EPERM', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** GNU's cp does the same job, at the price of a process for each file. */
function copyAttributesByCommand(source: string, target: TemporaryFile): void {
  if (process.platform !== 'linux') return;
  attempt(() => {
    const fd = fs.openSync(toPath(source), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      setMode(target.fd, 0o600);
      const args = ['--attributes-only', '--preserve=mode,xattr', '/proc/self/fd/0', '/proc/self/fd/1'];
      process
        .getBuiltinModule('node:child_process')
        .spawnSync('/bin/cp', args, { stdio: [fd, target.fd, 'ignore'] });
    } finally {
      fs.closeSync(fd);
    }
  });
}

/** Returns the names of the attributes that could not be copied. An ACL that cannot is a failure. */
function copyAttributes(source: string, target: TemporaryFile): string[] {
  const xattr = loadXattr();
  // The package takes only names that are UTF-8.
  if (!xattr || [source, target.name].some((name) => toPath(name) !== name)) {
    copyAttributesByCommand(source, target);
    return [];
  }
  let names: string[] = [];
  // A file system may have no attributes at all.
  attempt(() => (names = xattr.listAttributesSync(source).filter((name) => !SIGNATURES.includes(name))));
  const copy = (name: string): void => {
    const value = xattr.getAttributeSync(source, name);
    if (!value) throw new Error('it cannot be read');
    if (!xattr.getAttributeSync(target.name, name)?.equals(value))
      xattr.setAttributeSync(target.name, name, value);
  };
  // Only a file that may be written takes attributes.
  if (names.length > 0) setMode(target.fd, 0o600);
  const lost = names.filter((name) => name !== ACL && !attempt(() => copy(name)));
  try {
    if (names.includes(ACL)) copy(ACL);
    // A new file inherits the default ACL of its folder.
    else if (xattr.getAttributeSync(target.name, ACL)) xattr.removeAttributeSync(target.name, ACL);
  } catch (error) {
    if (isFault(error)) throw error;
    throw new Error(`its ACL cannot be kept: ${reasonOf(error)}`, { cause: error });
  }
  return lost;
}

/**
 * Gives a new file the owner, extended attributes, ACL and mode of another. The mode comes last: with an
 * ACL, its group bits are only a mask, and by themselves could let in a group that was shut out.
 */
export function copyMetadata(
  { name, stats }: Original,
  target: TemporaryFile,
  warn?: (message: string) => void,
): void {
  const mode = copyOwner(target.fd, stats);
  const lost = IS_WINDOWS ? [] : copyAttributes(followLinks(name), target);
  setMode(target.fd, mode);
  if (!restoreSetId(target.fd, mode)) warn?.(`can't keep the set-id bits of ${name}`);
  for (const attribute of lost) warn?.(`can't keep the extended attribute ${attribute} of ${name}`);
}

/** The system clears the set-id bits of a file that is written. Tells whether it has those of `mode` again. */
export function restoreSetId(fd: number, mode: number): boolean {
  const isWhole = (): boolean => (fs.fstatSync(fd).mode & 0o6000) === (mode & 0o6000);
  if ((mode & 0o6000) === 0 || isWhole()) return true;
  return attempt(() => fs.fchmodSync(fd, mode & 0o7777)) && isWhole();
}
