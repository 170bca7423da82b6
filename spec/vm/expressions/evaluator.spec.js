import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../../src/api/index.js';
import { failureOf, itPrints, run } from './support.js';

describe('the evaluator', () => {
  describe('compares', () => {
    itPrints([
      ['print ($1 < $2), ($1 < "9"), ($1 "" < $2), ($3 == 0), ($3 == "")', '10 9', '0 1 1 0 1'],
      ['print (x == 0), (x == ""), (x < $1), "[" x "]", x + 0; let x = 1', 'a', '1 1 1 [] 0'],
      ['print v, (v == 7), (v == "7"), (n == "7")', '', '007 1 0 1', { vars: { v: '007', n: 7 } }],
      ['print !$1, !$2, !$3, !"0", !""', '0.0 a', '1 0 1 0 1'],
      ['print ($1 == 1), ($2 == 1)', ' 1 ,1 x', '1 0', { fieldSeparator: ',' }],
      ['let a[10] = 1; for k in a { print (k > 9) }', '', '1'],
    ]);
  });

  describe('keeps arrays', () => {
    itPrints([
      ['let a[2] = a["b"] = a[1] = 0; for k in a { print k }', '', '1\nb\n2'],
      ['let a[1] = 1; let a["1"]++; let a[01.0]++; let a["01"]++; print a[1], length(a)', '', '3 2'],
      ['let a[1, 2] = 1; print ((1, 2) in a), (1 SUBSEP 2 in a), (1 in a), length(a)', '', '1 1 0 1'],
      ['let a[1] = a[2]; delete a[1]; print length(a); delete a; print length(a)', '', '1\n0'],
      ['let a[1] = 1; for k in a { let a[k + 1] = 1 }; print length(a)', '', '2'],
      ['let id[$0] = length(id); print id[$0]', 'a\nb', '0\n1'],
      ['let a[$0]++; print a[$0], ("toString" in a)', '__proto__', '1 0'],
      [
        'let a[$1] = a[$1] $2; END print a["a-rather-long-key"]',
        'a-rather-long-key a-rather-long-value',
        'a-rather-long-value',
      ],
    ]);
  });

  describe('notes groups', () => {
    itPrints([
      ['($2 ~ /(.)(.)/) print \\2 \\1, \\0', 'ab cd', 'dc cd'],
      ['let n = match($0, /([0-9]+)/); print (\\1 > 9), "[" \\2 "]"', 'a10', '1 []'],
      ['/(a)/ let n = $0 ~ /(z)/; let s = replace($0, /(b)/, ""); print \\1', 'ab', 'a'],
      ['print /b/, !/b/, $0 ~ $1', 'a b', '1 0 1'],
    ]);
  });

  describe('stops the run, naming the place', () => {
    for (const [script, reason, column] of [
      ['2 print 1 / ($0 - 2)', 'division by zero', 9],
      ['2 let x %= 0', 'division by zero', 7],
      ['2 print $(1 - $0)', 'the number of a field cannot be -1', 9],
      ['2 let NF = -1', 'NF cannot be -1', 7],
      ['2 print 1 ~ "(" $0', '"(2" is not a valid regex', 13],
      ['2 let FS = "(" $0', '"(2" is not a valid regex', 7],
      ['2 printf $0 "%s"', 'the format needs 1 value, but gets 0', 10],
      ['2 printf "%*d", 1e9, 1', 'a width or precision cannot be over', 10],
      ['2 let $1e9 = 1', 'cannot add more than', 7],
    ]) {
      it(script, () => {
        const failure = failureOf(() => run(script, '1\n2\n3\n'));
        expect(failure.reason).to.contain(reason);
        expect(failure).to.include({ column, inputLine: 2 });
      });
    }
  });

  describe('variables', () => {
    it('gives them back as Unicode', () => {
      const { vars } = compile('let n++; let last = $0; let __proto__[$0] = 1.5', {
        vars: { v: 'é' },
      }).execute('__proto__\nü\n');
      expect(JSON.stringify(vars)).to.equal(
        '{"v":"é","n":2,"last":"ü","__proto__":{"__proto__":1.5,"ü":1.5}}',
      );
    });

    it('starts each run afresh, with the values given to it', () => {
      const program = compile('let n += step; print n', { quiet: true, vars: { step: 1 } });
      expect(program.run('\n\n', { vars: { step: 5 } })).to.equal('5\n10\n');
      expect(program.run('\n')).to.equal('1\n');
    });

    it('refuses a value for an array or for NR', () => {
      for (const vars of [{ a: 1 }, { NR: 1 }]) {
        expect(failureOf(() => compile('let a[1] = 1').run('\n', { vars })).code).to.equal('USAGE');
      }
    });

    it('reads the environment where that is allowed', () => {
      expect(run('print ENVIRON["PATH"]', '\n', { allow: { env: true } })).to.equal(`${process.env.PATH}\n`);
    });
  });

  describe('limits', () => {
    for (const script of [
      'let s = "x"; for i in 1..40 { let s = s s }',
      'for i in 1..1e7 { let a[i]++ }',
      'let s = sprintf("%9999s", ""); for i in 1..999 { let a[i] = s }',
      'print length(sprintf("%9999999s", ""))',
      'let s = sprintf("%9999s", ""); print length(replace(s, / /, s))',
      'print split(sprintf("%99999s", ""), a, "")',
      'let $999999 = 1',
    ]) {
      it(`bounds the memory of ${script}`, () => {
        expect(failureOf(() => run(script, '\n', { limits: { bytes: 1e6 } })).code).to.equal('LIMIT');
      });
    }

    it('counts memory that was let go as free', () => {
      const script =
        'for i in 1..999 { let s = sprintf("%9999s", i); let a[i] = b[i] = s; delete a[i]; delete b }; print i';
      expect(run(script, '\n', { limits: { bytes: 1e6 } })).to.equal('999\n');
    });

    it('counts the work on long text as steps', () => {
      const script = 'for i in 1..100 { let n = length(toupper($0)) }; print n';
      const limits = { steps: 10_000 };
      expect(run(script, 'x\n', { limits })).to.equal('1\n');
      expect(failureOf(() => run(script, 'x'.repeat(50_000), { limits })).code).to.equal('LIMIT');
    });
  });

  it('makes @s/${a}/${b}/g a plain replacement of any text by any text', () => {
    const program = compile('@s/${a}/${b}/g', { nullData: true, vars: { a: '', b: '' } });
    const unit = fc.oneof(
      fc.constantFrom(...'\\/&.*[]^$(){}+?|1nU\n\r é😀'),
      fc.string({ unit: 'grapheme', maxLength: 1 }),
    );
    const text = fc.string({ unit, maxLength: 6 });
    const property = fc.property(text, text, fc.array(text, { maxLength: 4 }), (a, b, around) => {
      fc.pre(a !== '');
      const input = around.join(a);
      expect(program.run(input, { vars: { a, b } })).to.equal(input.split(a).join(b));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
