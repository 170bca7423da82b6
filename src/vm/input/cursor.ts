import type { Scope } from '../../compile/program.js';
import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { LineIndex } from '../../text/lines.js';
import type { Ending, Separator } from '../../text/rules.js';
import type { Backlog } from './backlog.js';

const NO_BLOCK: Block = { text: '', ending: '\n', unterminated: false, from: 0, to: 0 };

/** The place in the input: the current line, within the current block. */
export class Cursor {
  block = NO_BLOCK;
  text: ByteString = '';
  readonly lines = new LineIndex();
  /** How many of its lines have been taken or passed. */
  taken = 0;
  /** Where the current line starts in `text`, and where the next one does. */
  start = 0;
  next = 0;
  /** The current line as it was read; undefined when it is not in this block, or has been edited. */
  line: ByteString | undefined = undefined;
  /** `line` is several lines. */
  private isWidened = false;
  /** What new lines end with. */
  ending: Ending;
  streamLine = 0;
  /** False once a part of a file has been jumped over, which the plan allows where no one asks for numbers. */
  isCounted = true;
  linesBeforeFile = 0;
  fileName: ByteString = '';
  fileNumber = 0;

  constructor(
    private readonly backlog: Backlog,
    readonly separator: Separator,
  ) {
    this.ending = separator;
  }

  get fileLine(): number {
    return this.streamLine - this.linesBeforeFile;
  }

  lineNumber(scope: Scope): number {
    return scope === 'file' ? this.streamLine - this.linesBeforeFile : this.streamLine;
  }

  /** Whether this block has another line. */
  get hasNext(): boolean {
    return this.taken < this.lines.count;
  }

  /** Whether a text is the current line, alone and as it was read. */
  isOneLine(text: ByteString): boolean {
    return !this.isWidened && text === this.line;
  }

  take(): ByteString {
    const start = this.next;
    const end = this.lines.ends[this.taken++];
    this.isWidened = false;
    this.start = start;
    this.next = end + 1;
    this.streamLine++;
    return (this.line = this.text.slice(start, end));
  }

  /** Moves over lines without taking them. */
  pass(count: number): void {
    this.taken += count;
    this.streamLine += count;
    this.next = this.lines.startOf(this.taken);
  }

  /** Leaves out the rest of the block. Returns how many lines that is. */
  dropRest(): number {
    const count = this.lines.count - this.taken;
    this.taken = this.lines.count;
    this.next = this.text.length;
    return count;
  }

  /** Makes the current line start at an earlier one. */
  widenFrom(start: number): ByteString {
    this.isWidened = true;
    this.start = start;
    return (this.line = this.text.slice(start, this.next - 1));
  }

  enterBlock(block: Block): void {
    this.block = block;
    this.text = block.text;
    this.ending = block.ending;
    this.lines.build(block.text, this.separator);
    this.taken = this.start = this.next = 0;
    this.line = undefined;
  }

  enterFile(name: ByteString): void {
    this.fileName = name;
    this.fileNumber++;
    this.linesBeforeFile = this.streamLine;
  }

  /** Whether no line follows in the scope; undefined if more input has to be read to tell. */
  isLast(scope: Scope): boolean | undefined {
    return this.hasNext ? false : this.isLastBlock(scope);
  }

  isLastBlock(scope: Scope): boolean | undefined {
    const { backlog } = this;
    if (scope === 'stream') {
      if (backlog.newestBlock && backlog.newestBlock !== this.block) return false;
      return backlog.isFinished || undefined;
    }
    const { current } = backlog;
    if (current.kind === 'end' || current.kind === 'finish') return true;
    return current.next && current.next.kind === 'end';
  }
}
