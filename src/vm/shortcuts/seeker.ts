import type { Pattern } from '../../compile/program.js';
import type { LineFinder, Matcher } from '../../regex/matcher.js';
import type { Block } from '../../text/block.js';
import type { Cursor } from '../input/cursor.js';
import type { Machine } from '../machine.js';
import { isSteady } from '../operands.js';
import { BackOff } from './back-off.js';
import type { Stretch } from './stretch.js';

/** A regex that is tried only a few times is not worth a search through the block. */
const TRIES_BEFORE_SEEKING = 8;

/** Searches the block for the next line that a regex may match, so that the lines before it need not be tried. */
export class Seeker {
  private readonly cursor: Cursor;
  private readonly backOff = new BackOff(TRIES_BEFORE_SEEKING);
  private matcher: Matcher | undefined = undefined;
  private find: LineFinder | undefined = undefined;
  private block: Block | undefined = undefined;
  /** A line of that block. */
  private candidate = 0;

  private constructor(private readonly machine: Machine) {
    this.cursor = machine.cursor;
  }

  static for(machine: Machine, pattern: Pattern): Seeker | undefined {
    return machine.takesShortcuts && isSteady(pattern) ? new Seeker(machine) : undefined;
  }

  /** False, for "no match", if the stretch can be cut to lines that do not match. */
  foreseeNoMatch(matcher: Matcher, stretch: Stretch): false | undefined {
    if (stretch.rewriters.length > 0) return undefined;
    const { taken } = this.cursor;
    if (!this.knows(matcher, taken)) this.seek(matcher, taken);
    return stretch.holdsFor(this.candidate - taken, false as const);
  }

  /** Whether the pattern space is still the line as it was read, and that line cannot match. */
  rulesOut(matcher: Matcher): boolean {
    const { cursor } = this;
    if (!cursor.isOneLine(this.machine.pattern)) return false;
    const line = cursor.taken - 1;
    if (!this.knows(matcher, line)) {
      if (!this.backOff.isDue()) return false;
      this.seek(matcher, line);
      this.backOff.report(this.candidate > line);
    }
    return this.candidate > line;
  }

  private knows(matcher: Matcher, line: number): boolean {
    return this.candidate >= line && this.block === this.cursor.block && this.matcher === matcher;
  }

  private seek(matcher: Matcher, from: number): void {
    const { block, text, lines } = this.cursor;
    if (matcher !== this.matcher) this.find = matcher.lineFinder();
    this.matcher = matcher;
    this.block = block;
    const start = lines.startOf(from);
    const found = this.find ? this.find(text, start) : start;
    this.candidate = found < 0 ? lines.count : lines.lineAt(found, from);
  }
}
