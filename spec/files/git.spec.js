import { execFileSync, spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { describeWith } from '../support/oracles.js';
import { create, drive, inScratchFolder } from './support.js';

const FILES = ['a.log', 'B.LOG', 'c.x', 'keep.x', 'top', 'd/top', 'd/e.log', 'd/f.y', 'Out/g', 'h #1'];

const git = (line) =>
  execFileSync('git', line.split(' '), { encoding: 'utf8', stdio: 'pipe', env: process.env });
const COMMIT = '-c user.name=n -c user.email=n@example.com commit -q --allow-empty -m m';

/** Each sets up the repository `r`, and may name another folder to walk. Some file is ignored in all of them. */
const CASES = {
  'info/exclude in a worktree'() {
    git(`-C r ${COMMIT}`);
    git('-C r worktree add -q ../w');
    create({ 'r/.git/info/exclude': '*.log\n/top\n' });
    return 'w';
  },
  "a worktree's own configuration"() {
    git(`-C r ${COMMIT}`);
    git('-C r worktree add -q ../w');
    git('-C r config extensions.worktreeConfig true');
    git('-C w config --worktree core.excludesFile ~/logs');
    return 'w';
  },
  'info/exclude of a submodule'() {
    git('init -q s');
    git(`-C s ${COMMIT}`);
    git('-C r -c protocol.file.allow=always submodule -q add ../s s');
    create({ 'r/.git/modules/s/info/exclude': '*.log\n', 'r/.gitignore': '*.x\n' });
    return 'r/s';
  },
  'the default global file': () => create({ '.config/git/ignore': '*.log\n/top\n' }),
  'the global file under XDG_CONFIG_HOME'() {
    process.env.XDG_CONFIG_HOME = `${process.cwd()}/x`;
    create({ 'x/git/ignore': '*.log\n', '.config/git/ignore': '*.x\n' });
  },
  'core.excludesFile in place of the default'() {
    create({ '.gitconfig': '[core]\n\texcludesFile = ~/logs\n', '.config/git/ignore': '*.x\n' });
  },
  'the order of rule files'() {
    create({
      '.config/git/ignore': '*.x\n!*.log\n',
      'r/.git/info/exclude': '!keep.x\n*.log\n',
      'r/d/.gitignore': '!e.log\n',
    });
  },
  'the order of configuration files'() {
    create({ '.config/git/config': '[core]excludesfile=~/xs', '.gitconfig': '[core]excludesfile=~/logs' });
  },
  "a repository's relative core.excludesFile"() {
    create({ '.gitconfig': '[core]excludesfile=~/xs', 'r/.rules': '*.log\n' });
    git('-C r config core.excludesFile .rules');
  },
  'an empty core.excludesFile'() {
    create({ '.gitconfig': '[core]excludesfile=', '.config/git/ignore': '*.x', 'r/.gitignore': 'top' });
  },
  'quotes, comments and continued lines'() {
    const config = '[CORE] ; c\r\nExcludesFile = "~/a #"\\\r\nb # c\r\n#excludesfile=~/xs\n';
    create({ '.gitconfig': `${config}[core "other"]\nexcludesfile=~/xs\n`, 'a #b': '*.log\n' });
  },
  'an included file'() {
    create({ '.gitconfig': '[include]path=c/one', 'c/one': '[include]path=two' });
    create({ 'c/two': '[core]excludesfile=~/logs' });
  },
  ...Object.fromEntries(
    [
      ...['gitdir:~/r/', 'gitdir:r/', 'gitdir:./r/.git', 'gitdir:~/r', 'gitdir:R/', 'gitdir/i:R/'],
      ...['gitdir:~/other/', 'onbranch:topic/', 'onbranch:topic', 'onbranch:*/one'],
    ].map((condition) => [
      `includeIf ${condition}`,
      () => {
        git('-C r checkout -q -b topic/one');
        create({ '.gitconfig': `[core]excludesfile=~/xs\n[includeIf "${condition}"]path=more` });
        create({ more: '[core]excludesfile=~/logs' });
      },
    ]),
  ),
  ...Object.fromEntries(
    ['true', 'false', '1'].map((value) => [
      `core.ignorecase ${value}`,
      () => {
        git(`-C r config core.ignorecase ${value}`);
        create({ 'r/.gitignore': '*.log\nout/\n', 'r/.git/info/exclude': '*.Y\n' });
      },
    ]),
  ),
};

async function walked(path) {
  const names = [];
  await drive({ operands: [{ kind: 'tree', path }] }, function* (_, inputs) {
    for (let input; (input = inputs.next()); yield 'paused') names.push(input.name.slice(path.length + 1));
  });
  return names;
}

const listedByGit = (folder) =>
  git(`-C ${folder} ls-files -z --others --exclude-standard`)
    .split('\0')
    .filter((name) => name && !/(?:^|\/)\./.test(name));

describeWith(spawnSync('git', ['--version']).status === 0, 'git', 'a walk ignores what git does', () => {
  const isSetting = (name) => /^(?:GIT_|XDG_CONFIG_HOME$|HOME$)/.test(name);
  const settings = Object.entries(process.env).filter(([name]) => isSetting(name));
  function use(entries) {
    for (const name of Object.keys(process.env).filter(isSetting)) delete process.env[name];
    Object.assign(process.env, Object.fromEntries(entries));
  }

  inScratchFolder();
  beforeEach(() => use(Object.entries({ HOME: process.cwd(), GIT_CONFIG_NOSYSTEM: '1' })));
  afterEach(() => use(settings));

  for (const [title, setUp] of Object.entries(CASES)) {
    it(title, async () => {
      git('init -q r');
      create({ logs: '*.log\n', xs: '*.x\n' });
      const top = setUp() ?? 'r';
      create(Object.fromEntries(FILES.map((name) => [`${top}/${name}`, 'x\n'])));
      expect(listedByGit(top).length).to.be.below(FILES.length);
      for (const folder of [top, `${top}/d`])
        expect(await walked(folder)).to.have.members(listedByGit(folder));
    });
  }

  it('leaves the global file aside outside a repository', async () => {
    create({ '.config/git/ignore': '*.log\n', 'd/a.log': 'x\n' });
    expect(await walked('d')).to.eql(['a.log']);
  });
});
