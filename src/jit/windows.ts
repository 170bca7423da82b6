/** A global `s` on a pattern space that is too long for memory, such as a whole file, one window at a time. */

import type { CaseChange } from '../compile/program.js';
import { CharSet } from '../regex/char-set.js';
import { contains, type Pattern } from '../regex/tree.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Space } from '../runtime/space.js';
import { ALL_MATCHES } from '../runtime/substitution.js';
import type { ByteString } from '../text/bytes.js';
import { byteTableOf } from './characters.js';
import { CAPACITY, SUBJECT } from './memory.js';
import type { Replace, Searcher } from './searcher.js';
import type { Workspace } from './workspace.js';

const WINDOW = 64 * 1024;

/** A 1 for each byte that a match may reach across from the one before. Undefined if a match depends on its surroundings. */
function bindingBytes({ root, utf8 }: Pattern): Uint8Array | undefined {
  const sets: CharSet[] = [];
  const isPlain = !contains(root, (node) => {
    if (node.kind === 'set') sets.push(node.set);
    return !['set', 'sequence', 'choice', 'repeat', 'group'].includes(node.kind);
  });
  if (!isPlain || root.shortest === 0) return undefined;
  const table = root.longest > 1 ? byteTableOf(CharSet.union(sets), utf8) : new Uint8Array(256);
  return table.fill(1, 0x80, 0xc0);
}

export class WindowedSubstitution {
  private constructor(
    private readonly run: Runtime,
    private readonly work: Workspace,
    private readonly searcher: Searcher,
    private readonly parts: readonly (ByteString | number | CaseChange)[],
    private readonly binding: Uint8Array,
  ) {}

  static for(
    run: Runtime,
    work: Workspace,
    searcher: Searcher,
    parts: WindowedSubstitution['parts'],
  ): WindowedSubstitution | undefined {
    const binding = run.program.symbols?.usesGroups ? undefined : bindingBytes(searcher.matcher.pattern);
    return binding && new WindowedSubstitution(run, work, searcher, parts, binding);
  }

  /** Returns how many matches it has replaced, or -1 if it has done nothing. The result is printed as a line, or else kept. */
  apply(replace: Replace, prints: boolean): number {
    const { run, work, searcher } = this;
    const { memory, printer } = work;
    const { space } = run.pattern;
    const { innerEndings, ending, terminated } = space;
    if (innerEndings !== '' || ending !== run.cursor.ending || (prints && !terminated)) return -1;
    let [result, total] = ['', 0];
    for (const window of this.windowsOf(space)) {
      const end = window.length > CAPACITY ? -1 : memory.kernel.write(window, SUBJECT);
      const at = end < 0 ? -1 : searcher.find(SUBJECT, SUBJECT, end);
      const count = end < 0 ? -1 : at < 0 ? 0 : replace(searcher, at, SUBJECT, end, work.spare);
      const replaced = count < 0 ? this.replaceAsString(window) : undefined;
      run.stats.replacements += replaced?.count ?? 0;
      total += count < 0 ? (replaced?.count ?? 0) : count;
      if (!prints) result += count > 0 ? memory.text(work.spare, work.resultEnd) : (replaced?.text ?? window);
      else if (count > 0) printer.range(work.spare, work.resultEnd);
      else printer.text(replaced?.text ?? window);
    }
    if (prints) printer.text(run.cursor.separator);
    else if (total > 0) run.pattern.text = result;
    return total;
  }

  private *windowsOf(space: Space): Generator<ByteString> {
    const { binding } = this;
    const { separator } = this.run.cursor;
    const texts: ByteString[] = [];
    const parts = binding[separator.charCodeAt(0)] ? undefined : space.parts;
    for (let part = parts; part; part = part.before) texts.push(part.text, separator);
    for (const text of parts ? texts.reverse().slice(1) : [space.text]) {
      for (let from = 0, to; from < text.length; from = to) {
        for (to = Math.min(from + WINDOW, text.length); to < text.length && binding[text.charCodeAt(to)];)
          to++;
        yield text.slice(from, to);
      }
    }
  }

  private replaceAsString(window: ByteString): ReturnType<Runtime['replacer']['replace']> {
    const { replacer } = this.run;
    return replacer.replace(window, this.searcher.matcher, ALL_MATCHES, (match) =>
      replacer.expand(this.parts, match),
    );
  }
}
