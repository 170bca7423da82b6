/** Git's configuration files, read without git: it may not be installed, and starting it takes longer than most walks. */
import fs from 'node:fs';
import path from 'node:path';
import { toText } from '../../text/bytes.js';
import { under } from '../paths.js';
import { IS_WINDOWS, statOf, toPath } from '../system.js';

/** Git's own limit, which ends a file that includes itself. */
const DEEPEST_INCLUDE = 10;

const SECTION = /\[([\w.-]+)(?:\s+"((?:\\.|[^"\\\n])*)")?\]/;
const VARIABLE = /([a-z][a-z\d-]*)[ \t]*(?:=((?:\\[^]|"(?:\\[^]|[^"\\\n])*"|[^"\\\n#;])*))?/;
const STATEMENT = new RegExp(`[#;].*|${SECTION.source}|${VARIABLE.source}`, 'gi');
const ESCAPES: Record<string, string> = { '\n': '', n: '\n', t: '\t', b: '\b' };

/** Git, too, goes on without a file that is missing or that it may not read. */
export function readGitFile(name: string): string | undefined {
  try {
    return statOf(name)?.isFile() ? toText(fs.readFileSync(toPath(name), 'latin1')) : undefined;
  } catch {
    return undefined;
  }
}

const home = (): string | undefined => process.env.HOME || (IS_WINDOWS ? process.env.USERPROFILE : undefined);

export const withHome = (name: string): string => name.replace(/^~(?=\/|$)/, (tilde) => home() ?? tilde);

/** A file in the user's own folder for git. */
export function userFile(base: string): string {
  return under(process.env.XDG_CONFIG_HOME || withHome('~/.config'), `git/${base}`);
}

export const isTrue = (value = ''): boolean => /^(?:true|yes|on|[-+]?0*[1-9]\d*[kmg]?)$/i.test(value);

/** Names are as `git config --list` prints them. A variable with no value is true. */
function* settingsIn(text: string): Generator<[name: string, value: string]> {
  let prefix = '';
  for (const [, section, subsection, key, value] of text.replaceAll('\r\n', '\n').matchAll(STATEMENT)) {
    if (section) prefix = `${section.toLowerCase()}.${subsection?.replace(/\\(.)/g, '$1').concat('.') ?? ''}`;
    if (!key) continue;
    const plain = value?.trim().replace(/\\([^])|"/g, (_, escaped = '') => ESCAPES[escaped] ?? escaped);
    yield [prefix + key.toLowerCase(), plain ?? 'true'];
  }
}

/** The settings of one repository, of which the last to be read counts. */
export class GitConfig extends Map<string, string> {
  /** `holds` decides the condition of an `includeIf`, given the folder of its file. */
  constructor(
    gitFolder: string,
    commonFolder: string,
    private readonly holds: (condition: string, folder: string) => boolean,
  ) {
    super();
    const { env } = process;
    if (!isTrue(env.GIT_CONFIG_NOSYSTEM)) this.read(env.GIT_CONFIG_SYSTEM ?? '/etc/gitconfig');
    if (env.GIT_CONFIG_GLOBAL === undefined) this.read(userFile('config'));
    this.read(env.GIT_CONFIG_GLOBAL ?? withHome('~/.gitconfig'));
    this.read(under(commonFolder, 'config'));
    if (isTrue(this.get('extensions.worktreeconfig'))) this.read(under(gitFolder, 'config.worktree'));
  }

  private read(file: string, depth = 0): void {
    const folder = path.dirname(file);
    for (const [name, value] of settingsIn(readGitFile(file) ?? '')) {
      const [include, condition] = /^include(?:if\.(.*))?\.path$/s.exec(name) ?? [];
      if (!include) this.set(name, value);
      else if (depth < DEEPEST_INCLUDE && (condition === undefined || this.holds(condition, folder)))
        this.read(under(folder, withHome(value)), depth + 1);
    }
  }
}
