import type { FindOptions } from '../job.js';
import { IS_WINDOWS } from '../system.js';
import { componentsOf, expandBraces, parseComponent } from './patterns.js';

/** Tells whether the components of a path match, from one of them on. */
type PathTest = (names: readonly string[], from: number) => boolean;

interface FilterRule {
  readonly test: PathTest;
  readonly isPath: boolean;
  readonly foldersOnly: boolean;
}

const namesOf = (path: string): string[] =>
  path.replace(/^(?:\.\/+)+/, '').split(IS_WINDOWS ? /[\\/]+/ : /\/+/);

const atEnd: PathTest = (names, from) => from === names.length;

/** A component also matches the name that it spells, wildcards and all. */
function pathTest(pattern: string, last: PathTest): PathTest {
  return componentsOf(pattern).reduceRight<PathTest>((next, component) => {
    if (component === '**') {
      return (names, from) => {
        while (from <= names.length && !next(names, from)) from++;
        return from <= names.length;
      };
    }
    const asWritten: PathTest = (names, from) => names[from] === component && next(names, from + 1);
    const choices = expandBraces(component);
    if (choices[0] !== component) {
      const tests = [asWritten, ...choices.map((choice) => pathTest(choice, next))];
      return (names, from) => tests.some((test) => test(names, from));
    }
    const wanted = parseComponent(component, true);
    const matches = (name: string): boolean =>
      name === component || (typeof wanted === 'string' ? name === wanted : wanted.test(name));
    return (names, from) => from < names.length && matches(names[from]) && next(names, from + 1);
  }, last);
}

function toRule(glob: string): FilterRule {
  const pattern = glob.replace(/(?<=.)\/+$/s, '');
  const test = pathTest(pattern.replace(/^(?:\.\/+)+/, '').replace(/\/+/g, '/'), atEnd);
  return { test, isPath: pattern.includes('/'), foldersOnly: pattern !== glob };
}

/** `--include` and `--exclude`. A path is tried as it will be named, and from the root of its search. */
export class Filter {
  private readonly include: FilterRule[];
  private readonly exclude: FilterRule[];

  constructor({ include = [], exclude = [] }: FindOptions) {
    this.include = include.filter(Boolean).map(toRule);
    this.exclude = exclude.filter(Boolean).map(toRule);
  }

  allows(name: string, base: string, root: string, isFolder: boolean): boolean {
    const matches = ({ test, isPath, foldersOnly }: FilterRule): boolean => {
      if (foldersOnly && !isFolder) return false;
      if (!isPath) return test([base], 0);
      return (
        test(namesOf(name), 0) ||
        test(namesOf(name.slice(root.length).replace(IS_WINDOWS ? /^[\\/]/ : /^\//, '')), 0)
      );
    };
    if (this.exclude.some(matches)) return false;
    return isFolder || this.include.length === 0 || this.include.some(matches);
  }
}
