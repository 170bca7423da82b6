import { expect } from 'chai';
import { CountSet } from '../../src/regex/automaton/count-set.js';
import { Generator } from './support/generate.js';

describe('a set of counts', () => {
  it('allows the same numbers of further rounds as a plain list of them', () => {
    const random = new Generator(5);
    for (let trial = 0; trial < 100; trial++) {
      const min = 1 + random.below(40);
      const bounds = { min, max: min + random.below(3) * random.below(3) };
      const made = [[CountSet.ZERO, [0]]];
      const pick = () => random.pick(random.chance(75) ? made.slice(-3) : [made[0], random.pick(made)]);
      for (let step = 0; step < 200; step++) {
        const [[first, firstList], [second, secondList]] = [pick(), pick()];
        const [set, list] = random.chance(65)
          ? [first.incremented(bounds), firstList.map((count) => count + 1)]
          : [first.union(second, bounds, { steps: 0 }), [...new Set([...firstList, ...secondList])]];
        const [allowed, expected] = [[], []];
        for (let more = 0, later = set; more <= bounds.max; more++, later = later?.incremented(bounds)) {
          if (later?.most >= min) allowed.push(more);
          if (list.some((count) => count + more >= min && count + more <= bounds.max)) expected.push(more);
        }
        expect(allowed.join()).to.equal(expected.join());
        if (set) made.push([set, list]);
      }
    }
  });
});
