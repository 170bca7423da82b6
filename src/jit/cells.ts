import type { Runtime } from '../runtime/runtime.js';
import { numberOf, type Value } from '../runtime/values.js';
import type { ByteString } from '../text/bytes.js';
import { needsQuotes, QUOTE, quoted, undoubled, USUAL_SEPARATOR } from '../text/csv.js';
import { ELSEWHERE, FieldView } from './fields.js';
import { FIELDS, type Memory, type SpaceView } from './memory.js';
import type { Printer } from './printer.js';

const [NEWLINE, RETURN] = [10, 13];

/**
 * The fields of CSV. Their bounds are those of the text inside any quotes. A row with a quote that is not at the edge of
 * a cell is left to the run-time, and for all others gawk's rules and ours find the same fields.
 */
export class CellView extends FieldView {
  /** Undefined unless it is one byte. */
  private separator: number | undefined = undefined;
  private hasDoubledQuotes = false;
  /** How many fields the row had before any was added. */
  private written = 0;
  /** A field that is set makes the whole row plain text. */
  private readonly isGawks = this.run.program.text.records !== 'csv';

  constructor(
    run: Runtime,
    memory: Memory,
    pattern: SpaceView,
    printer: Printer,
    /** Tells the run-time where in the input the run is. */
    private readonly shareLine: () => void,
  ) {
    super(run, memory, pattern, printer);
  }

  override follow(): void {
    const { character = USUAL_SEPARATOR } = this.run.pattern.nextSplitter;
    this.separator = character.length === 1 ? character.charCodeAt(0) : undefined;
  }

  override text(index: number): ByteString {
    const text = super.text(index);
    return this.hasDoubledQuotes && super.isAsRead(index) ? undoubled(text) : text;
  }

  /** The number of a field that arithmetic is done on. */
  operand(index: number): number {
    const number = this.plainNumber(index);
    return Number.isNaN(number) ? numberOf(this.checkedValue(index)) : number;
  }

  checkedValue(index: number): Value {
    const { columns } = this.run;
    const value = this.value(index);
    if (!Number.isNaN(this.plainNumber(index)) || !columns.isDoubtful(index, value)) return value;
    this.shareLine();
    columns.warnOfArithmetic(index, value);
    return value;
  }

  /** As `print` writes it. */
  printCell(index: number, isAlone: boolean): void {
    const { bounds, printer, run } = this;
    const joint = run.pattern.outputSeparator;
    const isAtHand =
      super.isAsRead(index) && joint.length === 1 && bounds[2 * index - 2] < bounds[2 * index - 1];
    if (!isAtHand) return printer.text(run.columns.cell(run.coercion.printed(this.value(index)), isAlone));
    const { bytes } = this.memory;
    const separator = joint.charCodeAt(0);
    const [start, end] = [bounds[2 * index - 2], bounds[2 * index - 1]];
    let at = start;
    for (let byte; at < end; at++)
      if ((byte = bytes[at]) === separator || byte === QUOTE || byte === NEWLINE || byte === RETURN) break;
    if (at < end) printer.byte(QUOTE);
    printer.range(start, end);
    if (at < end) printer.byte(QUOTE);
  }

  protected override isAsRead(index: number): boolean {
    if (!super.isAsRead(index)) return false;
    const { bounds } = this;
    return (
      !this.hasDoubledQuotes ||
      this.memory.loops.findByte(bounds[2 * index - 2], bounds[2 * index - 1], QUOTE) < 0
    );
  }

  protected override cut(start: number, end: number): number {
    if (this.separator === undefined) return ELSEWHERE;
    if (start === end) return 0;
    const result = this.memory.loops.splitRow(start, end, this.separator, FIELDS, this.wanted);
    this.hasDoubledQuotes = (result & 1) === 1;
    return result < 0 ? ELSEWHERE : (this.written = result >> 1);
  }

  /** A row of one cell may need quotes so as not to be empty, and under a new OFS any cell may. */
  protected override lastSettable(): number {
    const count = this.split();
    return count > 1 && (this.isGawks || !this.run.pattern.rejoins) ? count + 1 : 0;
  }

  protected override rebuild(out: number): number {
    if (this.isGawks) return this.join(out);
    const { bounds, pattern, memory, written } = this;
    const { bytes, kernel } = memory;
    const separator = this.run.pattern.nextSplitter.character as ByteString;
    let copied = pattern.start;
    for (let index = 1; index <= this.found; index++) {
      if (!this.isEdited(index)) continue;
      const start = bounds[2 * index - 2];
      const quotes = index <= written && start > pattern.start && bytes[start - 1] === QUOTE ? 1 : 0;
      const text = this.editedTexts[index];
      out = memory.copy(copied, start - quotes, out);
      if (index > written) out = kernel.write(separator, out);
      out = kernel.write(quotes === 1 || needsQuotes(text, separator) ? quoted(text) : text, out);
      copied = bounds[2 * index - 1] + quotes;
    }
    return memory.copy(copied, pattern.end, out);
  }

  private join(out: number): number {
    const { bounds, memory } = this;
    for (let index = 1; index <= this.found; index++) {
      if (index > 1) out = memory.kernel.write(this.run.pattern.outputSeparator, out);
      if (this.isAsRead(index)) out = memory.copy(bounds[2 * index - 2], bounds[2 * index - 1], out);
      else out = memory.kernel.write(this.text(index), out);
    }
    return out;
  }
}
