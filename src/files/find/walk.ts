import { under } from '../paths.js';
import type { Work } from '../work.js';
import type { SearchContext } from './folder.js';
import { GitIgnore } from './git-ignore.js';
import { inNaturalOrder } from './natural-order.js';

/** The regular files under a folder, in natural order. */
export function* walk(root: string, { all, filter, list }: SearchContext): Work<string[]> {
  const names: string[] = [];

  function* visit(folder: string, outerRules?: GitIgnore): Work {
    const entries = list(folder);
    const rules = outerRules?.withRulesOf(folder, entries);
    for (const entry of inNaturalOrder(entries)) {
      const base = entry.name;
      const isFolder = entry.isDirectory();
      if (!(isFolder || entry.isFile()) || (all ? base === '.git' : base.startsWith('.'))) continue;
      const name = under(folder, base);
      if (!filter.allows(name, base, root, isFolder) || rules?.ignores(base, isFolder)) continue;
      if (isFolder) yield* visit(name, rules?.below(base));
      else names.push(name);
    }
    yield;
  }

  yield* visit(root, all ? undefined : GitIgnore.above(root));
  return names;
}
