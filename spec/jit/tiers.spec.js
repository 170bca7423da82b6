import { expect } from 'chai';
import fc from 'fast-check';
import { edit, runEngine, trials } from '../support/engine.js';

const oneOf = (...values) => fc.constantFrom(...values);
const address = oneOf(
  ...[
    '',
    '',
    '',
    '',
    '/a/',
    '/rare/',
    '/^b/!',
    '/b$/I',
    '/^$/',
    '/b$/',
    '3',
    '40',
    '$',
    '$!',
    '5,30',
    '5,30!',
    '20,$',
    '0~7',
    '0,/rare/',
  ],
  ...[
    '/rare/,/é/',
    '/rare/,+9',
    '/rare/,~8',
    'last/rare/',
    '/rare/-2,+4',
    '$-3,$',
    '$-3,$!',
    'first/é/,$',
    '@/${word}/',
    '9 of file',
  ],
);
const command = oneOf(
  ...[
    'd',
    'd',
    'p',
    'p',
    'b',
    't',
    'T',
    '=',
    'N',
    'h',
    'H',
    'G',
    'g',
    'q',
    'nextfile',
    'a new',
    'c new',
    'y/ab/ba/',
    'y/é/\\n/',
    'y/éa/aé/',
  ],
  ...[
    's/a/x/',
    's/a/x/g',
    's/rare/[&]/g',
    's/^/>/',
    's/$/</',
    's/ *$//',
    's/a*/-/g',
    's/\\(a\\)\\(b\\)/\\2\\1/g',
    's/b/\\n/g',
    's/c/k/gp',
    's/[ac]/<&>/g',
    's/^ab/x/',
    's/b$/x/',
    'x',
    'print $2',
  ],
  ...[
    's/a/x/2',
    's/rare/x/p',
    's//y/',
    's/./\\u&/',
    '@s/${word}/${word}${word}/g',
    '@s/a/${NR}/',
    'let word = "b"',
    'print \\0',
  ],
);
const script = fc
  .array(fc.tuple(address, command), { minLength: 1, maxLength: 4 })
  .map((all) => all.map((one) => one.join(' ')).join('\n') + '\nEND {g;p}');
const line = fc.oneof(
  { weight: 15, arbitrary: oneOf('a', 'ab ab', 'b  ', '', 'ccc ccc ccc ccc ccc ccc ccc ccc') },
  oneOf('rare', 'a\xc3\xa9', '\xff'),
);
const content = fc
  .tuple(fc.array(line, { maxLength: 60, size: 'max' }), oneOf('\n', '\n', '\r\n'), fc.boolean())
  .map(([lines, ending, ends]) => lines.join(ending) + (ends ? ending : ''));
const options = fc.record({
  quiet: fc.boolean(),
  inPlace: fc.boolean(),
  utf8: fc.boolean(),
  chunkSize: oneOf(5, 100, 65536),
});

function outcome(text, inputs, settings) {
  try {
    const { output, files, exitCode } = runEngine(text, inputs, {
      ...settings,
      vars: new Map([['word', 'rare']]),
    });
    return { output, files, exitCode };
  } catch (error) {
    if (!error.code) throw error;
    return error.code;
  }
}

describe('the shortcuts', () => {
  // A large block starts the kernel, which then takes small ones too.
  before(() => runEngine('', ' '.repeat(65536)));

  it('give way where a block would grow too much', () => {
    const vars = new Map([['long', 'x'.repeat(200)]]);
    const input = 'x\n'.repeat(300);
    expect(edit('@s/x/${long}/; @s/x/${long}/g; s/x*/x/', input, { vars })).to.equal(input);
  });

  it('change no output', () => {
    fc.assert(
      fc.property(
        script,
        fc.array(content, { minLength: 1, maxLength: 2 }),
        options,
        (text, inputs, settings) => {
          // Some scripts double the hold space with each line.
          fc.pre(outcome(text, inputs, { ...settings, limits: { bytes: 50000 } }) !== 'LIMIT');
          expect(outcome(text, inputs, settings)).to.eql(
            outcome(text, inputs, { ...settings, tier: 'vm', forwardsOnly: true }),
          );
        },
      ),
      trials(4000),
    );
  });
});
