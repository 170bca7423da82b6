import type { Scope } from '../../compile/program.js';
import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { countLines } from '../../text/lines.js';
import {
  AT_NEWLINE,
  atCharacter,
  type Bounds,
  boundsFrom,
  countRecords,
  type RecordEnd,
  searchIn,
} from '../../text/records.js';
import { type Ending, ENDING_CODES, type Separator, type TextRules } from '../../text/rules.js';
import type { Input } from '../ports.js';
import { makeSpace, type Space, spaceOfRecord } from '../space.js';
import type { Value } from '../values.js';
import { type Backlog, nextSeen } from './backlog.js';
import type { RecordReader } from './record-reader.js';

const NO_BLOCK: Block = { text: '', ending: '\n', unterminated: false, from: 0, to: 0 };

/** The place in the input: the current line, within the current block. A line here is any record. */
export class Cursor {
  block = NO_BLOCK;
  text: ByteString = '';
  /** Where the next line starts in `text`. */
  next = 0;
  /** Those of the block's records, unless each ends with the same `byte`. */
  bounds: Bounds | undefined = undefined;
  byte: ByteString;
  readonly separator: Separator;
  /** What new lines end with. */
  ending: Ending;
  streamLine = 0;
  linesBeforeFile = 0;
  /** False once a part of a file has been jumped over, which the plan allows where no one asks for numbers. */
  isCounted = true;
  fileName: ByteString = '';
  fileNumber = 0;
  /** The input that `fileLine` counts in, for the place of a failure. */
  origin: Pick<Input, 'locate'> | undefined = undefined;
  /** An edge is running, at which no line may be taken. */
  isHalted = false;
  /** What RS says, for `getline` from any file too. */
  recordEnd: RecordEnd;
  /** RT, if the program has a use for it. */
  terminator: { value: Value } | undefined = undefined;
  /** Where records come from while they are not simply the lines of blocks. */
  records: RecordReader | undefined = undefined;
  /** A place in `bounds`, at or before that of the next record. */
  private passed = 0;

  constructor(
    private readonly backlog: Backlog,
    private readonly rules: TextRules,
  ) {
    const { separator } = rules;
    this.byte = this.ending = this.separator = separator;
    this.recordEnd = separator === '\n' ? AT_NEWLINE : atCharacter(separator);
  }

  /** The next record is in the block, and nothing else has to happen when it is taken. */
  get takesLines(): boolean {
    return this.records === undefined && !this.isHalted;
  }

  get mayTakeLines(): boolean {
    return this.rules.records !== 'lines' || (this.recordEnd === AT_NEWLINE && this.terminator === undefined);
  }

  /** For messages: the line of the file on which the current record starts. */
  get inputLine(): number {
    const { bounds, block } = this;
    if (!bounds || block.line === undefined) return this.fileLine + Number(this.rules.hasHeader);
    return block.line + countLines(this.text, '\n', 0, bounds[this.placeInBounds() - 3] ?? 0);
  }

  /** The code of each empty line that follows the current record. */
  get gap(): string {
    const { bounds, block, next } = this;
    const count = bounds && next > 0 ? next - bounds[this.placeInBounds() - 2] - 1 : 0;
    return block.endings
      ? block.endings.slice(block.endings.length - count)
      : ENDING_CODES[block.ending].repeat(count);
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

  /** Whether another line, or record, is at hand. */
  get hasNext(): boolean {
    return this.records ? this.records.has(this.recordEnd) : this.next < this.text.length;
  }

  take(): Space {
    const { block, bounds, text, next: start } = this;
    if (this.records) return makeSpace(this.takeRecord(this.records), this.ending);
    const place = bounds ? this.placeInBounds() : 0;
    const end = bounds ? bounds[place] : text.indexOf(this.byte, start);
    this.next = bounds ? bounds[place + 1] : end + 1;
    this.streamLine++;
    return block.endings
      ? spaceOfRecord(block, end)
      : makeSpace(text.slice(start, end), this.ending, !block.unterminated);
  }

  /** The next lines of the file, or as many as it has left. Undefined if more input has to be read to tell. */
  peek(count: number): Space[] | undefined {
    const lines: Space[] = [];
    let { block, text, next } = this;
    for (let entry = this.backlog.current; lines.length < count;) {
      if (next < text.length) {
        const end = text.indexOf(this.separator, next);
        lines.push(makeSpace(text.slice(next, end), block.ending, !block.unterminated));
        next = end + 1;
      } else if (entry.kind !== 'block' || (entry.next && entry.next.kind !== 'block')) break;
      else if (!entry.next) return undefined;
      else {
        [entry, block, next] = [entry.next, entry.next.block, 0];
        text = this.backlog.store.textOf(block);
      }
    }
    return lines;
  }

  /** Takes a record that is at hand, from any reader, and sets RT. */
  takeFrom(records: RecordReader): ByteString {
    if (this.terminator) this.terminator.value = records.terminator;
    return records.take();
  }

  /** Lets go of the block, or of the reader of records. */
  leaveBlock(): void {
    this.block = NO_BLOCK;
    this.text = '';
    this.next = 0;
    this.records = this.bounds = undefined;
  }

  /** Leaves out the rest of the block. Returns how many lines that is. */
  dropRest(): number {
    const count = countRecords(this.text, this.separator, this.block.rule, this.next);
    this.next = this.text.length;
    return count;
  }

  enterBlock(block: Block): void {
    this.block = block;
    this.text = block.text;
    this.ending = block.ending;
    this.next = this.passed = 0;
    const { rule } = block;
    this.byte = rule?.byte ?? this.separator;
    this.bounds = !rule || rule.byte ? undefined : (block.bounds ?? boundsFrom(searchIn(block.text), rule));
  }

  /** With one that follows it in the same file, and has not come through the backlog. */
  replaceBlock(block: Block): void {
    if (this.backlog.newestBlock === this.block) this.backlog.newestBlock = block;
    this.enterBlock(block);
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
    const hasMoreLines = backlog.reading?.source.hasMoreLines;
    if (scope === 'stream') {
      if (hasMoreLines || (backlog.newestBlock && backlog.newestBlock !== this.block)) return false;
      return backlog.isFinished || undefined;
    }
    const { current } = backlog;
    if (current.kind === 'end' || current.kind === 'finish') return true;
    const next = nextSeen(current);
    return next ? next.kind === 'end' : hasMoreLines ? false : undefined;
  }

  /** Generated code takes records too, and moves only `next`. */
  private placeInBounds(): number {
    const bounds = this.bounds as Bounds;
    while (this.passed < bounds.length && bounds[this.passed] < this.next) this.passed += 2;
    return this.passed;
  }

  private takeRecord(records: RecordReader): ByteString {
    this.ending = records.ending;
    this.streamLine++;
    return this.takeFrom(records);
  }
}
