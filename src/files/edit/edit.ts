import { asArray, type Bytes } from '../../text/bytes.js';
import type { EditSink } from '../../runtime/ports.js';
import type { RegularFile } from '../input/regular-file.js';
import type { Schedule, Work } from '../work.js';

/** A file whose new content differs from the old, from `offset` on. */
export interface Change {
  readonly original: RegularFile;
  readonly offset: number;
  /** The name of the backup that is wanted. */
  readonly backup?: string;
  readonly fsync: boolean;
  readonly schedule: Schedule;
  readonly warn: (message: string) => void;
}

/** Collects the new content from the first difference on, and in the end does something with it. */
export interface Draft {
  start?(): Work;
  /** The array is valid only during the call. */
  write(bytes: Uint8Array): void;
  finish(): Work;
  /** Always called last, finished or not. */
  discard(): void;
}

export function requireUntouched(original: RegularFile): void {
  if (!original.isUntouched()) throw new Error('it changed while it was being edited, and is left as it is');
}

/** Decides what an edit leads to. Exactly one of `done`, `failed` and `dropped` is called. */
export interface EditOwner {
  /** The content differs from `offset` on. */
  changed(offset: number): Draft;
  unchanged(): Work;
  done(changed: boolean): void;
  failed(error: unknown): void;
  dropped(): void;
}

const COMPARED_AT_ONCE = 256 * 1024;

let compared: Buffer | undefined;

/** Halving leaves the comparing to native code. */
function commonLength(one: Buffer, other: Uint8Array): number {
  let most = Math.min(one.length, other.length);
  if (one.compare(other, 0, most, 0, most) === 0) return most;
  let same = 0;
  while (same < most) {
    const middle = Math.ceil((same + most) / 2);
    if (one.compare(other, same, middle, same, middle) === 0) same = middle;
    else most = middle - 1;
  }
  return same;
}

/** How many of `bytes` are what the file holds at `position`. */
function matchingLength(file: RegularFile, position: number, bytes: Uint8Array): number {
  compared ??= Buffer.allocUnsafeSlow(COMPARED_AT_ONCE);
  for (let done = 0; done < bytes.length; done += COMPARED_AT_ONCE) {
    const piece = bytes.subarray(done, done + COMPARED_AT_ONCE);
    const same = commonLength(file.readInto(compared.subarray(0, piece.length), position + done), piece);
    if (same < piece.length) return done + same;
  }
  return bytes.length;
}

/** Compares the new content of a file with the old as it comes, and writes nothing until they differ. */
export class Edit implements EditSink {
  /** How many bytes have come that are the original's own. */
  private matched = 0;
  private differs = false;
  private draft?: Draft;
  /** Writes that wait for the draft to start, each with a copy of its bytes. */
  private queuedWrites = 0;
  private isClosed = false;
  private isOver = false;

  constructor(
    private readonly original: RegularFile,
    private readonly owner: EditOwner,
    private readonly schedule: Schedule,
  ) {}

  keep(from: number, to: number): boolean {
    if (this.differs || from !== this.matched || to > this.original.size) return false;
    this.matched = to;
    return true;
  }

  write(bytes: Bytes): void {
    if (this.isOver) return;
    let rest = asArray(bytes);
    try {
      if (!this.differs) {
        const same = matchingLength(this.original, this.matched, rest);
        this.matched += same;
        if (same === rest.length) return;
        this.differs = true;
        rest = rest.subarray(same);
      }
      if (this.draft && this.queuedWrites === 0) return this.draft.write(rest);
    } catch (error) {
      return this.fail(error);
    }
    this.queuedWrites++;
    this.schedule.add(this.advance(Buffer.from(rest)));
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.differs ||= this.matched < this.original.size;
    this.schedule.add(this.advance());
  }

  /** Content that is complete is used all the same. */
  abandon(): void {
    if (!this.isClosed) this.cancel();
  }

  cancel(): void {
    if (this.end()) this.owner.dropped();
  }

  /** Takes more bytes, or with none, the end. It may run later than the call that it stands for. */
  private *advance(bytes?: Uint8Array): Work {
    if (this.isOver) return;
    try {
      if (this.differs && !this.draft) {
        const draft = (this.draft = this.owner.changed(this.matched));
        if (draft.start) yield* this.unlessOver(draft.start());
        if (this.isOver) return;
      }
      if (bytes) {
        this.queuedWrites--;
        return this.draft?.write(bytes);
      }
      yield* this.draft?.finish() ?? this.owner.unchanged();
    } catch (error) {
      return this.fail(error);
    }
    if (this.end()) this.owner.done(this.differs);
  }

  /** The edit may be abandoned between two steps, and its files are closed then. */
  private *unlessOver(work: Work): Work {
    for (const step of work) {
      yield step;
      if (this.isOver) return;
    }
  }

  private fail(error: unknown): void {
    if (this.end()) this.owner.failed(error);
  }

  private end(): boolean {
    if (this.isOver) return false;
    this.isOver = true;
    this.draft?.discard();
    this.original.close();
    return true;
  }
}
