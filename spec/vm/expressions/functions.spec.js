import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { scratchFolder } from '../../support/sedge.js';
import { failureOf, itPrints, run } from './support.js';

const DUMP = 'for k in a { printf "%s=%s;", replace(k, SUBSEP, ","), a[k] }; print ""';

describe('functions', () => {
  describe('of text', () => {
    itPrints([
      ['print length, length(), length($1), length(1.50)', 'é😀 b', '4 4 2 3'],
      ['print length(a); let a[1] = 1; print length(a)', '', '0\n1'],
      ['print length, substr($0, 20, 2), index($0, "z")', `${'é'.repeat(20)}z`, '21 éz 21'],
      ['print length, substr($0, 20, 2), index($0, "z")', `${'e'.repeat(20)}z`, '21 ez 21'],
      ['print length("\\xff\\xc3"), length(substr("a\\xffb", 2))', '', '2 2'],
      [
        'print substr($0, 0, 2), substr($0, 1.9, 1.9), substr($0, 9) "|" substr($0, 2, -1)',
        'hello',
        'he h |',
      ],
      ['print toupper($0), tolower($0)', 'Éß', 'Éß éß'],
      ['print "[" trim($0) "]", (trim($0) < 9), (trim(" 10") < 9)', ' \t10 ', '[10] 0 1'],
      ['print trim($0)', ' à', 'à'],
      [
        'print replace($0, /b*/, "-"), replace($0, "", "."), replace($0, /^./, "&\\\\1")',
        'abé',
        '-a-é- .a.b.é. &\\1bé',
      ],
      ['print replace($1, $2, "")', 'a1b22 [0-9]', 'ab'],
      ['print sprintf("%c%c%3c", 233, "éa", 8364), sprintf($1, 5, 6)', '%d%%%d', 'éé  € 5%6'],
    ]);
  });

  it('walks a long line by characters, both ways', () => {
    const line = 'aé€😀'.repeat(30_000);
    const forwards = 'for i in 1..length() + 1 { let same = same substr($0, i, 1) }';
    const backwards = 'for i in -length()..-1 { let back = back substr($0, -i, 1) }';
    expect(run(`${forwards}; ${backwards}; print same, back`, `${line}\n`)).to.equal(
      `${line} ${[...line].reverse().join('')}\n`,
    );
  });

  describe('that fill arrays', () => {
    itPrints([
      [`let a[9] = 1; print split($0, a); ${DUMP}`, ' x  y', '2\n1=x;2=y;'],
      ['print split($0, a, "."), split($0, a, /./), split($0, a, / /), split($0, a, //)', ' a.b', '2 5 2 4'],
      ['print split($0, a), (a[1] > a[2])', '10,9', '2 1', { fieldSeparator: ',' }],
      ['let a[1] = $0; print split(a[1], a), a[2]', 'x y', '2 y'],
      [`let n = split($0, b, /[-+]/, a); ${DUMP}`, '1-2+3', '1=-;2=+;'],
      [`let n = split($0, b, " ", a); ${DUMP}`, ' x  y', '0= ;1=  ;'],
      ['print match($0, /b+/), RSTART, RLENGTH, match($0, /z/), RSTART, RLENGTH', 'ébb', '2 2 2 0 0 -1'],
      [
        `let n = match($0, /(a)(z)?é(a)/, a); ${DUMP}`,
        'éaéa',
        '0=aéa;0,start=2;0,length=3;1=a;1,start=2;1,length=1;3=a;3,start=4;3,length=1;',
      ],
      ['let a[1] = 1; print match($0, /z/, a), length(a)', 'a', '0 0'],
    ]);
  });

  describe('of numbers', () => {
    itPrints([
      [
        'print int(-2.7), int("3x"), abs(-2), sqrt(16), exp(0), log(1), exp(1)',
        '',
        '-2 3 2 4 1 0 2.71828182845905',
      ],
      ['print min($1, $2), max($1, $2, 3), min(-1, "a")', '10 9', '9 10 -1'],
      ['($1 > max) let max = $1; END print max, max(max, 20)', '3\n11\n7', '11 20'],
      ['print log(0), -log(0), sqrt(-1), 2 ^ -1, 1 ^ log(0), 4 ^ 0.5', '', '-inf +inf -nan 0.5 1 2'],
    ]);
  });

  describe('sprintf', () => {
    itPrints([
      [
        'print sprintf("%.0f %.0f %.2f %.1e %.20f", 0.5, 2.5, 1.005, 125, 0.1)',
        '',
        '0 2 1.00 1.2e+02 0.10000000000000000555',
      ],
      [
        'print sprintf("%f %G %x %X %u", log(0), sqrt(-1), log(0), -log(0), 1e30)',
        '',
        '-inf -NAN -inf +INF 1e+30',
      ],
      ['print sprintf("%#g %#.2g %#.0f %g", 1, 99.95, 3, 1e6)', '', '1.00000 1.0e+02 3. 1e+06'],
      [
        'print sprintf("%d %x %#x %5d 100%", 1e22, -1, 0.5, -log(0))',
        '',
        '10000000000000000000000 ffffffffffffffff 0x0 +inf 100%',
      ],
    ]);
  });

  describe('of paths', () => {
    const script = 'print dirname($0) "|" basename($0) "|" stem($0)';
    itPrints([
      [script, 'a/b/c.tar.gz', 'a/b|c.tar.gz|c.tar'],
      [script, 'c', '.|c|c'],
      [script, '/c.', '/|c.|c'],
      [script, 'a.d//b//', 'a.d|b|b'],
      [script, 'a/.rc', 'a|.rc|.rc'],
      [script, '../..', '..|..|..'],
      [script, '//', '/|/|/'],
      [script, '', '.||'],
    ]);
  });

  describe('of files', () => {
    let folder;
    const runOn = (script, name) =>
      run(script, '1\n2\n3\n', { allow: { read: true }, vars: { f: join(folder, name) } });
    before(() => {
      folder = scratchFolder();
      writeFileSync(join(folder, 'two'), '10\né');
    });

    it('reads a line at a time', () => {
      expect(runOn('print eof(f), readline(f)', 'two')).to.equal('0 10\n0 é\n1 \n');
      expect(runOn('1 print (readline(f) > 9)', 'two')).to.equal('1\n');
    });

    it('reads a whole file, each time', () => {
      expect(runOn('2,3 print readfile(f)', 'two')).to.equal('10\né\n10\né\n');
    });

    it('makes a path absolute', () => {
      expect(runOn('1 print abspath("a/../é")', 'two')).to.equal(`${resolve('é')}\n`);
    });

    it('says where a missing file was asked for', () => {
      const failure = failureOf(() => runOn('2 print readfile(f)', 'none'));
      expect(failure).to.include({ column: 9, inputLine: 2 });
      expect(failure.message).to.contain('none');
    });
  });

  describe('of the host', () => {
    it('passes Unicode text and numbers both ways', () => {
      const functions = { show: (...args) => JSON.stringify(args), yes: () => true, none() {} };
      expect(
        run('print show($1, $2, $2 + 0), length(show("é")), yes(), none() + 1', 'é 07\n', { functions }),
      ).to.equal('["é","07",7] 5 1 1\n');
    });

    it('hides a built-in function', () => {
      expect(run('print trim(1, 2)', '\n', { functions: { trim: (a, b) => a + b } })).to.equal('3\n');
    });

    it('keeps what one throws as the cause', () => {
      const cause = new RangeError('no');
      const fail = () => {
        throw cause;
      };
      expect(failureOf(() => run('print fail()', '\n', { functions: { fail } }))).to.include({
        code: 'RUNTIME',
        cause,
      });
    });

    it('refuses a result that is no value', () => {
      const failure = failureOf(() => run('print later()', '\n', { functions: { later: async () => 1 } }));
      expect(failure.message).to.contain('returned a promise');
    });
  });
});
