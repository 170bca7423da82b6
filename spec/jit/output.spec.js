import { expect } from 'chai';
import { edit, seq } from '../support/engine.js';

describe('the output of generated code', () => {
  it('keeps its CRLFs in blocks of any size, after whatever the VM wrote before it', () => {
    const input = seq(1, 60000).replaceAll('\n', '\r\n');
    for (const warmUp of [1, 3000, 20000])
      expect(
        edit('s/1/one/', input, { tier: 'auto', warmUp }) === input.replace(/^(.*?)1/gm, '$1one'),
      ).to.equal(true);
  });
});
