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
});
