import type { Scope } from '../../compile/program.js';
import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import type { Ending, Separator } from '../../text/rules.js';
import type { Backlog } from './backlog.js';

const NO_BLOCK: Block = { text: '', ending: '\n', unterminated: false, from: 0, to: 0 };

/** The place in the input: the current line, within the current block. */
export class Cursor {
  block = NO_BLOCK;
  text: ByteString = '';
  /** Where the current line starts in `text`, and where the next one does. */
  start = 0;
  next = 0;
  /** The current line as it was read; undefined when it is not in this block. */
  line: ByteString | undefined = undefined;
  /** What new lines end with. */
  ending: Ending;
  streamLine = 0;
  /** False once lines have been passed over without being counted, which the plan allows where no one asks. */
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
    return this.next < this.text.length;
  }

  take(): ByteString {
    const start = this.next;
    const end = this.text.indexOf(this.separator, start);
    this.start = start;
    this.next = end + 1;
    this.streamLine++;
    return (this.line = this.text.slice(start, end));
  }

  /** Makes the current line start at an earlier one. */
  widenFrom(start: number): ByteString {
    this.start = start;
    return (this.line = this.text.slice(start, this.next - 1));
  }

  enterBlock(block: Block): void {
    this.block = block;
    this.text = block.text;
    this.ending = block.ending;
    this.start = this.next = 0;
    this.line = undefined;
  }

  enterFile(name: ByteString): void {
    this.fileName = name;
    this.fileNumber++;
    this.linesBeforeFile = this.streamLine;
  }

  /** Whether no line follows in the scope; undefined if more input has to be read to tell. */
  isLast(scope: Scope): boolean | undefined {
    return this.next < this.text.length ? false : this.isLastBlock(scope);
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
