import type { Dialect } from '../compile/dialect.js';
import type { Span } from '../compile/term.js';
import { Failure } from '../failure.js';
import type { ByteString } from '../text/bytes.js';
import { needsQuotes, openingQuote, quoted } from '../text/csv.js';
import type { Budget } from './budget.js';
import { EndingTracker, type Space, withText } from './space.js';
import { AT_BLANKS, DONE, Pieces, type Splitter, textOfPiece } from './splitting.js';
import { InputText, type Value } from './values.js';

const MOST_NEW_FIELDS = 10_000_000;
const ALL = 2 ** 30 - 1;
/** What the offsets of a field take. */
const FIELD_BYTES = 16;
const AS_READ = null;
const AS_TEXT = true;

/**
 * The pattern space, and its fields, which are found when they are asked for. As in awk, setting one does not
 * split the line again: it stays one field, even if it is empty or holds a separator.
 */
export class PatternSpace {
  /** From FS, for the next text. */
  nextSplitter: Splitter = AT_BLANKS;
  /** OFS */
  outputSeparator: ByteString = ' ';
  /** Setting a field puts OFS between all of them. */
  rejoins: boolean;

  private splitter = AT_BLANKS;
  /** Offsets in the text as it was before any field was set. They belong to it only if `isSplit`. */
  private readonly pieces = new Pieces();
  private isSplit = false;
  /** By their numbers, the fields that have been set. */
  private editedTexts: (ByteString | undefined)[] = [];
  private editedValues: Value[] = [];
  private isEdited = false;
  /** What `$0` is in awk once the program has made it: the value that it was given, or after an edit plain text. */
  private lineValue: Value | typeof AS_READ | typeof AS_TEXT = AS_READ;
  /** What the edited line has between its fields, if not what it had before. */
  private joint: ByteString | undefined = undefined;
  /** `current` lacks the latest edits. */
  private isStale = false;
  /** The space that `pieces` belong to, once a field has been set. */
  private unedited: Space;

  constructor(
    private current: Space,
    private readonly dialect: Dialect,
    private readonly budget: Budget,
  ) {
    this.rejoins = dialect.rebuildsLines;
    this.unedited = current;
  }

  get space(): Space {
    if (this.isStale) this.rebuild();
    return this.current;
  }

  set space(space: Space) {
    this.lineValue = AS_READ;
    this.current = space;
    this.splitter = this.nextSplitter;
    this.isSplit = this.isStale = false;
    if (!this.isEdited) return;
    this.isEdited = false;
    this.editedTexts = [];
    this.editedValues = [];
  }

  get text(): ByteString {
    return this.space.text;
  }

  set text(text: ByteString) {
    this.space = withText(this.current, text);
  }

  /** Whether splitting the text anew would give the fields that it has. */
  get isAsSplit(): boolean {
    return !this.isEdited && this.splitter === this.nextSplitter;
  }

  /** A line that was set to a number keeps the text that it got then. */
  noteNewFormat(): void {
    if (typeof this.lineValue === 'number' && !Number.isInteger(this.lineValue)) this.lineValue = AS_READ;
  }

  /** The script has changed the text, which is therefore no longer input. */
  noteChange(): void {
    this.lineValue = AS_TEXT;
  }

  changeSplitter(splitter: Splitter): void {
    if (splitter === this.nextSplitter) return;
    this.nextSplitter = splitter;
    if (this.dialect.splitsAtOnce) this.space = { ...this.space };
  }

  get fieldCount(): number {
    return this.find(ALL);
  }

  fieldText(index: number): ByteString {
    if (index === 0) return this.text;
    if (this.find(index) < index) return '';
    return (
      (this.isEdited ? this.editedTexts[index] : undefined) ??
      textOfPiece(this.pieces.piece(index), this.splitter)
    );
  }

  field(index: number): Value {
    if (index === 0 && this.lineValue !== AS_READ && this.dialect.rebuildsLines)
      return this.lineValue === AS_TEXT ? this.text : this.lineValue;
    const keepsValue = this.isEdited && this.dialect.rebuildsLines && this.editedTexts[index] !== undefined;
    return keepsValue ? this.editedValues[index] : new InputText(this.fieldText(index));
  }

  /** `text` is the value's. */
  setField(index: number, value: Value, text: ByteString, span: Span): void {
    if (index === 0) {
      this.text = text;
      this.lineValue = value instanceof InputText ? AS_READ : typeof value === 'string' ? AS_TEXT : value;
      return;
    }
    this.prepareEdit(index, span);
    this.editedTexts[index] = text;
    this.editedValues[index] = value;
  }

  setFieldCount(count: number, span: Span): void {
    this.prepareEdit(count, span);
    const { pieces } = this;
    if (this.find(ALL) === count) return;
    pieces.text = pieces.text.slice(0, pieces.ends[count]);
    pieces.count = count;
    this.unedited = withText(this.unedited, pieces.text);
    this.editedTexts.length = this.editedValues.length = count + 1;
  }

  /** Finds the first `wanted` fields, or all if there are fewer. Returns how many have been found. */
  private find(wanted: number): number {
    const { pieces, budget } = this;
    if (!this.isSplit) pieces.reset(this.current.text);
    this.isSplit = true;
    const { count, resume } = pieces;
    if (count >= wanted || resume === DONE) return count;
    this.splitter.split(pieces, wanted);
    budget.spend(((pieces.resume === DONE ? pieces.text.length : pieces.resume) - resume) >> 4);
    budget.check(pieces.count * FIELD_BYTES);
    return pieces.count;
  }

  /** Makes sure that there are `wanted` fields. */
  private prepareEdit(wanted: number, span: Span): void {
    const { pieces, rejoins, outputSeparator } = this;
    const added = wanted - this.find(rejoins ? ALL : wanted);
    this.joint = rejoins ? outputSeparator : undefined;
    if (!this.isEdited) this.unedited = this.current;
    this.isEdited = this.isStale = true;
    this.lineValue = AS_TEXT;
    if (added <= 0) return;
    if (added > MOST_NEW_FIELDS)
      throw new Failure('LIMIT', `cannot add more than ${MOST_NEW_FIELDS} fields at once`, { span });

    const { character, findsCells } = this.splitter;
    const joint = (findsCells ? character : this.joint) ?? character ?? outputSeparator;
    this.budget.spend(added);
    this.budget.check(pieces.text.length + added * (joint.length + FIELD_BYTES));
    // Blanks at the end of the line already part its last field from the next.
    const isParted = pieces.ends[pieces.count] < pieces.text.length;
    for (let needsJoint = pieces.count > 0 && !isParted; pieces.count < wanted; needsJoint = true) {
      if (needsJoint) pieces.text += joint;
      pieces.add(pieces.text.length, pieces.text.length);
    }
  }

  /** Puts the edits into the text. What lies between them, and stays as it was, is copied in one piece. */
  private rebuild(): void {
    if (this.splitter.findsCells) return this.rebuildCells();
    const { joint, editedTexts } = this;
    const { text, starts, ends, count } = this.pieces;
    let line = '';
    let copied = joint === undefined || count === 0 ? 0 : starts[1];
    for (let index = 1; index <= count; index++) {
      const [gap, start] = [ends[index - 1], starts[index]];
      if (
        joint !== undefined &&
        index > 1 &&
        (start - gap !== joint.length || !text.startsWith(joint, gap))
      ) {
        line += text.slice(copied, gap) + joint;
        copied = start;
      }
      const edited = editedTexts[index];
      if (edited === undefined) continue;
      line += text.slice(copied, start) + edited;
      copied = ends[index];
    }
    line += text.slice(copied, joint === undefined ? text.length : ends[count]);
    this.isStale = false;
    this.current = withText(this.current, line);
    this.budget.check(line.length);
  }

  /** The same for CSV. A cell gets quotes if it had them or needs them, as one that is not set may between new joints. */
  private rebuildCells(): void {
    const { editedTexts, unedited } = this;
    const { text, starts, ends, count } = this.pieces;
    const separator = this.splitter.character as ByteString;
    const joint = this.joint ?? separator;
    const endings = unedited.innerEndings ? new EndingTracker(unedited) : undefined;
    let [line, copied] = ['', 0];
    const replace = (from: number, to: number, by: ByteString): void => {
      line += text.slice(copied, from) + by;
      copied = to;
      endings?.replace(from, to, by);
    };
    for (let index = 1; index <= count; index++) {
      const [start, end, edited] = [starts[index], ends[index], editedTexts[index]];
      if (edited === undefined && joint === separator) continue;
      if (index > 1 && joint !== separator && text[start - 1] !== '\n')
        replace(ends[index - 1], start, joint);
      const cell = text.slice(start, end);
      const wasQuoted = openingQuote(cell, 0, separator) >= 0;
      if (edited === undefined && (wasQuoted || !cell.includes(joint))) continue;
      const value = edited ?? cell;
      replace(start, end, wasQuoted || needsQuotes(value, joint) ? quoted(value) : value);
    }
    // An empty line would be no record.
    line = line + text.slice(copied) || (count > 0 ? quoted('') : '');
    this.isStale = false;
    this.current = endings?.finish(line) ?? withText(unedited, line);
    this.budget.check(line.length);
  }
}
