import type { Extent } from '../runtime/substitution.js';
import type { Runtime } from '../runtime/runtime.js';
import type { ByteString } from '../text/bytes.js';
import { lengthAt } from './characters.js';
import { CAPACITY } from './memory.js';
import type { Searcher } from './searcher.js';
import type { Workspace } from './workspace.js';

/** In place of a count: the result does not fit into memory, and nothing has been changed. */
export const TOO_LONG = -1;

/** Gives the replacement for the searcher's latest match, which starts at `start`. It may be called again for the same. */
export type Expand = (searcher: Searcher, start: number) => ByteString;

/** Pairs of numbers: the start and the end of a constant, or -1 and a group. */
export type Template = Int32Array;

/** `runtime/substitution.ts`, from memory to memory. */
export class Substitution {
  /** Where the result of `replace` ends, in the spare buffer. */
  resultEnd = 0;
  private readonly global: boolean;
  private readonly occurrence: number;
  private readonly notesMatch: boolean;

  constructor(
    private readonly run: Runtime,
    private readonly workspace: Workspace,
    { global, occurrence }: Extent,
    private readonly template: Template,
  ) {
    this.global = global;
    this.occurrence = occurrence;
    this.notesMatch = run.program.symbols?.usesGroups ?? false;
  }

  /** On the pattern space, which is in memory. Returns how many matches it has replaced. */
  apply(searcher: Searcher, expand?: Expand): number {
    const { workspace } = this;
    const { pattern } = workspace;
    const first = searcher.first(pattern.start, pattern.end);
    if (first < 0) return 0;
    const count = this.replace(searcher, first, pattern.start, pattern.end, expand);
    if (count > 0) workspace.spare = pattern.moveTo(workspace.spare, this.resultEnd);
    return count;
  }

  /** From the first match on. */
  replace(searcher: Searcher, first: number, start: number, end: number, expand?: Expand): number {
    const { memory, spare } = this.workspace;
    const limit = spare + CAPACITY;
    let out = spare;
    let copied = start;
    let count = 1 - this.occurrence;
    let previousEnd = -1;
    for (let at = first; at >= 0;) {
      const { matchEnd } = searcher;
      if (matchEnd !== previousEnd && ++count > 0) {
        if (out + at - copied > limit) return TOO_LONG;
        out = memory.copy(copied, at, out);
        out = expand ? this.write(expand(searcher, at), out, limit) : this.fill(searcher, at, out, limit);
        if (out > limit) return TOO_LONG;
        if (this.notesMatch) this.run.regexes.noteMatch(searcher.toMatch(at));
        copied = matchEnd;
        if (!this.global) break;
      }
      if (matchEnd === end) break;
      previousEnd = matchEnd;
      at = searcher.next(
        matchEnd > at ? matchEnd : at + (this.run.utf8 ? lengthAt(memory.bytes, at, end) : 1),
      );
    }
    if (count <= 0) return 0;
    if (out + end - copied > limit) return TOO_LONG;
    this.resultEnd = memory.copy(copied, end, out);
    return count;
  }

  /** This and `write` return where they have got to, which is past the limit if they have stopped short. */
  private fill(searcher: Searcher, at: number, out: number, limit: number): number {
    const { template } = this;
    for (let index = 0; index < template.length; index += 2) {
      let from = template[index];
      let to = template[index + 1];
      if (from < 0) {
        const group = to;
        if (group > 0 && searcher.match) {
          out = this.write(searcher.match[group] ?? '', out, limit);
          continue;
        }
        from = group === 0 ? at : searcher.groups[2 * group];
        to = group === 0 ? searcher.matchEnd : searcher.groups[2 * group + 1];
        // The regex has no such group, or it took no part.
        if (!(from >= 0)) continue;
      }
      if (out + to - from > limit) return limit + 1;
      out = this.workspace.memory.copy(from, to, out);
    }
    return out;
  }

  private write(text: ByteString, out: number, limit: number): number {
    return out + text.length > limit ? limit + 1 : this.workspace.memory.kernel.write(text, out);
  }
}
