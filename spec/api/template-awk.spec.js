import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { TaggedScript } from '../../src/api/template.js';
import { sample } from '../grammar/mutants.js';
import { spellOut } from '../grammar/parenthesize.js';
import { parse } from '../grammar/support.js';
import { describeWithGawk, gawk } from '../support/oracles.js';

/** The statements with their values in place, as awk text. */
function filled(pieces, ...values) {
  const template = new TaggedScript(pieces.raw, values);
  return spellOut(template.fill(parse(template.text)));
}

describe("values in awk's statements", () => {
  it('are operands, subscripts and file names', () => {
    expect(
      filled`@{ if (${'a'} in b[${'c'}][1]) print d[${'e'}][${-1}] > ${'f'}; getline < ${'g'} }`,
    ).to.equal('{if ((("a") in b["c"][1])) {print d["e"][-1] > "f"}; (getline < "g")}');
  });

  it('are text in a format and in a regex', () => {
    expect(filled`function f(a) { printf "${'%'}"; return strftime(${'%'}) ~ @/${'b'}/ }`).to.equal(
      'function f(a) {printf "%%"; return (strftime("%%") ~ @/b/)}',
    );
  });

  for (const misplaced of [
    () => filled`@{ system("echo " ${'a'}) }`,
    () => filled`@{ system(sprintf("echo %s", ${'a'})) }`,
    () => filled`@{ print | "cat ${'a'}" }`,
    () => filled`@{ ${'a'} | getline }`,
    () => filled`@{ getline ${'a'} }`,
    () => filled`@{ sub(/a/, "${'\\'}&") }`,
    () => filled`function f(${'a'}) {}`,
  ]) {
    it(`are refused in ${String(misplaced).replace('() => filled', '')}`, () =>
      expect(misplaced).to.throw('cannot stand here'));
  }
});

describeWithGawk("values in awk's replacements", () => {
  it('are text', () => {
    const values = sample(fc.string({ unit: fc.constantFrom(...'\\\\\\&1.'), maxLength: 7 }), 200).map(
      (v) => `${v}x`,
    );
    const rules = values.map(
      (v) => filled`@{ s = ${v}; t = gensub(${v}, "${v}&", 1, s); sub(${v}, "${v}&", s); print s, t }`,
    );
    const { stdout } = spawnSync(gawk, [rules.join('\n')], { input: '\n', encoding: 'utf8' });
    expect(stdout).to.equal(values.map((v) => `${v}${v} ${v}${v}\n`).join(''));
  });
});
