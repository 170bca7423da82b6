import type { Program } from '../compile/program.js';
import { Failure } from '../failure.js';
import { offsetOf } from '../text/block.js';
import { toBytes } from '../text/bytes.js';
import { PLAIN_UTF8 } from '../text/encodings.js';
import { countLines } from '../text/lines.js';
import { UTF8 } from '../text/unicode-codecs.js';
import { Edges } from './edges.js';
import { Backlog, type BlockEntry, closeFile, type Entry, type InputFile } from './input/backlog.js';
import { BlockReader, type BlockSource } from './input/block-reader.js';
import { BlockStore } from './input/block-store.js';
import { ReverseReader } from './input/reverse-reader.js';
import { Interpreter } from './interpreter.js';
import { ByteLimit } from './limits.js';
import { linkCycle } from './link.js';
import { Machine } from './machine.js';
import { FileEdit } from './output/file-edit.js';
import type { Host, Input, Inputs, Running } from './ports.js';
import { DEFAULT_HOLD_BACK_SIZE, DEFAULT_PIECE_SIZE, type RunOptions } from './run-options.js';
import { copyGap } from './shortcuts/gap.js';
import type { Task } from './step.js';

/** Output that waits in a buffer is slices of the input, and keeps their whole blocks alive. */
const INPUT_BETWEEN_FLUSHES = 2 * 1024 * 1024;

/** One run of a program: takes the machine through the files, and runs the edges between them. */
export class Session implements Running {
  readonly machine: Machine;
  private readonly backlog: Backlog;
  private readonly interpreter: Interpreter;
  private readonly task: Task;
  private readonly edges: Edges;
  /** The file that has begun and not yet ended. */
  private file: InputFile | undefined = undefined;
  private edit: FileEdit | undefined = undefined;
  private fileHasLines = false;
  private streamHasLines = false;
  private inputSinceFlush = 0;

  constructor(
    private readonly program: Program,
    host: Host,
    inputs: Inputs,
    options: RunOptions = {},
  ) {
    const bytes = options.limits?.bytes;
    const memory = bytes === undefined ? undefined : new ByteLimit(bytes);
    const sourceFor = (input: Input): BlockSource =>
      options.reverse
        ? new ReverseReader(input, program.text, host, options.pieceSize ?? DEFAULT_PIECE_SIZE)
        : new BlockReader(input, program.text, host, memory);
    const store = new BlockStore(host, options.holdBackSize ?? DEFAULT_HOLD_BACK_SIZE, memory);
    this.backlog = new Backlog(inputs, sourceFor, store);
    this.machine = new Machine(program, host, this.backlog, options, memory, () => this.enterNextBlock());
    this.interpreter = new Interpreter(this.machine);
    this.edges = new Edges(this.machine, this.interpreter);
    this.task = this.run();
  }

  get exitCode(): number {
    return this.machine.exitCode;
  }

  resume(): 'paused' | 'starved' | 'done' {
    return this.task.next().value ?? 'done';
  }

  abandon(): void {
    this.edit?.sink.abandon();
    this.edit = undefined;
    this.backlog.close();
    this.machine.files.close();
  }

  private *run(): Task {
    const { machine } = this;
    try {
      this.openWrittenFiles();
      const cycle = linkCycle(machine);
      if (this.edges.has('beginStream')) yield* this.beginStream();
      while (yield* this.enterNextBlock()) yield* this.interpreter.run(cycle);
      if (this.file) yield* this.quitFile(this.file);
      if (this.edges.has('endStream')) yield* this.edges.run('endStream');
    } catch (error) {
      this.flushAfterFailure();
      throw error;
    }
    if (!this.streamHasLines) machine.outputs.stdout.start();
    machine.flush();
    this.abandon();
  }

  /** What was printed before a failure is still delivered. */
  private flushAfterFailure(): void {
    try {
      this.machine.out = this.machine.outputs.stdout;
      this.machine.flush();
    } catch {
      // The first failure is the one to report.
    }
  }

  private openWrittenFiles(): void {
    for (const { name, span } of this.program.writtenFiles) {
      try {
        this.machine.outputs.writer(name, true);
      } catch (error) {
        throw Failure.from(error).at({ span });
      }
    }
  }

  /**
   * The first lines decide the mark and the endings of what `BEGIN` writes.
   * A script that may quit there does not wait for them.
   */
  private *beginStream(): Task {
    const { backlog, machine } = this;
    const mayQuit = this.edges.mayQuit('beginStream');
    while (!backlog.newestBlock && !backlog.isFinished) {
      if (mayQuit && backlog.reading && !backlog.reading.input.seekable) break;
      yield* machine.readMore();
    }
    const first = backlog.current.next;
    if (first?.kind === 'start') this.passMarkOn(first.file);
    this.takeEndingFrom(first);
    yield* this.edges.run('beginStream');
    if (machine.leaving === 'file') machine.leaving = undefined;
  }

  /** Returns false at the end of the input, or when the script has quit. */
  private *enterNextBlock(): Task<boolean> {
    const { backlog, machine } = this;
    while (machine.leaving !== 'run' && backlog.current.kind !== 'finish') {
      if (machine.leaving === 'file') this.leaveFile();
      while (!backlog.current.next) yield* machine.readMore();
      const left = backlog.current;
      const entry = backlog.advance();
      machine.placements.keepUp(left, entry);
      if (entry.kind === 'start') yield* this.beginFile(entry.file);
      else if (entry.kind === 'end') yield* this.endFile(entry.file);
      else if (entry.kind === 'gap') yield* copyGap(machine, entry.file, entry.gap, this.edit?.sink);
      else if (entry.kind === 'block' && (yield* this.enterBlock(entry))) return true;
    }
    return false;
  }

  private *enterBlock(entry: BlockEntry): Task<boolean> {
    const { machine } = this;
    if (machine.leaving) {
      machine.placements.linesLeftOut += countLines(entry.block.text, machine.rules.separator);
      return false;
    }
    this.inputSinceFlush += entry.block.text.length;
    if (this.inputSinceFlush > INPUT_BETWEEN_FLUSHES) {
      this.inputSinceFlush = 0;
      machine.flush();
    }
    machine.cursor.enterBlock(entry.block);
    if (!this.fileHasLines && (this.program.placements.length > 0 || this.program.plan.tailOnly)) {
      yield* machine.placements.startFile(entry);
    }
    this.fileHasLines = true;
    return true;
  }

  /** After `nextfile`. */
  private leaveFile(): void {
    const { cursor, placements } = this.machine;
    placements.linesLeftOut += cursor.dropRest();
    if (this.backlog.reading === this.file && !placements.spanFiles) this.backlog.stopReading();
  }

  private *beginFile(file: InputFile): Task {
    const { backlog, machine, program } = this;
    const { cursor } = machine;
    const start = backlog.current;
    while (!start.next) yield* machine.readMore();
    const isEmpty = start.next.kind !== 'block';
    if (cursor.fileNumber === 0) this.passMarkOn(file);
    else if (program.scope === 'file') this.separateFile();
    for (const range of machine.fileRanges) range.reset();
    machine.placements.leaveFile();
    cursor.enterFile(toBytes(file.input.name));
    if (file.input.edit) cursor.ending = cursor.separator;
    this.takeEndingFrom(start);
    this.fileHasLines = false;
    if (!isEmpty && this.streamHasLines && this.edges.has('between')) yield* this.edges.run('between');
    this.streamHasLines ||= !isEmpty;
    if (machine.leaving === 'run') return;
    this.file = file;
    if (machine.out !== machine.outputs.stdout) machine.out.flush();
    file.input.begin?.();
    if (file.input.edit) {
      this.edit = new FileEdit(machine, file, file.input.edit(), file.source.encoding ?? PLAIN_UTF8);
      machine.out = this.edit.output;
    }
    if (this.edges.has('beginFile')) yield* this.edges.run('beginFile');
  }

  private separateFile(): void {
    this.machine.hold = '';
    this.machine.files.rewind();
  }

  private *endFile(file: InputFile): Task {
    const { machine, edit } = this;
    const wasLeftUnread = machine.leaving !== undefined && !this.fileHasLines;
    closeFile(file);
    this.file = undefined;
    if (file.failure && !edit) throw file.failure;
    if (this.edges.has('endFile')) yield* this.edges.run('endFile');
    if (machine.leaving === 'file') machine.leaving = undefined;
    if (!edit) return;
    edit.finish(wasLeftUnread);
    this.edit = undefined;
    machine.out = machine.outputs.stdout;
    yield 'paused';
  }

  private *quitFile(file: InputFile): Task {
    const { source, input } = file;
    const { block, next } = this.machine.cursor;
    if (file.isOpen && source instanceof BlockReader && source.decoder.keepsOffsets) {
      input.unread?.(source.position - (this.fileHasLines ? offsetOf(block, next) : 0));
    }
    yield* this.endFile(file);
  }

  /** A UTF-8 mark on the first input stays first. */
  private passMarkOn({ source: { encoding }, input }: InputFile): void {
    const { stdout } = this.machine.outputs;
    const applies = !this.program.quiet && !input.edit && stdout.isEmpty && !stdout.codec;
    if (applies && encoding?.marked && encoding.codec === UTF8) stdout.mark = UTF8.mark;
  }

  /** At an edge, new lines end like the nearest line. */
  private takeEndingFrom(first: Entry | undefined): void {
    let entry = first;
    while (entry && entry.kind !== 'block' && (entry.kind !== 'end' || !this.streamHasLines))
      entry = entry.next;
    if (entry?.kind === 'block') this.machine.cursor.ending = entry.block.ending;
  }
}
