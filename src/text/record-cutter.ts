import { Failure } from '../failure.js';
import { type Block, offsetOf } from './block.js';
import type { ByteString } from './bytes.js';
import { atRowEnd, declaredSeparator, likeliestSeparator, USUAL_SEPARATOR } from './csv.js';
import { LONGEST_LINE } from './line-cutter.js';
import { countLines } from './lines.js';
import {
  afterNewlines,
  AT_EMPTY_LINES,
  AT_FILE_END,
  boundsFrom,
  type RecordEnd,
  searchIn,
} from './records.js';
import { type Ending, ENDING_CODES, type TextRules } from './rules.js';

/** An unfinished record that is longer is searched again only when it has grown by half, which keeps time linear. */
const LONG_RECORD = 64 * 1024;

/** What the start of a file has told of its columns. */
export interface Heading {
  separator?: ByteString;
  header?: ByteString;
}

export function checkRecordLength(length: number, line: number, hint?: string): void {
  if (length <= LONGEST_LINE) return;
  throw new Failure('LIMIT', `the record that starts on line ${line} is longer than 500 MiB`, {
    inputLine: line,
    hint,
  });
}

/** Gathers the blocks of lines of one file into blocks of whole records, and sets apart what the script does not see. */
export class RecordCutter {
  readonly heading: Heading = {};
  /** It has given all the records that come before this. */
  failure: Failure | undefined = undefined;
  private rule: RecordEnd | undefined;
  private wantsHeader: boolean;

  /** The lines that are in no block yet begin at `start`, which is this line and this offset of the file. */
  private text: ByteString = '';
  private start = 0;
  private line = 1;
  private offset = 0;
  /** Where each run of lines that end alike ends in the text, and the one that `start` is in. */
  private runs: { end: number; readonly ending: Ending }[] = [];
  private run = 0;
  private isUnterminated = false;
  private retryAt = 0;
  private blocks: Block[] = [];

  constructor(private readonly rules: TextRules) {
    this.wantsHeader = rules.hasHeader;
    this.rule = { paragraphs: AT_EMPTY_LINES, whole: AT_FILE_END }[rules.records as string];
  }

  /** From here on, it gives each block as it comes. */
  get isDone(): boolean {
    return this.rules.records === 'lines' && !this.wantsHeader;
  }

  get waitingLength(): number {
    return this.text.length;
  }

  cut(lines: readonly Block[], isLast: boolean): readonly Block[] {
    if (this.rules.records === 'lines') return this.cutHeaderLine(lines);
    for (const block of lines) this.add(block);
    if (this.text === '' || (!isLast && (lines.length === 0 || this.text.length < this.retryAt))) return [];
    this.blocks = [];
    const rule = this.rule ?? this.startCsv(isLast);
    if (rule && this.cutHeading(rule, isLast)) this.cutRecords(rule, isLast);
    this.dropCut();
    if (rule && this.text !== '') this.checkRest(rule, isLast);
    return this.blocks;
  }

  private cutHeaderLine(lines: readonly Block[]): readonly Block[] {
    if (!this.wantsHeader || lines.length === 0) return lines;
    this.wantsHeader = false;
    const [first, ...others] = lines;
    const after = first.text.indexOf(this.rules.separator) + 1;
    const middle = offsetOf(first, after);
    this.heading.header = first.text.slice(0, after - 1);
    const header: Block = { ...first, text: first.text.slice(0, after), to: middle, unseen: 'heading' };
    if (after === first.text.length) return [header, ...others];
    return [header, { ...first, text: first.text.slice(after), from: middle }, ...others];
  }

  private add({ text, ending, unterminated, from }: Block): void {
    const hint = this.rules.records === 'csv' ? 'a quote in it does not close' : undefined;
    checkRecordLength(this.text.length + text.length, this.line, hint);
    if (this.text === '') this.offset = from;
    this.text += text;
    this.isUnterminated = unterminated;
    const last = this.runs.at(-1);
    if (last?.ending === ending) last.end = this.text.length;
    else this.runs.push({ end: this.text.length, ending });
  }

  /** Settles the separator, unless that takes more of the file. */
  private startCsv(isLast: boolean): RecordEnd | undefined {
    const { text } = this;
    const firstEnd = text.indexOf('\n');
    const declared = this.line === 1 ? declaredSeparator(text.slice(0, firstEnd)) : undefined;
    if (declared) this.pass(firstEnd + 1);
    this.passEmptyLines();
    const known = this.rules.csvSeparator ?? declared ?? likeliestSeparator(text, this.start);
    if (known === undefined && !isLast) return undefined;
    return (this.rule = atRowEnd((this.heading.separator = known ?? USUAL_SEPARATOR)));
  }

  /** Tells whether the records for the script have begun. */
  private cutHeading(rule: RecordEnd, isLast: boolean): boolean {
    if (rule !== AT_FILE_END) this.passEmptyLines();
    if (!this.wantsHeader) return true;
    const search = searchIn(this.text, this.start, isLast);
    if (!rule.find(search)) return false;
    this.heading.header = this.text.slice(search.start, search.end);
    this.pass(search.after);
    this.wantsHeader = false;
    return true;
  }

  /** A record whose lines end in several ways, or whose last has no ending, is a block by itself. */
  private cutRecords(rule: RecordEnd, isLast: boolean): void {
    const { text, runs, start: base } = this;
    const all = boundsFrom(searchIn(text, base, isLast), rule);
    const lastAlone = this.isUnterminated ? text.length : -1;
    let bounds: number[] = [];
    const close = (): void => {
      if (bounds.length > 0) this.addBlock(this.start + (bounds.at(-1) as number), { rule, bounds });
      bounds = [];
    };
    for (let index = 0, start = base, run = this.run; index < all.length; index += 2) {
      const end = base + all[index];
      const after = base + all[index + 1];
      if (runs[run].end <= start) close();
      while (runs[run].end <= start) run++;
      const isEmptyLine = end === start && rule !== AT_FILE_END;
      const isAlone = isEmptyLine || runs[run].end < after || after === lastAlone;
      if (isAlone) close();
      if (isEmptyLine) this.passEmptyLines();
      else bounds.push(end - this.start, after - this.start);
      if (isAlone) close();
      start = after;
    }
    close();
  }

  private passEmptyLines(): void {
    this.pass(afterNewlines(this.text, this.start));
  }

  private pass(end: number): void {
    if (end > this.start) this.addBlock(end, { unseen: this.wantsHeader ? 'heading' : 'filler' });
  }

  private addBlock(end: number, { rule, bounds, unseen }: Pick<Block, 'rule' | 'bounds' | 'unseen'>): void {
    const { runs, start, line, offset: from } = this;
    while (runs[this.run].end <= start) this.run++;
    const isMixed = runs[this.run].end < end;
    let endings = '';
    for (let at = start; ; at = runs[this.run++].end) {
      const { ending, end: runEnd } = runs[this.run];
      const to = Math.min(end, runEnd);
      const count = countLines(this.text, '\n', at, to);
      if (isMixed) endings += ENDING_CODES[ending].repeat(count);
      this.line += count;
      this.offset += to - at + count * (ending.length - 1);
      if (to === end) break;
    }
    const { ending } = runs[this.run];
    const unterminated = this.isUnterminated && end === this.text.length;
    if (unterminated) this.offset -= ending.length;
    const text = this.text.slice(start, (this.start = end));
    this.blocks.push({
      text,
      ending,
      unterminated,
      from,
      to: this.offset,
      rule,
      bounds,
      unseen,
      endings,
      line,
    });
  }

  private dropCut(): void {
    const { start } = this;
    if (start > 0) {
      this.text = this.text.slice(start);
      this.runs = this.runs.filter((run) => (run.end -= start) > 0);
      this.start = this.run = 0;
    }
    this.retryAt = this.text.length > LONG_RECORD ? this.text.length * 1.5 : 0;
  }

  private checkRest(rule: RecordEnd, isLast: boolean): void {
    const flaw = rule.flawIn?.(this.text, isLast);
    if (!flaw) return;
    const inputLine = this.line + countLines(this.text, '\n', 0, flaw.at);
    const message = `the quote that opens on line ${inputLine} ${flaw.problem}`;
    this.failure = new Failure('RUNTIME', message, { inputLine, hint: flaw.hint });
  }
}
