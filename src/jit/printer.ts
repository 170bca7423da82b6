import type { Runtime } from '../runtime/runtime.js';
import type { Value } from '../runtime/values.js';
import type { ByteString } from '../text/bytes.js';
import { POWERS_OF_TEN, scaled } from '../text/decimal.js';
import { lengthAt } from './characters.js';
import { CAPACITY, INPUT_END, type Memory, OUTPUT } from './memory.js';

/** More than most blocks come to, so that there is one write for each. */
const FULL = OUTPUT + 256 * 1024;
const NO_SPAN = -1;
const [SPACE, MINUS, POINT] = [32, 45, 46];
const LONGEST_NUMBER = 32;
const UNITS = Int32Array.from(POWERS_OF_TEN);
const DIGIT_PAIRS = new Int16Array(100).map((_, pair) => 0x3030 + Math.floor(pair / 10) + 256 * (pair % 10));

/** Puts output together in memory. Unchanged lines that follow each other are one span of the block, and are not copied. */
export class Printer {
  /** Here or in the run-time. */
  hasAppends = false;
  private appendedFrom = 0;
  private appendedTo = 0;
  private end = OUTPUT;
  private spanStart = 0;
  private spanEnd = NO_SPAN;
  private readonly separator: number;

  constructor(
    private readonly run: Runtime,
    private readonly memory: Memory,
    private readonly onWrite: (length: number) => void,
  ) {
    this.separator = run.cursor.separator.charCodeAt(0);
  }

  /** A range and a separator. A range of the block has to be whole lines. */
  line(from: number, to: number): void {
    if (from === this.spanEnd && to < INPUT_END) this.spanEnd = to + 1;
    else this.startLine(from, to);
  }

  /** Where a line of at most `CAPACITY` bytes may be put together. It counts only once it is closed. */
  open(): number {
    return this.prepare();
  }

  close(end: number): void {
    this.end = end;
  }

  closeLine(end: number): void {
    this.memory.bytes[end] = this.separator;
    this.end = end + 1;
  }

  range(from: number, to: number): void {
    this.end = this.memory.copy(from, to, this.prepare());
  }

  byte(byte: number): void {
    const at = this.prepare();
    this.memory.bytes[at] = byte;
    this.end = at + 1;
  }

  text(text: ByteString): void {
    if (text.length <= CAPACITY) {
      this.end = this.memory.kernel.write(text, this.prepare());
      return;
    }
    this.drain();
    this.onWrite(text.length);
    this.run.outputs.current.text(text);
  }

  /** As `print` shows it. */
  value(value: Value): void {
    if (typeof value === 'number' && value >= 0 && (value | 0) === value) this.digits(value | 0);
    else this.text(this.run.coercion.printed(value));
  }

  /** `%d` and `%f`. Each declines, having written nothing, a number that is not of everyday size. */
  integer(number: number): boolean {
    if (!(Math.abs(number) < 2e9)) return false;
    if (number <= -1) this.byte(MINUS);
    this.digits(Math.abs(number | 0));
    return true;
  }

  fixed(number: number, decimals: number): boolean {
    const digits = scaled(Math.abs(number), decimals);
    if (digits < 0) return false;
    const unit = UNITS[decimals];
    const whole = (digits / unit) | 0;
    if (number < 0 || Object.is(number, -0)) this.byte(MINUS);
    this.digits(whole);
    if (decimals === 0) return true;
    // The 1 that keeps the leading zeros makes way for the point.
    this.digits(unit + digits - whole * unit);
    this.memory.bytes[this.end - decimals - 1] = POINT;
    return true;
  }

  /** For `pad`. No more than one value may be written in between. */
  mark(): number {
    this.endSpan();
    if (this.end > FULL - LONGEST_NUMBER) this.drain();
    return this.end;
  }

  /** Fills what has been written since a mark up to a width with spaces: on the right, if that is negative. */
  pad(mark: number, width: number): void {
    const { bytes } = this.memory;
    const { end } = this;
    let missing = Math.abs(width);
    if (!this.run.characters.mayBeWide) missing -= end - mark;
    else for (let at = mark; at < end && missing > 0; at += lengthAt(bytes, at, end)) missing--;
    if (missing <= 0) return;
    if (width > 0) for (let at = end - 1; at >= mark; at--) bytes[at + missing] = bytes[at];
    for (let at = width > 0 ? mark : end; missing > 0; missing--, this.end++) bytes[at++] = SPACE;
  }

  /** Even writing nothing supplies the ending that the last line lacked. */
  settle(): void {
    const output = this.run.outputs.current;
    if (output.owesEnding) output.text('');
  }

  /** `a`, with a constant that is not empty. The first text in the queue stays here, since most cycles have no other. */
  append(from: number, to: number): void {
    if (this.hasAppends) return this.appendText(this.memory.text(from, to));
    this.hasAppends = true;
    this.appendedFrom = from;
    this.appendedTo = to;
  }

  appendText(text: ByteString): void {
    this.storeAppends();
    this.run.appends.add('text', text);
    this.hasAppends = true;
  }

  storeAppends(): void {
    if (this.appendedTo > 0)
      this.run.appends.add('text', this.memory.text(this.appendedFrom, this.appendedTo));
    this.appendedTo = 0;
  }

  /** Writes the append queue, unless it needs the VM. */
  writeAppends(): boolean {
    if (this.appendedTo > 0) this.range(this.appendedFrom, this.appendedTo);
    else if (!this.writeQueue()) return false;
    this.appendedTo = 0;
    this.hasAppends = false;
    return true;
  }

  private writeQueue(): boolean {
    const { appends } = this.run;
    for (let index = 0; index < appends.length; index++) if (appends.kinds[index] !== 'text') return false;
    this.settle();
    for (let index = 0; index < appends.length; index++) this.text(appends.texts[index]);
    appends.clear();
    return true;
  }

  /** Hands what there is to the run-time. */
  drain(): void {
    if (this.end > OUTPUT) this.endSpan();
    const isSpan = this.spanEnd !== NO_SPAN;
    const [from, to] = isSpan ? [this.spanStart, this.spanEnd] : [OUTPUT, this.end];
    this.end = OUTPUT;
    this.spanEnd = NO_SPAN;
    if (to === from) return;
    this.onWrite(to - from);
    this.run.outputs.current.bytes(this.memory.bytes.subarray(from, to));
  }

  private startLine(from: number, to: number): void {
    const at = this.prepare();
    if (to < INPUT_END) {
      this.spanStart = from;
      this.spanEnd = to + 1;
      return;
    }
    this.closeLine(this.memory.copy(from, to, at));
  }

  private digits(number: number): void {
    const { bytes, words } = this.memory;
    // 1233 / 4096 is the logarithm of 2.
    const fewest = ((32 - Math.clz32(number)) * 1233) >> 12;
    let at = this.prepare() + (number >= UNITS[fewest] || number === 0 ? fewest + 1 : fewest);
    this.end = at;
    for (; number >= 100; at -= 2) {
      const rest = (number / 100) | 0;
      words.setInt16(at - 2, DIGIT_PAIRS[number - rest * 100], true);
      number = rest;
    }
    if (number >= 10) words.setInt16(at - 2, DIGIT_PAIRS[number], true);
    else bytes[at - 1] = 48 + number;
  }

  /** Returns where the next bytes go. There is room for `CAPACITY` of them. */
  private prepare(): number {
    if (this.spanEnd !== NO_SPAN) this.endSpan();
    if (this.end > FULL) this.drain();
    return this.end;
  }

  private endSpan(): void {
    if (this.spanEnd !== NO_SPAN) this.end = this.memory.copy(this.spanStart, this.spanEnd, this.end);
    this.spanEnd = NO_SPAN;
  }
}
