import { Failure } from '../../failure.js';
import type { ByteString } from '../../text/bytes.js';
import type { SideFile } from '../input/side-files.js';
import type { Machine } from '../machine.js';
import type { Task } from '../step.js';

/** What an entry takes besides its text. */
const ENTRY_SIZE = 32;
/** Only a loop that never reads a line comes this far. */
const MOST_ENTRIES = 10_000_000;

interface Entry {
  /** The text of `a`, a line that `R` has read, or the name of a file for `r`. */
  readonly kind: 'text' | 'line' | 'file';
  readonly text: ByteString;
}

/** What `a`, `r` and `R` have put off until the cycle ends or the next line is read. */
export class AppendQueue {
  isEmpty = true;
  private hasFile = false;
  private entries: Entry[] = [];

  constructor(private readonly machine: Machine) {}

  add(kind: Entry['kind'], text: ByteString): void {
    this.machine.memory?.hold(text.length + ENTRY_SIZE);
    if (this.entries.length >= MOST_ENTRIES)
      throw new Failure('LIMIT', `more than ${MOST_ENTRIES} texts are waiting to be appended`);
    const entry = { kind, text };
    // Pushing onto an empty array makes room for seventeen, and most queues hold one.
    if (this.isEmpty) this.entries = [entry];
    else this.entries.push(entry);
    this.hasFile ||= kind === 'file';
    this.isEmpty = false;
  }

  /** Empties the queue, unless a file in it makes that a task for `write`. */
  writeAtOnce(): boolean {
    if (this.hasFile) return false;
    for (const entry of this.take()) this.writeText(entry);
    return true;
  }

  *write(): Task {
    const { machine } = this;
    for (const entry of this.take()) {
      if (entry.kind !== 'file') {
        this.writeText(entry);
        continue;
      }
      // As in GNU sed, even a missing file ends an unfinished line.
      machine.out.text('');
      const file = machine.files.openIfPossible(entry.text);
      if (file) yield* copyFile(machine, file);
    }
  }

  discard(): void {
    this.take();
  }

  private writeText({ kind, text }: Entry): void {
    if (kind === 'line') this.machine.out.foreign(text);
    else this.machine.out.text(text);
  }

  private take(): Entry[] {
    const { entries } = this;
    this.entries = [];
    this.isEmpty = true;
    this.hasFile = false;
    const { memory } = this.machine;
    if (memory) for (const { text } of entries) memory.hold(-text.length - ENTRY_SIZE);
    return entries;
  }
}

/** Streams a file to the output. Returns whether it ended in the middle of a line. */
export function* copyFile(machine: Machine, file: SideFile): Task<boolean> {
  let isUnfinished = false;
  for (let text; (text = file.readText()) !== undefined;) {
    if (text === '') continue;
    machine.out.foreign(text);
    machine.meter?.spend(1 + (text.length >>> 6));
    const endsInReturn = machine.rules.hidesCarriageReturns && text.endsWith('\r');
    isUnfinished = !text.endsWith(machine.rules.separator) && !endsInReturn;
    yield 'paused';
  }
  return isUnfinished;
}
