import type { Routine, Scope } from '../compile/program.js';
import type { Frame } from '../runtime/frames.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Space } from '../runtime/space.js';
import type { Kernel } from '../text/kernel/kernel.js';
import type { Bounds } from '../text/records.js';
import { BlockView } from './block.js';
import { CellView } from './cells.js';
import { FieldView } from './fields.js';
import { AWAY, BUFFERS, CAPACITY, Memory, SpaceView, UNTERMINATED } from './memory.js';
import { Printer } from './printer.js';

/** Backward jumps and calls between two looks at the clock. */
const FUEL = 256;
const MILLISECONDS_PER_SLICE = 6;
/** A reader may be slow, and what it has not taken waits in memory. */
const BYTES_PER_SLICE = 1024 * 1024;

/**
 * The state that generated code works on. It is a cache of the run's own: `store` brings the run-time up to date,
 * and `load` takes up what that has changed. Between two turns of the JIT the run-time has all of it.
 */
export class Workspace {
  readonly memory: Memory;
  readonly pattern: SpaceView;
  readonly hold: SpaceView;
  readonly printer: Printer;
  readonly fields: FieldView;
  /** The buffer that neither space has, and the end of the latest result in it. */
  spare = BUFFERS[2];
  resultEnd = 0;

  readonly block: BlockView;
  /** The lines that generated code may take. */
  lineCount = 0;
  /** How many of them have been taken, and where the next one starts. */
  taken = 0;
  next = 0;
  /** Those of the cursor, for records whose terminators may be longer than a byte. */
  bounds: Bounds | undefined = undefined;
  /** A line's number is one of these plus `taken`. */
  streamBase = 0;
  fileBase = 0;
  /** Whether no line follows those in memory; undefined where the VM has to read on to tell. */
  endsStream: boolean | undefined = undefined;
  endsFile: boolean | undefined = undefined;

  fuel = FUEL;
  /** The instruction that a failure is blamed on. */
  at = 0;
  /** Generated functions are returning to the VM, and each leaves its frame here, innermost first. */
  isSuspending = false;
  readonly suspended: Frame[] = [];

  private written = 0;
  private sliceStart = Date.now();

  constructor(
    private readonly run: Runtime,
    kernel: Kernel,
  ) {
    const memory = (this.memory = new Memory(kernel));
    const holdHome = {
      get space(): Space {
        return run.hold;
      },
      set space(space: Space) {
        run.hold = space;
      },
    };
    this.pattern = new SpaceView(memory, run.pattern, run.cursor, BUFFERS[0]);
    this.hold = new SpaceView(memory, holdHome, run.cursor, BUFFERS[1]);
    this.printer = new Printer(run, memory, (length) => {
      this.written += length;
      this.fuel = 0;
    });
    this.fields = run.program.settings.csv
      ? new CellView(run, memory, this.pattern, this.printer, () => this.shareLine())
      : new FieldView(run, memory, this.pattern, this.printer);
    this.block = new BlockView(run.cursor, memory);
  }

  load(): void {
    const { cursor } = this.run;
    const { block } = this;
    if (!block.isCurrent) {
      block.load();
      this.pattern.forget();
      this.hold.forget();
      this.taken = 0;
    }
    this.pattern.follow();
    this.hold.follow();
    this.fields.follow();
    this.printer.hasAppends = !this.run.appends.isEmpty;

    const hasLines = block.lineCount > 0 && cursor.takesLines;
    if (!hasLines || cursor.next < this.next) this.taken = 0;
    this.lineCount = hasLines ? block.lineCount : 0;
    while (this.taken < this.lineCount && block.lineEnds[this.taken] < cursor.next) this.taken++;
    this.next = cursor.next;
    this.bounds = cursor.bounds;
    this.streamBase = cursor.streamLine - this.taken;
    this.fileBase = cursor.fileLine - this.taken;
    const ends = (scope: Scope): boolean | undefined =>
      hasLines ? cursor.isLastBlock(scope) : cursor.isLast(scope);
    this.endsStream = ends('stream');
    this.endsFile = ends('file');
  }

  /** Once all lines have been taken: gets more, where that needs nothing of the VM. */
  refill(): boolean {
    const { block } = this;
    const reader = this.lineCount > 0 && !block.isResting && this.run.input.idleReader();
    if (!reader) return false;
    this.pattern.leaveBlock();
    this.hold.leaveBlock();
    this.printer.drain();
    block.read(reader);
    this.streamBase += this.taken;
    this.fileBase += this.taken;
    this.taken = this.next = 0;
    this.lineCount = block.lineCount;
    this.endsStream = this.endsFile = false;
    return block.lineCount > 0;
  }

  /** Where records are not lines, the run-time finds them. Takes the next into the pattern space, if it is at hand. */
  takeRecord(): boolean {
    const { run, pattern } = this;
    const { cursor } = run;
    if (!cursor.records || !cursor.hasNext || cursor.records.ending !== cursor.ending) return false;
    run.pattern.space = run.takeLine();
    this.streamBase++;
    this.fileBase++;
    pattern.forget();
    if (this.fields.wanted > 0) pattern.load(CAPACITY);
    return true;
  }

  /** Prints the pattern space, and the empty lines after the current paragraph, unless that needs the VM. */
  printParagraph(): boolean {
    const { pattern, printer, taken, next } = this;
    const end = taken > 0 ? this.block.lineEnds[taken - 1] : next;
    if (next - end < 2 || this.run.outputs.current.owesGap) return false;
    if ((pattern.flags & AWAY && !pattern.load(CAPACITY)) || pattern.flags & UNTERMINATED) return false;
    printer.line(pattern.start, pattern.end === end ? next - 1 : pattern.end);
    if (pattern.end !== end) printer.line(end + 1, next - 1);
    return true;
  }

  /** The place in the input. */
  shareLine(): void {
    const { cursor } = this.run;
    this.block.store();
    cursor.next = this.next;
    cursor.streamLine = this.streamBase + this.taken;
  }

  /** All but the output. */
  share(): void {
    this.shareLine();
    this.pattern.store();
    this.hold.store();
    this.printer.storeAppends();
  }

  store(): void {
    this.share();
    this.printer.drain();
  }

  /** Whether the code may go on, or the driver is due a turn. */
  refuel(): boolean {
    const now = Date.now();
    this.fuel = FUEL;
    // The clock may be set back.
    if (Math.abs(now - this.sliceStart) < MILLISECONDS_PER_SLICE && this.written < BYTES_PER_SLICE)
      return true;
    this.sliceStart = now;
    this.written = 0;
    this.run.budget.endSlice();
    return false;
  }

  suspend(routine: Routine, pc: number, locals: Frame['locals']): void {
    this.isSuspending = true;
    this.suspended.push({ routine, pc, locals });
  }
}
