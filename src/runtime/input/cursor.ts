import type { Scope } from '../../compile/program.js';
import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { countLines } from '../../text/lines.js';
import type { Ending, Separator } from '../../text/rules.js';
import type { Backlog } from './backlog.js';

const NO_BLOCK: Block = { text: '', ending: '\n', unterminated: false, from: 0, to: 0 };

/** The place in the input: the current line, within the current block. */
export class Cursor {
  block = NO_BLOCK;
  text: ByteString = '';
  /** Where the next line starts in `text`. */
  next = 0;
  /** What new lines end with. */
  ending: Ending;
  streamLine = 0;
  linesBeforeFile = 0;
  /** False once a part of a file has been jumped over, which the plan allows where no one asks for numbers. */
  isCounted = true;
  fileName: ByteString = '';
  fileNumber = 0;
  /** A record is one line of the block, and nothing else has to happen when it is taken. */
  takesLines = true;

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
    return scope === 'file' ? this.fileLine : this.streamLine;
  }

  renumber(streamLine: number, fileLine: number): void {
    this.streamLine = streamLine;
    this.linesBeforeFile = streamLine - fileLine;
  }

  /** Whether this block has another line. */
  get hasNext(): boolean {
    return this.next < this.text.length;
  }

  take(): ByteString {
    const start = this.next;
    const end = this.text.indexOf(this.separator, start);
    this.next = end + 1;
    this.streamLine++;
    return this.text.slice(start, end);
  }

  /** Leaves out the rest of the block. Returns how many lines that is. */
  dropRest(): number {
    const count = countLines(this.text, this.separator, this.next);
    this.next = this.text.length;
    return count;
  }

  enterBlock(block: Block): void {
    this.block = block;
    this.text = block.text;
    this.ending = block.ending;
    this.next = 0;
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
