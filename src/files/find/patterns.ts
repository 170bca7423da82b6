import type { FindOptions } from '../job.js';
import loadPicomatch from './load-picomatch.cjs';

const WILDCARD = /[*?[]/;
const INNERMOST_BRACES = /(?<!\\)\{([^{}]*,[^{}]*)\}/;
const RANGE = /\{\w+\.\.\w+\}/;

export function hasWildcard(pattern: string): boolean {
  return WILDCARD.test(pattern) || RANGE.test(pattern);
}

export function isGlob(operand: string): boolean {
  return hasWildcard(operand) || INNERMOST_BRACES.test(operand);
}

/** `a{b,c/d}` is `ab` and `ac/d`. */
export function expandBraces(pattern: string): string[] {
  const match = INNERMOST_BRACES.exec(pattern);
  if (!match) return [pattern];
  const before = pattern.slice(0, match.index);
  const after = pattern.slice(match.index + match[0].length);
  return [...new Set(match[1].split(',').flatMap((choice) => expandBraces(before + choice + after)))];
}

function numbersBetween(from: string, to: string): string {
  const width = /^0\d/.test(from) ? from.length : 0;
  const lowest = Math.min(Number(from), Number(to));
  const count = Math.abs(Number(to) - Number(from)) + 1;
  const numbers = Array.from({ length: count }, (_, index) => String(lowest + index).padStart(width, '0'));
  return `(?:${numbers.join('|')})`;
}

/** With `dot`, a wildcard also matches the dot that starts a hidden name. */
export function globToRegExp(pattern: string, dot: boolean): RegExp {
  // picomatch would pass these on as regex syntax, but in a file's name they are text.
  const escaped = pattern.replace(/\\.|[()|+]/gs, (text) => (text.length > 1 ? text : `\\${text}`));
  return loadPicomatch().makeRe(escaped, {
    dot,
    flags: 's',
    posix: true,
    nonegate: true,
    noextglob: true,
    keepQuotes: true,
    fastpaths: false,
    expandRange: (from, to) => (/^\d+$/.test(from + to) ? numbersBetween(from, to) : `[${from}-${to}]`),
  });
}

interface Rule {
  readonly regex: RegExp;
  readonly isPath: boolean;
  readonly foldersOnly: boolean;
}

const withoutDot = (name: string): string => name.replace(/^(?:\.\/+)+/, '');

function toRule(glob: string): Rule {
  const pattern = glob.replace(/(?<=.)\/+$/s, '');
  const regex = globToRegExp(withoutDot(pattern) || '/', true);
  return { regex, isPath: pattern.includes('/'), foldersOnly: pattern !== glob };
}

/** `--include` and `--exclude`. A path is tried as it will be named, and from the root of its search. */
export class Filter {
  private readonly include: Rule[];
  private readonly exclude: Rule[];

  constructor({ include = [], exclude = [] }: FindOptions) {
    this.include = include.filter(Boolean).map(toRule);
    this.exclude = exclude.filter(Boolean).map(toRule);
  }

  allows(name: string, base: string, root: string, isFolder: boolean): boolean {
    const matches = ({ regex, isPath, foldersOnly }: Rule): boolean => {
      if (foldersOnly && !isFolder) return false;
      if (!isPath) return regex.test(base);
      return regex.test(withoutDot(name)) || regex.test(name.slice(root.length).replace(/^\//, ''));
    };
    if (this.exclude.some(matches)) return false;
    return isFolder || this.include.length === 0 || this.include.some(matches);
  }
}
