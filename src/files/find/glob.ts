import path from 'node:path';
import { under } from '../paths.js';
import { IS_WINDOWS, statOf } from '../system.js';
import type { Work } from '../work.js';
import type { FolderEntry, SearchContext } from './folder.js';
import { inNaturalOrder } from './natural-order.js';
import { componentsOf, expandBraces, hasBraces, parseComponent } from './patterns.js';

const ANY_DEPTH = Symbol('**');

/** One component of a glob. */
interface Component {
  readonly written: string;
  /** A name, a regex for names, `**`, or what its braces expand to. */
  readonly meaning: string | RegExp | typeof ANY_DEPTH | Component[][];
}

function parse(components: readonly string[], dot: boolean, mayExpand = true): Component[] {
  return components.map((written) => {
    if (written === '**') return { written, meaning: ANY_DEPTH };
    if (!mayExpand || !hasBraces(written)) return { written, meaning: parseComponent(written, dot) };
    return { written, meaning: expandBraces(written).map((each) => parse(each.split('/'), dot, false)) };
  });
}

/** Where a search stands. `root` is the folder in which the first wildcard was met. */
interface Visit {
  readonly folder: string;
  readonly root?: string;
  /** Kept, as several components may be tried on one folder. */
  entries?: FolderEntry[];
}

/**
 * The files that a glob names, in natural order. As in a shell, a wildcard passes over hidden names,
 * and `**` does not follow symbolic links. Only folders in which the rest could match are read.
 */
export function* expandGlob(glob: string, { all, filter, list }: SearchContext): Work<string[]> {
  const names = new Set<string>();
  const anyName = { written: '', meaning: parseComponent('*', all) };

  function* visit(here: Visit, components: readonly Component[]): Work {
    const [{ written, meaning }, ...rest] = components;
    if (meaning === '') return yield* passSlash(here, rest);
    if (meaning === written || existsAsWritten(here, written, rest)) return yield* take(here, written, rest);
    if (typeof meaning === 'string') return yield* take(here, meaning, rest);
    if (Array.isArray(meaning)) {
      for (const choice of meaning) yield yield* visit(here, [...choice, ...rest]);
      return;
    }
    const entries = (here.entries ??= list(here.folder));
    const searched = { ...here, root: here.root ?? here.folder };
    if (meaning === ANY_DEPTH) yield* visit(searched, rest.length > 0 ? rest : [anyName]);
    for (const entry of entries) {
      const base = entry.name;
      if (base === '.git') continue;
      if (meaning !== ANY_DEPTH) {
        if (meaning.test(base)) yield* take(searched, base, rest, entry);
      } else if (entry.isDirectory() && (all || !base.startsWith('.'))) {
        yield* take(searched, base, components, entry);
      }
    }
    yield;
  }

  /** A slash at the start is the root. One at the end asks for folders, which are no inputs. */
  function* passSlash(here: Visit, rest: readonly Component[]): Work {
    const isAtStart = here.root === undefined && /^\/*$/.test(here.folder);
    if (rest.length > 0) yield* visit(isAtStart ? { folder: `${here.folder}/` } : here, rest);
  }

  function existsAsWritten({ folder }: Visit, written: string, rest: readonly Component[]): boolean {
    // A stray file named `*` must not hide its neighbours.
    if (/^\**$/.test(written)) return false;
    const stats = statOf(under(folder, written));
    return (rest.length > 0 ? stats?.isDirectory() : stats?.isFile()) ?? false;
  }

  function* take(
    { folder, root }: Visit,
    base: string,
    rest: readonly Component[],
    entry?: FolderEntry,
  ): Work {
    const name = under(folder, base);
    const kind = entry && !entry.isSymbolicLink() ? entry : statOf(name);
    if (rest.length === 0) {
      if (kind?.isFile() && filter.allows(name, base, root ?? '', false)) names.add(name);
    } else if (kind?.isDirectory() && (root === undefined || filter.allows(name, base, root, true))) {
      yield* visit({ folder: name, root }, rest);
    }
  }

  const pattern = IS_WINDOWS ? glob.replaceAll('\\', '/') : glob;
  // A drive or a share is no folder that could be listed or matched.
  const folder = IS_WINDOWS ? path.parse(pattern).root : '';
  const asGiven = (name: string): string => (pattern === glob ? name : name.replaceAll('/', '\\'));
  yield* visit({ folder }, parse(componentsOf(pattern.slice(folder.length)), all));
  return inNaturalOrder([...names].map((name) => ({ name }))).map(({ name }) => asGiven(name));
}
