import type { Runtime } from '../runtime/runtime.js';
import type { Value } from '../runtime/values.js';
import type { ByteString } from '../text/bytes.js';
import { CAPACITY, INPUT_END, type Memory, OUTPUT } from './memory.js';

/** More than most blocks come to, so that there is one write for each. */
const FULL = OUTPUT + 192 * 1024;
const NO_SPAN = -1;

/** Puts output together in memory. Unchanged lines that follow each other are one span of the block, and are not copied. */
export class Printer {
  private end = OUTPUT;
  private spanStart = 0;
  private spanEnd = NO_SPAN;
  private readonly separator: number;

  constructor(
    private readonly run: Runtime,
    private readonly memory: Memory,
  ) {
    this.separator = run.cursor.separator.charCodeAt(0);
  }

  /** A range and a separator. A range of the block has to be whole lines. */
  line(from: number, to: number): void {
    if (from === this.spanEnd && to < INPUT_END) this.spanEnd = to + 1;
    else this.startLine(from, to);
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
    this.run.outputs.current.text(text);
  }

  /** As `print` shows it. */
  value(value: Value): void {
    if (typeof value === 'number' && value >= 0 && (value | 0) === value) this.digits(value | 0);
    else this.text(this.run.coercion.printed(value));
  }

  /** Even writing nothing supplies the ending that the last line lacked. */
  settle(): void {
    const output = this.run.outputs.current;
    if (output.owesEnding) output.text('');
  }

  /** Writes the append queue, unless it needs the VM. */
  appends(): boolean {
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
    if (to > from) this.run.outputs.current.bytes(this.memory.bytes.subarray(from, to));
  }

  private startLine(from: number, to: number): void {
    const at = this.prepare();
    if (to < INPUT_END) {
      this.spanStart = from;
      this.spanEnd = to + 1;
      return;
    }
    const end = this.memory.copy(from, to, at);
    this.memory.bytes[end] = this.separator;
    this.end = end + 1;
  }

  private digits(number: number): void {
    const { bytes } = this.memory;
    let at = this.prepare() + 1;
    for (let bound = 10; bound <= number; bound *= 10) at++;
    this.end = at;
    do {
      const rest = (number / 10) | 0;
      bytes[--at] = 48 + number - rest * 10;
      number = rest;
    } while (number > 0);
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
