// What sedge's awk has that gawk cannot be asked about.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { Options } from '../../src/cli/options.js';
import { describeWithCommands, SEDGE } from '../acceptance/shell.js';
import { sedgeAmong } from '../cli/workspace.js';
import { BIN, run, sedge } from '../support/sedge.js';

const awk = (args, files = {}, input) => sedgeAmong(files, ['--awk', ...args], { input });
const wordsOf = (args, name) =>
  Options.parse(args, {}, name).words.map((word) => `${word.name} ${word.value}`.trim());
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le').toString('latin1');

describe("awk's command line", () => {
  it('is chosen by the flag, wherever that stands, or by the name', () => {
    const wanted = ['awk', 'field-separator :', 'operand f', 'expression 1'];
    expect(wordsOf(['-F:', '1', 'f'], '/usr/bin/nawk')).to.deep.equal(wanted);
    for (const args of [
      ['-F:', '-A', '1', 'f'],
      ['-AF:', '1', 'f'],
      ['-F:', '1', 'f', '--awk'],
    ])
      expect(new Set(wordsOf(args))).to.deep.equal(new Set(wanted));
    expect(wordsOf(['-e', '-A'])).to.deep.equal(['expression -A']);
    const bin = BIN.replace(/sedge\.js$/, 'sedge-awk.js');
    expect(run(process.execPath, [bin, '{ print $2 }'], { input: 'a b\n' }).stdout).to.equal('b\n');
  });

  it('leaves the released abbreviations their meaning', () => {
    expect(wordsOf(['--a', '--c'])).to.deep.equal(['all', 'check']);
  });

  it("takes sedge's own options after the program, unless -- came first", () => {
    const late = ['--diff', '-R', 'src', '--help', '-n', '--dif'];
    expect(wordsOf(['-A', '1', ...late])).to.include.members([
      'diff',
      'recursive src',
      'operand --help',
      'operand -n',
      'operand --dif',
    ]);
    expect(wordsOf(['-A', '--', '1', ...late])).to.include.members(late.map((word) => `operand ${word}`));
  });

  for (const [args, words] of [
    [['BEGIN {'], 'script:1:'],
    [[], 'no program given'],
    [['-M', '1'], '-M'],
    [['--profile', '1'], 'profiler'],
    [['-i', '{ print }', 'f'], '-i inplace or --in-place'],
    [['-v', 'inplace::enable=0', '1'], 'namespaces'],
    [['--null-data', '1'], 'RS'],
    [['--sort', '1', 'x=1', 'f'], 'assignment'],
    [['--in-place', '1', 'x=1'], 'no input files'],
    [['BEGIN { print > "/inet/tcp/" }'], 'network'],
    [['BEGIN { getline < "/inet/tcp/" }'], 'network'],
    ...['print > "f"', 'print | "cat"', 'getline < "f"', '"date" | getline', 'exists("f")'].map(
      (statement) => [['--sandbox', `BEGIN { print "early"; ${statement} }`], 'sandbox'],
    ),
  ]) {
    it(`refuses ${JSON.stringify(args)} with status 2`, () => {
      const { stderr, ...outcome } = awk(args, { f: 'kept\n' });
      expect(stderr).to.include(words);
      expect(outcome).to.deep.equal({ status: 2, stdout: '', files: { f: 'kept\n' } });
    });
  }

  it('is named for a script that is awk, and not for a mistyped command', () => {
    for (const script of ['!seen[$0]++', '/a/ && /b/', 'NR % 2', '{ gsub(/a/, "b") } 1', '$1 > 2', 'NF'])
      expect(sedge([script]).stderr, script).to.include('--awk');
    for (const script of ['s/a/b', '/x/ pp', '$dd', '/a/,/b/'])
      expect(sedge([script]).stderr, script)
        .to.match(/^sedge: /)
        .and.not.include('--awk');
  });

  it('has a help and a trace of its own', () => {
    expect(awk(['--help']).stdout).to.include('-i inplace');
    const { stderr } = awk(['--debug', '/a/ { n++; $0 = n }'], {}, 'a\n');
    expect(stderr).to.equal(
      'line 1 of standard input\n  pattern  "a"\n  command  n++\n  set      n = 1\n  command  $0 = n\n  pattern  "1"\n',
    );
  });
});

describe("sedge's tools around an awk program", () => {
  const files = { 't/a': '1\n', 't/b=c': '2\n' };

  it('walk and glob, and never take a file that they find for an assignment', () => {
    const program = '{ print FILENAME, ARGC }';
    expect(awk([program, '-R', 't'], files).stdout).to.equal('t/a 3\nt/b=c 3\n');
    expect(awk([program, '*'], { a: '1\n', 'b=c': '2\n' }).stdout).to.equal('a 2\nb=c 2\n');
    expect(awk(['1', '-R', 't', '--include', 'none'], files, 'unread\n')).to.include({
      stdout: '',
      status: 2,
    });
  });

  it('show, check and redirect', () => {
    expect(awk(['--diff', '{ print $1 + 1 }', 't/a'], files).stdout).to.equal(
      '--- t/a\n+++ t/a\n@@ -1 +1 @@\n-1\n+2\n',
    );
    expect(awk(['--check', '{ print 1 }', 't/*'], files)).to.deep.include({
      stdout: 't/b=c\n',
      status: 3,
      files,
    });
    expect(awk(['-o', 'f', '{ print NR, $0 }', 'f'], { f: 'a\n' }).files).to.deep.equal({ f: '1 a\n' });
    expect(awk(['--reverse', '1', 'f'], { f: 'a\nb\n' }).stdout).to.equal('b\na\n');
  });

  it('edit no file that the main rules never came to', () => {
    for (const program of ['BEGIN { print }', 'BEGIN { exit } END { getline }', 'BEGINFILE { nextfile }'])
      expect(awk(['--in-place', program, '-R', 't'], files).files, program).to.deep.equal(files);
  });

  it('keep endings and encodings', () => {
    const edited = awk(['--in-place', 'BEGINFILE { print "é" } { print length }', 'f'], {
      f: utf16('añ\r\n'),
    });
    expect(edited.files.f).to.equal(utf16('é\r\n2\r\n'));
    const program = '{ getline x < "f"; print length, length(x) > "g" }';
    expect(awk([program, 'f'], { f: '\xef\xbb\xbfab\r\n' }).files.g).to.equal('2 2\r\n');
    expect(awk(['-b', program, 'f'], { f: '\xef\xbb\xbfab\r\n' }).files.g).to.equal('6 6\n');
    expect(awk(['-F', '\\r', '{ print NF }'], {}, 'a\r\n').stdout).to.equal('2\n');
  });

  it('read the rows of CSV', () => {
    const rows = `${'x,y\n'.repeat(20_000)}"a\r\n""b",c\r\nd,"e\n\nf"`;
    expect(awk(['--csv', '$1 != "x" { print NR, NF, $1, $2 }'], {}, rows).stdout).to.equal(
      '20001 2 a\n"b c\n20002 2 d e\n\nf\n',
    );
    expect(awk(['--csv', '--in-place', '1', 'f'], { f: '"a\r\nb",c\r\n' }).files.f).to.equal(
      '"a\r\nb",c\r\n',
    );
  });

  it('find a row of several lines in the middle of a large file', () => {
    const plain = 'x,y\n'.repeat(200_000);
    const { stdout } = awk(['--csv', 'END { print NR }', 'f'], { f: `${plain}"a\nb",c\n${plain}` });
    expect(stdout).to.equal('400001\n');
  });

  it('share standard input between the rules and getline', () => {
    const program = 'BEGIN { getline x < "-"; print x } { getline x < "/dev/stdin"; print NR, $0, x }';
    expect(awk([program], {}, '1\n2\n3\n4\n5\n').stdout).to.equal('1\n1 2 3\n2 4 5\n');
    expect(awk(['{ getline x < "-"; print $0, x }'], {}, '1\n2\n3\n4\n').stdout).to.equal('1 2\n3 4\n');
  });

  it('answer each record of a pipe before the next comes', async () => {
    const child = spawn(process.execPath, [
      BIN,
      '-A',
      'BEGIN { RS = ";"; print "ready" } { print toupper($0) }',
    ]);
    const answer = async () => `${(await once(child.stdout, 'data'))[0]}`;
    try {
      expect(await answer()).to.equal('ready\n');
      child.stdin.write('a;');
      expect(await answer()).to.equal('A\n');
    } finally {
      child.stdin.end();
    }
  });
});

describeWithCommands(['sort'], 'the commands of an awk program', () => {
  it('write where standard output goes, with its endings', () => {
    const program = '{ print | "sort" } ENDFILE { close("sort") }';
    expect(awk(['-o', 'g', program, 'f'], { f: 'b\na\n' }).files.g).to.equal('a\nb\n');
    expect(awk(['--in-place', program, 'f'], { f: utf16('é\r\na\r\n') }).files.f).to.equal(
      utf16('a\r\né\r\n'),
    );
  });
});

describeWithCommands(['sort'], 'redirections in a sed script', () => {
  it('write and read', () => {
    const script =
      '@{ print > ($1 ".txt"); getline x < "f"; "echo c" | getline y; print x y exists("f") exists("g") }';
    const { stdout, files } = sedgeAmong({ f: 'a\n', 'out/old': '' }, [
      '-n',
      '--output-dir=out',
      script,
      'f',
    ]);
    expect([stdout, files['out/a.txt']]).to.deep.equal(['ac10\n', 'a\n']);
  });

  it('keep a name from the data inside the folder', () => {
    const files = { f: '../escaped\n', 'out/old': '' };
    for (const args of [['@{ print > $1 }'], ['--awk', '{ print > $1 }']]) {
      const outcome = sedgeAmong(files, ['--output-dir=out', ...args, 'f']);
      expect(outcome.stderr).to.include('must stay inside');
      expect(outcome.files).to.deep.equal(files);
    }
  });

  it('give each edited file what its pipe prints', () => {
    const { files } = sedgeAmong({ f: 'b\na\n', g: 'd\nc\n' }, ['-ni', '@{ print | "sort" }', 'f', 'g']);
    expect(files).to.deep.equal({ f: 'a\nb\n', g: 'c\nd\n' });
  });

  it('count as printing under -n -i', () => {
    expect(sedgeAmong({ f: 'a\n' }, ['-ni', 's/a/b/; @{ print }', 'f']).files).to.deep.equal({ f: 'b\n' });
  });
});

describeWithCommands(['script'], 'an awk program on a terminal', () => {
  it('shows its output in the order in which it was written', function () {
    if (process.platform !== 'linux') this.skip();
    const program =
      'BEGIN { print 1; print 2 > "/dev/stderr"; print 3; print 4 > "/dev/stderr"; print 5; "echo 6 >&2" | getline }';
    const { stdout } = run('script', ['-qec', `${SEDGE} -A '${program}'`, '/dev/null'], {
      env: { TERM: 'xterm' },
    });
    expect(stdout.match(/\d/g).join('')).to.equal('123456');
  });
});
