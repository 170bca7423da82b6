import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { checkLineLength } from '../../text/line-cutter.js';
import { boundsFrom, type RecordEnd, type Search, searchIn } from '../../text/records.js';
import { type Ending, seesPlainLines, type TextRules } from '../../text/rules.js';
import type { Budget } from '../budget.js';
import { NOT_YET } from '../ports.js';
import type { BlockSource } from './block-reader.js';

/** An unfinished record that is longer is searched again only when it has grown by half, which keeps time linear. */
const LONG_RECORD = 16 * 1024;
/** A piece of this size comes from a file, or from a program that is ahead of us. */
const FULL_PIECE = 4096;
/** What stays of the text before a record, so that a regex does not take that for the start of the file. */
const CONTEXT = 4;

/**
 * Gives the records of one file or pipe. Each is looked for only when it is wanted, since the way in which they
 * end can change between any two. Until the first is, it can hand out the blocks of its source instead. After that it
 * can hand out blocks of records, until one has to be taken back.
 */
export class RecordReader implements Search {
  text: ByteString = '';
  isComplete = false;
  flows = false;
  start = 0;
  end = 0;
  after = 0;
  /** That of the lines that were read last. */
  ending: Ending;
  /** It has begun to look for records, and hands out no more of its source's blocks. */
  hasRecords = false;
  /** Several take its records, or the way in which they end keeps changing. */
  goesOneByOne = false;

  /** Last first. */
  private blocks: Block[] = [];
  /** Where the next record starts. */
  private next = 0;
  /** The rule by which the next record has been found. */
  private foundBy: RecordEnd | undefined = undefined;
  /** The rule that has found nothing, and the length of the text at which it is worth trying again. */
  private failedBy: RecordEnd | undefined = undefined;
  private retryAt = 0;

  constructor(
    readonly source: BlockSource,
    private readonly rules: TextRules,
    private readonly budget: Budget,
  ) {
    this.ending = rules.separator;
  }

  /** What ended the record that was taken last. */
  get terminator(): ByteString {
    return this.text.slice(this.end, this.after);
  }

  /** Whether some of the input is at hand, or it has ended. */
  get hasBegun(): boolean {
    return this.blocks.length > 0 || this.text !== '' || this.isComplete;
  }

  /** It holds nothing of its source's. */
  get isIdle(): boolean {
    return !this.hasRecords && this.blocks.length === 0;
  }

  get nextEnding(): Ending {
    return this.blocks.at(-1)?.ending ?? this.ending;
  }

  /** Whether a block for the script is at hand, or the input has ended. */
  get isPastHeading(): boolean {
    return this.text !== '' || this.isComplete || this.blocks.some(({ unseen }) => !unseen);
  }

  /** The next block, if it is one that the script does not see. */
  takeUnseen(): Block | undefined {
    return this.blocks.at(-1)?.unseen && this.blocks.pop();
  }

  takeBlock(): Block | undefined {
    return this.blocks.pop();
  }

  /** From here on it gives records. They start with what is left of the block that it gave last. */
  beginRecords(block?: Block, next = 0): void {
    this.hasRecords = true;
    if (!block || next >= block.text.length) return;
    const following = this.text.slice(this.next);
    this.goesOneByOne ||= block.rule !== undefined;
    this.text = '';
    this.next = 0;
    this.addBlock(block);
    this.text += following;
    this.next = next;
    this.failedBy = undefined;
  }

  /** All the records that are at hand and have their terminators, as one block. */
  takeRecords(given: RecordEnd): Block | undefined {
    if (this.goesOneByOne || !this.has(given)) return undefined;
    const { start, ending } = this;
    const rule = given.tidied?.rule ?? given;
    let bounds = rule.byte
      ? undefined
      : boundsFrom(searchIn(this.text, start, this.isComplete, this.flows), rule);
    const after = bounds ? start + (bounds.at(-1) ?? 0) : this.text.lastIndexOf(rule.byte as ByteString) + 1;
    if (after <= start) return undefined;
    const raw = this.text.slice(start, after);
    const text = given.tidied?.text(raw) ?? raw;
    if (text.length < raw.length) bounds = undefined;
    this.next = after;
    this.foundBy = this.failedBy = undefined;
    return { text, ending, unterminated: false, from: 0, to: 0, rule, bounds };
  }

  /** Whether a whole record is at hand. */
  has(rule: RecordEnd): boolean {
    if (this.foundBy === rule) return true;
    while (!this.find(rule)) {
      const block = this.blocks.pop();
      if (!block) return this.findLast(rule);
      this.addBlock(block);
    }
    this.foundBy = rule;
    return true;
  }

  /** Only after `has`. */
  take(): ByteString {
    const record = this.text.slice(this.start, this.end);
    const tidied = this.foundBy?.tidied?.text(record) ?? record;
    this.next = this.after;
    this.foundBy = this.failedBy = undefined;
    return tidied;
  }

  /** Reads a little more. Returns false if the input has nothing yet. */
  readMore(): boolean {
    const { source } = this;
    // Where no ending is hidden, a record need not wait for the end of a line.
    const isRaw = !this.rules.hidesCarriageReturns && seesPlainLines(this.rules);
    const isUncut = this.hasRecords && isRaw && this.blocks.length === 0;
    const more = isUncut && source.readUncut ? source.readUncut() : source.read();
    if (more === NOT_YET) return false;
    if (more === undefined) this.isComplete = true;
    else if (typeof more === 'string') this.add(more);
    else this.blocks = [...this.blocks.reverse(), ...more].reverse();
    return true;
  }

  private find(rule: RecordEnd): boolean {
    const { length } = this.text;
    if (this.failedBy === rule && length < this.retryAt && !this.isComplete) return false;
    this.start = this.next;
    if (this.start < length && rule.find(this)) return true;
    const pending = length - this.next;
    this.budget.spend(pending >> 6);
    this.failedBy = rule;
    this.retryAt = pending > LONG_RECORD ? length + (pending >> 1) : 0;
    return false;
  }

  /** At the end of the input, what is left is a record without a terminator. */
  private findLast(rule: RecordEnd): boolean {
    if (!this.isComplete || this.start >= this.text.length) return false;
    this.end = this.after = this.text.length;
    this.foundBy = rule;
    return true;
  }

  private addBlock({ text, ending, unterminated, unseen }: Block): void {
    if (unseen) return;
    this.ending = ending;
    this.add(unterminated ? text.slice(0, -1) : text);
  }

  private add(piece: ByteString): void {
    const dropped = Math.max(0, this.next - CONTEXT);
    checkLineLength(this.text.length - dropped + piece.length);
    this.text = (dropped > 0 ? this.text.slice(dropped) : this.text) + piece;
    this.next -= dropped;
    this.retryAt = this.failedBy?.isIn?.(piece) ? 0 : this.retryAt - dropped;
    this.flows = piece.length >= FULL_PIECE;
    this.foundBy = undefined;
    this.budget.check(this.text.length);
  }
}
