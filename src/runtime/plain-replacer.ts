/**
 * What `--replace` means. From left to right, the longest old text that starts at a place is replaced, and the search
 * goes on after it. A match starts in the pattern space, and may take in its ending and the lines that follow in the file.
 */

import type { ReplacementTable } from '../compile/replacements.js';
import { wordClass } from '../regex/classes.js';
import { decode } from '../regex/utf8.js';
import { type ByteString, characterLength, lengthBefore, LONGEST_CHARACTER } from '../text/bytes.js';
import { extend } from '../text/rope.js';
import type { Ending } from '../text/rules.js';
import type { Budget } from './budget.js';
import type { Cursor } from './input/cursor.js';
import type { MainInput } from './input/walker.js';
import type { Stats } from './options.js';
import type { Outputs } from './output/outputs.js';
import type { PatternSpace } from './pattern-space.js';
import type { Task } from './ports.js';
import { joinSpaces, makeSpace, type Space, visitInnerLines } from './space.js';

/** A search stops where this many bytes are the start of an old text. */
const START_LENGTH = 4;

interface Parts {
  readonly utf8: boolean;
  readonly budget: Budget;
  readonly cursor: Cursor;
  readonly input: MainInput;
  readonly outputs: Outputs;
  readonly pattern: PatternSpace;
  readonly stats: Stats;
  takeLine(): Space;
}

/** Takes a piece of the result. Only its last byte may be a separator, which stands for `ending`. */
type Write = (text: ByteString, ending: Ending) => void;

/** Whether a word goes on across an offset. */
export function isInsideWord(text: ByteString, at: number, utf8: boolean): boolean {
  if (at === 0 || at === text.length) return false;
  const words = wordClass(utf8);
  const [before, after] = utf8 ? [lengthBefore(text, at), characterLength(text, at) || 1] : [1, 1];
  return words.has(decode(text, at - before, before)) && words.has(decode(text, at, after));
}

const escaped = (text: ByteString): string =>
  text.replace(/\W/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);

export class PlainReplacer {
  /** How many bytes of the coming lines the latest match has taken. */
  taken = 0;
  /** What has been written so far does not end with a line's ending. */
  isMidLine = false;
  private readonly starts: RegExp;

  constructor(
    private readonly run: Parts,
    private readonly table: ReplacementTable,
  ) {
    const starts = new Set([...table.pairs.keys()].map((old) => escaped(old.slice(0, START_LENGTH))));
    this.starts = new RegExp([...starts].join('|'), 'g');
  }

  /** Where there is no other command, the result goes straight out, so even lines that are all joined take no memory. */
  *print(): Task {
    const { outputs, pattern } = this.run;
    const ahead = yield* this.linesAhead();
    this.replaceIn(pattern.space, ahead, (text, ending) => outputs.current.text(text, ending));
    const endsFile = !pattern.space.terminated || (this.table.linesAhead > 0 && ahead.length === 0);
    if (!endsFile) return;
    // The lines of the next file still start on a line of their own.
    outputs.current.owesEnding ||= this.isMidLine;
    this.isMidLine = false;
  }

  /** Changes the pattern space, and adds to it the lines that a match joins on. Tells whether anything is left of it. */
  *edit(): Task<boolean> {
    const { budget, cursor, input, pattern } = this.run;
    let lines: Space | undefined;
    let rest = '';
    const add = (line: Space): Space => (lines = lines ? joinSpaces(lines, line, cursor.separator) : line);
    const write: Write = (text, ending) => {
      rest = extend(rest, text);
      budget.check(rest.length + (lines?.text.length ?? 0));
      if (!text.endsWith(cursor.separator)) return;
      add(makeSpace(rest.slice(0, -1), ending));
      rest = '';
    };
    let { space } = pattern;
    for (let isFirst = true; ; isFirst = false) {
      const ahead = yield* this.linesAhead();
      if (isFirst && !this.find(this.subjectOf(space, ahead), 0, space.text.length + 1)) return true;
      this.replaceIn(space, ahead, write);
      if (ahead.length === 0 || (this.taken === 0 && rest === '')) break;
      if (!cursor.hasNext) yield* input.enterNextBlock();
      space = this.run.takeLine();
      if (budget.isTurnDue) yield 'paused';
    }
    if (rest !== '' || !space.terminated) add(makeSpace(rest, space.ending, false));
    if (lines) pattern.space = lines;
    return lines !== undefined;
  }

  private *linesAhead(): Task<Space[]> {
    const { cursor, input, pattern } = this.run;
    const count = pattern.space.terminated ? this.table.linesAhead : 0;
    let lines;
    while (!(lines = cursor.peek(count))) yield* input.readMore();
    return lines;
  }

  private subjectOf(space: Space, ahead: readonly Space[]): ByteString {
    const whole = ({ text, terminated }: Space): ByteString =>
      terminated ? text + this.run.cursor.separator : text;
    const reach = this.table.lengths[0] + LONGEST_CHARACTER;
    return ahead.reduce((subject, line) => subject + whole(line).slice(0, reach), whole(space));
  }

  /** Writes what becomes of a space. The lines of a new text end like those of the old one, in order. */
  private replaceIn(space: Space, ahead: readonly Space[], write: Write): void {
    const { cursor, stats } = this.run;
    const subject = this.subjectOf(space, ahead);
    const end = space.text.length + Number(space.terminated);
    const endings: Ending[] = [];
    visitInnerLines(space, (_, ending) => endings.push(ending));
    const isUniform = endings.length === 0 && ahead.every(({ ending }) => ending === space.ending);
    if (space.innerEndings === '' && !isUniform)
      endings.push(
        ...space.text
          .split(cursor.separator)
          .slice(1)
          .map(() => space.ending),
      );
    endings.push(space.ending, ...ahead.map(({ ending }) => ending));

    const separatorsIn = (text: ByteString): number => text.split(cursor.separator).length - 1;
    const writeLines = (text: ByteString, first: number, last: number): void => {
      for (let from = 0, line = first; from < text.length; line++) {
        const to = text.indexOf(cursor.separator, from) + 1 || text.length;
        write(text.slice(from, to), isUniform ? space.ending : endings[Math.min(line, last)]);
        this.isMidLine = text[to - 1] !== cursor.separator;
        from = to;
      }
    };
    let [copied, line] = [this.taken, 0];
    for (let match; (match = this.find(subject, copied, end)); stats.replacements++) {
      const [at, old] = match;
      const kept = subject.slice(copied, at);
      writeLines(kept, line, Infinity);
      const first = isUniform ? 0 : line + separatorsIn(kept);
      line = isUniform ? 0 : first + separatorsIn(old);
      writeLines(this.table.pairs.get(old) as ByteString, first, Math.max(first, line - 1));
      copied = at + old.length;
    }
    writeLines(subject.slice(copied, end), line, Infinity);
    this.taken = Math.max(0, copied - end);
  }

  /** The first match that starts in a range. */
  private find(subject: ByteString, from: number, to: number): [at: number, old: ByteString] | undefined {
    const { starts, table } = this;
    const { budget, utf8 } = this.run;
    const cutsWord = (at: number): boolean => table.wholeWords && isInsideWord(subject, at, utf8);
    for (let next = from; next < to;) {
      starts.lastIndex = next;
      const at = starts.exec(subject)?.index ?? to;
      budget.spend(1 + ((at - next) >> 6));
      if (at >= to) break;
      next = at + 1;
      if (cutsWord(at)) continue;
      for (const length of table.lengths) {
        const old = subject.slice(at, at + length);
        budget.spend(old.length >> 6);
        if (old.length === length && table.pairs.has(old) && !cutsWord(at + length)) return [at, old];
      }
    }
    return undefined;
  }
}
