import { NOWHERE, type Span } from '../compile/term.js';
import type { Runtime } from '../runtime/runtime.js';
import { detachValue, InputText, numberOf, type Value } from '../runtime/values.js';
import type { ByteString } from '../text/bytes.js';
import { countCharacters } from '../text/characters.js';
import { SHORTEST_SLICE } from '../text/rope.js';
import { Cutter } from './cutter.js';
import {
  AWAY,
  CAPACITY,
  EDITED,
  FIELDS,
  LONGEST_SPLIT,
  type Memory,
  type SpaceView,
  SPLIT,
  STORED,
  SUBJECT,
  UNTERMINATED,
} from './memory.js';
import type { Printer } from './printer.js';
import type { Searcher } from './searcher.js';

/** In place of a count: only the run-time knows the fields. */
export const ELSEWHERE = -1;

export const ALL_FIELDS = LONGEST_SPLIT + 1;
/** So many digits make a whole number that a double holds exactly. */
const EXACT_DIGITS = 15;
/** A field with a higher number is set in the run-time. */
const MOST_EDITED = 255;
const [MINUS, POINT, ZERO, NINE] = [0x2d, 0x2e, 0x30, 0x39];

/** Finds fields in memory where the separator is simple, and prints the line with those that have been set. All else is left to the run-time. */
export class FieldView {
  /** The highest number that the program asks for. */
  wanted = 0;
  /** Where `locate` has found a text. */
  start = 0;
  end = 0;
  protected found = 0;
  private readonly cutter: Cutter;
  protected readonly bounds: Int32Array;
  /** While the pattern space is `EDITED`: a field has been set if its entry here is the current `edition`. */
  private readonly editions = new Int32Array(MOST_EDITED + 1);
  private edition = 0;
  /** Of this edition: the bytes that fields have been set to, and the least that NF has. */
  private editedLength = 0;
  private leastCount = ALL_FIELDS;
  protected readonly editedTexts = Array<ByteString>(MOST_EDITED + 1).fill('');
  private readonly editedValues = Array<Value>(MOST_EDITED + 1).fill(undefined);

  constructor(
    protected readonly run: Runtime,
    protected readonly memory: Memory,
    protected readonly pattern: SpaceView,
    protected readonly printer: Printer,
  ) {
    this.cutter = new Cutter(memory, FIELDS);
    this.bounds = this.cutter.bounds;
    pattern.storeEdits = () => this.storeEdits();
  }

  /** After FS may have changed. */
  follow(): void {
    this.cutter.follow(this.run.pattern.nextSplitter);
  }

  count(): number {
    const count = this.split();
    return count === ELSEWHERE ? this.run.pattern.fieldCount : count;
  }

  text(index: number): ByteString {
    if (index === 0) return this.pattern.flags & EDITED ? this.editedLine() : this.pattern.text();
    const count = this.split();
    if (count === ELSEWHERE) return this.run.pattern.fieldText(index);
    if (this.isEdited(index)) return this.editedTexts[index];
    return index > count ? '' : this.memory.text(this.bounds[2 * index - 2], this.bounds[2 * index - 1]);
  }

  value(index: number): Value {
    if (index > 0 ? this.split() < index : this.mayBeTyped)
      return index === 0 && this.pattern.flags & EDITED ? this.editedLine() : this.rareValue(index);
    const keepsValue = this.isEdited(index) && this.run.program.dialect.rebuildsLines;
    return keepsValue ? this.editedValues[index] : new InputText(this.text(index));
  }

  /** The same, but no slice of the block. */
  detached(index: number): Value {
    const isLine = index === 0 && this.pattern.isInBlock && !(this.pattern.flags & AWAY);
    if (!isLine && !this.isAsRead(index)) return detachValue(this.value(index));
    const start = isLine ? this.pattern.start : this.bounds[2 * index - 2];
    const end = isLine ? this.pattern.end : this.bounds[2 * index - 1];
    return new InputText(
      end - start < SHORTEST_SLICE ? this.memory.text(start, end) : this.memory.kernel.read(start, end),
    );
  }

  /** In characters. */
  length(index: number): number {
    const { pattern, run } = this;
    if (run.characters.mayBeWide) return countCharacters(run.coercion.text(this.value(index)), true);
    if (index === 0) return pattern.flags & AWAY ? this.text(0).length : pattern.end - pattern.start;
    return this.isAsRead(index)
      ? this.bounds[2 * index - 1] - this.bounds[2 * index - 2]
      : run.coercion.text(this.value(index)).length;
  }

  number(index: number): number {
    const number = this.plainNumber(index);
    if (!Number.isNaN(number)) return number;
    return this.isWord(index) ? 0 : numberOf(this.value(index));
  }

  /** Whether its first byte shows that a field is no number, unless it is empty, which is none either. */
  isWord(index: number): boolean {
    return this.isAsRead(index) && this.memory.bytes[this.bounds[2 * index - 2]] > NINE;
  }

  /** The value of a field that is digits with at most a minus and a point, and else NaN. */
  plainNumber(index: number): number {
    if (index > 0 ? !this.isAsRead(index) : this.pattern.flags & AWAY || this.mayBeTyped) return NaN;
    const { bytes } = this.memory;
    const first = index > 0 ? this.bounds[2 * index - 2] : this.pattern.start;
    const end = index > 0 ? this.bounds[2 * index - 1] : this.pattern.end;
    const start = bytes[first] === MINUS ? first + 1 : first;
    if (end <= start || end - start > EXACT_DIGITS) return NaN;
    let [value, scale] = [0, 0];
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) {
        value = value * 10 + (byte - ZERO);
        scale *= 10;
      } else if (byte === POINT && scale === 0 && at > start) scale = 1;
      else return NaN;
    }
    if (scale > 1) value /= scale;
    return start > first ? -value : value;
  }

  /** Whether the text of a field is in memory, or can be put there. It stays only until the next use of `SUBJECT`. */
  locate(index: number): boolean {
    const { pattern, bounds } = this;
    if (index > 0) return this.isAsRead(index) && this.liesAt(bounds[2 * index - 2], bounds[2 * index - 1]);
    if (pattern.flags & EDITED && this.editsFit) return this.liesAt(SUBJECT, this.rebuild(SUBJECT));
    return (!(pattern.flags & AWAY) || pattern.load(CAPACITY)) && this.liesAt(pattern.start, pattern.end);
  }

  matches(index: number, searcher: Searcher): boolean {
    if (this.locate(index)) return searcher.test(this.start, this.end);
    return searcher.matcher.test(this.run.coercion.text(this.value(index)));
  }

  /** As `print` shows it. */
  print(index: number): void {
    if (this.isAsRead(index)) this.printer.range(this.bounds[2 * index - 2], this.bounds[2 * index - 1]);
    else if (index === 0) this.printLine();
    else if (this.found === ELSEWHERE || index <= this.found) this.printer.value(this.value(index));
  }

  printLine(): void {
    const { pattern } = this;
    if (pattern.flags & EDITED && this.editsFit) this.printer.close(this.rebuild(this.printer.open()));
    else if (pattern.flags & AWAY) this.printer.text(pattern.text());
    else this.printer.range(pattern.start, pattern.end);
  }

  set(index: number, value: Value, span: Span): void {
    const { pattern, run } = this;
    const text = run.coercion.text(value);
    const most = index > 0 && index <= MOST_EDITED ? this.lastSettable() : 0;
    if (index > most || most <= 0 || pattern.flags & (STORED | UNTERMINATED)) {
      pattern.store();
      run.pattern.setField(index, value, text, span);
      return pattern.forget();
    }
    this.startEdit();
    this.editedLength += text.length;
    if (index > this.found) this.bounds[2 * this.found] = this.bounds[2 * this.found++ + 1] = pattern.end;
    this.editions[index] = this.edition;
    this.editedTexts[index] = text;
    this.editedValues[index] = value;
  }

  /** Sets NF, unless that adds fields or needs the run-time. */
  keepFirst(count: Value): boolean {
    const isFewer =
      typeof count === 'number' && (count | 0) === count && count > 0 && count < this.lastSettable();
    if (!isFewer || !this.run.pattern.rejoins || this.pattern.flags & (STORED | UNTERMINATED)) return false;
    this.startEdit();
    for (let index = Math.min(this.found, MOST_EDITED); index > count; index--) this.editions[index] = 0;
    this.found = count;
    this.leastCount = Math.min(this.leastCount, count);
    return true;
  }

  /** One field can be added, where that takes no more than OFS. */
  protected lastSettable(): number {
    return this.split() + (this.run.pattern.rejoins ? 1 : 0);
  }

  private startEdit(): void {
    if (this.pattern.flags & EDITED) return;
    this.pattern.flags = AWAY | SPLIT | EDITED;
    this.editedLength = 0;
    this.leastCount = ALL_FIELDS;
    if (++this.edition < 2 ** 30) return;
    this.editions.fill(0);
    this.edition = 1;
  }

  private liesAt(start: number, end: number): true {
    this.start = start;
    this.end = end;
    return true;
  }

  protected isEdited(index: number): boolean {
    return (
      (this.pattern.flags & EDITED) !== 0 && index <= MOST_EDITED && this.editions[index] === this.edition
    );
  }

  /** Whether a field lies in memory, between its bounds. */
  protected isAsRead(index: number): boolean {
    return index > 0 && this.split() >= index && !this.isEdited(index);
  }

  private storeEdits(): void {
    if (this.leastCount < ALL_FIELDS) this.run.pattern.setFieldCount(this.leastCount, NOWHERE);
    for (let index = 1; index <= Math.min(this.found, MOST_EDITED); index++) {
      if (this.editions[index] !== this.edition) continue;
      this.run.pattern.setField(index, this.editedValues[index], this.editedTexts[index], NOWHERE);
    }
  }

  private get editsFit(): boolean {
    const joints = this.found * this.run.pattern.outputSeparator.length;
    // In CSV a text may get quotes, and have its own doubled.
    return LONGEST_SPLIT + 2 * (this.editedLength + MOST_EDITED) + joints <= CAPACITY;
  }

  private editedLine(): ByteString {
    return this.editsFit ? this.memory.text(SUBJECT, this.rebuild(SUBJECT)) : this.pattern.text();
  }

  /** Writes what `PatternSpace` would rebuild, and returns its end. */
  protected rebuild(out: number): number {
    const { bounds, found, pattern, memory } = this;
    const { rejoins, outputSeparator } = this.run.pattern;
    const { bytes, kernel } = memory;
    const joint = outputSeparator.length === 1 ? outputSeparator.charCodeAt(0) : -1;
    let copied = rejoins ? bounds[0] : pattern.start;
    for (let index = 1; index <= found; index++) {
      const start = bounds[2 * index - 2];
      const gap = index > 1 && rejoins ? bounds[2 * index - 3] : -1;
      if (gap >= 0 && (start !== gap + 1 || bytes[gap] !== joint)) {
        out = memory.copy(copied, gap, out);
        if (joint >= 0) bytes[out++] = joint;
        else out = kernel.write(outputSeparator, out);
        copied = start;
      }
      if (index > MOST_EDITED || this.editions[index] !== this.edition) continue;
      out = kernel.write(this.editedTexts[index], memory.copy(copied, start, out));
      copied = bounds[2 * index - 1];
    }
    return memory.copy(copied, rejoins ? bounds[2 * found - 1] : pattern.end, out);
  }

  /** In awk, a line that the program has made is no input. */
  private get mayBeTyped(): boolean {
    return (
      (!this.pattern.isInBlock || (this.pattern.flags & EDITED) !== 0) &&
      this.run.program.dialect.rebuildsLines
    );
  }

  /** One that is missing, or that only the run-time knows. */
  private rareValue(index: number): Value {
    this.pattern.store();
    return this.run.pattern.field(index);
  }

  protected split(): number {
    return this.pattern.flags & SPLIT ? this.found : (this.found = this.find());
  }

  private find(): number {
    const { pattern } = this;
    const { start, end, flags } = pattern;
    const isKnownElsewhere = flags & AWAY || (flags & STORED && !this.run.pattern.isAsSplit);
    const count = isKnownElsewhere || end - start > LONGEST_SPLIT ? ELSEWHERE : this.cut(start, end);
    if (count === ELSEWHERE) pattern.store();
    pattern.flags |= SPLIT;
    return count;
  }

  protected cut(start: number, end: number): number {
    const { cutter } = this;
    return !cutter.knowsSplitter ? ELSEWHERE : start === end ? 0 : cutter.cut(start, end, this.wanted);
  }
}
