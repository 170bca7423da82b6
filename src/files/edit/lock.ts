import fs from 'node:fs';
import { Failure } from '../../failure.js';
import { rename } from '../rename.js';
import { attempt, errorCode, statOf, toPath, writeFully } from '../system.js';
import { randomWord, remove } from '../temporary.js';
import { sleep } from '../work.js';

/** A process that cannot be asked is taken for dead once its files have been still for this long. */
const PATIENCE_MS = 10 * 60 * 1000;

const SETTLE_MS = 500;
const UNKNOWN = '-';
/** Stands for the text of another user's lock. */
const UNREADABLE = '- unknown - - \n';

const os = (): typeof import('node:os') => process.getBuiltinModule('node:os');

/** Where a process ID means what it does here: the machine, and on Linux the container. */
function processSpace(): string {
  let namespace = '';
  attempt(() => (namespace = fs.readlinkSync('/proc/self/ns/pid').replace(/\D/g, '')));
  return `${encodeURIComponent(os().hostname())}:${namespace}`;
}

/** What Linux knows of a process. The start time tells it from a later one with the same ID. */
function statusOf(pid: number): { state: string; start: string } | undefined {
  try {
    const text = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
    return { state: fields[0], start: fields[19] };
  } catch {
    return undefined;
  }
}

function newOwner(): string {
  return `${randomWord()} ${process.pid} ${statusOf(process.pid)?.start ?? UNKNOWN} ${processSpace()} \n`;
}

/** Tells whether the name was free. */
function create(name: string, owner: string, mode: number): boolean {
  let fd: number;
  try {
    fd = fs.openSync(toPath(name), 'wx', mode);
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
  try {
    writeFully(fd, owner, 0);
  } catch (error) {
    remove(name);
    throw error;
  } finally {
    attempt(() => fs.closeSync(fd));
  }
  return true;
}

/** Undefined if there is no lock. */
function ownerOf(name: string): string | undefined {
  const stats = fs.lstatSync(toPath(name), { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile()) throw new Error(`${name} is in the way`);
  try {
    return fs.readFileSync(toPath(name), 'latin1');
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    if (errorCode(error) === 'EACCES') return UNREADABLE;
    throw error;
  }
}

/** Waits a little for a lock that has only just been created to name its owner. */
function settledOwnerOf(name: string): string | undefined {
  for (let waited = 0; ; waited += SETTLE_MS / 10) {
    const owner = ownerOf(name);
    if (owner === undefined || owner.endsWith('\n') || waited >= SETTLE_MS) return owner;
    sleep(SETTLE_MS / 10);
  }
}

function isAlive(owner: string, name: string, guarded: readonly string[]): boolean {
  if (!owner.endsWith('\n')) return false;
  const [, pid, start, space] = owner.split(' ');
  const stillFor = Date.now() - Math.max(...[name, ...guarded].map((each) => statOf(each)?.mtimeMs ?? 0));
  if (space !== processSpace() || !(Number(pid) > 0)) return stillFor < PATIENCE_MS;
  const status = statusOf(Number(pid));
  if (status) return (start === UNKNOWN || status.start === start) && status.state !== 'Z';
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (errorCode(error) === 'ESRCH') return false;
  }
  // After a restart, the ID is that of another process.
  return stillFor < os().uptime() * 1000;
}

/** Returns the owner that is in the way, if there is one. */
function acquire(stem: string, self: string, guarded: readonly string[], rank = 0): string | undefined {
  const name = rank === 0 ? stem : `${stem}-${rank}`;
  const mode = (statOf(guarded[0])?.mode ?? 0o600) & 0o644;
  while (!create(name, self, mode | 0o600)) {
    const owner = settledOwnerOf(name);
    if (owner === undefined) continue;
    if (isAlive(owner, name, guarded)) return owner;
    // Several runs may find the same dead owner. Only the one that holds this second lock replaces it.
    const successor = `${stem}-${rank + 1}`;
    const rival = acquire(stem, self, guarded, rank + 1);
    if (rival !== undefined) return rival;
    try {
      if (ownerOf(name) === owner) return void rename(successor, name);
    } catch (error) {
      remove(successor);
      throw error;
    }
    remove(successor);
  }
  return undefined;
}

/** The right to write into one file. Node has no `flock`, so it is a file that names its process. */
export class Lock {
  private readonly self = newOwner();

  /** Takes over from an owner that has died. `guarded` are the files that an owner writes, the user's first. */
  constructor(
    private readonly name: string,
    guarded: readonly string[],
  ) {
    const owner = acquire(name, this.self, guarded);
    if (owner === undefined) return;
    const [, pid] = owner.split(' ');
    throw new Failure('IO', `can't edit ${guarded[0]}: another run (process ${pid}) is overwriting it`, {
      hint: `wait for it to end; if it has, remove ${name}`,
    });
  }

  static isHeld(name: string, guarded: readonly string[]): boolean {
    const owner = ownerOf(name);
    return owner !== undefined && isAlive(owner, name, guarded);
  }

  /** Throws if another run has taken this one for dead. */
  confirm(): void {
    if (ownerOf(this.name) !== this.self) throw new Error('another run has taken it over');
  }

  release(): void {
    let isTakenOver = false;
    attempt(() => (isTakenOver = ![this.self, UNREADABLE].includes(ownerOf(this.name) ?? '')));
    if (!isTakenOver) remove(this.name);
  }
}
