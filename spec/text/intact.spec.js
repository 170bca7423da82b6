import { expect } from 'chai';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { HOLD_BACK_SIZE, LineCutter } from '../../src/text/line-cutter.js';
import { edit, runEngine, trials } from '../support/engine.js';

const r = String.raw;
const oneOf = (...values) => fc.constantFrom(...values);
const bytesOf = (text, encoding) => iconv.encode(text, encoding).toString('latin1');

/** Each moves all lines about, or rewrites them with the same text. */
const IDLE_SCRIPTS = [
  '',
  'n',
  'N',
  '$!N;P;D',
  '1N;$!N;P;D',
  ':a;$!{N;ba}',
  'H;1h;$!d;x',
  '1h;1!H;$!d;g',
  '1!{x;G};h;$!d',
  'x;x',
  'h;z;g',
  'h;G;s/^.*\\n//',
  's/.*/&/',
  's/./&/g',
  's/^//;s/$//',
  r`N;N;s/.*/&/`,
  r`$!N;s/\n/\n/`,
  r`:a;$!{N;ba};s/\n/&/g`,
  r`:a;$!{N;ba};s/^\(.*\)$/\1/Mg`,
  r`:a;$!{N;ba};s/a\(.*\)b/a\1b/`,
  r`:a;$!{N;ba};s/a/Q/g;s/Q/a/g`,
  'N;y/ab/ba/;y/ab/ba/',
  r`$!N;y/\na/\na/`,
  'p;d',
  '$!N;let $0 = $0',
  '$!N;@{ gsub(/a/, "a") }',
  'last/a/,$ s/a/a/',
  '$-1 N',
];

const ending = oneOf(['\n'], ['\r\n'], ['\n', '\r\n'], ['\n', '\r\n'], ['\r'], ['\n', '\r\n', '\r']);
const line = oneOf('a', 'ab b', '', '', ' b ', 'é', '"x, y"');
const text = ending.chain((endings) =>
  fc
    .tuple(fc.array(fc.tuple(line, oneOf(...endings)), { maxLength: 90, size: 'max' }), oneOf('', '', 'a'))
    .map(([lines, last]) => lines.flat().join('') + last),
);
const savedAs = oneOf(
  { save: (text) => bytesOf(text, 'utf8') },
  { save: (text) => bytesOf(text, 'utf8'), utf8: false },
  { save: (text) => bytesOf(text, 'latin1') },
  ...['utf8', 'utf16le', 'utf16be', 'utf32le'].map((name) => ({
    save: (text) => bytesOf(`\ufeff${text}`, name),
  })),
  ...['latin1', 'gbk', 'utf-16be'].map((encoding) => ({ save: (text) => bytesOf(text, encoding), encoding })),
);
const way = fc.record({ tier: oneOf('vm', 'jit'), chunkSize: oneOf(1, 7, 65536) });

/** Lines without a CR of their own, each with its ending. */
const mixedLines = fc.array(fc.tuple(line, oneOf('\n', '\r\n')), {
  minLength: 1,
  maxLength: 90,
  size: 'max',
});
const joined = (lines) => bytesOf(lines.flat().join(''), 'utf8');

describe('bytes that the script does not change', () => {
  it('stay, for any mix of endings, marks and encodings', () => {
    const property = fc.property(
      oneOf(...IDLE_SCRIPTS),
      text,
      savedAs,
      way,
      (script, text, { save, ...how }, way) => {
        const content = save(text);
        const { files, problems } = runEngine(script, content, { ...how, ...way, inPlace: true });
        expect({ problems, content: files.f1 }).to.eql({ problems: [], content });
      },
    );
    fc.assert(property, trials(1200));
  });

  it('stay on their way through a pipe', () => {
    const property = fc.property(oneOf(...IDLE_SCRIPTS), text, way, (script, text, way) => {
      const content = bytesOf(text, 'utf8');
      expect(edit(script, { content, pipe: true }, way)).to.equal(content);
    });
    fc.assert(property, trials(500));
  });

  it('include the ending of a line that is moved', () => {
    const property = fc.property(mixedLines, way, (lines, way) => {
      expect(edit('1!G;h;$!d', joined(lines), way)).to.equal(joined(lines.toReversed()));
      expect(edit('h;G', joined(lines), way)).to.equal(joined(lines.flatMap((one) => [one, one])));
      expect(edit('', joined(lines), { ...way, reverse: true })).to.equal(joined(lines.toReversed()));
    });
    fc.assert(property, trials(200));
  });

  it('include every ending outside the match of s', () => {
    const property = fc.property(mixedLines, fc.nat(), way, (lines, chance, way) => {
      const at = chance % lines.length;
      const [own, next] = [lines[at][1], lines[at + 1]];
      const input = joined(lines.with(at, ['MARK', own]));
      const after = (change) => edit(`:a;$!{N;ba};${change}`, input, way);
      expect(after(r`s/MARK/1\n2/`)).to.equal(joined(lines.toSpliced(at, 1, ['1', own], ['2', own])));
      if (next) expect(after(r`s/MARK\n//`)).to.equal(joined(lines.toSpliced(at, 1)));
    });
    fc.assert(property, trials(300));
  });
});

describe('CR alone', () => {
  const lineCount = (input, options) =>
    parseInt(edit('$=', input, { quiet: true, chunkSize: 65536, ...options }));
  /** A progress bar, in steps of a thousand bytes. */
  const bar = (bytes) => `${'#'.repeat(999)}\r`.repeat(Math.ceil(bytes / 1000));
  const wide = (text) => bytesOf(`\ufeff${text}`, 'utf16le');

  for (const size of [1000, 16_000, 17_000, 200_000]) {
    it(`ends lines only in an input with no LF, of ${size} bytes`, () => {
      for (const save of [String, wide]) {
        for (const pipe of [false, true]) {
          expect(lineCount({ content: save(bar(size)), pipe })).to.equal(size / 1000);
          expect(lineCount({ content: save(`${bar(size)}done\nend\n`), pipe })).to.equal(2);
          expect(lineCount({ content: save(`${bar(size)}\n`), pipe })).to.equal(1);
        }
      }
    });

    it(`is judged alike from the end of a file of ${size} bytes`, () => {
      const [steps, log] = [`a\r${bar(size)}z\r`, `a\n${bar(size)}z\n`];
      expect(edit('$!d', steps)).to.equal('z\r');
      expect(edit('last/z/!d', log)).to.equal(log.slice(2));
      expect(edit('1q', steps, { reverse: true })).to.equal('z\r');
      expect(edit('$!d', log, { reverse: true })).to.equal('a\n');
    });
  }

  it('is not taken for a line ending because of a byte 0A in a UTF-16 character', () => {
    expect(lineCount(wide(`上\r${bar(40_000)}`))).to.equal(41);
  });

  it('is judged on all of a file, and on the first 16 MiB of a pipe', () => {
    const [within, beyond] = [-200_000, 200_000].map((more) => `${bar(HOLD_BACK_SIZE + more)}done\n`);
    expect(lineCount(beyond)).to.equal(1);
    expect(lineCount({ content: within, pipe: true })).to.equal(1);
    expect(lineCount({ content: beyond, pipe: true })).to.equal(Math.ceil(beyond.length / 1000));
    expect(edit('', { content: beyond, pipe: true }, { chunkSize: 65536 }) === beyond).to.equal(true);
  });

  it('gives a line as soon as the next piece shows that no LF follows its CR', () => {
    const cutter = new LineCutter({ separator: '\n', hidesCarriageReturns: true }, 0, 'cr');
    expect(cutter.cut('a\r')).to.eql([]);
    expect(cutter.cut('b').map(({ text, ending }) => [text, ending])).to.eql([['a\n', '\r']]);
  });
});
