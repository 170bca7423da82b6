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

describe('a global s on a text that is too long for memory', () => {
  const input = `${seq(1, 200000).replaceAll('7', '\xc3\xa9')}${'1'.repeat(1200000)}\nend\n`;
  for (const commands of [
    's/\\n/ /g',
    's/[0-9]\\+/<&>/g',
    's/1\\n/\\U&x/g;s/$/!/',
    `s/5/${'five'.repeat(200)}/g;=`,
    's/[^0-9]/./g',
    's/none/x/g;T;d',
  ]) {
    it(commands.slice(0, 30), () => {
      const [vm, jit] = ['vm', 'jit'].map((tier) => edit(`:a;N;$!ba;${commands}`, input, { tier }));
      expect(jit.length).to.equal(vm.length);
      expect(jit === vm).to.equal(true);
    });
  }

  for (const script of [
    'H;$!d;x;s/\\n/,/g',
    '/5/!H;$!d;x;s/\\n//g;s/1/2/g',
    '1~3s/^/-/;H;0~9999!d;z;x;s/\\n/,/g',
  ]) {
    it(`in the hold space: ${script}`, () => {
      const [vm, jit] = ['vm', 'jit'].map((tier) => edit(script, seq(1, 400000), { tier, chunkSize: 65536 }));
      expect(jit === vm).to.equal(true);
    });
  }
});
