import type { EdgeName, Program } from '../../compile/program.js';
import { Failure } from '../../failure.js';
import { type Block, offsetOf } from '../../text/block.js';
import { toBytes } from '../../text/bytes.js';
import { PLAIN_UTF8 } from '../../text/encodings.js';
import { countRecords } from '../../text/records.js';
import { UTF8 } from '../../text/unicode-codecs.js';
import type { Columns } from '../columns.js';
import type { Lookahead } from '../lookahead/lookahead.js';
import { PIECE_SIZE } from '../options.js';
import { FileEdit } from '../output/file-edit.js';
import type { Output } from '../output/output.js';
import type { Outputs } from '../output/outputs.js';
import type { RandomAccess, Task } from '../ports.js';
import { type Space, spaceOfRecord } from '../space.js';
import {
  type Backlog,
  type BlockEntry,
  closeFile,
  type Entry,
  type Gap,
  type InputFile,
  nextSeen,
} from './backlog.js';
import { BlockReader } from './block-reader.js';
import type { Cursor } from './cursor.js';

/** Output that waits in a buffer is slices of the input, and keeps their whole blocks alive. */
export const INPUT_BETWEEN_FLUSHES = 2 * 1024 * 1024;

interface Events {
  runEdges(name: EdgeName): Task;
  /** Before the cursor enters a file. */
  startFile(): void;
  /** The last chance to add to the new content of a file. */
  finishEdit(content: Output): void;
}

/** What takes the cursor through the input of a run. */
export interface MainInput {
  /** Set by `nextfile`, and by `q`, `Q` and `exit`. */
  leaving: 'file' | 'run' | undefined;
  /** Runs what comes before the first line. */
  begin(): Task;
  /**
   * Gets the cursor's next line ready. Returns false at the end of the input, or when the script has quit.
   * `pass` takes the empty lines on the way, which are otherwise printed.
   */
  enterNextBlock(pass?: (unseen: Space) => void): Task<boolean>;
  /** Reads a little more input. */
  readMore(): Task;
  /** The reader of the current file, if the lines that follow the cursor's may be taken from it directly. */
  idleReader(): BlockReader | undefined;
  /** Throws if the statement cannot be obeyed where the run is. */
  checkStatement?(statement: 'next' | 'nextfile' | 'getline'): void;
  leaveFile(): void;
  /** Runs what comes after the last line. */
  end(): Task;
  /** Lets go of all input. A file that is still being edited stays as it was. */
  close(): void;
}

/** Takes the cursor from block to block and from file to file, and has the edges between them run. */
export class InputWalker implements MainInput {
  leaving: 'file' | 'run' | undefined = undefined;
  /** The file that has begun and not yet ended. */
  private file: InputFile | undefined = undefined;
  private edit: FileEdit | undefined = undefined;
  private fileHasLines = false;
  private streamHasLines = false;
  private inputSinceFlush = 0;

  constructor(
    private readonly program: Program,
    private readonly backlog: Backlog,
    private readonly cursor: Cursor,
    private readonly lookahead: Lookahead,
    private readonly outputs: Outputs,
    private readonly columns: Columns,
    private readonly events: Events,
  ) {}

  /** The first lines decide the mark and the endings of what `BEGIN` writes. A script that may quit there does not wait for them. */
  *begin(): Task {
    const { backlog, program } = this;
    const edges = program.edges.beginStream;
    if (edges.length === 0) return;
    const mayQuit = edges.some(({ instructions }) => instructions.some(({ op }) => op === 'quit'));
    while (!backlog.newestBlock && !backlog.isFinished) {
      if (mayQuit && backlog.reading && !backlog.reading.input.seekable) break;
      yield* this.readMore();
    }
    const first = backlog.current.next;
    if (first?.kind === 'start') this.passMarkOn(first.file);
    if (first?.kind === 'start') this.columns.useSeparator(first.file.source.heading?.separator);
    this.takeEndingFrom(first);
    yield* this.runEdges('beginStream');
    if (this.leaving === 'file') this.leaving = undefined;
  }

  *enterNextBlock(pass?: (unseen: Space) => void): Task<boolean> {
    const { backlog, lookahead } = this;
    while (this.leaving !== 'run' && backlog.current.kind !== 'finish') {
      if (this.leaving && this.file && backlog.reading === this.file && !lookahead.needsRestOfFile)
        backlog.stopReading();
      while (!backlog.current.next || !lookahead.finishEntry()) yield* this.readMore();
      const left = backlog.current;
      const entry = backlog.advance();
      lookahead.keepUp(left, entry);
      if (entry.kind === 'start') yield* this.beginFile(entry.file);
      else if (entry.kind === 'end') yield* this.endFile(entry.file);
      else if (entry.kind === 'gap') yield* this.copyGap(entry.file, entry.gap);
      else if (entry.kind === 'unseen') this.passThrough(entry.block, pass);
      else if (entry.kind === 'block' && (yield* this.enterBlock(entry))) return true;
    }
    return false;
  }

  *readMore(): Task {
    if (this.lookahead.wantsSearch && (yield* this.lookahead.search())) return;
    const { reading } = this.backlog;
    if (reading && !reading.input.seekable) this.outputs.flush();
    yield this.backlog.readMore() ? 'paused' : 'starved';
  }

  idleReader(): BlockReader | undefined {
    const { backlog, file } = this;
    const isIdle = !this.leaving && !backlog.current.next && this.lookahead.isIdle;
    if (!isIdle || !(file?.source instanceof BlockReader) || !file.source.isIdle) return undefined;
    this.countInput(PIECE_SIZE);
    return file.source;
  }

  checkStatement(statement: string): void {
    if (statement === 'getline' && this.cursor.isHalted)
      throw new Failure(
        'RUNTIME',
        'getline cannot be used at the edge of a file, or once the script has quit',
      );
  }

  leaveFile(): void {
    this.leaving = 'file';
    this.lookahead.linesLeftOut += this.cursor.dropRest();
    this.lookahead.hasLeftFile = true;
  }

  /** Ends the file that the script has quit in, and the stream. */
  *end(): Task {
    while (!this.lookahead.answerEdges()) yield* this.readMore();
    if (this.file) {
      const { source, input, isOpen } = this.file;
      const { block, next } = this.cursor;
      if (isOpen && source instanceof BlockReader && source.decoder.keepsOffsets)
        input.unread?.(source.position - (this.fileHasLines ? offsetOf(block, next) : 0));
      yield* this.endFile(this.file);
    }
    const failure = yield* this.complete('completeStream');
    if (failure) throw failure;
    if (this.program.edges.endStream.length > 0) yield* this.runEdges('endStream');
    if (!this.streamHasLines) this.outputs.stdout.start();
  }

  close(): void {
    this.edit?.sink.abandon();
    this.edit = undefined;
    this.backlog.close();
  }

  /** Edges run even when the script is already leaving. */
  private *runEdges(name: EdgeName): Task {
    const { leaving } = this;
    this.leaving = undefined;
    this.cursor.isHalted = leaving === 'run' || (name !== 'beginStream' && name !== 'endStream');
    yield* this.events.runEdges(name);
    this.cursor.isHalted = false;
    this.leaving = leaving === 'run' ? leaving : (this.leaving ?? leaving);
  }

  /** Has `upsert` add what a scope lacks, unless the script has left that. Gives what is wrong with the input. */
  private *complete(name: 'completeFile' | 'completeStream'): Task<Failure | undefined> {
    if (!this.leaving && this.program.edges[name].length > 0) yield* this.runEdges(name);
    return this.lookahead.takeFailure();
  }

  /** In place, the end of the stream is that of its last file. */
  private *completeFile(file: InputFile): Task {
    const { backlog, program } = this;
    const failure = file.failure ? this.lookahead.takeFailure() : yield* this.complete('completeFile');
    file.failure ??= failure?.at({ file: file.input.name });
    if (!this.edit || this.leaving || program.edges.completeStream.length === 0) return;
    while (!backlog.current.next) yield* this.readMore();
    if (backlog.current.next.kind === 'finish') file.failure ??= yield* this.complete('completeStream');
  }

  private *enterBlock(entry: BlockEntry): Task<boolean> {
    const { program, lookahead } = this;
    const { text } = entry.block;
    if (this.leaving) {
      if (!this.fileHasLines && program.lookaheads.length > 0) yield* lookahead.startFile(entry, true);
      lookahead.linesLeftOut += countRecords(text, program.text.separator, entry.block.rule);
      return false;
    }
    this.countInput(text.length);
    this.cursor.enterBlock(entry.block);
    if (!this.fileHasLines && (program.lookaheads.length > 0 || program.tailOnly))
      yield* lookahead.startFile(entry, false);
    this.fileHasLines = true;
    return true;
  }

  private passThrough(block: Block, pass: ((unseen: Space) => void) | undefined): void {
    const isHeading = block.unseen === 'heading';
    if (this.leaving || this.program.quiet || (isHeading && !this.columns.showsHeading)) return;
    if (pass && !isHeading) pass(spaceOfRecord(block));
    else this.outputs.current.unseen(spaceOfRecord(block));
  }

  private countInput(length: number): void {
    if ((this.inputSinceFlush += length) <= INPUT_BETWEEN_FLUSHES) return;
    this.inputSinceFlush = 0;
    this.outputs.flush();
  }

  private *beginFile(file: InputFile): Task {
    const { backlog, cursor, outputs, program } = this;
    const { input } = file;
    const start = backlog.current;
    while (!nextSeen(start)) yield* this.readMore();
    const isEmpty = nextSeen(start)?.kind !== 'block';
    const { heading } = file.source;
    if (heading) this.columns.enterFile(heading, input.name, !program.quiet && !input.edit);

    if (cursor.fileNumber === 0) this.passMarkOn(file);
    this.events.startFile();
    this.lookahead.leaveFile();
    cursor.enterFile(toBytes(input.name));
    cursor.origin = input;
    if (input.edit) cursor.ending = cursor.separator;
    this.takeEndingFrom(start);
    this.fileHasLines = false;

    if (!isEmpty && this.streamHasLines && program.edges.between.length > 0) yield* this.runEdges('between');
    this.streamHasLines ||= !isEmpty;
    if (this.leaving === 'run') return;

    this.file = file;
    if (outputs.current !== outputs.stdout) outputs.current.flush();
    input.begin?.();
    if (input.edit) {
      this.edit = new FileEdit(outputs.context, file, input.edit(), file.source.encoding ?? PLAIN_UTF8);
      outputs.current = this.edit.output;
    }
    if (program.edges.beginFile.length > 0) yield* this.runEdges('beginFile');
  }

  private *endFile(file: InputFile): Task {
    const { edit, outputs } = this;
    const wasLeftUnread = this.leaving !== undefined && !this.fileHasLines;
    closeFile(file);
    this.file = undefined;
    if (this.program.upserts.length > 0) yield* this.completeFile(file);
    if (file.failure && !edit) throw file.failure;
    if (this.program.edges.endFile.length > 0) yield* this.runEdges('endFile');
    if (this.leaving === 'file') this.leaving = undefined;
    if (!edit) return;
    this.events.finishEdit(edit.output);
    edit.finish(wasLeftUnread);
    this.edit = undefined;
    outputs.current = outputs.stdout;
    yield 'paused';
  }

  /** Writes the lines that the reader jumped over. An edit that has changed nothing so far need not even read them. */
  private *copyGap({ input }: InputFile, { from, to }: Gap): Task {
    const output = this.outputs.current;
    this.cursor.isCounted = false;
    if (this.leaving || !this.program.tailOnly?.printed) return;
    output.flush();
    if (this.edit?.sink.keep(from, to)) return;
    for (let at = from; at < to; at += PIECE_SIZE) {
      output.verbatim((input.seekable as RandomAccess).readAt(at, Math.min(PIECE_SIZE, to - at)));
      yield 'paused';
    }
  }

  /** A UTF-8 mark on the first input stays first. */
  private passMarkOn({ source: { encoding }, input }: InputFile): void {
    const { stdout } = this.outputs;
    const applies = !this.program.quiet && !input.edit && stdout.isEmpty && !stdout.codec;
    if (applies && encoding?.marked && encoding.codec === UTF8) stdout.mark = UTF8.mark;
  }

  /** At an edge, new lines end like the nearest line. */
  private takeEndingFrom(first: Entry | undefined): void {
    let entry = first;
    while (entry && !('block' in entry) && (entry.kind !== 'end' || !this.streamHasLines)) entry = entry.next;
    if (entry && 'block' in entry) this.cursor.ending = entry.block.ending;
  }
}
