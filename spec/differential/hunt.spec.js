import { expect } from 'chai';
import { describeWithGawk, describeWithSed } from '../support/oracles.js';
import { huntAwk } from './awk/hunt.js';
import { hunt } from './hunt.js';

describeWithSed('random invocations, beside GNU sed', () => {
  it('give the same output, files and status', async () => {
    const { tally, difference } = await hunt(800, 1);
    expect(difference).to.equal(undefined);
    expect(tally.agreed).to.be.above(600);
  });
});

describeWithGawk('random awk programs, beside gawk', () => {
  it('give the same output and status in both tiers', async () => {
    const { tally, difference } = await huntAwk(300, 1);
    expect(difference).to.equal(undefined);
    expect(tally.agreed).to.be.above(250);
  });
});
