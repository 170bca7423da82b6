import { expect } from 'chai';
import { keyOfText, Table } from '../../src/runtime/table.js';
import { Generator } from '../regex/support/generate.js';
import { trials } from '../support/engine.js';

describe('a table', () => {
  it('takes only the plain spelling of a small whole number for that number', () => {
    expect(['0', '7', '120', '999999999'].map(keyOfText)).to.eql([0, 7, 120, 999999999]);
    const texts = ['', '00', '01', '-1', '+1', '1.0', '1e3', ' 1', '1/', '1:', '1000000000'];
    expect(texts.map(keyOfText)).to.eql(texts);
  });

  it('finds long keys again, whatever was looked up in between', () => {
    const keys = [31, 32, 33, 34, 35, 1023, 1024, 1025, 3000].flatMap((length) =>
      ['\0', '\xff', 'a'].map((last) => last.padStart(length, '\xe9')),
    );
    const table = new Table();
    keys.forEach((key, index) => table.set(key, index));
    expect(keys.toReversed().map((key) => table.peek(key))).to.eql([...keys.keys()].reverse());
  });

  it('acts as a Map does, and its ledger counts what it holds', () => {
    const { seed, numRuns } = trials(300);
    for (let round = 0; round < numRuns; round++) {
      const random = new Generator(seed * 1_000_003 + round);
      let held = 0;
      const ledger = { hold: (bytes) => (held += bytes), sizeOf: (value) => value?.length ?? 0 };
      const [table, model] = [new Table(ledger), new Map()];
      const range = random.pick([4, 40, 600]);
      const share = { counted: random.pick([0, 60, 100]), deleted: random.pick([0, 30, 70]) };
      let counter = random.below(3);
      const anyKey = () => (random.chance(60) ? random.below(range) : `k${random.below(range)}`);

      for (let step = 0; step < 700; step++) {
        const key = random.chance(share.counted) ? counter++ : anyKey();
        if (random.below(400) === 0) {
          for (const one of [table, model]) one.clear();
          counter = random.below(3);
        } else if (random.chance(20)) {
          if (!model.has(key)) model.set(key, undefined);
          if (table.get(key) !== model.get(key)) expect.fail(`round ${round}: the value of ${key}`);
        } else for (const one of [table, model]) one.set(key, `v${step}`);

        const doomed = random.chance(50) ? (model.keys().next().value ?? 0) : anyKey();
        if (random.chance(share.deleted)) for (const one of [table, model]) one.delete(doomed);
        if (table.find(doomed) >= 0 !== model.has(doomed) || table.size !== model.size)
          expect.fail(`round ${round}: the size, or whether it has ${doomed}`);
      }
      expect(table.keys().map((key) => [key, table.get(key)])).to.eql([...model]);
      expect(held > 0).to.equal(model.size > 0);
      table.clear();
      expect(held).to.equal(0);
    }
  });
});
