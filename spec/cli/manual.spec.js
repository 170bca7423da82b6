import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { inProject, readJson } from '../../bin/tasks/project.mjs';
import { FLAGS } from '../../src/cli/flags.js';
import { helpText } from '../../src/cli/help.js';
import { manualFiles } from '../../src/cli/manual/files.js';
import { EXAMPLES, synopsis, TOPICS } from '../../src/cli/manual/topics.js';
import { builtinNames } from '../../src/compile/builtins.js';
import { describeWith } from '../support/oracles.js';
import { BIN, run, sedge } from '../support/sedge.js';
import { folderWith, isWindows } from './workspace.js';

const isInstalled = (tool) => !isWindows && run('sh', ['-c', `command -v ${tool}`]).status === 0;

describe('--help and --version', () => {
  it('starts with examples, names every flag, and fits a screen', () => {
    const { stdout, status } = sedge(['--help']);
    const lines = stdout.trimEnd().split('\n');
    expect(status).to.equal(0);
    expect(lines[1]).to.include(EXAMPLES.entries[0][0]);
    for (const flag of FLAGS) expect(stdout).to.include(synopsis(flag));
    expect(lines).to.have.lengthOf.at.most(40);
    expect(lines.filter((line) => line.length > 80)).to.deep.equal([]);
  });

  it('names what sed users would not look for, and the topics', () => {
    for (const word of ['BEGIN', 'END', 'let ', '/re/+1', ...TOPICS.map(({ name }) => name)])
      expect(helpText('')).to.include(word);
  });

  it('shows a topic, however it is asked for', () => {
    for (const args of [['--help', 'addresses'], ['--help=addr'], ['-h', 'address']])
      expect(sedge(args).stdout)
        .to.match(/^Addresses:\n/)
        .and.not.include('Commands:');
  });

  it('looks up a word, and shows the overview for one that it does not know', () => {
    expect(helpText('upsert')).to.include('add the text').and.not.include('last/re/');
    expect(helpText('keep-case')).to.include('userId');
    expect(helpText('offsets')).to.include('/re/+1');
    expect(helpText('notes.txt')).to.equal(helpText(''));
  });

  it('describes every flag and function within 80 columns', () => {
    for (const flag of FLAGS) expect(helpText('options')).to.include(synopsis(flag));
    for (const name of builtinNames().filter((name) => name[0] !== '('))
      expect(helpText('functions')).to.match(new RegExp(` ${name}\\(`));
    expect(helpText('all')).not.to.match(/.{81}/);
  });

  it('gives its own name and version, and what probes for GNU sed look for', () => {
    const { stdout } = sedge(['--version']);
    expect(stdout)
      .to.include(`sedge ${readJson('package.json').version},`)
      .and.include('(GNU sed) 4.9');
  });
});

describe('the documentation', () => {
  it('has a row for each flag, and for nothing else', () => {
    const rows = readFileSync(inProject('docs/command-line.md'), 'utf8').matchAll(
      /^\| `(-.*?)` +\| (yes)? *\|/gm,
    );
    expect([...rows].map(([, written, gnu]) => [written.replace('\\|', '|'), Boolean(gnu)])).to.deep.equal(
      FLAGS.map((flag) => [synopsis(flag), Boolean(flag.gnu)]),
    );
  });
});

describeWith(isInstalled('bash'), 'bash', 'the examples of --help', () => {
  for (const [command] of EXAMPLES.entries) {
    it(command, () => {
      const cwd = folderWith({ 'notes.txt': '', 'src/a': '', 'a.py': '', 'data.csv': 'price\n', conf: '' });
      const script = `sedge() { "$0" "$BIN" "$@"; }; ${command}`;
      expect(run('bash', ['-c', script, process.execPath], { cwd, env: { BIN } })).to.include({
        stderr: '',
        status: 0,
      });
    });
  }
});

function withManual(tool, title, tests) {
  describeWith(isInstalled(tool), tool, title, () => {
    tests((...args) => run(tool, args, { cwd: folderWith(manualFiles()) }));
  });
}

withManual('man', 'the man page', (man) => {
  it('renders every flag, and examples that can be pasted', function () {
    const { stdout, stderr } = man('./man/sedge.1');
    // Slim systems have a stand-in for man.
    if (!stdout.includes('SEDGE(1)')) this.skip();
    const text = stdout.replace(/.\x08/g, '');
    expect(stderr).to.equal('');
    for (const expected of [...FLAGS.map(synopsis), ...EXAMPLES.entries.map(([command]) => command)])
      expect(text).to.include(expected);
  });
});

withManual('bash', 'completion in bash', (bash) => {
  for (const [words, expected] of [
    ['--rev', '--reverse'],
    ['--eol c', 'crlf'],
    ['--eol =', 'lf crlf'],
    ['--encoding = shi', 'shift_jis'],
  ]) {
    it(`completes ${words}`, () => {
      const script = `. completions/sedge.bash; COMP_WORDS=(sedge ${words}); COMP_CWORD=${words.split(' ').length}; _sedge; echo "\${COMPREPLY[@]}"`;
      expect(bash('-c', script).stdout).to.equal(`${expected}\n`);
    });
  }
});

withManual('zsh', 'completion in zsh', (zsh) => {
  it('describes every flag to _arguments', () => {
    const { stdout } = zsh('-fc', '_arguments() { print -rl -- "$@" }; . completions/_sedge');
    for (const { name } of FLAGS) expect(stdout).to.match(new RegExp(`^\\*?--${name}(=-?)?\\[.+\\]`, 'm'));
  });
});

withManual('fish', 'completion in fish', (fish) => {
  it('completes flags and their values', () => {
    const script = 'source completions/sedge.fish; complete -C "sedge --rev"; complete -C "sedge --eol c"';
    expect(fish('--no-config', '-c', script).stdout).to.match(/^--reverse\t.*\ncrlf\t/);
  });
});
