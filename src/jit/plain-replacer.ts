/** `runtime/plain-replacer.ts` from memory to memory. Each method declines, having done nothing, what is the VM's. */

import type { InstructionOf } from '../compile/program.js';
import type { ReplacementTable } from '../compile/replacements.js';
import type { Runtime } from '../runtime/runtime.js';
import type { ByteString } from '../text/bytes.js';
import type { WritingContext } from './context.js';
import { Dictionary } from './dictionary.js';
import { AWAY, CAPACITY } from './memory.js';
import { js, type Js } from './source.js';
import type { Workspace } from './workspace.js';

/** Undefined where the texts do not fit into memory, or lines may have to be joined in the pattern space. */
export function writeReplace(
  context: WritingContext,
  { table, isAlone }: InstructionOf<'replace'>,
  exits: { readonly handOver: Js; jump(target: number): Js },
): Js | undefined {
  if (table.linesAhead > 0 && !isAlone) return undefined;
  const replacer = new MemoryReplacer(context.run, context.workspace, table);
  if (!replacer.fits) return undefined;
  const name = context.constant(replacer);
  if (isAlone) return js`if (!${name}.printLines()) ${exits.handOver}\n${exits.jump(0)}`;
  return js`if (!${name}.edit()) ${exits.handOver}`;
}

class MemoryReplacer {
  readonly fits: boolean;
  private readonly dictionary: Dictionary;
  /** Where the new text of each entry lies. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** The kernel can do one pair by itself, on a text whose result is sure to fit. */
  private readonly longestForKernel: number;
  /** How far the latest rewriting has read, and how many matches it has replaced. */
  private copied = 0;
  private count = 0;

  constructor(
    private readonly run: Runtime,
    private readonly work: Workspace,
    private readonly table: ReplacementTable,
  ) {
    const dictionary = (this.dictionary = new Dictionary(work.memory, table, run.utf8));
    const texts = dictionary.olds.map((old) => table.pairs.get(old) as ByteString);
    this.starts = Int32Array.from(texts, (text) => work.memory.constant(text));
    this.ends = this.starts.map((start, entry) => start + texts[entry].length);
    const isSimple = texts.length === 1 && !table.wholeWords && table.linesAhead === 0;
    this.longestForKernel = isSimple
      ? Math.floor(CAPACITY / Math.max(1, texts[0].length / table.lengths[0]))
      : 0;
    this.fits = !this.starts.includes(-1) && !dictionary.addresses.includes(-1);
  }

  /** Prints the current line and the rest of the block, but for the lines whose matches may reach beyond it. */
  printLines(): boolean {
    const { work, run, table } = this;
    const { memory, printer } = work;
    const { lineEnds } = work.block;
    if (work.taken === 0) return false;
    // No other command has run, so the pattern space is still the latest line of the block.
    const start = work.taken > 1 ? lineEnds[work.taken - 2] + 1 : 0;
    const state = run.plainReplacer(table);
    const end = memory.blockLength;
    let lines = work.lineCount - table.linesAhead;
    let out = -1;
    const opened = printer.open();
    const from = start + state.taken;
    for (; lines >= work.taken; lines = work.taken + ((lines - work.taken - 1) >> 1)) {
      if ((out = this.rewrite(from, lineEnds[lines - 1] + 1, start, end, opened)) >= 0) break;
    }
    if (out < 0) return false;

    const to = lineEnds[lines - 1] + 1;
    const { copied } = this;
    printer.close(out);
    if (copied < to) state.isMidLine = false;
    else if (out > opened) state.isMidLine = memory.bytes[out - 1] !== memory.bytes[to - 1];
    if (copied === start) printer.line(copied, to - 1);
    else if (copied < to) printer.range(copied, to);
    state.taken = Math.max(0, copied - to);
    run.stats.replacements += this.count;
    work.taken = lines;
    work.next = to;
    work.fuel = 0;
    return true;
  }

  edit(): boolean {
    const { work, run } = this;
    const { pattern } = work;
    if (pattern.flags & AWAY && !pattern.load(CAPACITY)) return false;
    const { start, end } = pattern;
    const out = this.rewrite(start, end, start, end, work.spare);
    if (out < 0 || out + end - this.copied > work.spare + CAPACITY) return false;
    if (this.count === 0) return true;
    work.spare = pattern.moveTo(work.spare, work.memory.copy(this.copied, end, out));
    run.stats.replacements += this.count;
    run.replaced = true;
    return true;
  }

  /** Replaces the matches that start before `to`. Returns the end of the output, or -1 if that is too long. */
  private rewrite(from: number, to: number, start: number, end: number, out: number): number {
    const { dictionary, starts, ends } = this;
    const { memory } = this.work;
    const limit = out + CAPACITY;
    let copied = from;
    let count = 0;
    for (let at; (at = dictionary.find(copied, to, start, end)) >= 0; count++) {
      const { entry } = dictionary;
      if (to - from <= this.longestForKernel) return this.rewriteInKernel(from, at, to, out);
      if (out + at - copied + ends[entry] - starts[entry] > limit) return -1;
      out = memory.copy(starts[entry], ends[entry], memory.copy(copied, at, out));
      copied = at + dictionary.lengths[entry];
    }
    this.copied = copied;
    this.count = count;
    return out;
  }

  private rewriteInKernel(from: number, firstMatch: number, to: number, out: number): number {
    const { addresses, lengths } = this.dictionary;
    const { loops } = this.work.memory;
    const kept = loops.copy(from, firstMatch, out);
    const end = loops.replace(firstMatch, to, addresses[0], lengths[0], this.starts[0], this.ends[0], kept);
    this.copied = to;
    this.count = loops.replaced();
    return end;
  }
}
