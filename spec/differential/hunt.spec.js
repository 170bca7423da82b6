import { expect } from 'chai';
import { describeWithSed } from '../support/oracles.js';
import { hunt } from './hunt.js';

describeWithSed('random invocations, beside GNU sed', () => {
  it('give the same output, files and status', async () => {
    const { tally, difference } = await hunt(800, 1);
    expect(difference).to.equal(undefined);
    expect(tally.agreed).to.be.above(600);
  });
});
