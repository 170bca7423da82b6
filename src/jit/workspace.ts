import type { Routine, Scope } from '../compile/program.js';
import type { Frame } from '../runtime/frames.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Space } from '../runtime/space.js';
import type { Block } from '../text/block.js';
import type { Kernel } from '../text/kernel/kernel.js';
import type { Ending } from '../text/rules.js';
import { FieldView } from './fields.js';
import { BUFFERS, CAPACITY, LINE_ENDS, Memory, SpaceView } from './memory.js';
import { Printer } from './printer.js';

/** Backward jumps and calls between two looks at the clock. */
const FUEL = 256;
const MILLISECONDS_PER_SLICE = 4;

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

  /** The address of the separator of each line of the block. */
  readonly lineEnds: Int32Array;
  lineCount = 0;
  /** How many of them have been taken, and where the next one starts. */
  taken = 0;
  next = 0;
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

  private block: Block | undefined = undefined;
  private ending: Ending | undefined = undefined;
  private indexedLines = 0;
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
    this.printer = new Printer(run, memory);
    this.fields = new FieldView(run, memory, this.pattern, this.printer);
    this.lineEnds = new Int32Array(kernel.memory, LINE_ENDS);
  }

  /** Another run has had the memory. */
  forgetBlock(): void {
    this.block = undefined;
  }

  load(): void {
    const { cursor } = this.run;
    // At an edge the ending changes before the block does, and a space in memory must not take up the new one.
    if (cursor.block !== this.block || cursor.ending !== this.ending) this.loadBlock();
    this.pattern.follow();
    this.hold.follow();
    this.fields.follow();

    const hasLines = this.memory.block !== '' && cursor.takesLines;
    if (!hasLines || cursor.next < this.next) this.taken = 0;
    this.lineCount = hasLines ? this.indexedLines : 0;
    while (this.taken < this.lineCount && this.lineEnds[this.taken] < cursor.next) this.taken++;
    this.next = cursor.next;
    this.streamBase = cursor.streamLine - this.taken;
    this.fileBase = cursor.fileLine - this.taken;
    const ends = (scope: Scope): boolean | undefined =>
      hasLines ? cursor.isLastBlock(scope) : cursor.isLast(scope);
    this.endsStream = ends('stream');
    this.endsFile = ends('file');
  }

  /** All but the output. */
  share(): void {
    const { cursor } = this.run;
    cursor.next = this.next;
    cursor.streamLine = this.streamBase + this.taken;
    this.pattern.store();
    this.hold.store();
  }

  store(): void {
    this.share();
    this.printer.drain();
  }

  /** Whether the code may go on, or the driver is due a turn. */
  refuel(): boolean {
    const { budget } = this.run;
    const now = Date.now();
    this.fuel = FUEL;
    // The clock may be set back.
    if (Math.abs(now - this.sliceStart) >= MILLISECONDS_PER_SLICE) {
      this.sliceStart = now;
      budget.endSlice();
    }
    return !budget.isTurnDue;
  }

  suspend(routine: Routine, pc: number, locals: Frame['locals']): void {
    this.isSuspending = true;
    this.suspended.push({ routine, pc, locals });
  }

  private loadBlock(): void {
    const { memory } = this;
    const { block, text, separator, ending } = this.run.cursor;
    this.block = block;
    this.ending = ending;
    this.pattern.forget();
    this.hold.forget();
    this.taken = 0;
    memory.epoch++;
    memory.block = block.unterminated || text.length > CAPACITY ? '' : text;
    const end = memory.kernel.write(memory.block, 0);
    this.indexedLines = memory.loops.indexLines(0, end, separator.charCodeAt(0), LINE_ENDS);
  }
}
