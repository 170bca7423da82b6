import { expect } from 'chai';
import fc from 'fast-check';
import { edit, runEngine, seq, trials } from '../support/engine.js';
import { anyAddress, file, reading } from './lookahead-arbitraries.js';
import { fates, hasPickOrOffset, spellAddress } from './lookahead-model.js';

const address = anyAddress.filter(hasPickOrOffset);

const COMMANDS = {
  d: (line, { selected }) => (selected ? [] : [line]),
  '!d': (line, { selected }) => (selected ? [line] : []),
  's/$/!/': (line, { selected }) => [selected ? `${line}!` : line],
  'i new': (line, { selected }) => (selected ? ['new', line] : [line]),
  'c new': (line, { selected, ends }, { end }) => (!selected ? [line] : ends || !end ? ['new'] : []),
};

function expectedTexts(where, command, files) {
  const lines = files.map((one) => one.lines);
  const all = where.scope === 'file' ? lines.flatMap((own) => fates(where, own)) : fates(where, lines.flat());
  return files.map((one) =>
    one.lines
      .flatMap((line) => COMMANDS[command](line, all.shift(), where))
      .map((line) => line + one.ending)
      .join(''),
  );
}

describe('picks and offsets', () => {
  it('agree with a model in memory, however the input is read', () => {
    const cases = [
      address,
      fc.constantFrom(...Object.keys(COMMANDS)),
      fc.array(file, { minLength: 1, maxLength: 3 }),
      reading,
    ];
    fc.assert(
      fc.property(...cases, (where, command, files, options) => {
        const script = `${spellAddress(where)} of ${where.scope} ${command}`;
        const inputs = files.map(({ lines, ending, mark, pipe }) => ({
          content: mark + lines.map((line) => line + ending).join(''),
          pipe,
        }));
        const result = runEngine(script, inputs, options);
        const texts = expectedTexts(where, command, files);
        if (options.inPlace)
          expect(Object.values(result.files), script).to.eql(
            texts.map((text, index) => files[index].mark + text),
          );
        else expect(result.output.replace(/^\xef\xbb\xbf/, ''), script).to.equal(texts.join(''));
      }),
      trials(6000),
    );
  });

  const EXAMPLES = [
    ['last/,$/ s///', 'a,\nb,\nc\n', 'a,\nb\nc\n'],
    ['s/y/x/; last/x/ s/$/!/', 'x\ny\n', 'x!\nx\n'],
    ['2d; /[0-9]/[3] s/^/>/', seq(1, 4), '1\n>3\n4\n'],
    ['0,/1/+1d', seq(1, 4), '3\n4\n'],
    ['/k=\\(.\\)/+1 let $0 = $0 \\1', 'k=7\nv\n', 'k=7\nv7\n'],
    ['/k=\\(.\\)/-1 let $0 = $0 \\1', 'v\nk=7\n', 'v7\nk=7\n'],
    ['BEGIN let n = 2; last @/${n}/ d', '2\n2\n3\n', '2\n3\n'],
    ['END { last/2/ i yes\n}', seq(1, 2), '1\n2\nyes\n'],
    ['1 of file nextfile; /./[4] s/^/>/', [seq(1, 2), seq(3, 5)], '1\n3\n'],
    ['BEGINFILE { (FILENUM == 1) nextfile }; last/4/ s/^/>/', [seq(1, 2), seq(3, 5)], '3\n>4\n5\n'],
    ['/./[3] s/^/>/; 1 of file nextfile', [seq(1, 2), seq(3, 5)], '1\n>3\n'],
  ];
  for (const [script, input, output] of EXAMPLES) {
    it(JSON.stringify(script), () => {
      for (const chunkSize of [1, 1000]) expect(edit(script, input, { chunkSize })).to.equal(output);
    });
  }

  describe('on a regular file', () => {
    const content = seq(1, 200000);

    for (const script of ['last/199990/ i new', '$-3,$d', '$a new', 'END a new']) {
      it(`reads only the ends for ${script}`, () => {
        const { files, bytesRead } = runEngine(script, content, { inPlace: true, chunkSize: 1000 });
        expect(files.f1).to.equal(edit(script, { content, pipe: true }));
        expect(bytesRead).to.be.below(80000);
      });
    }

    it('holds nothing back for a pick from the end', () => {
      expect(runEngine('1,last/^5$/d', [content, seq(6, 9999)], { holdBackSize: 200000 }).spools).to.equal(0);
    });
  });

  it('spools what a pipe makes it hold back', () => {
    const { output, spools } = runEngine(
      'last/^5$/d',
      { content: seq(1, 9999), pipe: true },
      { chunkSize: 99, holdBackSize: 999 },
    );
    expect(output).to.equal(seq(1, 4) + seq(6, 9999));
    expect(spools).to.equal(1);
  });
});
