import { expect } from 'chai';
import { LinearEngine } from '../../src/regex/automaton/linear.js';
import { Backtracker, GAVE_UP } from '../../src/regex/backtracking/backtracker.js';
import { LargeCountEngine } from '../../src/regex/large-counts.js';
import { parse } from '../../src/regex/syntax/parser.js';
import { toBytes, toText } from '../../src/text/bytes.js';
import { describeWithSed } from '../support/oracles.js';
import { compareBatch } from './support/differential.js';
import { Generator } from './support/generate.js';
import { compile, newMeter, optionsWith, showing, substitute } from './support/matching.js';
import { modelMatch } from './support/model.js';

const r = String.raw;
/** Set ROUNDS for a longer search. */
const ROUNDS = Number(process.env.ROUNDS ?? 1);

describe('regex matching', () => {
  const cases = [
    ['takes the longest alternative', 'a|ab|abc', 'abcd', '<abc>d'],
    ['takes an optional group', 'x*(xy)?', 'xxy', '<xxy|xy>'],
    ['fills groups by the earlier branch', '(a|ab)(c|bcd)(d*)', 'abcd', '<abcd|a|bcd|>'],
    ['keeps a group across later rounds', '((a)|b)*', 'ab', '<ab|b|a>'],
    ['keeps a group across an empty round', '(a*)+', 'aa', '<aa|aa>'],
    ['lets a counted round be empty', '(b?){0,2}', 'b', '<b|>'],
    ['prefers more counted rounds', '(aa|a){0,2}', 'aa', '<aa|a>'],
    ['tries an empty first branch late', '(|a)(a*)', 'a', '<a|a|>'],
    ['fails a reference to an unset group', r`(a)?b\1`, 'b', 'b'],
    ['finds the longest match with a reference', r`(a|ab)\1?`, 'abab', '<abab|ab>'],
    ['empties a group if a reference needs that', r`^(.?)*\1$`, 'ab', '<ab|>'],
    ['ignores case in a reference', r`(é)\1`, 'éÉ', '<éÉ|é>', { ignoreCase: true }],
    [
      'ignores case in a reference in ASCII',
      r`\b(\w+) \1\b`,
      'The the x y',
      '<The the|The> x y',
      { ignoreCase: true },
    ],
    [
      'gives no case to bytes in a reference',
      r`(.)\1`,
      '\udce9\udcc9aA',
      '\udce9\udcc9<aA|a>',
      { ignoreCase: true, utf8: false },
    ],
    ['folds by upper case', '[s-t]|ж', 'ſSЖß', '<ſ><S><Ж>ß', { ignoreCase: true }],
    ['knows Unicode words', r`\<\w`, 'élan —ß', '<é>lan —<ß>'],
    ['knows Unicode blanks', r`\s`, '\u2003\u00a0', '<\u2003>\u00a0'],
    ['takes a range by code point', '[а-я]+', 'Да', 'Д<а>'],
    ['never splits a character', '(.+)(.+)', 'é', 'é'],
    ['never splits a character for a reference', r`^(.+).*,\1`, 'é,ã', 'é,ã'],
    ['counts a stray byte as a character', '^.{3}$', '\udce2\udc82é', '<\udce2\udc82é>'],
    ['finds a named byte inside a character', r`\xc3`, 'é', '<\udcc3>\udca9'],
    ['joins named bytes into a character', r`\xc3\xa9+`, 'éé', '<éé>'],
    ['reads a range of bytes as code points', r`[\x80-\xff]`, 'é€', '<é>€'],
    ['sees bytes in the C locale', '.', 'é', '<\udcc3><\udca9>', { utf8: false }],
    ['keeps . within a line under M', '^.*$', 'a\r\u2028b\nc', '<a\r\u2028b>\n<c>', { multiline: true }],
    [
      'splits at NUL under M with -z',
      r`^\W|a\'`,
      '\0a\0,',
      '\0<a>\0<,>',
      { multiline: true, separator: '\0' },
    ],
    ['resumes inside a leading run', '[^=]*=.', 'a=bc=d', '<a=b><c=d>'],
    ['holds $ to the end without M', 'a$.^b', 'a\nb', 'a\nb'],
    ['ends a word only after a letter', r`a.{1,3}\>`, 'a,b  c', '<a,b>  c'],
  ];
  for (const [title, regex, subject, expected, options] of cases) {
    it(title, () => {
      const matcher = compile(toBytes(regex), options);
      for (const meter of [undefined, newMeter()]) {
        const output = substitute(matcher, toBytes(subject), showing(matcher.groupCount), {
          ...options,
          meter,
        });
        expect(toText(output)).to.equal(toText(toBytes(expected)));
      }
    });
  }

  it('agrees on every engine with a search of all ways', () => {
    for (let seed = 1; seed <= 1500; seed++) {
      const random = new Generator(seed);
      const options = {
        utf8: random.chance(70),
        ignoreCase: random.chance(15),
        multiline: random.chance(20),
      };
      const regex = random.regex('extended');
      if (regex.length > 30 || /\|.*\\[1-9]/.test(regex)) continue;
      const matcher = compile(regex, options);
      const pattern = parse([{ syntax: regex }], optionsWith(options));
      for (const subject of random.several(5, 5, () => random.subject({ newlines: true, strays: true }))) {
        const message = JSON.stringify({ regex, options, subject });
        const match = matcher.exec(subject, 0);
        const expected = modelMatch(pattern, subject);
        expect(match && [match.index, match.index + match[0].length], message).to.eql(expected);
        expect(matcher.test(subject), message).to.equal(expected !== null);
        expect([...(matcher.exec(subject, 0, newMeter()) ?? [])], message).to.eql([...(match ?? [])]);
      }
    }
  });

  it('finds the same match with a memo as without', () => {
    for (let seed = 1; seed <= 2000 * ROUNDS; seed++) {
      const random = new Generator(seed);
      const regex = random.regex('extended');
      if (regex.length > 40 || /\|.*\\[1-9]/.test(regex)) continue;
      const options = { utf8: random.chance(70), ignoreCase: random.chance(15) };
      const pattern = parse([{ syntax: regex }], optionsWith(options));
      const backtracker = new Backtracker(pattern);
      for (const subject of random.several(4, 4, () => random.subject({ strays: true }))) {
        const message = JSON.stringify({ regex, options, subject });
        const [plain, memoized] = [false, true].map((memoized) =>
          backtracker.search(subject, 0, { steps: 1e6, stepsPerByte: 0, memoized }),
        );
        expect(memoized && [memoized.index, memoized.index + memoized[0].length], message).to.eql(
          modelMatch(pattern, subject),
        );
        if (plain !== GAVE_UP) expect(memoized, message).to.eql(plain);
      }
    }
  });

  it('finds the same matches with counters as with large repeats written out', () => {
    const bodies = [
      'a',
      '.',
      '[ab]',
      '(ab)',
      '(a|b)',
      '(a|aa)',
      '(a|aaa|b)',
      '(a*b)',
      '(a?)',
      '(a?b?)',
      '(a{2,3})',
      '(.\\B|b)',
      '(a|\\b)',
      '(é|a)',
      '(b?a{9})',
    ];
    for (let seed = 1; seed <= 150 * ROUNDS; seed++) {
      const random = new Generator(seed);
      const body = random.pick(bodies);
      const min = Math.ceil(260 / parse([{ syntax: body }], optionsWith()).root.size) + random.below(9);
      const count = random.pick([`{${min}}`, `{${min},${min + random.below(4)}}`, `{${min},}`, `{0,${min}}`]);
      const regex =
        random.pick(['', '', '^', 'b', 'b', '(a*)', 'c|']) +
        body +
        count +
        random.pick(['', 'b', '$', '(c|ab)', 'b+c']);
      const pattern = parse([{ syntax: regex }], optionsWith());
      const subject = toBytes(
        random
          .several(1, 5, () => {
            const parts = random.pick([
              ['a'],
              ['ab'],
              ['a', 'b'],
              ['a', 'a', 'a', 'ab', 'é'],
              ['aaaaaaaaab'],
            ]);
            return (
              random
                .several(0, 300, () => random.pick(parts))
                .join('')
                .slice(0, 400) + random.pick(['', 'b', 'c', ' '])
            );
          })
          .join(''),
      );
      const [counting, scanning] = [new LargeCountEngine(pattern), new LargeCountEngine(pattern)];
      scanning.backtrackBriefly = () => GAVE_UP;
      const writtenOut = new LinearEngine(pattern);
      const expected = substitute(writtenOut, subject, showing(pattern.groupCount));
      for (const engine of [counting, scanning]) {
        expect(substitute(engine, subject, showing(pattern.groupCount)), `${seed} ${regex}`).to.equal(
          expected,
        );
        expect(engine.test(subject, 0), `${seed} ${regex}`).to.equal(writtenOut.test(subject, 0));
      }
    }
  });

  it('fills the groups of a long subject as the automata do', () => {
    for (let seed = 1; seed <= 500 * ROUNDS; seed++) {
      const random = new Generator(seed);
      const regex = random.regex('extended');
      if (regex.length > 40 || /\\[1-9]/.test(regex)) continue;
      const subject = random.several(300, 300, () => random.subject({ strays: true })).join('');
      const matcher = compile(regex);
      const [free, metered] = [undefined, newMeter()].map((meter) => matcher.exec(subject, 0, meter));
      expect(free && [free.index, ...free], regex).to.eql(metered && [metered.index, ...metered]);
    }
  });

  it('keeps the order of a long list of words', () => {
    const random = new Generator(3);
    const word = () => random.several(1, 3, () => random.pick(['a', 'b', '[ab]'])).join('');
    for (let round = 0; round < 200; round++) {
      const regex = `(${random.several(5, 30, word).join('|')})(.*)`;
      const subject = random.subject();
      const expected = new RegExp(regex, 's').exec(subject)?.[1];
      expect(compile(regex).exec(subject, 0, newMeter())?.[1], regex).to.equal(expected);
    }
  });

  it('fills groups across the strides of a long match', () => {
    const [left, right] = [toBytes('é€a'.repeat(3000)), toBytes('😀'.repeat(3000))];
    expect([...compile('(.*)=(.*)').exec(`${left}=${right}`, 0, newMeter())].slice(1)).to.eql([left, right]);
  });

  it('finds the same matches after a scan that ran far past its match', () => {
    const random = new Generator(7);
    for (const regex of ['a(.*x)?', 'a|(aa)*b|é[^b]*x', '([^b]*x)?', 'a(a{3})*b|.']) {
      const subject = toBytes(
        random.several(10, 10, () => 'a'.repeat(random.below(150)) + random.pick('béé')).join(''),
      );
      const afresh = { exec: (...search) => compile(regex).exec(...search) };
      const meter = newMeter();
      expect(substitute(compile(regex), subject, showing(0), { meter })).to.equal(
        substitute(afresh, subject, showing(0), { meter }),
      );
    }
  });
});

describeWithSed('regexes against GNU sed', () => {
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    it(`gives the same matches and groups in batch ${seed}`, () => {
      expect(compareBatch(seed)).to.eql([]);
    });
  }
});
