import { expect } from 'chai';
import { FLAGS, longNames } from '../../src/cli/flags.js';
import { describeWithSed, gnuSed } from '../support/oracles.js';
import { run } from '../support/sedge.js';
import { filesIn, folderWith, sedgeAmong } from './workspace.js';

const FILES = {
  a: 'aa+ one\nb|c two\n',
  b: 'three\nfour',
  crlf: 'x\r\ny\r\n',
  nul: 'a\0b\nc\0',
  long: `${'x'.repeat(100)}\n`,
  utf8: 'caf\xc3\xa9\n',
  '-n': 'dash\n',
  'quiet.sed': '#n\n1p\n',
  'plus.sed': 's/a+/X/',
};

/** Arguments, split at blanks, then the environment and the input where they matter. */
const CASES = [
  ['-n 1p a'],
  ['--quiet 1p a'],
  ['--silent 1p a'],
  ['1p a -n'],
  ['-ne1p -e $p a b'],
  ['-sn --expression=$p --expression 1p a b'],
  ['-nsE $s/(o)/\\1\\1/p a b'],
  ['-r s/a+/X/ a'],
  ['s/a+/X/ --regexp-extended a'],
  ['-e s/a+/X/ -E -e s/b|c/Y/ a'],
  ['-f plus.sed -E a'],
  ['-E --file=plus.sed a'],
  ['-f quiet.sed a'],
  ['-e p -f quiet.sed a'],
  ['-e #n -e p a'],
  ['-f - a', {}, '1d\n'],
  ['-e a\\ -e text a'],
  ['p b - a', {}, 'in\n'],
  ['-- p -n'],
  ['-n -e p -- -n'],
  ['--separate -n $= a b'],
  ['-i s/o/0/ a b'],
  ['-i.bak s/o/0/ a'],
  ['-ie s/o/0/ a'],
  ['-ni 1p a b'],
  ['--in-place=old_* s/o/0/ a'],
  ['--in-place= s/o/0/ a'],
  ['-i.x -i.y s/o/0/ a'],
  ['-i.x -i s/o/0/ a'],
  ['-i --follow-symlinks 1d a'],
  ['-z s/^/>/ nul'],
  ['--null-data $= nul'],
  ['--zero-terminated 1d nul'],
  ['-u 1q a'],
  ['--unbuffered p a'],
  ['-b s/$/;/ crlf'],
  ['--binary s/.$/;/ crlf'],
  ['-n l long'],
  ...['0', '1', '2', '30', '30x', 'x', '-3'].map((width) => [`-n -l ${width} l long`]),
  ['-n --line-length=9 l long'],
  ...['1', '2', '30', 'x'].map((COLS) => ['-n l long', { COLS }]),
  ['-n -l 20 l long', { COLS: '30' }],
  ['--posix s/a\\+/X/ a'],
  ['-e s/a\\+/X/ --posix a'],
  ['--posix $!d;N a'],
  ['$!d;N a', { POSIXLY_CORRECT: '1' }],
  ['p a -s', { POSIXLY_CORRECT: '' }],
  ['--sandbox p a'],
  ['--sandbox wout a'],
  ['--sandbox ra b'],
  ['--sandbox e b'],
  ['s/.$/X/ utf8'],
  ['s/.$/X/ utf8', { LC_ALL: 'C' }],
  ['s/.$/X/ utf8', { LC_ALL: '', LC_CTYPE: 'POSIX', LANG: 'C.UTF-8' }],
  ['s/.$/X/ utf8', { LC_ALL: '', LC_CTYPE: '', LANG: 'C' }],
  // Abbreviations that our own options would make ambiguous.
  ['--e=1d a'],
  ['--fi=quiet.sed a'],
  ['--in 1d a'],
  ['--r s/a+/X/ a'],
  ['--n $= nul'],
  // Exit statuses.
  ['q7 a'],
  ['p missing a'],
  ['2q7 missing a'],
  ['-i 1d missing a'],
  ['-i p'],
  ['-i k'],
  ['-i p -'],
  ['-f missing a'],
  ['p a .'],
  ['k a'],
  ['s//x/ a'],
  ['wmissing/out a'],
  ['-n'],
  ['-e'],
  ['-y p a'],
  ['--s p a'],
  ['--quiet=1 p a'],
  ['--nonsense p a'],
];

describeWithSed('the flags, beside GNU sed', () => {
  for (const [line, env, input] of CASES) {
    it(`${line}${env ? ` with ${JSON.stringify(env)}` : ''}`, () => {
      const args = line.split(' ');
      const cwd = folderWith(FILES);
      const outcome = ({ stdout, stderr, status, files }) => ({
        stdout,
        complains: stderr !== '',
        status,
        files,
      });
      const expected = { ...run(gnuSed, args, { cwd, env, input }), files: filesIn(cwd) };
      expect(outcome(sedgeAmong(FILES, args, { env, input }))).to.deep.equal(outcome(expected));
    });
  }

  it('marks as GNU sed’s exactly its long options', () => {
    const listed = run(gnuSed, ['--='])
      .stderr.split('\n')[0]
      .match(/(?<=--)[a-z-]+/g);
    expect(FLAGS.filter(({ gnu }) => gnu).flatMap(longNames)).to.have.members(listed);
  });
});
