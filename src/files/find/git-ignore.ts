import path from 'node:path';
import type { Ignore } from 'ignore';
import { physicalPath, under } from '../paths.js';
import { statOf } from '../system.js';
import type { FolderEntry } from './folder.js';
import { GitConfig, isTrue, readGitFile, userFile, withHome } from './git-config.js';
import loadIgnore from './load-ignore.cjs';

interface RuleFile {
  readonly rules: Ignore;
  /** The way from the file's folder down to the one being listed: empty, or ending in a slash. */
  readonly prefix: string;
}

const noRules = (ignorecase: boolean): Ignore => loadIgnore()({ ignorecase, allowRelativePaths: true });

function readRules(name: string, ignoresCase: boolean): RuleFile[] {
  const text = readGitFile(name);
  return text ? [{ rules: noRules(ignoresCase).add(text), prefix: '' }] : [];
}

/** What follows `lead` in a file of one line. */
function lineAfter(lead: string, file: string): string | undefined {
  const text = readGitFile(file);
  return text?.startsWith(lead) ? text.slice(lead.length).replace(/[\r\n]+$/, '') : undefined;
}

/** The condition of an `includeIf`. Its patterns are nearly those of an ignore file. */
function holds(condition: string, configFolder: string, gitFolder: string): boolean {
  const [, kind, written] = /^(gitdir|gitdir\/i|onbranch):(.+)/s.exec(condition) ?? [];
  if (!kind) return false;
  const matches = (pattern: string, name = ''): boolean => {
    const rules = noRules(kind === 'gitdir/i').add(pattern.replace(/\/$/, '/**'));
    // Here a folder that matches does not stand for what is in it.
    return name !== '' && rules.add('!*/').ignores(name.replaceAll(path.sep, '/').replace(/^\//, ''));
  };
  if (kind === 'onbranch') return matches(`/${written}`, lineAfter('ref: refs/heads/', `${gitFolder}/HEAD`));
  const start = /^[~.](?=\/)/;
  const pattern = written.replace(start, (sign) =>
    physicalPath(sign === '~' ? withHome(sign) : configFolder).replaceAll(path.sep, '/'),
  );
  return matches(pattern.startsWith('/') ? pattern : `**/${pattern}`, physicalPath(gitFolder));
}

/** The ignore rules that hold in one folder, the nearest file first. */
export class GitIgnore {
  private constructor(
    private readonly files: readonly RuleFile[],
    private readonly ignoresCase: boolean,
  ) {}

  /** The rules that reach a folder from above it in its repository. */
  static above(folder: string): GitIgnore {
    const way: string[] = [];
    let place = physicalPath(folder);
    for (; !statOf(under(place, '.git')); place = path.dirname(place)) {
      if (path.dirname(place) === place) return new GitIgnore([], false);
      way.unshift(path.basename(place));
    }
    // The top's own listing shows that it is one.
    if (way.length === 0) return new GitIgnore([], false);
    let ignore = GitIgnore.ofRepository(place);
    for (const name of way) {
      ignore = ignore.withFileIn(place).below(name);
      place = under(place, name);
    }
    return ignore;
  }

  /** In a worktree or a submodule `.git` is a file that names the folder, and worktrees share a further one. */
  private static ofRepository(top: string): GitIgnore {
    const gitFolder = under(top, lineAfter('gitdir: ', under(top, '.git')) ?? '.git');
    const common = under(gitFolder, lineAfter('', under(gitFolder, 'commondir')) ?? '.');
    const config = new GitConfig(gitFolder, common, (condition, from) => holds(condition, from, gitFolder));
    const ignoresCase = isTrue(config.get('core.ignorecase'));
    const global = under(top, withHome(config.get('core.excludesfile') ?? userFile('ignore')));
    const files = [under(common, 'info/exclude'), global].flatMap((name) => readRules(name, ignoresCase));
    return new GitIgnore(files, ignoresCase);
  }

  /** Adds the rules of the folder itself. Those from above end at the top of another repository. */
  withRulesOf(folder: string, entries: readonly FolderEntry[]): GitIgnore {
    const has = (wanted: string): boolean => entries.some(({ name }) => name === wanted);
    const outer = has('.git') ? GitIgnore.ofRepository(folder) : this;
    return has('.gitignore') ? outer.withFileIn(folder) : outer;
  }

  /** The rules for a subfolder that is entered: because it was asked for, or a nearer file allows it. */
  below(name: string): GitIgnore {
    const files = this.files.map(({ rules, prefix }) => {
      const folder = `${prefix}${name}/`;
      if (!rules.ignores(folder)) return { rules, prefix: folder };
      // The library would otherwise ignore all that is in it.
      const exception = `!/${folder.replace(/[\\*?[\]]/g, '\\$&')}`;
      return { rules: noRules(this.ignoresCase).add(rules).add(exception), prefix: folder };
    });
    return new GitIgnore(files, this.ignoresCase);
  }

  ignores(name: string, isFolder: boolean): boolean {
    for (const { rules, prefix } of this.files) {
      const { ignored, unignored } = rules.test(prefix + name + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private withFileIn(folder: string): GitIgnore {
    const { files, ignoresCase } = this;
    return new GitIgnore([...readRules(under(folder, '.gitignore'), ignoresCase), ...files], ignoresCase);
  }
}
