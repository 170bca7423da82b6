import type { Span } from '../compile/term.js';
import type { Runtime } from '../runtime/runtime.js';
import { AT_BLANKS } from '../runtime/splitting.js';
import { InputText, numberOf, numericOf, type Value } from '../runtime/values.js';
import type { ByteString } from '../text/bytes.js';
import { AWAY, FIELDS, LONGEST_SPLIT, type Memory, type SpaceView, SPLIT, STORED } from './memory.js';
import type { Printer } from './printer.js';
import type { Searcher } from './searcher.js';

/** In place of a count: only the run-time knows the fields. */
const ELSEWHERE = -1;
/** In place of a byte that parts fields. */
const BLANKS = -1;
const NO_BYTE = -2;

export const ALL_FIELDS = LONGEST_SPLIT + 1;
/** So many digits make a whole number that a double holds exactly. */
const EXACT_DIGITS = 15;

/** Finds fields in memory where the separator is simple and none has been set. All else is left to the run-time. */
export class FieldView {
  /** The highest number that the program asks for. */
  wanted = 0;
  private found = 0;
  private separator = BLANKS;
  /** The start of each field, and its end, from the first on. */
  private readonly bounds: Int32Array;

  constructor(
    private readonly run: Runtime,
    private readonly memory: Memory,
    private readonly pattern: SpaceView,
    private readonly printer: Printer,
  ) {
    this.bounds = new Int32Array(memory.kernel.memory, FIELDS);
  }

  /** After FS may have changed. */
  follow(): void {
    const splitter = this.run.pattern.nextSplitter;
    const { character } = splitter;
    this.separator =
      splitter === AT_BLANKS ? BLANKS : character?.length === 1 ? character.charCodeAt(0) : NO_BYTE;
  }

  count(): number {
    const count = this.split();
    return count === ELSEWHERE ? this.run.pattern.fieldCount : count;
  }

  text(index: number): ByteString {
    if (index === 0) return this.pattern.text();
    const count = this.split();
    if (count === ELSEWHERE) return this.run.pattern.fieldText(index);
    return index > count ? '' : this.memory.text(this.bounds[2 * index - 2], this.bounds[2 * index - 1]);
  }

  value(index: number): Value {
    const isRare = index > 0 ? this.split() < index : this.mayBeTyped;
    return isRare ? this.rareValue(index) : new InputText(this.text(index));
  }

  number(index: number): number {
    const number = this.plainNumber(index);
    return Number.isNaN(number) ? numberOf(this.value(index)) : number;
  }

  /** The number that it is compared as; NaN if that is not known to be one. */
  numeric(index: number): number {
    const number = this.plainNumber(index);
    return Number.isNaN(number) ? (numericOf(this.value(index)) ?? NaN) : number;
  }

  matches(index: number, searcher: Searcher): boolean {
    if (index > 0 && this.split() >= index)
      return searcher.test(this.bounds[2 * index - 2], this.bounds[2 * index - 1]);
    return searcher.matcher.test(this.run.coercion.text(this.value(index)));
  }

  /** As `print` shows it. */
  print(index: number): void {
    const count = this.split();
    if (count === ELSEWHERE) this.printer.value(this.run.pattern.field(index));
    else if (index <= count) this.printer.range(this.bounds[2 * index - 2], this.bounds[2 * index - 1]);
  }

  printLine(): void {
    const { pattern } = this;
    if (pattern.flags & AWAY) this.printer.text(pattern.text());
    else this.printer.range(pattern.start, pattern.end);
  }

  set(index: number, value: Value, span: Span): void {
    const { pattern, coercion } = this.run;
    this.pattern.store();
    pattern.setField(index, value, coercion.text(value), span);
    this.pattern.forget();
  }

  /** In awk, a line that the program has made is no input. */
  private get mayBeTyped(): boolean {
    return !this.pattern.isInBlock && this.run.program.dialect.rebuildsLines;
  }

  /** One that is missing, or that only the run-time knows. */
  private rareValue(index: number): Value {
    this.pattern.store();
    return this.run.pattern.field(index);
  }

  /** The value of a field that is digits with at most one point, and else NaN. */
  private plainNumber(index: number): number {
    if (index > 0 ? this.split() < index : this.pattern.flags & AWAY || this.mayBeTyped) return NaN;
    const { bytes } = this.memory;
    const start = index > 0 ? this.bounds[2 * index - 2] : this.pattern.start;
    const end = index > 0 ? this.bounds[2 * index - 1] : this.pattern.end;
    if (end === start || end - start > EXACT_DIGITS) return NaN;
    let [value, scale] = [0, 0];
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - 48;
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
        scale *= 10;
      } else if (digit === -2 && scale === 0 && at > start) scale = 1;
      else return NaN;
    }
    return scale > 1 ? value / scale : value;
  }

  private split(): number {
    return this.pattern.flags & SPLIT ? this.found : (this.found = this.find());
  }

  private find(): number {
    const { pattern, separator } = this;
    const { start, end, flags } = pattern;
    const isKnownElsewhere = flags & AWAY || (flags & STORED && !this.run.pattern.isAsSplit);
    if (isKnownElsewhere || separator === NO_BYTE || end - start > LONGEST_SPLIT) {
      pattern.store();
      pattern.flags |= SPLIT;
      return ELSEWHERE;
    }
    pattern.flags = flags | SPLIT;
    if (start === end) return 0;
    const { loops } = this.memory;
    return separator === BLANKS
      ? loops.splitAtBlanks(start, end, FIELDS, this.wanted)
      : loops.splitAtByte(start, end, separator, FIELDS, this.wanted);
  }
}
