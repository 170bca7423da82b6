import type { Routine } from '../../compile/program.js';
import type { LineRewriter } from '../../regex/matcher.js';
import type { ByteString } from '../../text/bytes.js';
import type { Machine } from '../machine.js';
import { BackOff } from './back-off.js';
import { holdStretch } from './holding.js';
import { Stretch } from './stretch.js';

/** Tells, for a stretch, which instruction comes after this one; undefined if the lines have to be run. */
export type Foresight = (stretch: Stretch) => number | undefined;

/** A shorter stretch costs more to find than to run. */
const WORTHWHILE_LINES = 2;
const MOST_GROWTH = 8 * 1024 * 1024;

/** Lines that fit in a string one by one may not fit together. They are then run one by one. */
function attempt(rewriter: LineRewriter, lines: ByteString): ByteString | undefined {
  try {
    const rewritten = rewriter(lines);
    return rewritten && rewritten.length > lines.length + MOST_GROWTH ? undefined : rewritten;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/**
 * Passes over lines without running a cycle for each. It follows the script once for a whole stretch of
 * lines; each address and command on the way shortens the stretch to where its effect is the same for all.
 * The stretch is then dropped, copied as one span, or rewritten in one go.
 */
export class Skipper {
  readonly backOff = new BackOff(0);
  private readonly stretch = new Stretch();
  /** Instructions come in many shapes, which makes reading one slow. */
  private readonly ops: Routine[number]['op'][];

  constructor(
    private readonly machine: Machine,
    cycle: Routine,
    private readonly foresights: readonly (Foresight | undefined)[],
  ) {
    this.ops = cycle.map(({ op }) => op);
  }

  /** Called between cycles, when the block has more lines. */
  skip(): void {
    const { cursor, out } = this.machine;
    if (cursor.block.unterminated || out.codec) return;
    const passed = this.pass(true) || (this.stretch.rewriters.length > 0 && this.pass(false));
    this.backOff.report(passed && (this.stretch.lines >= WORTHWHILE_LINES || !cursor.hasNext));
  }

  private pass(mayRewrite: boolean): boolean {
    const { stretch, machine } = this;
    const { cursor } = machine;
    stretch.reset(cursor.lines.count - cursor.taken, mayRewrite);
    const copies = this.follow();
    if (copies === undefined || copies > 1) return false;
    if (copies === 1) {
      const end = cursor.lines.startOf(cursor.taken + stretch.lines);
      if (stretch.rewriters.length === 0) machine.out.span(cursor.block, cursor.next, end);
      else if (!this.rewrite(cursor.text.slice(cursor.next, end))) return false;
    }
    if (stretch.holding) holdStretch(machine, stretch);
    cursor.pass(stretch.lines);
    return true;
  }

  private rewrite(lines: ByteString): boolean {
    let text: ByteString | undefined = lines;
    for (const rewriter of this.stretch.rewriters) {
      this.machine.chargeFor(text);
      text = attempt(rewriter, text);
      if (text === undefined) return false;
    }
    this.machine.out.text(text);
    return true;
  }

  /** How many times each line of the stretch is printed; undefined if the lines have to be run. */
  private follow(): number | undefined {
    const { ops, stretch } = this;
    let copies = 0;
    for (let at = 0; at < ops.length;) {
      const op = ops[at];
      if (op === 'd') return copies;
      if (op === 'p') {
        copies++;
        stretch.mayRewrite = false;
      }
      const next = op === 'p' ? at + 1 : this.foresights[at]?.(stretch);
      if (next === undefined || next <= at) return undefined;
      at = next;
    }
    return this.machine.program.quiet ? copies : copies + 1;
  }
}
