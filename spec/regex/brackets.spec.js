import { expect } from 'chai';
import { regexItemEnd } from '../../grammar/brackets.js';
import { regexEnd } from '../../grammar/expression/literals.js';
import { suspiciousSyntax } from '../../src/regex/index.js';
import { compile } from './support/matching.js';

describe('the end of a bracket expression', () => {
  for (const bracket of [
    '[/]',
    '[]/]',
    '[^]a]',
    '[[=a=]/]',
    '[[.a.]/]',
    '[[.].]/]',
    '[[:alpha:]/]',
    '[[/]',
  ]) {
    it(`is the same for every reader of ${bracket}`, () => {
      for (const dialect of ['basic', 'awk']) {
        expect(regexItemEnd(`${bracket}]`, 0, dialect === 'awk')).to.equal(bracket.length);
        expect(compile(`^${bracket}]$`, { dialect }).test('/]')).to.equal(true);
      }
      expect(regexEnd(`/${bracket}/]/`, 0)).to.equal(bracket.length + 2);
      expect(suspiciousSyntax(`${bracket.slice(0, -1)}+]`, 'basic')).to.eql([]);
    });
  }

  it('is hidden by a backslash only in awk', () => {
    expect([false, true].map((isAwk) => regexItemEnd('[\\]]', 0, isAwk))).to.eql([3, 4]);
  });

  it('is not looked for on the next line of an expression', () => {
    expect(regexEnd('/[a\n]/', 0)).to.equal(0);
  });
});
