import { expect } from 'chai';
import { NativeForms } from '../../src/regex/native/forms.js';
import { parse } from '../../src/regex/syntax/parser.js';
import { compile, newMeter, optionsWith, substitute } from './support/matching.js';

const r = String.raw;
const nativeOf = (syntax) => new NativeForms(parse([{ syntax }], optionsWith())).forAscii;

describe('the cost of a regex', () => {
  const OCTET = '(25[0-5]|2[0-4][0-9]|[01]?[0-9][0-9]?)';
  const everyday = [
    '(.*)=(.*)',
    'int|integer|if',
    r`\<(GET|POST)\>`,
    r`([0-9]{1,3}\.){3}[0-9]{1,3}`,
    r`\b(${OCTET}\.){3}${OCTET}\b`,
    r`^([^ ]+) - ([^ ]+) \[([^]]*)\] "(.*)"`,
    r`[[:alnum:]._]+@([a-z]+\.)+[a-z]+`,
    r`^(.*)\n\1$`,
    r`\b(\w+) \1\b`,
  ];
  for (const regex of everyday) {
    it(`keeps ${regex} on V8`, () => {
      expect(nativeOf(regex)).to.include({ findsLongest: true, hasRightGroups: true });
      expect(nativeOf(regex).longestSubject).to.be.above(200);
    });
  }

  it('keeps exponential regexes from V8', () => {
    for (const regex of [
      '^(a+)+b',
      '^(a|aa)*b',
      r`^(\w+ ?)*$`,
      `${'a?'.repeat(30)}a{30}`,
      `${'(a*|b*)'.repeat(30)}$`,
    ]) {
      expect(nativeOf(regex)?.longestSubject ?? 0, regex).to.be.below(20);
    }
  });

  const hostile = [
    ['[[:space:]]*$', (n) => `${' '.repeat(n)}x`],
    ['a.*[bc]', (n) => 'a'.repeat(n)],
    ['a(.*b)?', (n) => 'a'.repeat(n)],
    ['a|(aa)*b', (n) => 'a'.repeat(n)],
    ['^(a|b)*$', (n) => 'ab'.repeat(n / 2)],
    [r`^(.*)\n\1$`, (n) => `${'a'.repeat(n / 2)}\n${'a'.repeat(n / 2)}`],
  ];
  for (const [regex, subjectOf] of hostile) {
    it(`charges linear work for ${regex}`, () => {
      const [small, large] = [5_000, 50_000].map((length) => {
        const meter = newMeter();
        substitute(compile(regex), subjectOf(length), [], { meter });
        return meter.steps;
      });
      expect(large).to.be.at.most(small * 11);
    });
  }

  const largeCounts = [
    ['a{32767}[bc]', 'a', 'b', 32768],
    ['a{30000}$', 'a', '', 30000],
    ['(a{1,32767})[bc]', 'a', 'b', 32768],
    ['^.*a{30000,}b', 'a', 'b', 100_001],
    ['(.{32767})\\>', '\xc3\xa9', '', 65534],
    ['(ab){32767}c', 'ab', 'c', 65535],
    ['(a|aa){32767}b', 'a', 'b', 65535],
    ['([^,]*,){30000}x', 'ab,', 'x', 90001],
    ['(.*,){30000}x', 'ab,', 'x', 300_001],
    ['(a|b|ab){30000}c', 'ab', 'c', 60001],
    ['(a*b*){30000}x', 'ab', 'x', 60001],
    ['(a{200}){200}b', 'a', 'b', 40001],
    ['a.{32766}c', 'aab', 'bc', 32768],
    [r`(a)\1{32767}b`, 'a', 'b', 32769],
  ];
  for (const [regex, unit, ending, length] of largeCounts) {
    it(`does not multiply the work by the count in ${regex}`, () => {
      const subject = unit.repeat(100_000) + ending;
      const matcher = compile(regex);
      expect(nativeOf(regex)?.longestSubject ?? 0).to.be.below(2000);
      const limited = { left: 5_000_000, spend: (steps) => expect((limited.left -= steps)).to.be.above(0) };
      expect(matcher.test(subject, limited)).to.equal(true);
      expect(matcher.exec(subject, 0, limited)[0]).to.have.length(length);
    });
  }

  it('does not try a large count afresh for each match', () => {
    const meter = newMeter();
    expect(substitute(compile('a{30000}b|a'), 'a'.repeat(50_000), [], { meter })).to.equal('');
    expect(meter.steps).to.be.below(2_000_000);
  });

  it('remembers where back-references have failed', () => {
    const grid = Array.from({ length: 300 }, (_, at) => `<${'12345678'.slice(at % 6, (at % 6) + 3)}>xx`).join(
      '',
    );
    const matcher = compile(r`(.*<[^<>]*)([1-9])(.+)<\2>(.*)`);
    const meter = newMeter();
    expect(matcher.exec(`${grid}<9>`, 0, meter)).to.equal(null);
    expect(matcher.exec(`<19>${grid}<9>`, 0, meter)[1]).to.equal('<1');
    expect(meter.steps).to.be.below(10 * grid.length);
  });

  it('does not overflow on a group repeated a million times', () => {
    expect(compile('^(a|b)*$').exec('ab'.repeat(1_000_000), 0)[1]).to.equal('b');
  });

  it('does not overflow on thousands of groups', () => {
    expect(compile(`^${'(a)'.repeat(6000)}`).test('a'.repeat(6000))).to.equal(true);
  });

  it('lets a meter stop any search', () => {
    const subject = 'ab'.repeat(500_000);
    for (const regex of ['x', '[xy]', 'x.*$', '(.*)*$', r`(.*)(.*)\2\1b`]) {
      const meter = newMeter();
      const limited = { spend: (steps) => expect((meter.steps += steps), 'stopped').to.be.below(1000) };
      expect(() => compile(regex).exec(subject, 0, limited), regex).to.throw('stopped');
    }
  });

  it('gives up a hopeless search with back-references', () => {
    const subject = `${'a'.repeat(300)}x${'a'.repeat(301)}`;
    const search = () => compile(r`^(a*)(a*)(a*)(a*)(a*)x\1\2\3\4\5$`).exec(subject, 0);
    expect(search).to.throw('too many ways').with.property('code', 'LIMIT');
  });
});
