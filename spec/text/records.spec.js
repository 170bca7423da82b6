import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { observe } from '../jit/support.js';
import { runEngine, trials } from '../support/engine.js';

const r = String.raw;
const oneOf = (...values) => fc.constantFrom(...values);
const textOf = (pieces, maxLength) => fc.string({ unit: oneOf(...pieces), maxLength, size: 'max' });
const listOf = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });

const reading = fc.record({
  chunkSize: oneOf(1, 2, 3, 7, 40, 65536),
  holdBackSize: oneOf(0, 1000),
  tier: oneOf('vm', 'jit'),
  pipe: fc.boolean(),
});

function run(script, content, { pipe, ...how }, options) {
  const { output, problems } = runEngine(script, { content, pipe }, { ...how, ...options });
  expect(problems.map(({ message }) => message)).to.eql([]);
  return output;
}

const value = textOf(['a', 'bcd', '1', ' ', ',', ';', '\t', '"', '""', '\n', '\xc3\xa9', 'x'.repeat(31)], 4);
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/** Rows of values, and the cells in which a file has them. */
const table = fc
  .record({
    rows: listOf(listOf(fc.tuple(value, fc.boolean()), 2, 5), 1, 30),
    separator: oneOf(',', ';', '\t'),
    ending: oneOf('\n', '\r\n'),
    isEnded: fc.boolean(),
  })
  .map(({ rows, separator, ending, isEnded }) => {
    const cell = ([text, wish]) =>
      wish || /["\n]/.test(text) || text.includes(separator) ? quoted(text) : text;
    const cells = rows.map((row) => row.map(cell));
    const write = (all) => all.map((row) => row.join(separator)).join(ending) + (isEnded ? ending : '');
    const read = (text) =>
      parse(text, { delimiter: separator, record_delimiter: ['\r\n', '\n'], relax_column_count: true });
    return { cells, write, read, options: { csv: true, fieldSeparator: separator } };
  });

describe('CSV', () => {
  it('is read as csv-parse reads it', () => {
    const script = r`@{ for (i = 1; i <= NF; i++) { v = $i; gsub(/\n/, "N", v); printf "%s|", v }; printf "/" }`;
    const property = fc.property(table, reading, ({ cells, write, read, options }, how) => {
      const rows = read(write(cells)).map((row) => `${row.join('|').replaceAll('\n', 'N')}|/`);
      expect(run(script, write(cells), how, { ...options, quiet: true })).to.equal(rows.join(''));
    });
    fc.assert(property, trials(300));
  });

  it('keeps the bytes of each cell that is not set, and a value stays in its cell', () => {
    const column = fc.integer({ min: 1, max: 2 });
    const property = fc.property(table, column, value, reading, (given, index, text, how) => {
      const { cells, write, read, options } = given;
      const vars = new Map([['v', Buffer.from(text, 'latin1').toString()]]);
      const output = run(`let $${index} = v`, write(cells), how, { ...options, vars });
      const rows = read(output);
      expect(rows.map((row) => row[index - 1].replaceAll('\r', ''))).to.eql(cells.map(() => text));
      const needsQuotes = /["\n]/.test(text) || text.includes(options.fieldSeparator);
      const edited = cells.map((row, at) =>
        row.with(index - 1, needsQuotes || row[index - 1][0] === '"' ? quoted(rows[at][index - 1]) : text),
      );
      expect(output).to.equal(write(edited));
    });
    fc.assert(property, trials(300));
  });

  it('is what print writes', () => {
    const property = fc.property(table, reading, ({ cells, write, read, options }, how) => {
      const output = run('print $2, $1 ""', write(cells), how, { ...options, quiet: true });
      const plain = (rows) => rows.map((row) => row.map((text) => text.replaceAll('\r', '')));
      expect(plain(read(output))).to.eql(read(write(cells)).map(([first, second]) => [second, first]));
    });
    fc.assert(property, trials(200));
  });
});

const KINDS = [
  { csv: true },
  { csv: true, header: true },
  { header: true },
  { paragraphs: true },
  { whole: true },
];

describe('records of any kind', () => {
  it('keep every byte under a script that changes nothing, or are refused', () => {
    const content = textOf(
      ['a', 'b,c', '"q\n"', ';', '\n', '\n', '\n\n', '\r\n', '\r', ' ', '\xff', '"'],
      30,
    );
    const script = oneOf(
      '',
      's/none//',
      'h;g',
      'let n += NF',
      '$!N',
      '$!N;P;D',
      'last/a/ s/^//',
      'n',
      '$!{h;n;x;x}',
    );
    const property = fc.property(script, content, oneOf(...KINDS), reading, (text, input, kind, how) => {
      const { output, error } = observe(
        text,
        { content: input, pipe: how.pipe },
        { ...how, ...kind },
      ).outcome;
      if (error && kind.csv) return void expect(error.message).to.match(/^the quote that opens on line/);
      // Empty lines between two rows that are joined have no place there, and follow them.
      if (kind.csv && text.includes('N') && /\n\r?\n|\r\r/.test(input))
        expect(output.replace(/[\r\n]/g, '')).to.equal(input.replace(/[\r\n]/g, ''));
      else expect(output).to.equal(input);
    });
    fc.assert(property, trials(1500));
  });

  const ADDRESSES = r`2 $ /a/ /a/,/b/ last/a/ first/b/-1,$ $-2 /a/[2..]+1 0~2 /a\nb/ last/b$/`.split(' ');
  const records = listOf(listOf(oneOf('a', 'b', 'x', 'ab'), 1, 3), 0, 12).map((all) =>
    all.map((lines) => lines.join('\n')),
  );
  const WAYS = {
    paragraphs: [{ paragraphs: true }, (record, index) => `${record}\n\n${index % 2 ? '\n' : ''}`],
    CSV: [{ csv: true }, (record, index) => `"${record}"\n${index % 3 ? '' : '\n'}`],
  };
  for (const [name, [options, write]] of Object.entries(WAYS)) {
    it(`are addressed as those that end with NUL are: ${name}`, () => {
      const property = fc.property(
        oneOf(...ADDRESSES),
        records,
        fc.boolean(),
        reading,
        (address, all, reverse, how) => {
          const script = `${address} @{ t = $0; gsub(/[\\n"]/, "-", t); printf "%s:%s ", NR, t }`;
          const common = { quiet: true, reverse };
          const wrap = (record) => (options.csv ? `"${record}"` : record);
          const model = all.map((record) => `${wrap(record)}\0`).join('');
          const wanted = run(script, model, how, { ...common, nullData: true });
          expect(run(script, all.map(write).join(''), how, { ...common, ...options })).to.equal(wanted);
        },
      );
      fc.assert(property, trials(400));
    });
  }
});
