import { expect } from 'chai';
import { BoundedCache } from '../../src/runtime/bounded-cache.js';

describe('BoundedCache', () => {
  const cacheOfObjects = () => new BoundedCache((key) => ({ key }));

  it('makes a value once', () => {
    const cache = cacheOfObjects();
    expect(cache.get('a')).to.equal(cache.get('a'));
  });

  it('forgets the oldest of many keys', () => {
    const cache = cacheOfObjects();
    const made = Array.from({ length: 5000 }, (_, key) => cache.get(`${key}`));
    expect(cache.get('4990')).to.equal(made[4990]);
    expect(cache.get('0')).not.to.equal(made[0]);
  });

  it('holds few long keys', () => {
    const cache = cacheOfObjects();
    const [first] = ['a', 'b', 'c'].map((letter) => cache.get(letter.repeat(500_000)));
    expect(cache.get(first.key)).not.to.equal(first);
  });

  it('has room again once its long keys have gone', () => {
    const cache = cacheOfObjects();
    for (const letter of 'abcd') cache.get(letter.repeat(500_000));
    const [first] = ['x', 'y'].map((key) => cache.get(key));
    expect(cache.get('x')).to.equal(first);
  });
});
