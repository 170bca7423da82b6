import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { toText } from '../../src/text/bytes.js';
import { Generator } from '../regex/support/generate.js';
import { compile } from '../regex/support/matching.js';
import { edit, trials } from '../support/engine.js';
import { expectAgreement, observe } from './support.js';

const r = String.raw;
const WORDS = ['abc', 'abca', 'ab ', 'bca', 'cab,', 'aaa', 'é€'];

/** Regexes of the shapes for which the searcher has a way of its own: plain text, a list of words, required text. */
function wordy(random) {
  const word = () => random.pick(WORDS);
  const any = () => toText(random.regex('extended', { tame: true })).replace(/\\\d/g, 'a');
  const list = () => random.several(2, 5, word).join('|');
  return random.pick([
    word,
    list,
    () => `(${list()})${any()}`,
    () => `${word()}${any()}`,
    () => `${any()}${word()}`,
    () => `${any()}${word()}${any()}`,
  ])();
}

function subjectOf(random, separator) {
  const part = () =>
    random.chance(25)
      ? Buffer.from(random.pick(WORDS)).toString('latin1')
      : random.subject({ newlines: true, strays: true });
  const text = random.chance(8)
    ? part().repeat(random.below(60)) + part()
    : random.several(1, 3, part).join('');
  return text.replaceAll('\n', random.chance(80) ? '~' : ' ') + separator;
}

/** Commands that show all that a regex finds in a line: as it lies in the block, and in a buffer with newlines in it. */
function commandsFor(random, utf8) {
  const flags = (random.chance(15) ? 'I' : '') + (random.chance(25) ? 'M' : '');
  const regex = random.chance(25)
    ? wordy(random)
    : toText(random.regex('extended', { tame: random.chance(50) }));
  let groupCount;
  try {
    ({ groupCount } = compile(Buffer.from(regex).toString('latin1'), { utf8 }));
  } catch (error) {
    if (error.code === 'REGEX') return commandsFor(random, utf8);
    throw error;
  }
  const groups = Array.from({ length: Math.min(groupCount, 9) }, (_, index) => `|\\${index + 1}`).join('');
  const show = `/${regex}/${flags}=; s/${regex}/<&${groups}>/${random.pick(['g', 'g', 'g', '', '2'])}${flags}; p`;
  return `g; ${show}; g; y/~/${random.pick([r`\n`, r`\n`, r`\x00`])}/; ${show}`;
}

describe("the JIT's regexes", () => {
  it('find what the matcher finds, in addresses and in s', () => {
    const { seed, numRuns } = trials(50);
    let compiled = 0;
    for (let batch = 0; batch < numRuns; batch++) {
      const random = new Generator(seed * 1_000_003 + batch);
      const options = { quiet: true, extended: true, utf8: random.chance(65), nullData: random.chance(15) };
      const lines = random.several(25, 25, () => subjectOf(random, options.nullData ? '\0' : '\n'));
      const commands = random.several(20, 20, () => commandsFor(random, options.utf8));
      const run = (some, input, tier) => observe(`h\n${some.join('\n')}`, input, { ...options, tier });
      const [vm, jit] = ['vm', 'jit'].map((tier) => run(commands, lines.join(''), tier));
      compiled += jit.jit.source.split('function attempt').length - 1;
      // The matcher gives up on back-references that have too many ways.
      if (vm.outcome.error?.code === 'LIMIT' || isDeepStrictEqual(jit.outcome, vm.outcome)) continue;
      for (const command of commands) {
        for (const input of [...lines, lines.join('')]) {
          const [expected, actual] = ['vm', 'jit'].map((tier) => run([command], input, tier).outcome);
          expect(actual, JSON.stringify({ command, input, options })).to.eql(expected);
        }
      }
      expect.fail(`the regexes of batch ${batch} disturb each other`);
    }
    expect(compiled, 'regexes that got code of their own').to.be.above(10 * numRuns);
  });

  const hard = {
    'too many rounds': [r`s/(ab|c)+d/<\1>/g`, `${'ab'.repeat(5000)}cd abd`],
    'too many ways': [r`s/(a|aa)+(b|$)/<\1>/g;/(a|aa)+c/=`, `${'a'.repeat(80)} aab`],
    'a search from each place': [r`s/(.*)a(.*)b(.*)c/\3\2\1/;/a.*b.*d/=`, `c${'ab'.repeat(3000)}`],
    'a late hard part': [r`s/(x|(a|aa)+b)/<\1>/g`, `x x ${'a'.repeat(200)} x aab`],
    'a back-reference': [r`s/(a*)(a*)b\2\1c/<\1|\2>/`, `${'a'.repeat(60)}b${'a'.repeat(59)}c`],
    'a longer match than the first': [r`s/(a|ab)(c|bcd)?/<\1|\2>/g`, 'abcd ab ac abcd'],
    'a regex of many parts': [`s/${'(a|b)c*'.repeat(200)}/<\\9>/`, 'acb'.repeat(120)],
  };
  for (const [title, [script, line]] of Object.entries(hard)) {
    it(`give way to the matcher for ${title}, and take the next line again`, () => {
      const input = `${line}\nabd aab abc\n${line}\n`;
      expect(expectAgreement(script, input, { extended: true }).outcome.output).not.to.equal(input);
    });
  }

  it('change no answer when they are compiled in mid-run', () => {
    const input = 'ab abc é\nxyz\n'.repeat(60);
    const script = r`s/(a)(b|bc)\>/\2\1/g; /xyz/s/y/&&/; s/[^ ]$/<&>/`;
    const expected = edit(script, input, { extended: true, tier: 'vm' });
    expect(edit(script, input, { extended: true, tier: 'auto', warmUp: 5 })).to.equal(expected);
  });
});
