import fs from 'node:fs';
import { Failure, isFault } from '../../failure.js';
import { restoreSetId } from '../metadata.js';
import { rename } from '../rename.js';
import { readFully, reasonOf, toPath } from '../system.js';
import { randomWord } from '../temporary.js';
import { finishNow } from '../work.js';
import { piecesOf, type Extent } from './copy.js';
import { leadChecksumOf, newTail, oldTail, readHeader, writeTail, type Header } from './recovery-file.js';
import { RecoveryPlace, usedPrivateFolders } from './recovery-place.js';

/** After a power loss, each sector may have reached the disk or not. */
const SECTOR_SIZE = 512;

type WriteState = 'old' | 'new' | 'torn' | 'foreign';

function readPart({ fd, start, length }: Extent, from: number, count: number): Buffer {
  return readFully(fd, Buffer.allocUnsafe(Math.max(Math.min(count, length - from), 0)), start + from);
}

/** Whether each sector is new bytes followed by old ones, as a write that was cut short leaves it. */
function isMixture(piece: Buffer, fresh: Buffer, old: Buffer, position: number): boolean {
  let isPastCut = false;
  for (let at = 0; at < piece.length; at++) {
    // What the file grows by is written apart from the rest.
    if ((position + at) % SECTOR_SIZE === 0 || at === old.length) isPastCut = false;
    isPastCut ||= piece[at] !== fresh[at];
    if (isPastCut && piece[at] !== (old[at] ?? 0)) return false;
  }
  return true;
}

/** How far the write got, or that the file is no longer the one for which it was meant. */
function stateOf(fd: number, recoveryFd: number, header: Header): WriteState {
  const { offset, oldSize, newSize } = header;
  const stats = fs.fstatSync(fd, { bigint: true });
  const size = Number(stats.size);
  const isPossibleSize = size === newSize || size === oldSize || (size > oldSize && size < newSize);
  if (String(stats.ino) !== header.inode || !isPossibleSize) return 'foreign';
  if (leadChecksumOf(fd, offset) !== header.leadChecksum) return 'foreign';
  let isOld = size === oldSize;
  let isNew = size === newSize;
  for (const [piece, at] of piecesOf({ fd, start: offset, length: size - offset })) {
    const fresh = readPart(newTail(recoveryFd, header), at, piece.length);
    const old = readPart(oldTail(recoveryFd, header), at, piece.length);
    const [matchesNew, matchesOld] = [piece.equals(fresh), piece.equals(old)];
    if (!matchesNew && !matchesOld && !isMixture(piece, fresh, old, offset + at)) return 'foreign';
    isNew &&= matchesNew;
    isOld &&= matchesOld;
  }
  if (isNew) return 'new';
  // An old tail under a later time stamp was put back, or the rest of the file has been edited since.
  return isOld && String(stats.mtimeNs) !== header.modified ? 'old' : 'torn';
}

function complete(name: string, recoveryFd: number, header: Header): WriteState {
  let fd = fs.openSync(toPath(name), 'r');
  let state: WriteState;
  try {
    state = stateOf(fd, recoveryFd, header);
  } finally {
    fs.closeSync(fd);
  }
  if (state !== 'torn') return state;
  fd = fs.openSync(toPath(name), 'r+');
  try {
    const { mode } = fs.fstatSync(fd);
    finishNow(writeTail(recoveryFd, header, fd));
    restoreSetId(fd, mode);
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
  return state;
}

function settle(name: string, recovery: string): WriteState {
  const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
  const fd = fs.openSync(toPath(recovery), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
  try {
    // In a shared folder, anybody could have put it there.
    const trusted = [0, process.geteuid?.(), fs.statSync(toPath(name)).uid];
    if (!trusted.includes(fs.fstatSync(fd).uid)) throw new Error('it belongs to another user');
    const header = readHeader(fd);
    return header ? complete(name, fd, header) : 'old';
  } finally {
    fs.closeSync(fd);
  }
}

function recoverFrom({ name, recovery }: RecoveryPlace, warn: (message: string) => void): void {
  try {
    const state = settle(name, recovery);
    if (state === 'foreign') {
      // It may hold the only copy of a part of the file.
      const aside = `${recovery}-${randomWord()}`;
      rename(recovery, aside);
      warn(`${name} has changed since a write to it was interrupted; what was left of that is in ${aside}`);
      return;
    }
    fs.unlinkSync(toPath(recovery));
    if (state === 'torn') warn(`completed an interrupted write to ${name}`);
  } catch (error) {
    if (isFault(error)) throw error;
    const message = `can't complete an interrupted write to ${name} from ${recovery}: ${reasonOf(error)}`;
    throw new Failure('IO', message, {
      hint: `if ${name} is as it should be, remove ${recovery}`,
      cause: error,
    });
  }
}

/** Deals with what other runs of `--overwrite` have left, or are still doing. */
export class Recovery {
  private readonly privateFolders = usedPrivateFolders();

  constructor(private readonly warn: (message: string) => void) {}

  get usesPrivateFolders(): boolean {
    return this.privateFolders.length > 0;
  }

  /** Completes a write that was cut short, and removes its files. Throws if the write is still going on. */
  makeWhole(name: string): void {
    for (const place of RecoveryPlace.inUse(name, this.privateFolders)) {
      const lock = place.lock();
      try {
        if (place.hasRecovery) recoverFrom(place, this.warn);
      } finally {
        lock.release();
      }
    }
  }

  /** For a run that changes nothing. */
  mention(name: string): void {
    for (const place of RecoveryPlace.inUse(name, this.privateFolders)) {
      if (place.isLocked) this.warn(`another run is overwriting ${name}`);
      else if (place.hasRecovery)
        this.warn(`a write to ${name} was interrupted; the next in-place run completes it`);
    }
  }
}
