import { expect } from 'chai';
import { Generator } from './support/generate.js';
import { compile, showing, substitute } from './support/matching.js';

const COMMON = [
  '^',
  '$',
  '^$',
  'a',
  'ab',
  'aabba',
  'a\n',
  '[ab]+',
  'aa*',
  '[^a]',
  '[^a]+',
  ' *$',
  '^ *',
  '.*',
  '[^,]*,.',
];

function* trials() {
  for (let seed = 1; seed <= 2500; seed++) {
    const random = new Generator(seed);
    const separator = random.chance(15) ? '\0' : '\n';
    const options = {
      utf8: random.chance(70),
      ignoreCase: random.chance(15),
      multiline: random.chance(20),
      separator,
    };
    const regex = random.chance(25) ? random.pick(COMMON) : random.regex('extended');
    if (/\|.*\\[1-9]/.test(regex)) continue;
    const lines = random.several(0, 5, () => random.subject({ strays: true, newlines: separator === '\0' }));
    if (random.chance(3) && COMMON.includes(regex)) lines.push('ab ,'.repeat(600));
    const block = lines.map((line) => line + separator).join('');
    yield {
      random,
      options,
      lines,
      block,
      matcher: compile(regex, options),
      message: JSON.stringify({ regex, options, block }),
    };
  }
}

describe('regexes on blocks of lines', () => {
  it('rewrite a block as they would each line', () => {
    for (const { random, options, lines, block, matcher, message } of trials()) {
      const replacement = random.pick([showing(matcher.groupCount), [], ['$&'], [0, '1', 0]]);
      const global = random.chance(60);
      const expected = lines.map(
        (line) => substitute(matcher, line, replacement, { ...options, global }) + options.separator,
      );
      expect(matcher.lineRewriter(replacement, global)(block), message).to.equal(expected.join(''));
    }
  });

  it('never pass a line that matches', () => {
    for (const { lines, block, matcher, message } of trials()) {
      const find = matcher.lineFinder();
      let start = 0;
      for (const line of find ? lines : []) {
        const found = find(block, start);
        if (matcher.test(line)) expect(found, message).to.be.within(start, start + line.length);
        else if (found !== -1) expect(found, message).to.be.within(start, block.length - 1);
        start += line.length + 1;
      }
    }
  });
});
