import { expect } from 'chai';
import { edit, seq } from '../support/engine.js';

describe('gathering lines', () => {
  const lines = seq(1, 30000).split('\n').slice(0, -1);
  const text = (some) => `${some.join('\n')}\n`;
  const CASES = [
    [':a;N;$!ba', lines],
    ['1h;1!H;$!d;x', lines],
    ['1!G;h;$!d', lines.toReversed()],
    ['/[137]$/H;$!d;x', ['', ...lines.filter((line) => /[137]$/.test(line))]],
    ['s/$/!/;H;H;$!d;x', ['', ...lines.flatMap((line) => [`${line}!`, `${line}!`])]],
    ['H;/00$/!d;z;x', lines.flatMap((line) => (/(^|0)01$|01$|^1$/.test(line) ? ['', line] : [line]))],
  ];
  for (const [script, output] of CASES) {
    it(script, () => {
      for (const chunkSize of [50, 65536])
        expect(edit(script, text(lines), { chunkSize })).to.equal(text(output));
    });
  }

  it('refuses a text that outgrows what a string can hold', () => {
    expect(() => edit(':a;G;h;ba', 'a\n'))
      .to.throw(/500 MiB/)
      .that.includes({ code: 'LIMIT' });
  });
});
