import { expect } from 'chai';
import { nearestName } from '../../grammar/suggest.js';

describe('nearestName', () => {
  const known = ['name', 'names', 'in-place', 'NR', 'x'];
  for (const [name, nearest] of [
    ['nmae', 'name'],
    ['namess', 'names'],
    ['inplace', 'in-place'],
    ['nr', 'NR'],
    ['y', undefined],
    ['total', undefined],
  ]) {
    it(`takes ${name} for ${nearest ?? 'nothing known'}`, () => {
      expect(nearestName(name, known)).to.equal(nearest);
    });
  }
});
