import type { Routine } from '../../compile/program.js';
import { countLines } from '../../text/lines.js';
import type { Machine } from '../machine.js';
import { Stretch } from './stretch.js';

/** Tells, for a stretch, which instruction comes after this one; undefined if the lines have to be run. */
export type Foresight = (stretch: Stretch) => number | undefined;

/** A stretch shorter than this costs more to find than to run. */
const WORTHWHILE_BYTES = 200;
const LONGEST_REST = 1024;

/**
 * Passes over lines without running a cycle for each. It follows the script once for a whole stretch of
 * lines; each address and command on the way shortens the stretch to where its effect is the same for all.
 * The stretch is then dropped, copied as one span, or rewritten in one go.
 */
export class Skipper {
  /** Cycles to run before the next try. */
  wait = 0;
  private rest = 0;

  constructor(
    private readonly machine: Machine,
    private readonly cycle: Routine,
    private readonly foresights: readonly (Foresight | undefined)[],
  ) {}

  /** Called between cycles, when the block has more lines. */
  skip(): void {
    const { cursor, out, program } = this.machine;
    if (cursor.block.unterminated || out.codec) return;
    const from = cursor.next;
    const rewriting = new Stretch(cursor, !program.symbols?.usesGroups);
    if (!this.pass(rewriting) && rewriting.rewriters.length > 0) this.pass(new Stretch(cursor, false));
    const paid = cursor.next - from >= WORTHWHILE_BYTES || !cursor.hasNext;
    this.rest = paid ? 0 : Math.min(this.rest * 2 + 1, LONGEST_REST);
    this.wait = this.rest >> 2;
  }

  private pass(stretch: Stretch): boolean {
    const copies = this.follow(stretch);
    if (copies === undefined || copies > 1) return false;
    const { machine } = this;
    const { cursor } = machine;
    const { text, start } = stretch;
    const [end, lines] = this.measure(stretch);
    if (copies === 1 && stretch.rewriters.length === 0) {
      machine.out.span(stretch.block, start, end);
    } else if (copies === 1) {
      let rewritten: string | undefined = text.slice(start, end);
      for (const rewrite of stretch.rewriters) {
        machine.chargeFor(rewritten);
        rewritten = rewrite(rewritten);
        if (rewritten === undefined) return false;
      }
      machine.out.text(rewritten);
    }
    cursor.next = end;
    cursor.streamLine += lines;
    return true;
  }

  /** Where the stretch ends, and how many lines it has. Where nothing depends on that, any number will do. */
  private measure({ text, start, end, lines }: Stretch): [end: number, lines: number] {
    const { cursor, program } = this.machine;
    if (lines < end - start) {
      let at = start;
      let count = 0;
      for (; count < lines && at < end; count++) at = text.indexOf(cursor.separator, at) + 1;
      return [at, count];
    }
    if (program.plan.countsLines || program.placements.length > 0)
      return [end, countLines(text, cursor.separator, start, end)];
    cursor.isCounted = false;
    return [end, 1];
  }

  /** How many times each line of the stretch is printed; undefined if the lines have to be run. */
  private follow(stretch: Stretch): number | undefined {
    const { cycle } = this;
    let copies = 0;
    for (let at = 0; at < cycle.length;) {
      const { op } = cycle[at];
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
