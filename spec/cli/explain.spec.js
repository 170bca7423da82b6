import { expect } from 'chai';
import { explain } from '../../src/cli/explain/explain.js';
import { invocationOf } from '../../src/cli/invocation.js';
import { Options } from '../../src/cli/options.js';
import { sedge } from '../support/sedge.js';
import { sedgeAmong } from './workspace.js';

const explained = (...args) => explain(invocationOf(Options.parse(args, {})), Infinity);

describe('--explain', () => {
  for (const [args, words] of [
    [
      ['2,/x/I!d'],
      'on every line except the lines from line 2 to the next line that matches /x/ (in either case)',
    ],
    [['0~3p'], 'each line among 3, 6, 9 ...'],
    [['/x/[12]+2p'], 'the line 2 lines after the 12th line that matches /x/'],
    [['/x/[-3..]p'], 'the 3rd last to the last line'],
    [['($1 > 2),+1p'], 'from each line where $1 > 2 is true to 1 line later'],
    [['1p'], 'line 1, within the whole input'],
    [['-s', '1p'], 'line 1, within each file'],
    [['-s', 'lacks/x/ p'], 'all through each file, if no line of it matches'],
    [['has/x/! p'], 'all through the whole input, if no line of it matches'],
    [['1,5 { $ of range p }'], 'the last line, within each run of the enclosing range'],
    [['/x/ upsert y'], 'if there is none, add that text at the end'],
    [['-i', '$ of stream p'], 'the last line, within the whole input'],
    [['ENDFILE a x'], 'once after each file\n    print "x"'],
    [['1,2c x'], 'replace the whole range with "x"'],
    [
      ['-E', 's/(a)/<\\1>/2p'],
      'the 2nd match of /(a)/ (extended) with "<" + group 1 + ">"; if there was one, print',
    ],
    [['s/a//g'], 'remove every match of /a/'],
    [['@a ${NR}'], 'add the value of NR after the line'],
    [['let n *= 2'], 'multiply n by 2'],
    [['(/a/) @{}'], 'on each line that matches /a/,'],
    [['for i in 1..2 {\n1 {p}\n}'], 'for i in 1..2 {\n'],
    [['1 {\n2 {\np\n}\n}'], '\n        p\n            print the pattern space\n'],
    [
      ['2 @{ n++\n }'],
      '2 @{\n    on line 2, within the whole input\n    run these statements\n        add 1 to n\n',
    ],
    [
      ['@{ a = b = 1; if (a) next; else if (b) exit 2; else {} }'],
      'otherwise, if b is true:\n            stop with exit status 2',
    ],
    [
      ['@{ for (i = 1; i < 3; i++) print i >> "f" }'],
      'at the end of the file "f"\n            after each round, add 1',
    ],
    [['@{ switch ($1) { case /a/: "ls" | getline x } }'], 'the next line of the shell command "ls" into x'],
    [['function f(a, b) { return a }'], 'function f(a, b) {\n    define the function f of a, b; a call runs'],
    [['p'], 'Reading: streamed\n'],
    [['last/x/p'], 'backwards'],
    [['/x/-1p'], 'held back'],
    [['#n\np'], 'Printed: only what the script prints'],
    [['p', '-R', 'src', '-o', 'all'], 'the files under src'],
  ]) {
    it(`describes ${JSON.stringify(args)}`, () => {
      expect(explained(...args))
        .to.include(words)
        .and.not.include('warning');
    });
  }

  for (const [args, words] of [
    [['s/\\d/x/'], '[0-9]'],
    [['/a|b/p'], '| is plain text'],
    [['s/a/${x}/'], 'script:1:1: ${x} is plain text here'],
    [['/${x}/p'], 'put @ before the address'],
    [['w ${x}.txt'], 'put @ before the command'],
    [['-n', '-i', 's/a/b/'], '-i empties every file'],
    [['-i', '2 nextfile'], 'cut the file off'],
    [['-e', '/a/p', '-E'], '-E does not apply to -e #1'],
    [['print $2'], 'printed automatically too'],
    [['($1 > 2) printf "%s\\n", $2'], 'add -n'],
    [['@{ print }'], 'add -n'],
    [['-n', 'for i in NF..1 { print $i }'], 'never runs from a start above 1'],
    [['BEGIN for i in 9..3 { print i }'], 'never runs from a start above 3'],
    [['END print $0'], 'script:1:11: $0 is empty in END'],
    [['ENDFILE { print NF }'], '$0 is empty in END'],
    [['END p'], '$0 is empty in END'],
    [['-in', 'p'], '"n" is the suffix of a backup file'],
  ]) {
    it(`warns of ${JSON.stringify(args)}`, () =>
      expect(
        explained(...args)
          .split('warning: ')
          .at(-1),
      ).to.include(words));
  }

  for (const args of [
    ['-E', '/a|b+/p'],
    ['-ni', '/a/{s/a/b/p}'],
    ['@s/a/\\${x}/'],
    ['e echo ${HOME}'],
    ['-i.bak', 'p'],
    ['-n', 'print $2'],
    ['print $2; d'],
    ['/x/ print "heading"'],
    ['@{ print $1 > "f" }'],
    ['-n', 'for i in NF..9 { print i }'],
    ['h; END { g; print $1 }'],
    ['--awk', '{ print } END { print $0 }'],
  ]) {
    it(`has no warning for ${JSON.stringify(args)}`, () =>
      expect(explained(...args)).not.to.include('warning'));
  }

  it('wraps its lines, and loses no word', () => {
    const args = [
      '--explain',
      '-in',
      '/first/I,/second/+2 { s/\\d+ and more/something that is rather long/3gp }',
    ];
    const { stdout } = sedge(args);
    expect(stdout.split('\n').filter(({ length }) => length >= 80)).to.deep.equal([]);
    expect(stdout.split(/\s+/)).to.deep.equal(explained(...args).split(/\s+/));
  });

  it('runs nothing', () => {
    const files = { f: 'a\n' };
    expect(sedgeAmong(files, ['--explain', '-i', 'd;w out', 'f'])).to.deep.include({
      files,
      status: 0,
      stderr: '',
    });
  });
});

describe('--debug', () => {
  it('traces on standard error what runs and what changes', () => {
    const trace = [
      ...['line 1 of standard input', '  pattern  "a"', '  command  h', '  hold     "a"'],
      ...['line 2 of standard input', '  pattern  "b\\t"', '  command  G', '  pattern  "b\\t\\na"', ''],
    ];
    expect(sedge(['--debug', '1h;2G'], { input: 'a\nb\t\n' })).to.deep.equal({
      stdout: 'a\nb\t\na\n',
      stderr: trace.join('\n'),
      status: 0,
    });
  });

  it('shows variables and elements when they change, up to the end of the run', () => {
    const script = '(seen[$0]++) d; END { delete seen["a"]; let n = x / 4 }';
    expect(sedge(['--debug', '-v', 'x=1', script], { input: 'a\na\n' }).stderr.split('\n')).to.deep.equal([
      ...['  set      x = "1"', 'line 1 of standard input', '  pattern  "a"', '  set      seen["a"] = 1'],
      ...['line 2 of standard input', '  pattern  "a"', '  set      seen["a"] = 2', '  command  d'],
      ...['  pattern  ""', '  command  delete seen["a"]', '  deleted  seen["a"]', '  command  let n = x / 4'],
      ...['  set      n = 0.25', ''],
    ]);
  });

  it('shows only the size of a large array', () => {
    const { stderr } = sedge(['--debug', '-n', 'BEGIN for i in 1..101 { let a[i] = i }']);
    expect(stderr).to.include('a["100"] = 100').and.include('a has 101 elements').and.not.include('deleted');
  });
});
