import { expect } from 'chai';
import { edit } from '../support/engine.js';

const r = String.raw;

describe('the JIT', () => {
  it('reads a stray byte as Latin-1 at the edge of a word, as GNU sed does', () => {
    expect(edit(r`s/\</</g; s/\>/>/g`, 'a\xff \xe9 \xa9\n', { tier: 'jit' })).to.equal(
      '<a\xff> <\xe9> \xa9\n',
    );
  });

  it('finds no text for a group that took no part, whatever it held on an earlier line', () => {
    const options = { extended: true, quiet: true, tier: 'jit' };
    expect(edit(r`/(a)?b\1/p`, 'b\naba\nba\n', options)).to.equal('aba\n');
  });

  it('gives a space the ending that it had, where the next file has another', () => {
    expect(edit('BEGINFILE {x;p;x}', ['', 'a\r\n'], { tier: 'jit' })).to.equal('\n\na\r\n');
  });

  it('finds the longest match where only a letter beyond ASCII leads to it', () => {
    const options = { extended: true, tier: 'jit' };
    expect(edit(r`s/a|a[^ -~]\>/<&>/`, 'a\xc3\xa9 b\n', options)).to.equal('<a\xc3\xa9> b\n');
  });

  it('lets no back-reference to a stray byte take half of a character', () => {
    expect(edit(r`/\(.\)\1/d`, '\xc3\xc3\xa9\n', { tier: 'jit' })).to.equal('\xc3\xc3\xa9\n');
    expect(edit(r`/\(a\)\1/d`, 'aa\xa9\n', { tier: 'jit' })).to.equal('');
  });

  it('refuses, as the VM does, a getline where the input cannot move on', () => {
    const scripts = ['q\nEND @{ getline }', 'function f() { getline }\nnextfile\nENDFILE print f()'];
    for (const tier of ['vm', 'jit']) {
      for (const script of scripts)
        expect(() => edit(script, ['a\nb\n', 'c\n'], { tier })).to.throw('getline cannot be used');
    }
  });

  it('takes each byte of an ill-formed sequence for a character, as the VM does', () => {
    const illFormed = [
      '\xc1\xbf',
      '\xe0\x9f\xbf',
      '\xed\xa0\x80',
      '\xf0\x8f\xbf\xbf',
      '\xf4\x90\x80\x80',
      '\xf5\x80',
    ];
    const wellFormed = ['\xc2\x80', '\xe0\xa0\x80', '\xed\x9f\xbf', '\xf0\x90\x80\x80', '\xf4\x8f\xbf\xbf'];
    for (const tier of ['vm', 'jit']) {
      for (const bytes of illFormed)
        expect(edit('s/./x/g', bytes, { tier })).to.equal('x'.repeat(bytes.length));
      for (const bytes of wellFormed) expect(edit('s/./x/g', bytes, { tier })).to.equal('x');
    }
  });

  it('reads a field of many digits as the nearest number', () => {
    const numbers = [
      '0.12345678901234567891',
      '9007199254740993.5',
      '123456789012345678901',
      '1.2345678901234567',
    ];
    const output = edit(r`printf "%.17g\n", $1 + 0`, `${numbers.join('\n')}\n`, { tier: 'jit', quiet: true });
    expect(output.trim().split('\n').map(Number)).to.eql(numbers.map(Number));
  });
});
