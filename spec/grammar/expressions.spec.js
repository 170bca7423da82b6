import { expect } from 'chai';
import { parenthesize } from './parenthesize.js';
import { command } from './support.js';

const expression = (text) => command(`(${text}) p`).address.start.condition;
const printed = (script) => command(script).values.map(parenthesize);

describe('expressions', () => {
  const GROUPINGS = [
    ['1 + 2 * 3 - 4 % 5', '((1 + (2 * 3)) - (4 % 5))'],
    ['-2 ^ -3 ** 4', '(-(2 ^ (-(3 ^ 4))))'],
    ['a b -1 !c', '(a (b - 1) (!c))'],
    ['a b < c d', '((a b) < (c d))'],
    ['!a ~ b == c', '((!a) ~ (b == c))'],
    ['a || b && c in d', '(a || (b && ((c) in d)))'],
    ['k in a == 0', '(((k) in a) == 0)'],
    ['!(i, j) in a', '(!((i, j) in a))'],
    ['a ? b : c ? d : e', '(a ? b : (c ? d : e))'],
    ['a = b **= c && d /= 2', '(a = (b ^= (c && (d /= 2))))'],
    ['a[i, j]++ + --b', '((a[i, j]++) + (--b))'],
    ['1 ++a', '(1 (++a))'],
    ['(a) ++b', '(a (++b))'],
    ['$NF-1', '($(NF) - 1)'],
    ['$i++', '($(i)++)'],
    ['$++i ^ 2', '($((++i)) ^ 2)'],
    ['$$i++', '$(($(i)++))'],
    ['a / 2 / b', '((a / 2) / b)'],
    ['a ~ /=[/]\\/;}#/', '(a ~ /=[/]/;}#/)'],
    ['length / length() length ($0)', '((length() / length()) length($(0)))'],
    ['f(1, 2) g (3)', '(f(1, 2) g 3)'],
    ['inner lengthy print', '(inner lengthy print)'],
    ['\\1 \\0', '(\\1 \\0)'],
    ['a && # why\n\n b ||\n f(1,\n 2) \\\n + 3', '((a && b) || (f(1, 2) + 3))'],
    ['1. .5 1e3 2E-1 0x1f 017 018 1e', '(1 0.5 1000 0.2 31 15 18 1 e)'],
  ];
  for (const [text, grouped] of GROUPINGS) {
    it(JSON.stringify(text), () => expect(parenthesize(expression(text))).to.equal(grouped));
  }

  it('resolve the escapes of a string', () => {
    const { value } = expression(String.raw`"\"\\\/\a\b\t\n\1011\x414\351\q"`);
    expect(value).to.equal('"\\/\x07\b\t\nA1A4\udce9q');
  });

  it('own the delimiter and the braces inside `${…}`', () => {
    const [{ value }] = command('@s/a/${x / 2 ~ /b{2}/ ? "}/" : 0}/').replacement;
    expect(parenthesize(value)).to.equal('(((x / 2) ~ /b{2}/) ? "}/" : 0)');
  });
});

describe('the commands made of expressions', () => {
  it('print a list, with or without parentheses', () => {
    expect(printed('print')).to.deep.equal([]);
    expect(printed('print a, b c')).to.deep.equal(['a', '(b c)']);
    expect(printed('printf("%d", a > 1)')).to.deep.equal(['"%d"', '(a > 1)']);
    expect(printed('print (a)(b), c')).to.deep.equal(['(a b)', 'c']);
    expect(printed('print (a, b) in c')).to.deep.equal(['((a, b) in c)']);
    expect(printed('print a >= 1, b[c > 1], ">"')).to.deep.equal(['(a >= 1)', 'b[(c > 1)]', '">"']);
  });

  it('loop over keys and over a range', () => {
    expect(command('for k in a { p }')).to.deep.include({ kind: 'forKeys', body: [{ kind: 'p' }] });
    const { from, to } = command('for i in 1..n-1{}');
    expect([from, to].map(parenthesize)).to.deep.equal(['1', '(n - 1)']);
  });

  it('take a target or a file', () => {
    expect(parenthesize(command('let $2 = x').assignment)).to.equal('($(2) = x)');
    expect(parenthesize(command('delete a[1, 2]').target)).to.equal('a[1, 2]');
    expect(parenthesize(command('output \\1 ".sql"').file)).to.equal('(\\1 ".sql")');
    expect(parenthesize(command('printfile"-"').file)).to.equal('"-"');
  });
});
