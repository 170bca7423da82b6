import { expect } from 'chai';
import { edit } from '../support/engine.js';

describe('at the bounds,', () => {
  const printed = (script, input = 'a\n') => edit(script, input, { quiet: true });

  it('l shows as they are only the bytes from space to tilde', () => {
    expect(printed('l', '\x1f ~\x7f\x80\n')).to.equal('\\037 ~\\177\\200$\n');
  });

  it('for takes the whole numbers between its ends', () => {
    expect(printed('for i in 0.5..2.5 { print i }')).to.equal('1\n2\n');
  });

  it('gsub counts what it has replaced, and no empty match after a match', () => {
    expect(printed('@{ text = "baac"; print gsub(/a*/, "-", text), text }')).to.equal('3 -b-c-\n');
  });
});
