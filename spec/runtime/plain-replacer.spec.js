import { expect } from 'chai';
import fc from 'fast-check';
import { spelledPairs } from '../../src/compile/replacements.js';
import { runEngine, trials } from '../support/engine.js';

const bytes = (text) => Buffer.from(text).toString('latin1');
const settingsFor = (pairs, more) => ({ pairs, word: false, keepCase: false, position: 0, ...more });

/** Holds all input, and tries every pair at every place. */
function model(text, pairs, word) {
  const longestFirst = pairs.toSorted(([one], [other]) => other.length - one.length);
  const cutsWord = (at) => word && at > 0 && /^[\p{L}_]{2}$/u.test(text.slice(at - 1, at + 1));
  let [output, count] = ['', 0];
  for (let at = 0; at < text.length;) {
    const pair = longestFirst.find(
      ([old]) => text.startsWith(old, at) && !cutsWord(at) && !cutsWord(at + old.length),
    );
    output += pair ? pair[1] : text[at];
    at += pair ? pair[0].length : 1;
    count += pair ? 1 : 0;
  }
  return { output, count };
}

const textOf = (units, minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength, size: 'max' });

const cases = fc
  .record({
    units: fc.constantFrom('ab \n', 'abcdé. ', 'aab\n\né'),
    shortest: fc.integer({ min: 1, max: 12 }),
    most: fc.constantFrom(1, 4, 20),
  })
  .chain(({ units, shortest, most }) =>
    fc.record({
      pairs: fc.uniqueArray(fc.tuple(textOf(units, shortest, shortest + 4), textOf('xa\n', 0, 3)), {
        minLength: 1,
        maxLength: most,
        size: 'max',
        selector: ([old]) => old,
      }),
      parts: fc.array(fc.oneof(fc.nat(), textOf(`${units}\n`, 0, 4)), { maxLength: 60, size: 'max' }),
      word: fc.boolean(),
      ending: fc.constantFrom('\n', '\r\n'),
      pipe: fc.boolean(),
      chunkSize: fc.constantFrom(3, 40, 65536),
    }),
  );

describe('--replace in the engine', () => {
  for (const tier of ['vm', 'jit']) {
    for (const [script, title] of [
      ['', 'alone'],
      ['h', 'beside another command'],
    ]) {
      it(`does what a plain model does, ${title}, in the ${tier}`, () => {
        const property = fc.property(cases, ({ pairs, parts, word, ending, pipe, chunkSize }) => {
          const text = `-\n${parts.map((part) => (typeof part === 'number' ? pairs[part % pairs.length][0] : part)).join('')}`;
          const stored = (lines) => bytes(lines.replaceAll('\n', ending));
          const expected = model(text, pairs, word);
          const replace = settingsFor(pairs, { word });
          const { output, run } = runEngine(
            script,
            { content: stored(text), pipe },
            { replace, tier, chunkSize },
          );
          expect(output).to.equal(stored(expected.output));
          expect(run.stats.replacements).to.equal(expected.count);
        });
        fc.assert(property, trials(200));
      });
    }

    const replaced = (inputs, pairs, script = '', options = {}) =>
      runEngine(script, inputs, { replace: settingsFor(pairs), tier, ...options }).output;

    it(`keeps each ending of a mixed file, in the ${tier}`, () => {
      for (const script of ['', 'h'])
        expect(replaced('0\na\r\nb\nc\r\nd\n', [['a\nb\nc', 'x\ny\nz']], script)).to.equal(
          '0\nx\r\ny\nz\r\nd\n',
        );
    });

    it(`matches within one file, in the ${tier}`, () => {
      expect(replaced(['a\n', 'b\n'], [['a\nb', 'x']])).to.equal('a\nb\n');
      expect(replaced(['a\nb\n', 'c\n'], [['\n', ',']])).to.equal('a,b,\nc,');
    });

    it(`joins only the lines that match, and counts for t, in the ${tier}`, () => {
      expect(replaced('a\na\nb\nc\n', [['a\nb', 'x']], 'T; s/$/!/; =')).to.equal('a\n3\nx!\nc\n');
    });

    it(`writes a result that outgrows the block, in the ${tier}`, () => {
      const long = 'x'.repeat(5000);
      expect(replaced('a\n'.repeat(600), [['a', long]]) === `${long}\n`.repeat(600)).to.equal(true);
    });

    it(`counts what s, sub and gsub replace, in the ${tier}`, () => {
      const script =
        's/a/b/g; s/b/c/2; s/z/y/; s/b/b/2g; let n = gsub(/b/, "d"); let m = replace($0, /d/, "e")';
      expect(runEngine(script, 'aaaa\n'.repeat(3), { tier }).run.stats.replacements).to.equal(
        3 * (4 + 1 + 2 + 3),
      );
    });
  }

  it('looks ahead into lines that are held back in a spool', () => {
    const input = { content: 'a\nb\n'.repeat(200), pipe: true };
    const options = {
      replace: settingsFor([['a\nb\na\nb', 'x']], { position: 99 }),
      chunkSize: 4,
      holdBackSize: 8,
    };
    const { output, spools } = runEngine('$-50 h', input, options);
    expect(spools).to.be.above(0);
    expect(output).to.equal('x\n'.repeat(100));
  });

  it('holds no more than a few lines, even where it joins them all', () => {
    const options = {
      replace: settingsFor([
        ['a\n', 'b'],
        ['a\nc', ''],
      ]),
      limits: { bytes: 2000 },
    };
    expect(runEngine('', 'a\n'.repeat(5000), options).output).to.equal('b'.repeat(5000));
  });
});

describe('--keep-case', () => {
  const spelled = (...pairs) => Object.fromEntries(spelledPairs(settingsFor(pairs, { keepCase: true })));

  it('takes the names in any style', () => {
    const styles = {
      user_id: 'http_key',
      userId: 'httpKey',
      UserId: 'HttpKey',
      USER_ID: 'HTTP_KEY',
      'user-id': 'http-key',
      'user id': 'http key',
    };
    for (const old of Object.keys(styles))
      for (const fresh of [...Object.values(styles), 'HTTPKey'])
        expect(spelled([old, fresh])).to.deep.equal(styles);
  });

  it('gives a single word the style of the new name', () => {
    expect(spelled(['été', 'myYear'])).to.deep.equal({ été: 'myYear', Été: 'MyYear', ÉTÉ: 'MY_YEAR' });
  });

  it('keeps what was given, and what stands around a name', () => {
    expect(spelled(['userID', 'keyID'])).to.include({ userID: 'keyID', user_id: 'key_id' });
    expect(spelled(['user', 'a'], ['User', 'B'])).to.include({ user: 'a', User: 'B' });
    expect(spelled(['_a_b', '_c_d'])).to.include({ _aB: '_cD' });
  });
});
