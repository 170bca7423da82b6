import fs from 'node:fs';
import path from 'node:path';
import { toArray, toBytes, toText } from '../../text/bytes.js';
import { physicalPath, under } from '../paths.js';
import { attempt, IS_WINDOWS, toPath } from '../system.js';
import { isRefusal, temporaryFolder, UnwritableFolder } from '../temporary.js';
import { Lock } from './lock.js';
import { crc32 } from './recovery-file.js';

const LONGEST_BASE = 200;

const hashOf = (text: string): string => crc32(toArray(toBytes(text))).toString(16);

function privateTemporaryFolder(): string {
  return path.join(temporaryFolder(), `sedge-${process.geteuid?.() ?? 'recovery'}`);
}

/** The first outlasts a restart. The second is for a user without a home. */
function privateFolders(): string[] {
  const { XDG_STATE_HOME, HOME, LOCALAPPDATA } = process.env;
  const state = XDG_STATE_HOME || (IS_WINDOWS ? LOCALAPPDATA : HOME && path.join(HOME, '.local', 'state'));
  return [...(state && path.isAbsolute(state) ? [path.join(state, 'sedge')] : []), privateTemporaryFolder()];
}

/** In a shared folder, anybody could have made one of this name. */
function isPrivate(folder: string): boolean {
  let stats: fs.Stats | undefined;
  attempt(() => (stats = fs.lstatSync(folder, { throwIfNoEntry: false })));
  if (!stats?.isDirectory()) return false;
  return IS_WINDOWS || (stats.uid === process.geteuid?.() && (stats.mode & 0o022) === 0);
}

function makePrivate(folder: string): boolean {
  return attempt(() => fs.mkdirSync(folder, { recursive: true, mode: 0o700 })) && isPrivate(folder);
}

/** The private folders in which a run may have left something. */
export function usedPrivateFolders(): string[] {
  return privateFolders().filter((folder) => {
    let isUsed = false;
    if (isPrivate(folder)) attempt(() => (isUsed = fs.readdirSync(folder).length > 0));
    return isUsed;
  });
}

/** Where the recovery file of one file lies, and the lock that its writer holds. */
export class RecoveryPlace {
  readonly recovery: string;
  private readonly lockName: string;

  /** Beside the file, unless a private folder is given. */
  constructor(
    readonly name: string,
    privateFolder?: string,
  ) {
    let base = path.basename(name);
    if (privateFolder !== undefined) base = `${hashOf(physicalPath(name))}-${base}`;
    const bytes = toBytes(base);
    if (bytes.length > LONGEST_BASE) {
      const start = bytes.slice(0, LONGEST_BASE).replace(/[\xc0-\xff][\x80-\xbf]*$/, '');
      base = `${toText(start)}-${hashOf(base)}`;
    }
    const stem = under(privateFolder ?? path.dirname(name), `.${base}.sedge`);
    this.recovery = `${stem}-recovery`;
    this.lockName = `${stem}-lock`;
  }

  /** The places in which a run, alive or dead, has something for a file. */
  static inUse(name: string, folders: readonly string[]): RecoveryPlace[] {
    return [undefined, ...folders]
      .map((folder) => new RecoveryPlace(name, folder))
      .filter(
        (place) =>
          (place.hasRecovery || fs.existsSync(toPath(place.lockName))) && fs.existsSync(toPath(name)),
      );
  }

  /** Locks the place beside a file or, if its folder cannot be written, a private one. */
  static take(name: string): [RecoveryPlace, Lock] {
    try {
      const beside = new RecoveryPlace(name);
      return [beside, beside.lock()];
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const folder = privateFolders().find(makePrivate);
      if (folder === undefined) throw new UnwritableFolder(path.dirname(name), error);
      const place = new RecoveryPlace(name, folder);
      return [place, place.lock()];
    }
  }

  get hasRecovery(): boolean {
    return fs.existsSync(toPath(this.recovery));
  }

  get isLocked(): boolean {
    return Lock.isHeld(this.lockName, [this.name, this.recovery]);
  }

  lock(): Lock {
    return new Lock(this.lockName, [this.name, this.recovery]);
  }
}

/** A file with several hard links can be reached by names that share no folder, so its inode is locked too. */
export function lockInode(name: string, { dev, ino, nlink }: fs.Stats): Lock | undefined {
  if (nlink < 2) return undefined;
  const folder = privateTemporaryFolder();
  return makePrivate(folder) ? new Lock(under(folder, `.${dev}-${ino}.sedge-lock`), [name]) : undefined;
}
