import { NOWHERE, type Span } from '../compile/term.js';
import type { Runtime } from '../runtime/runtime.js';
import { AT_BLANKS } from '../runtime/splitting.js';
import { detachValue, InputText, numberOf, numericOf, type Value } from '../runtime/values.js';
import type { ByteString } from '../text/bytes.js';
import { countCharacters } from '../text/characters.js';
import { SHORTEST_SLICE } from '../text/rope.js';
import {
  AWAY,
  EDITED,
  FIELDS,
  LONGEST_SPLIT,
  type Memory,
  type SpaceView,
  SPLIT,
  STORED,
  UNTERMINATED,
} from './memory.js';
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
/** A field with a higher number is set in the run-time. */
const MOST_EDITED = 255;

/** Finds fields in memory where the separator is simple, and prints the line with those that have been set. All else is left to the run-time. */
export class FieldView {
  /** The highest number that the program asks for. */
  wanted = 0;
  private found = 0;
  private separator = BLANKS;
  /** The start of each field, and its end, from the first on. */
  private readonly bounds: Int32Array;
  /** While the pattern space is `EDITED`: a field has been set if its entry here is the current `edition`. */
  private readonly editions = new Int32Array(MOST_EDITED + 1);
  private edition = 0;
  private readonly editedTexts = Array<ByteString>(MOST_EDITED + 1).fill('');
  private readonly editedValues = Array<Value>(MOST_EDITED + 1).fill(undefined);

  constructor(
    private readonly run: Runtime,
    private readonly memory: Memory,
    private readonly pattern: SpaceView,
    private readonly printer: Printer,
  ) {
    this.bounds = new Int32Array(memory.kernel.memory, FIELDS);
    pattern.storeEdits = () => this.storeEdits();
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
    if (this.isEdited(index)) return this.editedTexts[index];
    return index > count ? '' : this.memory.text(this.bounds[2 * index - 2], this.bounds[2 * index - 1]);
  }

  value(index: number): Value {
    if (index > 0 ? this.split() < index : this.mayBeTyped) return this.rareValue(index);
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
    if (index === 0) return pattern.flags & AWAY ? pattern.text().length : pattern.end - pattern.start;
    return this.isAsRead(index)
      ? this.bounds[2 * index - 1] - this.bounds[2 * index - 2]
      : run.coercion.text(this.value(index)).length;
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
    if (this.isAsRead(index)) return searcher.test(this.bounds[2 * index - 2], this.bounds[2 * index - 1]);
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
    if (pattern.flags & EDITED) this.printEdited();
    else if (pattern.flags & AWAY) this.printer.text(pattern.text());
    else this.printer.range(pattern.start, pattern.end);
  }

  set(index: number, value: Value, span: Span): void {
    const { pattern, run } = this;
    const text = run.coercion.text(value);
    // One field can be added, where that takes no more than OFS.
    const most = index > 0 && index <= MOST_EDITED ? this.split() + (run.pattern.rejoins ? 1 : 0) : 0;
    if (index > most || most <= 0 || pattern.flags & (STORED | UNTERMINATED)) {
      pattern.store();
      run.pattern.setField(index, value, text, span);
      return pattern.forget();
    }
    if (!(pattern.flags & EDITED)) this.startEdition();
    pattern.flags = AWAY | SPLIT | EDITED;
    if (index > this.found) this.bounds[2 * this.found] = this.bounds[2 * this.found++ + 1] = pattern.end;
    this.editions[index] = this.edition;
    this.editedTexts[index] = text;
    this.editedValues[index] = value;
  }

  private startEdition(): void {
    if (++this.edition < 2 ** 30) return;
    this.editions.fill(0);
    this.edition = 1;
  }

  private isEdited(index: number): boolean {
    return (
      (this.pattern.flags & EDITED) !== 0 && index <= MOST_EDITED && this.editions[index] === this.edition
    );
  }

  /** Whether a field lies in memory, between its bounds. */
  private isAsRead(index: number): boolean {
    return index > 0 && this.split() >= index && !this.isEdited(index);
  }

  private storeEdits(): void {
    for (let index = 1; index <= Math.min(this.found, MOST_EDITED); index++) {
      if (this.editions[index] !== this.edition) continue;
      this.run.pattern.setField(index, this.editedValues[index], this.editedTexts[index], NOWHERE);
    }
  }

  /** What `PatternSpace` would rebuild. */
  private printEdited(): void {
    const { bounds, found, pattern, printer } = this;
    const { rejoins, outputSeparator } = this.run.pattern;
    const { bytes } = this.memory;
    const joint = outputSeparator.length === 1 ? outputSeparator.charCodeAt(0) : -1;
    let copied = rejoins ? bounds[0] : pattern.start;
    for (let index = 1; index <= found; index++) {
      const start = bounds[2 * index - 2];
      const gap = index > 1 && rejoins ? bounds[2 * index - 3] : -1;
      if (gap >= 0 && (start !== gap + 1 || bytes[gap] !== joint)) {
        printer.range(copied, gap);
        if (joint >= 0) printer.byte(joint);
        else printer.text(outputSeparator);
        copied = start;
      }
      if (index > MOST_EDITED || this.editions[index] !== this.edition) continue;
      printer.range(copied, start);
      printer.text(this.editedTexts[index]);
      copied = bounds[2 * index - 1];
    }
    printer.range(copied, rejoins ? bounds[2 * found - 1] : pattern.end);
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

  /** The value of a field that is digits with at most one point, and else NaN. */
  private plainNumber(index: number): number {
    if (index > 0 ? !this.isAsRead(index) : this.pattern.flags & AWAY || this.mayBeTyped) return NaN;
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
