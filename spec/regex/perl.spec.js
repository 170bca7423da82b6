import { expect } from 'chai';
import { compile as compileScript, sedge } from '../../src/api/index.js';
import { toBytes, toText } from '../../src/text/bytes.js';
import { observe } from '../jit/support.js';
import { describeWith } from '../support/oracles.js';
import { compile, newMeter } from './support/matching.js';
import { askPerl, hasPerl, PerlGenerator } from './support/perl.js';

const r = String.raw;
/** Set ROUNDS for a longer search. */
const ROUNDS = Number(process.env.ROUNDS ?? 1);
const PERL = { dialect: 'perl' };

/** What `askPerl` gives, from sedge. */
function askSedge([regex, groups, subjects], tier) {
  const shown = Array.from({ length: groups }, (_, at) => r`|\g{${at + 1}}`).join('');
  const input = toBytes(subjects.map((subject) => `${subject}\0`).join(''));
  const options = { perl: true, nullData: true, utf8: true, tier };
  const { outcome, isRefused } = observe(`s~${regex}~<&${shown}>~g`, input, options);
  return isRefused ? null : toText(outcome.output).split('\0').slice(0, -1);
}

function expectAsPerl(cases) {
  const differences = askPerl(cases).flatMap((answers, at) =>
    ['vm', 'jit'].flatMap((tier) => {
      const [regex, , subjects] = cases[at];
      const ours = askSedge(cases[at], tier);
      const wrong = subjects.findIndex((_, index) => ours?.[index] !== answers?.[index]);
      return wrong < 0 ? [] : JSON.stringify([tier, regex, subjects[wrong], answers?.[wrong], ours?.[wrong]]);
    }),
  );
  expect(differences.join('\n')).to.equal('');
}

/** A regex, its number of groups, and subjects. */
// prettier-ignore
const CORNERS = [
  ['^(a(b)?)+$', 2, 'aba'], ['^(aa(bb)?)+$', 2, 'aabbaa'], ['^(a(b+)?)+$', 2, 'aba'], ['^(?:(a)|b)*$', 1, 'ab'],
  ['^(?:b(?:(=))?)+$', 1, 'b=b'], ['(a*)*', 1, 'aab'], ['(a*)+', 1, 'aab'], ['(a|)+?b', 1, 'aab'], ['(|a)+', 1, 'aa'],
  ['(a?){2,3}b', 1, 'ab', 'aab'], ['((a)|(b))*', 3, 'ab'], ['(?:(f)(o)(o)|(b)(a)(r))*', 6, 'foobar'],
  ['(a){0}b', 1, 'ab'], ['(a){3,1}|b', 1, 'aaab'], [r`^(a\1?){4}$`, 1, 'a'.repeat(10), 'aaaaaa', 'a'.repeat(9)],
  [r`^(a(?(1)\1)){4}$`, 1, 'a'.repeat(10)], [r`(\2|(a))+`, 2, 'aaa'], [r`(a)|\1`, 1, 'xa'], [r`(?i)(é)\1`, 1, 'éÉ'],
  [r`(?|(a)|(b)(c))\1(d)`, 3, 'aad bcbd'], [r`(?:(?<n>a)|(?<n>b))\k<n>`, 2, 'aa bb ab'], [r`(a)(b)\g-2\g{-1}`, 2, 'abab'],
  [r`(?P<n>a)(?P=n)(?'m'b)\k{m}\g{n}`, 2, 'aabba'], ['(?n)(a)(?<x>b)', 1, 'ab'], ['(?(1)a|b)', 0, 'ab'],
  [r`(\()?x(?(1)\))`, 1, '(x) (x'], ['(?(?<!a)b|c)', 0, 'ab ac b'], ['(?<=(a|ba))c', 1, 'bac'], ['(?<![a-c]{1,3})d', 0, 'ad d'],
  ['(?<=(a))b(?=(c))', 2, 'abc'], ['(?=a)*b', 0, 'ab'], ['(?=(a))??a', 1, 'a'], ['(*pla:a).|(*F)', 0, 'ba'],
  ['a$', 0, 'a\n', 'a\n\n'], ['$', 0, 'a\n'], ['(?m)^', 0, 'a\n\nb\n', ''], ['(?m)$', 0, 'a\nb\n'], [r`\R\n`, 0, '\r\n', '\r\n\n'],
  ['x*', 0, 'axxb'], [r`\w??`, 0, 'bar'], [r`a\K`, 0, 'aaa'], [r`\Ga`, 0, 'aaba'], [r`\b`, 0, 'e\u0301 x'], [r`(?a)\b\w`, 0, 'éa'],
  [r`\101\0101\18\o{102}`, 0, 'A\b1\x018B'], [r`(a)\11`, 1, 'a\t'], [r`${'(.)'.repeat(10)}\10`, 10, 'abcdefghijj'], [r`\1`, 0, 'a'], [r`\81`, 0, '81'],
  [r`[\1\8\b]`, 0, '\x018\b'], [r`\cA\c[\e\x4g\x{ 41 }\N{U+42}`, 0, '\x01\x1b\x1b\x04gAB'], [r`\y\_\<`, 0, 'y_<'],
  ['a{', 0, 'a{'], ['a{,}', 0, 'a{,}'], ['a{1,x}', 0, 'a{1,x}'], ['a{ 1, 2 }', 0, 'aaa'], ['{1}', 0, '{1}'], [r`\N{2}`, 0, 'abc'],
  ['a**', 0, 'a'], ['a{1}{2}', 0, 'aa'], ['*a', 0, 'a'], ['(a', 0, 'a'], ['a)', 0, 'a'], ['[b-a]', 0, 'a'], ['^*a', 0, 'ba'],
  ['[]a]', 0, ']a'], ['[^]a]', 0, ']ab'], ['[a-]', 0, '-'], [r`[\]~]`, 0, ']~'], [r`[a-\d]`, 0, 'ab-1'], [r`[\d-z]`, 0, '1-yz'], ['[a-c-e]', 0, 'bd-e'],
  ['[[:^alpha:][:word:]]', 0, 'a1'], ['[[:foo:]]', 0, 'f'], ['[[.a.]]', 0, 'a'], ['[[:a]', 0, '[:a'], ['[:alpha:]', 0, ':ab'], ['[[:punct:]]', 0, '$«€!'],
  ['(?i)[^k]', 0, 'kK\u212ax'], ['(?i)i', 0, 'Iıİ'], ['(?i)ß', 0, 'SS ẞ'], ['(?i)[σ]', 0, 'Σς'], [r`(?i)\p{Lu}[[:lower:]]`, 0, 'aB'], ['(?iaa)k', 0, 'K\u212a'],
  [r`\p{Greek}\P{L}\p{^Lu}\pN\p{IsAlpha}\p{L&}\p{Script=latin}\p{lowercase letter}`, 0, 'α1a2bcde'], [r`\d\h\v`, 0, '٣\xa0\u2028'],
  ['(?i)ss', 0, 'ß ẞ sſ'], ['(?i)sß', 0, 'ßs sss'], ['(?i)[ßx]', 0, 'ss ß s'], ['(?i)office', 0, 'oﬃce oﬀice ofﬁce'], ['(?i)ß+', 0, 'ssßs'],
  ['(?i)ﬆ', 0, 'ST ﬅ'], ['(?i)İ', 0, 'i\u0307 i İ'], ['(?i)ᾳ', 0, 'αι ᾼ'], ['(?i)(?<=ss)x', 0, 'ßx ssx sx'], ['(?<!a|bc)d', 0, 'ad bcd cd'],
  ['$(?<=^(a))', 1, 'a'], [r`(([ab])*?){3}\2`, 2, 'aaabaa'], ['(?:r?)*?r|(.{2,4})', 1, 'abcde'], ['^(?:a(?:(?:))+)+', 0, 'aaaaa'], ['(?!)+|(?)a', 0, 'a'],
  ['^(?:(a)|(b))*?(?:(c)|d)+$', 3, 'abcd'], ['^(.)(?:(..)|B)[CX]', 2, 'ABCDE'], ['^(b*?|a){3}$', 1, 'aaa'], ['((foo)|(bar))*', 3, 'foobar'],
  ['(?x) a + ? b # c', 0, 'aab'], [r`(?x)a\ [ ]b`, 0, 'a  b'], ['(?xx)[a b]', 0, 'a b'], ['a(?#[){2}', 0, 'aa'],
  ['(a(?i)b|c)d', 1, 'aBd Cd CD'], ['(?i)a(?^:b)(?-i)c', 0, 'Abc ABc AbC'], ['(?z)', 0, 'a'], ['(?<=a*)b', 0, 'ab'],
].map(([regex, groups, ...subjects]) => [regex, groups, subjects]);

describe("Perl's regexes", () => {
  describeWith(hasPerl, 'Perl 5.36', 'beside Perl, under both tiers', () => {
    it('agree in the corners', () => expectAsPerl(CORNERS));

    it('agree on generated regexes', () => {
      const generator = new PerlGenerator(15);
      const subjects = () => Array.from({ length: 8 }, () => generator.subject());
      expectAsPerl(Array.from({ length: 300 * ROUNDS }, () => [...generator.regex(), subjects()]));
    });

    it('agree once a search remembers its failures', () => {
      const generator = new PerlGenerator(16);
      const hardFailure = `${'(?:|)'.repeat(12)}(?!)`;
      const cases = Array.from({ length: 150 * ROUNDS }, () => {
        const [regex, groups] = generator.regex();
        return [`${hardFailure}|${regex}`, groups, Array.from({ length: 4 }, () => generator.subject())];
      });
      expectAsPerl(cases);
    });
  });

  const refused = {
    '(?R)': 'recursion',
    '(a)(?1)': 'recursion',
    '(?{1})': 'code',
    'a(*SKIP)': 'verbs',
    '\\X': '\\X',
    '\\p{Nope}': 'Nope',
  };
  for (const [regex, name] of Object.entries(refused))
    it(`refuse ${regex} by name`, () => expect(() => compile(regex, PERL)).to.throw(name));

  for (const regex of [
    '^(a+)+$',
    '(a|aa)*?$(?<!!)',
    '(?:a*)*(?:a*?)*[bc]',
    '^(?:a?){40}a{40}$',
    '(?=(a*)*[bc])',
    '.*.*.*[bc]',
  ]) {
    it(`fail on ${regex} in linear time`, () => {
      const [short, long] = [2000, 8000].map((length) => {
        const meter = newMeter();
        expect(compile(regex, PERL).test(`${'a'.repeat(length)}!`, meter)).to.equal(false);
        return meter.steps;
      });
      expect(long).to.be.below(6 * short);
    });
  }

  it('do not multiply the work of nested looks', () => {
    const regex = `${'(?:(?='.repeat(12)}a*${')a)*'.repeat(12)}[bc]`;
    expect(compile(regex, PERL).test('a'.repeat(60))).to.equal(false);
  });

  it('are an option of the library and of its tag, whose values match themselves', () => {
    expect(compileScript(r`s/\d+?/x/`, { perl: true }).run('12\n')).to.equal('x2\n');
    const program = sedge.with({ perl: true })`s/(?<=${'.*'})\d/x/`;
    expect(program.run('a1 .*2\n')).to.equal('a1 .*x\n');
  });

  it('stop at a limit with back-references', () => {
    const matcher = compile(r`(a*)(a*)(a*)(a*)(a*)\1\2\3\4\5[bc]`, PERL);
    expect(() => matcher.test('a'.repeat(400))).to.throw('too many ways');
  });
});
