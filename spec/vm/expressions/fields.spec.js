import { expect } from 'chai';
import fc from 'fast-check';
import { itPrints, run } from './support.js';

describe('fields', () => {
  describe('are split', () => {
    itPrints([
      ['print NF, $1, $NF, $(NF - 1), "[" $9 "]"', ' a \tb  c ', '3 a c b []'],
      ['print NF, $2', 'a,,b,', '4 ', { fieldSeparator: ',' }],
      ['print NF', '', '0', { fieldSeparator: ',' }],
      ['print $2', 'a b\tc', 'c', { fieldSeparator: '\\t' }],
      ['print $2', 'atb', 'b', { fieldSeparator: 't' }],
      ['print $2', 'a\\b', 'b', { fieldSeparator: '\\' }],
      ['print $2', 'a\\b', 'b', { fieldSeparator: '\\\\' }],
      ['print $2', 'a;b', 'b', { fieldSeparator: '\\x3b' }],
      ['print $2', 'a;b', 'b', { fieldSeparator: '\\073' }],
      ['print $2', 'a.b..c', 'c', { fieldSeparator: '\\.\\.' }],
      ['print $2', 'a1b22c', 'b', { vars: { FS: '[0-9]+' } }],
      ['print $1.9, $"2"', 'a b', 'a b'],
    ]);
  });

  describe('follow', () => {
    itPrints([
      ['let n = NF; s/b/x y/; print n, NF, $3', 'a b', '2 3 y'],
      ['let n = NF; N; print n, NF, $3', 'a b\nc', '2 3 c'],
      ['let before = $1; let FS = ":"; print before, $1', 'a:b c', 'a:b a'],
      ['let $1 = "x y"; let n = NF; let $0 = $0; print n, NF', 'a b', '2 3'],
      ['1 let $1 = "x y"; print NF', 'a b\nx y b', '2\n3'],
    ]);
  });

  describe('are set', () => {
    itPrints([
      ['let $2 = "x"; p', '  a \t b  c ', '  a \t x  c '],
      ['let $2 = ""; let $3 = "x"; print $0, NF', 'a b c', 'a  x 3'],
      ['let $4 = "x"; p', 'a  b', 'a  b  x'],
      ['let $3 = "x"; p', 'a b ', 'a b x'],
      ['let $2 = "long"; let $3 = "x"; p', 'a b', 'a long x'],
      ['let $3 = "x"; p', '', ',,x', { fieldSeparator: ',' }],
      ['let $3 = "x"; p', 'a|b', 'a|b|x', { fieldSeparator: '\\|' }],
      ['let $3 = "x"; p', 'a→b', 'a→b→x', { fieldSeparator: '→' }],
      ['let $3 = "x"; p', 'a, b', 'a, b x', { fieldSeparator: ', *' }],
      ['let $1 = $1; p', ' a  b ', 'a b', { vars: { OFS: ' ' } }],
      ['let OFS = ";"; let $1 = "x"; let $3 = "y"; p', 'a,b,c', 'x;b;y', { fieldSeparator: ',' }],
      ['let NF--; p', ' a  b  c', ' a  b'],
      ['let NF = 0; p', ' a b', ''],
      ['let NF = 4; p', 'a,b', 'a,b,,', { fieldSeparator: ',' }],
      ['let $2++; let $1 *= 1.5; p', '3  09', '4.5  10'],
      ['let i = 1; let $(i++) += 5; print $0, i', '1 1', '6 1 2'],
    ]);
  });

  it('keeps the spacing through any run of edits', () => {
    const piece = fc.tuple(fc.constantFrom('a', 'bb', '12'), fc.constantFrom(' ', '  ', '\t'));
    const edit = fc.tuple(fc.nat(5), fc.constantFrom('', 'x', 'y z'), fc.option(fc.nat(5)));
    const property = fc.property(fc.array(piece, { minLength: 6 }), fc.array(edit), (pieces, edits) => {
      const words = pieces.map(([word]) => word);
      const line = () => `${pieces.map(([, gap], index) => words[index] + gap).join('')}\n`;
      const input = line();
      const commands = edits.map(([to, text, from]) => {
        words[to] = text + (words[from] ?? '');
        return `let $${to + 1} = "${text}" ${from === null ? '' : `$${from + 1}`}`;
      });
      expect(run([...commands, 'p'].join('\n'), input)).to.equal(line());
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('sets every field of a very wide line', () => {
    const count = 200_000;
    expect(run('for i in 1..NF { let $i += 9 }; p', '1 '.repeat(count))).to.equal('10 '.repeat(count));
  });
});
