import { expect } from 'chai';
import { Failure } from '../../src/failure.js';
import { compileRegex, suspiciousSyntax } from '../../src/regex/index.js';
import { Generator } from './support/generate.js';
import { compile, optionsWith, substitute } from './support/matching.js';

const r = String.raw;
const BASIC = { dialect: 'basic' };
const AWK = { dialect: 'awk' };

function failureOf(regex, options) {
  try {
    compile(regex, options);
  } catch (error) {
    return error;
  }
  return expect.fail(`${regex} was accepted`);
}

describe('regex syntax', () => {
  const firstMatches = [
    ['*a', BASIC, 'a*a', '*a'],
    [r`\(*\)`, BASIC, 'a*', '*'],
    [r`\+a`, BASIC, 'a+a', '+a'],
    ['^*', BASIC, '**', '*'],
    ['a^b$c', BASIC, 'a^b$c', 'a^b$c'],
    [r`x\|^a\|b$`, BASIC, 'ba', undefined],
    [r`a\{,2\}`, BASIC, 'aaa', 'aa'],
    ['a**', {}, 'aa', 'aa'],
    ['a}', {}, 'a}', 'a}'],
    [r`[]\]*`, {}, ']\\', ']\\'],
    ['[[.a.]-c][[=d=]]', {}, 'bd', 'bd'],
    ['[--a]', {}, '0', '0'],
    [r`\d065\o102\x43\cd\t`, {}, 'ABC\x04\t', 'ABC\x04\t'],
    [r`\x5ba-c]\x2a`, {}, 'cab', 'cab'],
    [r`\d\x`, {}, '1dx', 'dx'],
    [r`[\t]`, {}, 't\t', '\t'],
    [r`[\t]`, { posix: 'correct' }, '\tt', 't'],
    [r`a\+\w`, { ...BASIC, posix: 'strict' }, 'aa a+w', 'a+w'],
    ['a)', { posix: 'correct' }, 'a)', 'a)'],
    ['[:a:]', { posix: 'correct' }, 'a', 'a'],
    [r`[\-{]`, { ignoreCase: true }, 'a_', '_'],
    [r`\yb\101[\]\/]`, AWK, 'abA] bA/', 'bA/'],
    ['+a{x', AWK, '+a{x', '+a{x'],
  ];
  for (const [regex, options, subject, match] of firstMatches) {
    it(`reads ${regex} with ${JSON.stringify(options)}`, () => {
      expect(compile(regex, options).exec(subject, 0)?.[0]).to.equal(match);
    });
  }

  it('rejects what GNU sed rejects', () => {
    const basic = r`a** a*\{2\} \{1\} a\{\} a\{2,1\} a\{1 \( \) \1 \(a\1\) \x5c \c\d [a [z-a] [a-c-e]`;
    const extended = r`*a a|* (+a) ^* a{ a{x} {1} ) (a)|\1 [[:foo:]] [[.ab.]] [[:alpha:]-z] [:space:]`;
    for (const regex of basic.split(' ')) expect(failureOf(regex, BASIC).code, regex).to.equal('REGEX');
    for (const regex of extended.split(' ')) expect(failureOf(regex).code, regex).to.equal('REGEX');
  });

  it('refuses what is past a limit', () => {
    for (const regex of [
      'a{32768}',
      '('.repeat(100_000),
      `a${'*'.repeat(100_000)}`,
      '((a{999}){999}){999}',
    ]) {
      expect(failureOf(regex).code).to.equal('LIMIT');
    }
  });

  it('hints at habits from other dialects', () => {
    expect(failureOf('(?:a)').details.hint).to.include('plain group');
    expect(failureOf('a(?=b)').details.hint).to.include('look-ahead');
    expect(failureOf(r`(a)\1`, BASIC).details.hint).to.include('-E');
    expect(failureOf('[:space:]').details.hint).to.include('[[:space:]]');
  });

  it("points to -P for Perl's syntax, except in expressions, which it does not reach", () => {
    for (const regex of ['(?:a)', 'a(?=b)', '(?i)a', 'a+?', r`\d`, r`\D`]) {
      expect(suspiciousSyntax(regex, 'extended')[0], regex).to.include('without -P');
      expect(suspiciousSyntax(regex, 'awk')[0], regex).not.to.include('-P');
    }
  });

  it('warns of what is valid but probably unmeant', () => {
    for (const regex of [r`\d`, 'a+', 'a|b', '(a)', 'a{2}', '.*?', r`[\w]`]) {
      expect(suspiciousSyntax(regex, 'basic'), regex).to.have.length(1);
    }
    for (const regex of [r`\d065`, r`a\+`, '[+|]', '^+', r`\(a\)\{2\}`, 'f()']) {
      expect(suspiciousSyntax(regex, 'basic'), regex).to.eql([]);
    }
    expect(suspiciousSyntax('(a|b)+c{2}', 'extended')).to.eql([]);
  });

  it('keeps a value as text: one atom, or members of brackets', () => {
    const match = (subject, ...pieces) => compileRegex(pieces, optionsWith()).exec(subject, 0)?.[0];
    expect(match('xy a.a.a', { literal: 'a.' }, { syntax: '+' })).to.equal('a.a.');
    expect(match('b^]a-c', { syntax: '[' }, { literal: '^]a-c' }, { syntax: ']+' })).to.equal('^]a-c');
    expect(match('\n\\n', { literal: '\\n' })).to.equal('\\n');
    expect(match('aa', { syntax: 'a' }, { literal: '' }, { syntax: '*' })).to.equal('a');
    expect(match('a')).to.equal('');
  });

  it('answers any mutated regex with a matcher or a failure', () => {
    const random = new Generator(1);
    for (let round = 0; round < 3000; round++) {
      const dialect = random.pick(['basic', 'extended', 'awk']);
      const bytes = [...random.regex(dialect)];
      for (let edits = 1 + random.below(3); edits > 0; edits--) {
        bytes.splice(
          random.below(bytes.length),
          random.below(2),
          random.pick([...'\\[](){}^-:.=,*9cx\0\xc3\xff']),
        );
      }
      const posix = random.pick(['extended', 'correct', 'strict']);
      try {
        const matcher = compile(bytes.join(''), { dialect, posix, ignoreCase: random.chance(30) });
        substitute(matcher, random.subject({ strays: true }), []);
      } catch (error) {
        expect(error, bytes.join('')).to.be.instanceOf(Failure);
      }
    }
  });
});
