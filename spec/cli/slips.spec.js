import { expect } from 'chai';
import { invocationOf } from '../../src/cli/invocation.js';
import { Options } from '../../src/cli/options.js';
import { describeWithCommands } from '../acceptance/shell.js';
import { BIN, quote, run, sedge } from '../support/sedge.js';
import { folderWith, sedgeAmong } from './workspace.js';

const slipsOf = (...args) => invocationOf(Options.parse(args, {})).slips;
const wordsOf = ({ message, hint }) => `${message}; ${hint}`;

describe('a slip in the script', () => {
  for (const [args, words] of [
    ...['if ($1 > 1) d', '/x/if(a) p', '1 {\nelse print\n}'].map((script) => [[script], 'in parentheses']),
    [['while (i < 3) print i'], 'the loops are'],
    ...['exit', '2 exit 1', '2exit;'].map((script) => [[script], '`q` quits']),
    [['close("f")'], 'leave it out'],
    [['/x/ continue'], '`b` ends'],
    ...[
      ...['count[$1]++', 'acc += $2', '/x/a[$NF]=1', 'arr[a[$1]] = 2', 'avg=$1', '/x/ row = $0'],
      ...[
        'count++',
        '/x/ errors++',
        'words += NF',
        '/x/ count++; END print 1',
        'BEGIN let all = 0\n/x/all++',
      ],
    ].map((script) => [[script], 'starts with `let`']),
    ...['1insert x', '$append x', '2change x'].map((script) => [[script], '`a text` appends']),
    [['replace/a/b/'], '`s/old/new/`'],
    [['end print 1'], '`END`'],
    ...['s/a/b/', 'y/a/b/', '1{s/a/b/;q}', '/a/!d'].map((script) => [['-ni', script], 'drop -n']),
    [['--overwrite', '#n\ns/a/b/'], 'drop #n'],
  ]) {
    it(`is refused: ${JSON.stringify(args)}`, () => {
      const [slip] = slipsOf(...args);
      expect(slip.isRefused).to.equal(true);
      expect(wordsOf(slip)).to.include(words);
    });
  }

  for (const [args, words] of [
    ...['RS', 'ORS', 'FPAT', 'IGNORECASE', 'OFMT', 'CONVFMT'].map((name) => [[`let ${name} = 1`], name]),
    [['-v', 'ORS=,', 'print'], 'ORS has no effect'],
    [['-E', 's/<.*?>//'], '.*? is greedy'],
    [['($0 ~ /a.+?b/) p'], '.+? is greedy'],
    [['-v', 'OFS=\\t', 'print 1, 2'], 'a backslash and a t'],
    [['-v', 'FS=\\t', 'print $1'], 'a backslash and a t'],
  ]) {
    it(`gets a warning: ${JSON.stringify(args)}`, () => {
      const [slip] = slipsOf(...args);
      expect(slip.isRefused).to.equal(undefined);
      expect(wordsOf(slip)).to.include(words);
    });
  }

  for (const args of [
    ...['1iheader', '$aport=80', '/x/cname = 1', '1ic++', '1i f (x)', '1iif (x) {', 'wout.txt', 'e xit'],
    ...['2ifile=$1', '$aPATH=$HOME/bin', '1iCC = $(shell x)', '$aprice = $100', '$a[$1]', 'c += $2', 'i---'],
    ...[
      '1i\\\nif (x)',
      '1icount++',
      '/x/cCFLAGS += -O2',
      'eN=1 printenv N',
      'read/me.txt',
      '$aexit',
      '1i/*',
      'i/*',
      'e*',
      'cfoo',
    ],
    ['-ni', ''],
    ['-ni', 'd'],
    ...['s/a/b/p', 's/a/b/w log', 's/a/b/;1{=}', 'y/a/b/;print'].map((script) => ['-ni', script]),
    ['-n', 's/a/b/'],
    ...['s/.*?//', 'let ORS = ","; printf "%s", ORS'],
    ...['s/[.*?]a*?//', 's/\\.*?//'].map((script) => ['-E', script]),
  ].map((args) => [args].flat())) {
    it(`is not seen in ${JSON.stringify(args)}`, () => expect(slipsOf(...args)).to.eql([]));
  }

  it('is obeyed under --posix', () => {
    expect(sedge(['--posix', '-n', 'replace a b'], { input: 'a\n' })).to.eql({
      stdout: '',
      stderr: '',
      status: 0,
    });
    expect(sedgeAmong({ f: 'a\n' }, ['--posix', '-ni', 's/a/b/', 'f']).files).to.eql({ f: '' });
  });

  it('is not mistaken for a missing folder where -R stands before the script', () => {
    const { stderr, status } = sedge(['-i', '-R', 's/a/b/g', 'src']);
    expect([status, stderr]).to.deep.equal([
      1,
      "sedge: -R is given 's/a/b/g', which is no folder\n  hint: -R goes before the folder: sedge 's/old/new/' -R DIR\n",
    ]);
  });

  it('is named by --explain, which still explains', () => {
    const { stdout, status } = sedge(['--explain', 'exit']);
    expect(status).to.equal(0);
    expect(stdout).to.include('on every line').and.include('a run is refused');
  });
});

describe('a file in place of the script', () => {
  for (const name of ['ch1.txt', 'words.txt', 'README.md', 'example.log', '01intro.md', 'v1.txt', 'sxaxbx']) {
    it(`is refused, and nothing is touched: ${name}`, () => {
      const files = { [name]: 'a\n', f: 'a\n' };
      const result = sedgeAmong(files, ['-i', name, 'f']);
      expect(result).to.deep.include({ files, status: 1 });
      expect(result.stderr).to.include(name).and.include('-e');
    });
  }

  const CRLF = { '.env': '0\r\n', 'ch1.txt': '1\r\n', 'notes.txt': '2\r\n' };
  const lf = (...names) => Object.fromEntries(names.map((name) => [name, CRLF[name].replace('\r', '')]));
  for (const [args, changes] of [
    [['ch1.txt', 'notes.txt'], lf('ch1.txt', 'notes.txt')],
    [['notes.txt'], lf('notes.txt')],
    [['.env', 'ch1.txt', 'notes.txt'], lf('.env', 'ch1.txt', 'notes.txt')],
    [['*.txt'], lf('ch1.txt', 'notes.txt')],
    [['ch*.txt', 'notes.txt'], lf('ch1.txt', 'notes.txt')],
    [['-R', '.'], lf('ch1.txt', 'notes.txt')],
    [['', 'ch1.txt'], lf('ch1.txt')],
    [['.bak', 'ch1.txt'], { ...lf('ch1.txt'), 'ch1.txt.bak': '1\r\n' }],
    [['cnew', 'ch1.txt'], { 'ch1.txt': 'new\n' }],
  ]) {
    it(`is an input of --eol lf -i ${args.join(' ')}`, () => {
      const result = sedgeAmong(CRLF, ['--eol', 'lf', '-i', ...args]);
      expect(result).to.deep.include({ files: { ...CRLF, ...changes }, status: 0, stderr: '' });
    });
  }

  it('is not assumed where -n would then empty files', () => {
    for (const args of [
      ['-i', '--eol', 'lf'],
      ['-o', 'notes.txt'],
    ]) {
      expect(sedgeAmong(CRLF, ['-n', ...args, 'notes.txt'])).to.deep.include({ files: CRLF, status: 1 });
    }
  });

  it('may be standard input', () => {
    for (const rest of [[], ['-']])
      expect(sedge(['--reverse', ...rest], { input: '1\n2\n' }).stdout).to.equal('2\n1\n');
  });

  it('is not assumed for a bad script that names no file', () => {
    expect(sedgeAmong(CRLF, ['-o', 'out', 's/a*/b', 'ch1.txt'])).to.deep.include({ files: CRLF, status: 1 });
  });
});

describe('w on the only input', () => {
  it('is refused', () => {
    const files = { f: 'a\n' };
    for (const script of ['w f', 's/a/b/w ./f'])
      expect(sedgeAmong(files, [script, 'f'])).to.deep.include({ files, status: 1 });
  });

  it('differs from w on the log of an earlier run', () => {
    expect(sedgeAmong({ f: 'a\n', log: 'old\n' }, ['-n', 'w log', 'log', 'f']).files.log).to.equal('a\n');
  });
});

describe('a delimiter above 127', () => {
  it('works in a script file, next to a byte with which it forms a character', () => {
    const cwd = folderWith({ script: 's\xa7\xc3\xa7x\xa7' });
    expect(sedge(['-f', 'script'], { cwd, input: 'a\xc3\n', env: { LC_ALL: 'C' } }).stdout).to.equal('ax\n');
  });

  it('works once Node has replaced it', () => {
    expect(sedge(['s\ufffda\ufffdx\ufffd'], { input: 'ab\n' }).stdout).to.equal('xb\n');
  });
});

describeWithCommands(['printf'], 'a delimiter above 127 in an argument', () => {
  for (const LC_ALL of ['C', 'C.UTF-8']) {
    it(`works under ${LC_ALL}`, () => {
      const command = `${quote(process.execPath)} ${quote(BIN)} "$(printf 's\\247a\\247x\\247')"`;
      expect(run('sh', ['-c', command], { input: 'ab\n', env: { LC_ALL } }).stdout).to.equal('xb\n');
    });
  }
});
