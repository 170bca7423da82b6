import type { ByteString } from '../../text/bytes.js';
import type { EditSink } from '../../vm/ports.js';
import type { RegularFile } from '../input/regular-file.js';
import type { Schedule, Work } from '../work.js';
import type { Draft } from './draft.js';

/** What an edit leads to. Exactly one of `done`, `failed` and `dropped` is called. */
export interface Outcome {
  /** The content differs from `offset` on. */
  changed(offset: number): Draft;
  unchanged(): Work;
  done(changed: boolean): void;
  failed(error: unknown): void;
  dropped(): void;
}

/** Halving lets V8 compare whole stretches at once. */
function commonLength(one: ByteString, other: ByteString): number {
  if (one === other) return one.length;
  let same = 0;
  for (let most = Math.min(one.length, other.length); same < most;) {
    const middle = Math.ceil((same + most) / 2);
    if (one.slice(same, middle) === other.slice(same, middle)) same = middle;
    else most = middle - 1;
  }
  return same;
}

/** Compares the new content of a file with the old as it comes, and writes nothing until they differ. */
export class Edit implements EditSink {
  /** How many bytes have come that are the original's own. */
  private matched = 0;
  private differs = false;
  private draft?: Draft;
  private isClosed = false;
  private isOver = false;

  constructor(
    private readonly original: RegularFile,
    private readonly outcome: Outcome,
    private readonly schedule: Schedule,
  ) {}

  keep(from: number, to: number): boolean {
    if (this.differs || from !== this.matched || to > this.original.size) return false;
    this.matched = to;
    return true;
  }

  write(bytes: ByteString): void {
    if (this.isOver) return;
    if (!this.differs) {
      let same: number;
      try {
        same = commonLength(this.original.readAt(this.matched, bytes.length), bytes);
      } catch (error) {
        return this.fail(error);
      }
      this.matched += same;
      if (same === bytes.length) return;
      this.differs = true;
      bytes = bytes.slice(same);
    }
    this.schedule.add(this.advance(bytes));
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
    if (this.end()) this.outcome.dropped();
  }

  /** Takes more bytes, or with none, the end. It may run later than the call that it stands for. */
  private *advance(bytes?: ByteString): Work {
    if (this.isOver) return;
    try {
      if (this.differs && !this.draft) {
        const draft = (this.draft = this.outcome.changed(this.matched));
        if (draft.start) yield* this.unlessOver(draft.start());
        if (this.isOver) return;
      }
      if (bytes !== undefined) return this.draft?.write(bytes);
      yield* this.draft?.finish() ?? this.outcome.unchanged();
    } catch (error) {
      return this.fail(error);
    }
    if (this.end()) this.outcome.done(this.differs);
  }

  /** The edit may be abandoned between two steps, and its files are closed then. */
  private *unlessOver(work: Work): Work {
    for (const step of work) {
      yield step;
      if (this.isOver) return;
    }
  }

  private fail(error: unknown): void {
    if (this.end()) this.outcome.failed(error);
  }

  private end(): boolean {
    if (this.isOver) return false;
    this.isOver = true;
    this.draft?.discard();
    this.original.close();
    return true;
  }
}
