import type { BlockReader } from '../runtime/input/block-reader.js';
import type { Cursor } from '../runtime/input/cursor.js';
import type { Block } from '../text/block.js';
import type { Ending } from '../text/rules.js';
import { CAPACITY, LINE_ENDS, type Memory, SUBJECT } from './memory.js';

const [LF, CR] = [10, 13];
/** Just short of where V8 takes longer to make a string, should the block have to become one. */
const READ_SIZE = 124 * 1024;
/** After a piece that would not do, so many blocks are read in the usual way. */
const REST = 8;

/**
 * The block of lines that lies at the start of memory. It is a copy of the cursor's; or, from the middle of a
 * plain file, it has been read straight to there, and the cursor gets it only when the VM needs it.
 */
export class BlockView {
  /** The address of the separator of each line. */
  readonly lineEnds: Int32Array;
  lineCount = 0;
  /** Undefined while the cursor does not have it. */
  private block: Block | undefined = undefined;
  private ending: Ending | undefined = undefined;
  /** Where one that was read straight in lies in its file. */
  private from = 0;
  private to = 0;
  private rest = 0;
  private readonly separator: number;

  constructor(
    private readonly cursor: Cursor,
    private readonly memory: Memory,
  ) {
    this.lineEnds = new Int32Array(memory.kernel.memory, LINE_ENDS);
    this.separator = cursor.separator.charCodeAt(0);
  }

  /** At an edge the ending changes before the block does. */
  get isCurrent(): boolean {
    return this.block === this.cursor.block && this.ending === this.cursor.ending;
  }

  forget(): void {
    this.ending = undefined;
  }

  /** A last line without an ending, a record whose lines end in several ways, and a block that is too long, are left to the VM. */
  load(): void {
    const { block, text, ending, bounds } = this.cursor;
    const taken = block.unterminated || block.endings || text.length > CAPACITY ? '' : text;
    this.block = block;
    this.ending = ending;
    const length = this.memory.kernel.write(taken, 0);
    if (!bounds || taken === '') return this.index(length, taken);
    this.memory.setBlock(length, taken);
    this.lineCount = bounds.length / 2;
    for (let line = 0; line < this.lineCount; line++) this.lineEnds[line] = bounds[2 * line];
  }

  store(): void {
    if (this.block) return;
    const { from, to, cursor, memory } = this;
    this.block = { text: memory.blockText(), ending: cursor.ending, unterminated: false, from, to };
    cursor.replaceBlock(this.block);
  }

  get isResting(): boolean {
    return this.rest > 0 && this.rest-- > 0;
  }

  /** Takes the reader's next lines, or none if they need anything done to them but the loss of their CRs. */
  read(reader: BlockReader): void {
    const { bytes, loops, kernel } = this.memory;
    const isCrlf = this.ending === '\r\n';
    const start = isCrlf ? SUBJECT : 0;
    const piece = bytes.subarray(start, start + reader.peekInto(bytes.subarray(start, start + READ_SIZE)));
    const lines = piece.subarray(0, piece.lastIndexOf(this.separator) + 1);
    let length = reader.isUnremarkable(lines) ? lines.length : 0;
    const end = start + length;
    if (isCrlf) {
      const crlf = this.memory.constant('\r\n');
      length = crlf < 0 ? 0 : loops.replace(start, end, crlf, 2, crlf + 1, crlf + 2, 0);
      if (lines.length - length !== loops.count(0, length, LF)) length = 0;
    } else if (reader.hidesReturns && kernel.includes(start, end, CR)) length = 0;

    this.block = undefined;
    this.from = reader.position;
    if (length > 0) reader.jumpTo(this.from + lines.length);
    else this.rest = REST;
    this.to = reader.position;
    this.index(length, undefined);
  }

  private index(length: number, text: string | undefined): void {
    this.memory.setBlock(length, text);
    this.lineCount = this.memory.loops.indexLines(0, length, this.cursor.byte.charCodeAt(0), LINE_ENDS);
  }
}
