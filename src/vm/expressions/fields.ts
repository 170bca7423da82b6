import { isRegexSeparator } from '../../compile/expressions/field-separator.js';
import { PRESET_SLOTS, type Span } from '../../compile/expressions/term.js';
import { Failure } from '../../failure.js';
import type { ByteString } from '../../text/bytes.js';
import type { ExpressionContext, FieldFinder } from '../expression-context.js';

import { readNumber } from './numbers.js';
import type { Regexes } from './regexes.js';
import { DONE, Pieces, splitAtBlanks } from './splitting.js';
import type { Storage } from './storage.js';
import { textOf } from './value.js';

const MOST_NEW_FIELDS = 10_000_000;
const ALL = 2 ** 30 - 1;
/** What the offsets of a field take. */
const FIELD_BYTES = 16;

/**
 * The fields of the pattern space, found when they are asked for. As in awk, setting one does not split
 * the line again: it stays one field, even if it is empty or holds a separator.
 */
export class Fields {
  private readonly pieces = new Pieces();
  private separator: ByteString = ' ';
  private split = splitAtBlanks;

  /** The pattern space that the pieces belong to, and the number of the input line at the time. */
  private line: ByteString = '';
  private lineNumber = 0;
  /** The OFS that stands between all the fields, once they have been joined by it. */
  private joinedBy: ByteString | undefined;

  // Fields that are set from left to right are spliced in without copying the line. It is then `head`,
  // which ends with field `spliced`, and the text of the pieces from `tailFrom` on.
  private head: ByteString = '';
  private spliced = 0;
  private tailFrom = 0;

  constructor(
    private readonly context: ExpressionContext,
    private readonly storage: Storage,
    private readonly regexes: Regexes,
    private readonly utf8: boolean,
  ) {
    this.separatorChanged(undefined);
  }

  /** Takes up a new FS, which holds at once. */
  separatorChanged(span: Span | undefined): void {
    const separator = textOf(this.storage.cell(PRESET_SLOTS.FS).value);
    if (separator === this.separator) return;
    this.split = this.regexes.splitter(separator, span);

    this.separator = separator;
    this.reset(this.line);
  }

  count(): number {
    this.follow();
    this.find(ALL);
    return this.pieces.count;
  }

  text(index: number): ByteString {
    if (index === 0) return this.context.pattern;
    const { finder } = this;
    const found = finder?.find(index, this.separator);
    if (finder && found !== undefined) return found ? finder.text.slice(finder.start, finder.end) : '';
    return this.locate(index) ? this.pieces.piece(index) : '';
  }

  /** The number in a field, which is not `$0`; see `readNumber`. */
  number(index: number, whole: boolean): number | undefined {
    const { finder } = this;
    const found = finder?.find(index, this.separator);
    if (finder && found !== undefined)
      return found ? readNumber(finder.text, finder.start, finder.end, whole) : undefined;
    if (!this.locate(index)) return undefined;
    const { text, starts, ends } = this.pieces;
    return readNumber(text, starts[index], ends[index], whole);
  }

  set(index: number, text: ByteString, span: Span): void {
    if (index === 0) {
      this.reset((this.context.pattern = text));
      return;
    }
    this.prepareEdit(index, span);
    if (index <= this.spliced) this.settle();
    const { text: original, starts, ends } = this.pieces;
    const shift = this.head.length - this.tailFrom;
    this.head += original.slice(this.tailFrom, starts[index]) + text;
    this.tailFrom = ends[index];
    this.shift(index, shift);
    ends[index] = this.head.length;
    this.spliced = index;
    this.publish(this.head + original.slice(this.tailFrom));
  }

  setCount(count: number, span: Span): void {
    this.prepareEdit(count, span);
    this.find(ALL);
    this.settle();
    const { pieces } = this;
    if (count < pieces.count) pieces.text = pieces.text.slice(0, pieces.ends[count]);
    pieces.count = count;
    this.publish(pieces.text);
  }

  private reset(line: ByteString): void {
    this.line = line;
    this.lineNumber = this.context.position.streamLine;
    this.pieces.reset(line);
    this.joinedBy = undefined;
    this.forgetSplices();
  }

  /** The quick way to a field, for a line that has not been split: its fields may since have been set. */
  private get finder(): FieldFinder | undefined {
    const { position, fieldFinder } = this.context;
    return position.streamLine === this.lineNumber ? undefined : fieldFinder;
  }

  /** Takes up the pattern space as it is now. */
  private follow(): void {
    const { pattern, position } = this.context;
    if (position.streamLine !== this.lineNumber || pattern !== this.line) this.reset(pattern);
    // Equal strings take linear time to compare, and the same string none.
    else this.line = pattern;
  }

  /** Finds the first `wanted` fields, or all if there are fewer. */
  private find(wanted: number): void {
    const { context, pieces } = this;
    const { count, resume } = pieces;
    if (count >= wanted || resume === DONE) return;
    this.split(pieces, wanted);
    context.meter?.spend(((pieces.resume === DONE ? pieces.text.length : pieces.resume) - resume) >> 4);
    context.memory?.check(pieces.count * FIELD_BYTES);
  }

  /** Whether a field exists. If so, its offsets are good for the text of the pieces. */
  private locate(index: number): boolean {
    const { pieces } = this;
    this.follow();
    this.find(index);
    if (index <= this.spliced) this.settle();
    return index <= pieces.count;
  }

  /** Makes sure that there are `wanted` fields, and that OFS, if it was set, stands between them all. */
  private prepareEdit(wanted: number, span: Span): void {
    const { storage, separator } = this;
    const outputSeparator = textOf(storage.cell(PRESET_SLOTS.OFS).value);
    const rejoins = storage.hasOutputSeparator;
    this.follow();
    this.find(rejoins ? ALL : wanted);
    if (rejoins && this.joinedBy !== outputSeparator) this.join(outputSeparator);
    if (wanted <= this.pieces.count) return;
    const isCharacter = separator !== '' && !isRegexSeparator(separator, this.utf8);
    this.extend(wanted, isCharacter && !rejoins ? separator : outputSeparator, span);
  }

  private join(joint: ByteString): void {
    this.settle();
    const { pieces } = this;
    this.charge(pieces.count, pieces.text.length + pieces.count * joint.length);
    let joined = '';
    for (let index = 1; index <= pieces.count; index++) {
      const piece = pieces.piece(index);
      if (index > 1) joined += joint;
      pieces.starts[index] = joined.length;
      joined += piece;
      pieces.ends[index] = joined.length;
    }
    pieces.text = joined;
    this.joinedBy = joint;
  }

  private extend(wanted: number, joint: ByteString, span: Span): void {
    const { pieces } = this;
    const added = wanted - pieces.count;
    if (added > MOST_NEW_FIELDS) {
      throw new Failure('LIMIT', `cannot add more than ${MOST_NEW_FIELDS} fields at once`, { span });
    }
    this.charge(added, pieces.text.length + added * (joint.length + FIELD_BYTES));
    // Blanks at the end of the line already part its last field from the next.
    const lastEnd = pieces.count === this.spliced ? this.tailFrom : pieces.ends[pieces.count];
    const isParted = lastEnd < pieces.text.length;
    for (let needsJoint = pieces.count > 0 && !isParted; pieces.count < wanted; needsJoint = true) {
      if (needsJoint) pieces.text += joint;
      pieces.add(pieces.text.length, pieces.text.length);
    }
  }

  /** Moves the offsets of the fields after the last one spliced, up to `last`. */
  private shift(last: number, by: number): void {
    const { starts, ends } = this.pieces;
    for (let index = this.spliced + 1; index <= last; index++) {
      starts[index] += by;
      ends[index] += by;
    }
  }

  /** Makes the splices part of the text of the pieces. */
  private settle(): void {
    if (this.spliced === 0) return;
    const { pieces } = this;
    const by = this.head.length - this.tailFrom;
    this.shift(pieces.count, by);
    pieces.goOn(
      this.head + pieces.text.slice(this.tailFrom),
      pieces.resume === DONE ? DONE : pieces.resume + by,
    );
    this.context.meter?.spend(pieces.text.length >> 4);
    this.forgetSplices();
  }

  private forgetSplices(): void {
    this.head = '';
    this.spliced = this.tailFrom = 0;
  }

  private charge(steps: number, bytes: number): void {
    this.context.meter?.spend(steps);
    this.context.memory?.check(bytes);
  }

  private publish(line: ByteString): void {
    this.context.memory?.check(line.length);
    this.context.pattern = this.line = line;
  }
}
