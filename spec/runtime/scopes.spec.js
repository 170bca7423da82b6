import { expect } from 'chai';
import fc from 'fast-check';
import { edit, runEngine, seq, trials } from '../support/engine.js';
import { anyAddress, reading } from './lookahead-arbitraries.js';
import { fates, neverEnds, runsOf, spellAddress } from './lookahead-model.js';

const TIERS = ['vm', 'jit'];
const range = anyAddress.filter(({ end }) => end);
const presence = fc.record({
  word: fc.constantFrom('has', 'lacks'),
  letter: fc.constantFrom('a', 'b', 'xxx'),
});
const file = fc.record({
  lines: fc.array(fc.constantFrom('x', 'x', '', ' ', 'a', 'b', 'ab', 'xxx'), { maxLength: 20, size: 'max' }),
  ending: fc.constantFrom('\n', '\r\n'),
  pipe: fc.boolean(),
});
const files = fc.array(file, { minLength: 1, maxLength: 3 });
const options = fc.tuple(reading, fc.constantFrom(...TIERS)).map(([given, tier]) => ({ ...given, tier }));
const scope = fc.constantFrom('file', 'stream');

const textsOf = (rows) => rows.map(({ text }) => text);
const holds = ({ word, letter }, rows) => rows.some(({ text }) => text.includes(letter)) === (word === 'has');

/** The input as rows, each with what is written in its place and after it, and the innermost scopes among them. */
function model(given, outermost, ranges) {
  const rows = given.map(({ lines }) => lines.map((text) => ({ text, written: [text] })));
  const scopes = ranges.reduce(
    (outer, address) =>
      outer.flatMap((own) =>
        runsOf(address, textsOf(own))
          .map(([from, to]) => own.slice(Math.max(0, from - 1), Math.max(0, to)))
          .filter((run) => run.length > 0),
      ),
    outermost === 'file' ? rows : [rows.flat()],
  );
  return { rows, scopes };
}

/** Puts an address and its command inside the ranges. */
function nested(outermost, ranges, address, command) {
  const heads = [...ranges.map(spellAddress), address].map(
    (head, depth) => `${head} of ${depth ? 'range' : outermost}`,
  );
  return `${heads.join(' { ')} ${command}\n${'}'.repeat(ranges.length)}`;
}

/** The lines that come out, whatever they end with. */
function linesFrom(script, given, how) {
  const inputs = given.map(({ lines, ending, pipe }) => ({
    content: lines.map((line) => line + ending).join(''),
    pipe,
  }));
  const { files: edited, output, problems } = runEngine(script, inputs, how);
  if (problems.length > 0) throw problems[0];
  if (how.inPlace) expect(output).to.equal('');
  return (how.inPlace ? Object.values(edited).join('') : output).split(/\r?\n/).slice(0, -1);
}

const writtenOf = (rows) => rows.flat().flatMap(({ written }) => written);

describe('has, lacks and of range', () => {
  it('agree with a model in memory, however the input is read', () => {
    const cases = [
      scope,
      fc.array(range, { maxLength: 3 }),
      fc.oneof(presence, anyAddress),
      fc.boolean(),
      fc.boolean(),
    ];
    fc.assert(
      fc.property(...cases, files, options, (outermost, ranges, where, changes, skips, given, how) => {
        fc.pre(ranges.length > 0 || where.word);
        const address = where.word ? `${where.word}/${where.letter}/` : spellAddress(where);
        const script =
          (skips ? '/^x$/b\n' : '') + nested(outermost, ranges, address, changes ? 'c new' : 's/$/!/');
        const { rows, scopes } = model(given, outermost, ranges);
        for (const own of scopes) {
          const all = where.word
            ? own.map(() => ({ selected: holds(where, own) }))
            : fates(where, textsOf(own));
          for (const [index, row] of own.entries()) {
            if (!all[index].selected || (skips && row.text === 'x')) continue;
            row.written = !changes ? [`${row.text}!`] : all[index].ends || !where.end ? ['new'] : [];
          }
        }
        expect(linesFrom(script, given, how), script).to.eql(writtenOf(rows));
      }),
      trials(1500),
    );
  });

  it('holds at every edge, wherever the script leaves', () => {
    const leaving = fc.constantFrom('', '2 of file nextfile', 'BEGINFILE nextfile', '2Q');
    fc.assert(
      fc.property(scope, presence, leaving, files, options, (within, where, leave, given, how) => {
        const edge = leave === '2Q' ? 'ENDFILE' : given.length % 2 ? 'END of file' : 'BEGINFILE';
        const script = `${edge} { ${where.word}/${where.letter}/ of ${within} F }; ${leave}`;
        const { rows } = model(given, 'file', []);
        const reached = rows.filter((_, index) => leave !== '2Q' || rows.slice(0, index).flat().length < 2);
        const names = reached.flatMap((own, index) =>
          holds(where, within === 'file' ? own : rows.flat()) ? `f${index + 1}` : [],
        );
        expect(linesFrom(script, given, { ...how, inPlace: false, quiet: true }), script).to.eql(names);
      }),
      trials(500),
    );
  });

  it('holds nothing back in a regular file', () => {
    for (const [script, output] of [
      ['lacks/x/ d', ''],
      ['has/^99999$/! d; 1!d', '1\n'],
      ['BEGIN { has/x/ Q }; 1!d', '1\n'],
    ])
      expect(runEngine(script, seq(1, 99999), { holdBackSize: 200000 }), script).to.include({
        spools: 0,
        output,
      });
  });

  it('spools what a pipe makes it hold back', () => {
    const input = { content: seq(1, 9999), pipe: true };
    for (const script of ['has/^9999$/ { 1d }', '1,$ { has/^9999$/ of range { 1d } }'])
      expect(runEngine(script, input, { chunkSize: 99, holdBackSize: 999 })).to.include({
        output: seq(2, 9999),
        spools: 1,
      });
  });
});

describe('upsert', () => {
  it('agrees with a model in memory, however the input is read', () => {
    fc.assert(
      fc.property(
        scope,
        fc.array(range, { maxLength: 2 }),
        anyAddress,
        files,
        options,
        (outermost, ranges, where, given, how) => {
          const script = nested(outermost, ranges, spellAddress(where), 'upsert new');
          const { rows, scopes } = model(given, outermost, ranges);
          const needsEnd = ['regex', 'step'].includes(where.end?.kind);
          if (needsEnd && scopes.some((own) => neverEnds(where, textsOf(own))))
            return void expect(() => linesFrom(script, given, how), script).to.throw('never ends');
          for (const own of scopes) {
            const all = fates(where, textsOf(own));
            for (const [index, { selected, ends }] of all.entries())
              if (selected)
                own[index].written =
                  ends || !where.end || (index === own.length - 1 && !needsEnd) ? ['new'] : [];
            if (all.some(({ selected }) => selected)) continue;
            if (ranges.length > 0)
              (own.findLast(({ text }) => text.trim()) ?? own.at(-1)).written.push('new');
            else (outermost === 'file' ? own : rows.at(-1)).push({ written: ['new'] });
          }
          expect(linesFrom(script, given, how), script).to.eql(writtenOf(rows));
        },
      ),
      trials(1500),
    );
  });

  const SCRIPTS = [
    '/^k=/ upsert k=é',
    'last/^k=/ upsert k=2',
    '/^k=/ upsert k=2\n/^j=/ upsert j=2',
    '/^</,/^>/ upsert <\\nblock\\n>',
    '/^\\[s]/,/^\\[/-1 { /^k=/ of range upsert k=2\n/^j=/ of range upsert j=2\n}',
  ];
  const ENCODERS = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];

  it('changes nothing the second time, and keeps every other line', () => {
    const lines = fc.array(fc.constantFrom('k=1', 'j=1', 'keep', '', '[s]', '[t]', '<', '>'), {
      maxLength: 8,
    });
    const form = [fc.constantFrom('\n', '\r\n'), fc.boolean(), fc.constantFrom(...ENCODERS)];
    fc.assert(
      fc.property(
        fc.constantFrom(...SCRIPTS),
        lines,
        ...form,
        options,
        (script, given, ending, isEnded, encode, how) => {
          const bytes = (text) => encode(text).toString('latin1');
          const before = bytes(given.join(ending) + (isEnded && given.length > 0 ? ending : ''));
          const run = (content) => runEngine(script, content, { ...how, inPlace: true });
          const { files: once, problems } = run(before);
          const isUnended = script.includes('<') && given.lastIndexOf('<') > given.lastIndexOf('>');
          expect(problems).to.have.length(isUnended ? 1 : 0);
          if (isUnended) expect(once.f1).to.equal(before);
          expect(run(once.f1).files.f1).to.equal(once.f1);
          const kept = (content) => content.replaceAll('\0', '').split('keep').length;
          if (!script.includes('<')) expect(kept(once.f1)).to.equal(kept(before));
        },
      ),
      trials(600),
    );
  });

  it('ends its text with NUL under -z', () => {
    expect(edit('/k/ upsert k', 'a\0', { nullData: true })).to.equal('a\0k\0');
  });

  it('names the file whose block never ends, and edits the others', () => {
    const { files: edited, problems } = runEngine('/</,/>/ upsert new', ['a\n<\n', 'b\n'], { inPlace: true });
    expect(edited).to.eql({ f1: 'a\n<\n', f2: 'b\nnew\n' });
    expect(problems[0].message).to.include('line 2 of f1');
  });

  it('passes on a block that never ends, and then fails', () => {
    const run = () => edit('/</,/>/ upsert new', { content: '<\n>\na\n<\nb\n', pipe: true });
    expect(run)
      .to.throw('the block that starts on line 4 never ends')
      .with.property('output', 'new\na\n<\nb\n');
  });
});

describe('edits that can be run twice', () => {
  const EXAMPLES = [
    ['has/b/ s//c/', 'a\nb\n', 'a\nc\n'],
    ['has/v=\\(.\\)/ let $0 = $0 \\1', 'a\nv=1\nv=2\n', 'a1\nv=11\nv=21\n'],
    ['s/a/b/; has \\%A%I s/$/!/', 'a\n', 'b!\n'],
    ['BEGIN let x = "."; lacks @/${x}/ d', 'a\n', ''],
    ['s/^#//; /^k/ upsert k=2', '#k=1\n', 'k=2\n'],
    ['ENDFILE i eof\n/k/ of file upsert k', 'a\n', 'a\nk\neof\n'],
    ['has/m/ of file { /k/ of file upsert k\n}', ['m\n', 'a\n'], 'm\nk\na\n'],
    ['(FILENAME == "f2") { /k/ of file upsert k\n}', ['a\n', ''], 'a\nk\n'],
    ['1q; /k/ upsert k', 'a\nk\n', 'a\n'],
    ['BEGINFILE nextfile; /k/ of file upsert k', 'a\n', ''],
    ['/</,/>/ { /k/ of range upsert k\n/>/d }', '<\n>\na\n', '<\nk\na\n'],
    ['1,2 { /k/ of range upsert k\n}; n', seq(1, 4), '1\n2\nk\n3\n4\n'],
    ['1,1 { /k/ of range upsert k\n}; n', seq(1, 4), '1\nk\n2\n3\n4\n'],
    ['1,1 { /k/ of range upsert k\n}; N', seq(1, 4), '1\n2\nk\n3\n4\n'],
    ['1,2 { /k/ of range upsert k\n}; $!N; P; D', seq(1, 2), '1\n2\nk\n'],
    ['3,$ { /</,/>/ { /k/ of range upsert k\n} }', '<\n>\n<\n>\n', '<\n>\n<\n>\nk\n'],
    ['2,3 { /./ { $ of range d } }', seq(1, 4), '1\n2\n4\n'],
    ['2,3 { N; N; 1,$ of range d }', seq(1, 4), seq(1, 4)],
  ];
  for (const [script, input, output] of EXAMPLES) {
    it(JSON.stringify(script), () => {
      for (const tier of TIERS)
        for (const chunkSize of [1, 1000]) expect(edit(script, input, { chunkSize, tier })).to.equal(output);
    });
  }

  const ERRORS = [
    ['upsert a', 'needs an address'],
    ['/a/ upsert', 'needs a text'],
    ['END upsert a', 'at an edge'],
    ['lacks/a/ upsert a', 'would replace every line'],
    ['(1),(2) upsert a', 'a condition cannot be part of the range of "upsert"'],
    ['has/a/,3 p', 'cannot be part of a range'],
    ['has/a/[2] p', 'takes no pick'],
    ['has// p', 'empty regex'],
    ['/a/ { 1 of range p }', 'needs a block with a range'],
    ['1,2! { 1 of range p }', 'has "!"'],
    ['(1),2 { 1 of range p }', 'a condition cannot be part of a range that "of range" counts in'],
    ['END of range p', 'cannot be `of range`'],
  ];
  for (const [script, message] of ERRORS)
    it(`refuses ${script}`, () => expect(() => edit(script, '')).to.throw(message));

  for (const script of ['has/a/p', 'lacks/a/p', '/a/ upsert\\\nb', '1,2{1 of range p;}'])
    it(`refuses ${JSON.stringify(script)} under --posix`, () =>
      expect(() => edit(script, '', { posix: 'strict' })).to.throw('extension'));

  for (const script of [
    'has/^9$/ s/1/2/',
    '/^5$/ upsert x',
    '/^5$/,/^4000$/ upsert x',
    '/0$/,/5$/ { /x/ of range upsert x\n$ of range d }',
  ]) {
    it(`stays in generated code for ${JSON.stringify(script)}`, () => {
      const { counts } = runEngine(script, seq(1, 5000), { tier: 'jit' }).jit;
      expect(counts.entries).to.be.below(20);
      expect(counts.lines).to.be.above(4900);
    });
  }
});
