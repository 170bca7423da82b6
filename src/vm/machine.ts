import type { Program } from '../compile/program.js';
import type { Matcher } from '../regex/matcher.js';
import type { ByteString } from '../text/bytes.js';
import { Placements } from './addresses/placements.js';
import type { ExpressionContext } from './expression-context.js';
import { Evaluator } from './expressions/index.js';
import type { Backlog } from './input/backlog.js';
import { Cursor } from './input/cursor.js';
import { SideFiles } from './input/side-files.js';
import { LastMatch } from './last-match.js';
import { type ByteLimit, StepLimit } from './limits.js';
import { AppendQueue } from './output/append-queue.js';
import type { Output, OutputContext } from './output/output.js';
import { Outputs } from './output/outputs.js';
import type { Host } from './ports.js';
import type { RunOptions } from './run-options.js';
import { LineFields } from './shortcuts/line-fields.js';
import { SUSPENDED, type Task } from './step.js';

/** Work on text is charged one step for this many bytes, as a power of two. */
const BYTES_PER_STEP_LOG2 = 6;
const DECODED_BYTES_PER_STEP_LOG2 = 2;
const COPIED_BYTES_PER_STEP_LOG2 = 10;
const COST_OF_A_WRITE = 1024;

/** The state that commands work on. */
export class Machine implements ExpressionContext, OutputContext {
  pattern: ByteString = '';
  hold: ByteString = '';
  /** False for text that came from a last line without a newline; it travels with the text. */
  patternTerminated = true;
  holdTerminated = true;
  /** What `t` and `T` test. */
  replaced = false;
  /** What the empty regex stands for. */
  previousRegex: Matcher | undefined = undefined;
  /** Set by `nextfile`, and by `q` and `Q`. */
  leaving: 'file' | 'run' | undefined = undefined;
  exitCode = 0;
  /** The steps left before the driver gets a turn. */
  fuel = 0;
  /** Where output goes now. */
  out: Output;
  suspended: { readonly task: Task<unknown>; readonly resumeAt: number } | undefined = undefined;

  readonly rules: Program['text'];
  readonly cursor: Cursor;
  readonly position: Cursor;
  readonly outputs: Outputs;
  readonly files: SideFiles;
  readonly appends: AppendQueue;
  readonly lastMatch: LastMatch;
  readonly placements: Placements;
  readonly fieldFinder: LineFields | undefined;
  readonly meter: StepLimit | undefined;
  /** The ranges that start afresh with each file. */
  readonly fileRanges: { reset(): void }[] = [];
  private evaluatorIfUsed: Evaluator | undefined = undefined;

  constructor(
    readonly program: Program,
    readonly host: Host,
    readonly backlog: Backlog,
    readonly options: RunOptions,
    readonly memory: ByteLimit | undefined,
    /** Moves on to the next block that has lines, and runs the edges on the way. */
    readonly enterNextBlock: () => Task<boolean>,
  ) {
    const steps = options.limits?.steps;
    this.meter = steps === undefined ? undefined : new StepLimit(steps);
    this.rules = program.text;
    this.position = this.cursor = new Cursor(backlog, this.rules.separator);
    this.outputs = new Outputs(host, this, options.unbuffered ?? false);
    this.out = this.outputs.stdout;
    this.files = new SideFiles(host, this.rules, memory, () => this.outputs.flushWriters());
    this.appends = new AppendQueue(this);
    this.lastMatch = new LastMatch(this.meter);
    this.placements = new Placements(this);
    this.fieldFinder = program.symbols && this.takesShortcuts ? new LineFields(this) : undefined;
  }

  get evaluator(): Evaluator {
    const symbols = this.program.symbols as NonNullable<Program['symbols']>;
    return (this.evaluatorIfUsed ??= new Evaluator(symbols, this, this.options.vars));
  }

  /** The shortcuts do not meter their work, nor do they report the commands that they stand in for. */
  get takesShortcuts(): boolean {
    const { shortcuts, trace } = this.program.settings;
    return shortcuts && !trace && !this.meter && !this.memory;
  }

  /** Has the interpreter finish a task, and then go on at a step. A step returns the result. */
  suspend(task: Task<unknown>, resumeAt: number): number {
    this.suspended = { task, resumeAt };
    return SUSPENDED;
  }

  chargeFor(text: ByteString): void {
    this.fuel -= text.length >>> BYTES_PER_STEP_LOG2;
  }

  /** For work that decodes the text, which is far slower than a scan. */
  chargeByCharacter(text: ByteString): void {
    this.fuel -= text.length >>> DECODED_BYTES_PER_STEP_LOG2;
  }

  /** The end of the first line in the pattern space, or -1. To search text that was joined, V8 first copies it. */
  findLineEnd(): number {
    this.fuel -= this.pattern.length >>> COPIED_BYTES_PER_STEP_LOG2;
    return this.pattern.indexOf(this.rules.separator);
  }

  onFull(): void {
    this.fuel -= COST_OF_A_WRITE;
  }

  /** An edit often keeps the length, and V8 would then copy it just to compare it with the line that was read. */
  setEdited(pattern: ByteString): void {
    this.pattern = pattern;
    this.cursor.line = undefined;
  }

  /** Writes the pattern space as a line. */
  print(): void {
    const { cursor, pattern } = this;
    if (pattern === cursor.line && this.patternTerminated)
      this.out.span(cursor.block, cursor.start, cursor.next);
    else this.out.line(pattern, this.patternTerminated);
  }

  /** Takes the next line of the current block. */
  takeLine(): ByteString {
    this.replaced = false;
    this.patternTerminated = !this.cursor.block.unterminated;
    return this.cursor.take();
  }

  /** Reads a little more input into the backlog. */
  *readMore(): Task {
    const { reading } = this.backlog;
    if (reading && !reading.input.seekable) this.flush();
    yield this.backlog.readMore() ? 'paused' : 'starved';
  }

  flush(): void {
    this.outputs.flushWriters();
    this.out.flush();
    this.outputs.stdout.flush();
  }
}
