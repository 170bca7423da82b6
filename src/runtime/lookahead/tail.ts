import type { Scope } from '../../compile/program.js';
import { blocksBackwards, type StoredText, storedText } from '../../text/backwards.js';
import type { Block } from '../../text/block.js';
import { countLines } from '../../text/lines.js';
import type { InputFile } from '../input/backlog.js';
import { BlockReader } from '../input/block-reader.js';
import { DEFAULT_OPTIONS, PIECE_SIZE } from '../options.js';
import type { Task } from '../ports.js';
import type { LookaheadContext, Scanner, TailCount } from './scanner.js';

/**
 * Looks at regular files from their end. Picks from the end are then decided without holding lines back,
 * and a script that touches only the end of a file never reads the rest.
 */
export class Tail {
  /** The file, if it can be read backwards and has not been read whole already. */
  private readonly stored: StoredText | undefined;
  /** Nothing is selected more than `margin` lines before the offset `from`. */
  private from = Infinity;
  private margin = 0;
  private seesAll = true;

  constructor(
    private readonly context: LookaheadContext,
    private readonly file: InputFile,
  ) {
    const { source, input } = file;
    const isUnread =
      source instanceof BlockReader &&
      context.backlog.reading === file &&
      source.position < (input.seekable?.size ?? 0);
    this.stored =
      this.isAllowed && isUnread && input.seekable
        ? storedText(input.seekable, context.program.text)
        : undefined;
  }

  /** Lines that are jumped over cost no steps and leave no trace, and so a run that minds either reads them all. */
  private get isAllowed(): boolean {
    const { budget, options } = this.context;
    return !budget.isLimited && !options.tracer && !options.reverse && !options.forwardsOnly;
  }

  /** Counts matches from the end of the scope, until the scanner's pick has enough. */
  *survey(scanner: Scanner, scope: Scope): Task<TailCount | undefined> {
    const { endpoint } = scanner;
    const wanted = -Math.min(endpoint.pick?.from ?? 0, endpoint.pick?.to ?? 0, 0);
    this.margin = Math.max(this.margin, -endpoint.offset);
    if (scope === 'stream' && this.stored && this.hasLaterInputs()) this.seesAll = false;
    if (wanted === 0 || !this.isAllowed) return undefined;
    let found: TailCount | undefined;
    let count = 0;
    for (const [inputIndex, block] of this.blocksOf(scope)) {
      const before = count;
      scanner.visitMatches(block.text, () => count++);
      if (count > before) this.from = Math.min(this.from, block.from);
      found = { inputIndex, offset: block.from, count };
      if (count >= wanted) break;
      yield 'paused';
    }
    return found;
  }

  get isReadable(): boolean {
    return this.stored !== undefined;
  }

  /** Whether a line matches in this file or later in the scope; undefined if not all of that can be read backwards. */
  *search(scanner: Scanner, scope: Scope): Task<boolean | undefined> {
    let isFound = false;
    let reached: number | undefined;
    for (const [inputIndex, block] of this.blocksOf(scope)) {
      scanner.visitMatches(block.text, () => (isFound = true));
      if (isFound) return true;
      reached = inputIndex;
      yield 'paused';
    }
    return reached === this.file.input.index ? false : undefined;
  }

  /** Has the reader jump to where the first selected line can be, if the plan says that the rest is untouched. */
  *skipToIt(): Task {
    const { context, file, stored } = this;
    if (!stored || !this.seesAll || !context.program.tailOnly || !this.isCopiedAsItIs()) return;
    if (context.program.lookaheads.some(({ scope }) => scope === 'stream') && context.cursor.streamLine > 0)
      return;
    let to = Math.min(this.from, stored.to);
    let lines = 0;
    for (const block of this.backwards({ ...stored, to })) {
      to = block.from;
      lines += countLines(block.text, context.program.text.separator);
      // One line more than the margin gives a last line that has no ending the one of its neighbour.
      if (lines > this.margin + 1) break;
      yield 'paused';
    }
    const reader = file.source as BlockReader;
    if (to <= reader.position) return;
    context.backlog.addGap({ from: reader.cutter.offset, to });
    reader.jumpTo(to);
  }

  private isCopiedAsItIs(): boolean {
    const rules = this.context.program.text;
    return !rules.forcedEnding && !this.context.outputs.current.codec;
  }

  private hasLaterInputs(): boolean {
    const { inputs } = this.context.backlog;
    for (const input of inputs.remainingReversed?.() ?? [undefined]) {
      input?.close();
      return true;
    }
    return false;
  }

  /** Ends early where it comes to something that cannot be read backwards. */
  private *blocksOf(scope: Scope): Generator<[inputIndex: number, block: Block]> {
    const { backlog, program } = this.context;
    for (const input of scope === 'file' ? [] : (backlog.inputs.remainingReversed?.() ?? [undefined])) {
      try {
        const stored = input?.seekable && storedText(input.seekable, program.text);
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

  private backwards(stored: StoredText): Generator<Block> {
    return blocksBackwards(
      stored,
      this.context.program.text,
      this.context.options.pieceSize ?? DEFAULT_OPTIONS.pieceSize ?? PIECE_SIZE,
    );
  }
}
