import { under } from '../paths.js';
import { IS_WINDOWS, statOf } from '../system.js';
import type { Work } from '../work.js';
import type { Entry } from './folder.js';
import { inNaturalOrder } from './natural-order.js';
import { expandBraces, globToRegExp, hasWildcard } from './patterns.js';
import type { Searcher } from './walk.js';

const ANY_DEPTH = Symbol('**');

/** One component of a glob. */
type Part = string | RegExp | typeof ANY_DEPTH;

function toParts(pattern: string, dot: boolean): Part[] {
  const components = pattern.split('/').filter(Boolean);
  if (components.at(-1) === '**') components.push('*');
  return components.map((component) => {
    if (component === '**') return ANY_DEPTH;
    return hasWildcard(component) ? globToRegExp(component, dot) : component.replace(/\\(.)/gs, '$1');
  });
}

/**
 * The files that a glob names, in natural order. As in a shell, a wildcard passes over hidden names,
 * and `**` does not follow symbolic links. Only folders in which the rest could match are read.
 */
export function* expandGlob(glob: string, { all, filter, list }: Searcher): Work<string[]> {
  const names = new Set<string>();

  /** `root` is the folder in which the first wildcard was met. */
  function* visit(folder: string, parts: readonly Part[], root?: string, listed?: Entry[]): Work {
    const [part, ...rest] = parts;
    if (typeof part === 'string') return yield* take(folder, part, rest, root);
    const entries = listed ?? list(folder);
    root ??= folder;
    if (part === ANY_DEPTH) yield* visit(folder, rest, root, entries);
    for (const entry of entries) {
      const base = entry.name;
      if (base === '.git') continue;
      if (part !== ANY_DEPTH) {
        if (part.test(base)) yield* take(folder, base, rest, root, entry);
      } else if (entry.isDirectory() && (all || !base.startsWith('.'))) {
        yield* take(folder, base, parts, root, entry);
      }
    }
    yield;
  }

  function* take(folder: string, base: string, rest: readonly Part[], root?: string, entry?: Entry): Work {
    const name = under(folder, base);
    const kind = entry && !entry.isSymbolicLink() ? entry : statOf(name);
    if (rest.length === 0) {
      if (kind?.isFile() && filter.allows(name, base, root ?? '', false)) names.add(name);
    } else if (kind?.isDirectory() && (root === undefined || filter.allows(name, base, root, true))) {
      yield* visit(name, rest, root);
    }
  }

  for (const pattern of expandBraces(IS_WINDOWS ? glob.replaceAll('\\', '/') : glob)) {
    // A trailing slash asks for folders, which are no inputs.
    if (pattern !== '' && !pattern.endsWith('/'))
      yield* visit(/^\/*/.exec(pattern)?.[0] ?? '', toParts(pattern, all));
  }
  return inNaturalOrder([...names].map((name) => ({ name }))).map(({ name }) => name);
}
