import { expect } from 'chai';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decodeScriptFile } from '../../src/text/script-file.js';
import { edit, runEngine, trials } from '../support/engine.js';

const MARK = '\xef\xbb\xbf';
const utf8 = (text) => Buffer.from(text).toString('latin1');
const saved = (text, name, addBOM = false) => iconv.encode(text, name, { addBOM }).toString('latin1');
const reading = fc.record({ chunkSize: fc.constantFrom(1, 2, 3, 5, 1000), forwardsOnly: fc.boolean() });

describe('text as people save it', () => {
  it('comes through a script that changes nothing byte for byte', () => {
    const start = fc.constantFrom('', '', MARK, '\xff\xfe', '\xfe\xff', '\xff\xfe\0\0', '\xef\xbb');
    const body = fc.string({
      unit: fc.constantFrom(...'a\r\r\n\n\0\xd8\xdc\xc3\xa9\xff'),
      maxLength: 16,
      size: 'max',
    });
    const script = fc.constantFrom('', 'h;g', 's/.*/&/', 'last/a/s/a/a/', '$-1s/^//', 'y/z/z/');
    fc.assert(
      fc.property(start, body, script, fc.boolean(), reading, (head, rest, text, pipe, options) => {
        const content = head + rest;
        const { files, problems } = runEngine(text, { content, pipe }, { ...options, inPlace: true });
        expect(files.f1).to.equal(content);
        if (!/^(\xff\xfe|\xfe\xff)/.test(content)) expect(problems).to.eql([]);
      }),
      trials(3000),
    );
  });

  it('gets the same edit in every encoding and with every ending', () => {
    const text = fc.array(fc.constantFrom('a', 'é', 'ab ', '', 'End'), { minLength: 2, maxLength: 8 });
    const script = fc.constantFrom(
      ...[
        's/$/;/',
        's/.$/ü/',
        'last/End/i é',
        '1i top',
        '$a end',
        '$!N;s/\\n/+/',
        '$!N;P;D',
        'G',
        '2d',
        '/^$/d',
      ],
      ...[
        's/b/\\n/',
        '$-1d',
        'BEGIN i top',
        'END a end',
        '1!G;h;$!d',
        'print $1',
        'printf "%s\\n", NF',
        '1r side',
        'R side',
      ],
    );
    const format = fc.constantFrom(
      ...['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be'].map((name) => ({ name, marked: true })),
      ...['utf16be', 'windows-1252', 'gb18030'].map((name) => ({ name, encoding: name })),
      { name: 'utf8' },
    );
    const ending = fc.constantFrom('\n', '\r\n', '\r');
    fc.assert(
      fc.property(
        text,
        fc.boolean(),
        script,
        format,
        ending,
        fc.boolean(),
        reading,
        (lines, ends, source, how, eol, reverse, options) => {
          const plain = lines.join('\n') + (ends ? '\n' : '');
          const store = (unicode) =>
            saved(unicode.replaceAll('\n', eol), how.name, how.marked) || saved('', how.name, how.marked);
          const wanted = runEngine(source, utf8(plain), { inPlace: true, reverse, files: { side: 's\n' } })
            .files.f1;
          const files = { side: saved('s\n', how.encoding ?? 'utf8') };
          const got = runEngine(source, store(plain), {
            ...options,
            inPlace: true,
            reverse,
            encoding: how.encoding,
            files,
          });
          expect(got.files.f1).to.equal(store(Buffer.from(wanted, 'latin1').toString()));
        },
      ),
      trials(3000),
    );
  });

  it('is reversed line by line, with a missing final newline kept at the end', () => {
    const lines = fc.array(fc.constantFrom('a', 'bb', 'é', 'long line'), { minLength: 1, maxLength: 9 });
    fc.assert(
      fc.property(
        lines,
        fc.constantFrom('\n', '\r\n', '\r'),
        fc.boolean(),
        fc.boolean(),
        reading,
        (all, eol, ends, pipe, options) => {
          const join = (list) => utf8(list.join(eol) + (ends ? eol : ''));
          expect(edit('', { content: join(all), pipe }, { ...options, reverse: true })).to.equal(
            join(all.toReversed()),
          );
        },
      ),
      trials(1000),
    );
  });

  const EXAMPLES = [
    ['each line keeps its ending', 's/$/;/', 'a\r\nb\nc\r\nd', {}, 'a;\r\nb;\nc;\r\nd;'],
    ['a CR inside a line is text', 's/$/;/', 'a\rb\n\r\r\n', {}, 'a\rb;\n\r;\r\n'],
    ['a missing ending is supplied as its file has them', '', ['a\r\nb', 'c\n'], {}, 'a\r\nb\r\nc\n'],
    ['naming CR shows it', 's/\\d013$/!/', 'a\r\n', {}, 'a!\n'],
    ['naming CR in a string shows it', 'print index($0, "\\r")', 'a\r\n', { quiet: true }, '2\n'],
    ['an escaped backslash before r is no CR', 's/\\\\r$/!/', '\\r\r\n', {}, '!\r\n'],
    [
      '--eol rewrites every ending',
      '1r side',
      'a\r\nb\n',
      { eol: 'crlf', files: { side: 'x\r\ny\n' } },
      'a\r\nx\r\ny\r\nb\r\n',
    ],
    ['--eol with a script that sees CR', 's/\\r/&/', 'a\r\nb\n', { eol: 'crlf' }, 'a\r\nb\r\n'],
    ['a copied file keeps its CRLFs', 'r side', 'a\n', { files: { side: `${MARK}x\r\n` } }, 'a\nx\r\n'],
    ['the mark goes before BEGIN', 'BEGIN i top', `${MARK}a\r\n`, {}, `${MARK}top\r\na\r\n`],
    ['a file that is only a mark', '', MARK, {}, MARK],
    ['no mark in mid-stream', '', ['a\n', `${MARK}b\n`], {}, 'a\nb\n'],
    ['-b leaves the mark in line 1', 's/^/>/', `${MARK}a\r\n`, { binary: true }, `>${MARK}a\r\n`],
    ['UTF-16 goes out as UTF-8', '', saved('é😀\n', 'utf16be', true), {}, utf8('é😀\n')],
    ['conversion to UTF-16 adds a mark', '', utf8('é\n'), { outputEncoding: 'utf-16' }, '\xff\xfe\xe9\0\n\0'],
    ['CR ends lines only where there is no LF', '$=', `${'a\r'.repeat(40000)}\nb\n`, { quiet: true }, '2\n'],
  ];
  for (const [title, script, input, options, output] of EXAMPLES) {
    it(title, () => {
      for (const chunkSize of [1, 4, 65536])
        expect(edit(script, input, { ...options, chunkSize })).to.equal(output);
    });
  }

  it('names the file and the line of a character that the encoding lacks, and does the other files', () => {
    const { files, problems } = runEngine('s/x/日/;s/y/z/', ['y\nx\n', 'y\n'], {
      inPlace: true,
      encoding: 'latin1',
    });
    expect(files).to.eql({ f1: 'y\nx\n', f2: 'z\n' });
    expect(problems).to.have.length(1);
    expect(problems[0]).to.include({
      code: 'ENCODING',
      file: 'f1',
      inputLine: 2,
      reason: 'latin1 has no character "日"',
    });
  });

  for (const [encoding, content] of [
    ['shift_jis', 'a\nb\n\x81\n'],
    ['windows-1252', 'a\nb\n\x9d\n'],
    ['utf-16le', 'a\0\n\0b\0\n\0c'],
    ['utf-32be', '\0\0\0\n\0\0\0\n\0\x11\0\0'],
  ]) {
    it(`names the line that is not valid ${encoding}`, () => {
      expect(() => edit('', content, { encoding }))
        .to.throw(/not valid/)
        .that.includes({ file: 'f1', inputLine: 3 });
    });
  }

  it('refuses to convert bytes that are not UTF-8', () => {
    expect(() => edit('', 'a\ncaf\xe9\n', { outputEncoding: 'utf-16le' }))
      .to.throw(/\\xe9/)
      .that.includes({ inputLine: 2 });
  });

  it('warns once a file when it cannot know, and not under -b', () => {
    const inputs = ['\xe9\n\xe9\n', utf8('é\n'), saved('hello\n', 'utf16be')];
    const { warnings } = runEngine('s/é/e/', inputs);
    expect(warnings.map((warning) => warning.slice(0, 12))).to.eql(['f1 is not va', 'f3 looks lik']);
    expect(runEngine('s/é/e/', inputs, { binary: true }).warnings).to.eql([]);
    expect(runEngine('s/\\xe9/e/', inputs[0]).warnings).to.eql([]);
  });

  it('reads script files with a mark and CRLF', () => {
    expect(decodeScriptFile(saved('a é\r\np\r\n', 'utf16le', true), false)).to.equal('a é\np\n');
    expect(decodeScriptFile('a x\r\np\n', false)).to.equal('a x\r\np\n');
    expect(decodeScriptFile('a x\r\n', true)).to.equal('a x\r\n');
  });
});
