import type { Scope } from '../../compile/program.js';
import type { Matcher } from '../../regex/matcher.js';
import { blocksBackwards } from '../../text/backwards.js';
import type { Block } from '../../text/block.js';
import { countLines } from '../../text/lines.js';
import { visitMatchingLines } from '../addresses/matching-lines.js';
import type { Scanner, Sighting } from '../addresses/scanner.js';
import type { InputFile } from '../input/backlog.js';
import { BlockReader } from '../input/block-reader.js';
import { type StoredFile, storedText } from '../input/stored-text.js';
import type { Machine } from '../machine.js';
import { DEFAULT_PIECE_SIZE } from '../run-options.js';
import type { Task } from '../step.js';

/**
 * Looks at regular files from their end. Picks from the end are then decided without holding lines back,
 * and a script that touches only the end of a file never reads the rest.
 */
export class Tail {
  /** The file, if it can be read backwards and has not been read whole already. */
  private readonly stored: StoredFile | undefined;
  /** Nothing is selected more than `margin` lines before the offset `from`. */
  private from = Infinity;
  private margin = 0;
  private seesAll = true;

  constructor(
    private readonly machine: Machine,
    private readonly file: InputFile,
  ) {
    const { source, input } = file;
    const isUnread =
      source instanceof BlockReader &&
      machine.backlog.reading === file &&
      source.position < (input.seekable?.size ?? 0);
    const isWanted =
      machine.takesShortcuts && (machine.program.plan.tailOnly || machine.program.placements.length > 0);
    this.stored =
      isWanted && isUnread && input.seekable ? storedText(input.seekable, machine.rules) : undefined;
  }

  /** Counts matches from the end of the scope, until the scanner's pick has enough. */
  *survey({ landmark, matcher }: Scanner, scope: Scope): Task<Sighting | undefined> {
    const { machine } = this;
    const wanted = -Math.min(landmark.pick?.from ?? 0, landmark.pick?.to ?? 0, 0);
    this.margin = Math.max(this.margin, -landmark.offset);
    if (scope === 'stream' && this.stored && this.hasLaterInputs()) this.seesAll = false;
    if (wanted === 0 || !machine.takesShortcuts || machine.options.reverse) return undefined;
    let sighting: Sighting | undefined;
    let count = 0;
    for (const [inputIndex, block] of this.blocksOf(scope)) {
      const before = count;
      visitMatchingLines(machine, matcher as Matcher, block.text, () => count++);
      if (count > before) this.from = Math.min(this.from, block.from);
      sighting = { inputIndex, offset: block.from, count };
      if (count >= wanted) break;
      yield 'paused';
    }
    return sighting;
  }

  /** Has the reader jump to where the first selected line can be, if the plan says that the rest is untouched. */
  *skipToIt(): Task {
    const { machine, file, stored } = this;
    if (!stored || !this.seesAll || !machine.program.plan.tailOnly || !this.isCopiedAsItIs()) return;
    if (machine.program.placements.some(({ scope }) => scope === 'stream') && machine.cursor.streamLine > 0)
      return;
    let to = Math.min(this.from, stored.to);
    let lines = 0;
    for (const block of this.backwards({ ...stored, to })) {
      to = block.from;
      lines += countLines(block.text, machine.rules.separator);
      // One line more than the margin gives a last line that has no ending the one of its neighbour.
      if (lines > this.margin + 1) break;
      yield 'paused';
    }
    const reader = file.source as BlockReader;
    if (to <= reader.position) return;
    machine.backlog.addGap({ from: reader.cutter.offset, to });
    reader.jumpTo(to);
  }

  private isCopiedAsItIs(): boolean {
    const { rules } = this.machine;
    return !rules.forcedEnding && !this.machine.out.codec;
  }

  private hasLaterInputs(): boolean {
    const { inputs } = this.machine.backlog;
    for (const input of inputs.remainingReversed?.() ?? [undefined]) {
      input?.close();
      return true;
    }
    return false;
  }

  /** Ends early where it comes to something that cannot be read backwards. */
  private *blocksOf(scope: Scope): Generator<[inputIndex: number, block: Block]> {
    const { backlog, rules } = this.machine;
    for (const input of scope === 'file' ? [] : (backlog.inputs.remainingReversed?.() ?? [undefined])) {
      try {
        const stored = input?.seekable && storedText(input.seekable, rules);
        if (!stored) return;
        for (const block of this.backwards(stored)) yield [input.index, block];
      } finally {
        input?.close();
      }
    }
    if (!this.stored) return;
    for (const block of this.backwards(this.stored)) {
      (this.file.source as BlockReader).inspect(block);
      yield [this.file.input.index, block];
    }
  }

  private backwards(stored: StoredFile): Generator<Block> {
    return blocksBackwards(stored, this.machine.rules, this.machine.options.pieceSize ?? DEFAULT_PIECE_SIZE);
  }
}
