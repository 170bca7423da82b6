import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { toText } from '../../text/bytes.js';
import { physicalPath, under } from '../paths.js';
import { statOf, toPath } from '../system.js';
import type { FolderEntry } from './folder.js';
import loadIgnore from './load-ignore.cjs';

interface RuleFile {
  readonly rules: Ignore;
  /** The way from the file's folder down to the one being listed: empty, or ending in a slash. */
  readonly prefix: string;
}

const noRules = (): Ignore => loadIgnore()({ ignorecase: false, allowRelativePaths: true });

function readRules(name: string): RuleFile[] {
  if (!statOf(name)?.isFile()) return [];
  let text: string;
  try {
    text = toText(fs.readFileSync(toPath(name), 'latin1'));
  } catch {
    // Git, too, goes on without a file that it may not read.
    return [];
  }
  return [{ rules: noRules().add(text), prefix: '' }];
}

const readExcludes = (top: string): RuleFile[] => readRules(under(top, '.git/info/exclude'));
const readIgnores = (folder: string): RuleFile[] => readRules(under(folder, '.gitignore'));

/** The ignore rules that hold in one folder, the nearest file first. */
export class GitIgnore {
  private constructor(private readonly files: readonly RuleFile[]) {}

  /** The rules that reach a folder from above it in its repository. */
  static above(folder: string): GitIgnore {
    const way: string[] = [];
    let place = physicalPath(folder);
    for (; !statOf(under(place, '.git')); place = path.dirname(place)) {
      if (path.dirname(place) === place) return new GitIgnore([]);
      way.unshift(path.basename(place));
    }
    let ignore = new GitIgnore(readExcludes(place));
    for (const name of way) {
      ignore = new GitIgnore([...readIgnores(place), ...ignore.files]).below(name);
      place = under(place, name);
    }
    return ignore;
  }

  /** Adds the rules of the folder itself. Those from above end at the top of another repository. */
  withRulesOf(folder: string, entries: readonly FolderEntry[]): GitIgnore {
    const has = (wanted: string): boolean => entries.some(({ name }) => name === wanted);
    const outer = has('.git') ? readExcludes(folder) : this.files;
    return new GitIgnore(has('.gitignore') ? [...readIgnores(folder), ...outer] : outer);
  }

  /** The rules for a subfolder that is entered: because it was asked for, or a nearer file allows it. */
  below(name: string): GitIgnore {
    const files = this.files.map(({ rules, prefix }) => {
      const folder = `${prefix}${name}/`;
      if (!rules.ignores(folder)) return { rules, prefix: folder };
      // The library would otherwise ignore all that is in it.
      const exception = `!/${folder.replace(/[\\*?[\]]/g, '\\$&')}`;
      return { rules: noRules().add(rules).add(exception), prefix: folder };
    });
    return new GitIgnore(files);
  }

  ignores(name: string, isFolder: boolean): boolean {
    for (const { rules, prefix } of this.files) {
      const { ignored, unignored } = rules.test(prefix + name + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
