import { expect } from 'chai';
import { encodingNamed, encodingsNamed } from '../../src/text/encodings.js';
import { describeWith } from '../support/oracles.js';
import { run, sedge } from '../support/sedge.js';

const hasIconv = process.platform === 'linux' && /GLIBC|GNU libc/.test(run('iconv', ['--version']).stdout);

const hex = (bytes) => Buffer.from(bytes, 'latin1').toString('hex');
const utf8 = (text) => Buffer.from(text).toString('latin1');
const range = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, index) => String.fromCharCode(from + index));
const product = (...sets) => sets.reduce((all, set) => all.flatMap((start) => set.map((end) => start + end)));

const HIGH = range(0x80, 0xff);
const DOUBLE = [...HIGH, ...product(range(0x81, 0xfe), range(0x40, 0xfe))];
const TRIPLE = product(['\x8f'], range(0xa1, 0xfe), range(0xa1, 0xfe));
const DIGITS = range(0x30, 0x39);
/** All of the first plane, and the start and the end of the others, which follow by arithmetic. */
const QUADRUPLE = product([...range(0x81, 0x84), '\x90', '\xe3'], DIGITS, range(0x81, 0xfe), DIGITS);

/** Converts each item by itself, leaving out what iconv refuses. The blanks absorb a code that is cut short. */
function iconv(from, to, items) {
  const { stdout } = run('iconv', ['-c', '-f', from, '-t', to], { input: items.join('   \n') + '   \n' });
  return stdout.split(/ *\n/).slice(0, items.length);
}

/** The codes that iconv reads as one character, each with that and with the code that iconv writes for it. */
function tableOf(name, codes) {
  const texts = iconv(name, 'UTF-8', codes);
  const written = iconv('UTF-8', name, texts);
  const singles = new Set(codes.filter((code, index) => code.length === 1 && texts[index] !== ''));
  return codes
    .map((code, index) => ({ code, text: texts[index], usual: written[index] }))
    .filter(({ code, text, usual }) => /^[^\0-\x7f]+$/.test(text) && usual.length >= code.length)
    .filter(({ code }) => code.length === 1 || !singles.has(code[0]));
}

/** Our name, iconv's, the codes, and those that docs/text.md says are read as another character. */
const ENCODINGS = [
  ['cp932', 'CP932', DOUBLE],
  ['shift_jis', 'SHIFT_JIS', DOUBLE, /^81(60|61|7c|91|92|ca)$/],
  ['euc-jp', 'EUC-JP', [...DOUBLE, ...TRIPLE], /^(a1c2|a1dd|a1f1|a1f2|a2cc)$/],
  ['cp936', 'CP936', DOUBLE],
  ['gb2312', 'GB2312', DOUBLE, /^a1a[4a]$/],
  ['gbk', 'GBK', DOUBLE],
  [
    'gb18030',
    'GB18030',
    [...DOUBLE, ...QUADRUPLE],
    /^(a6d[9a-f]|a6e[cd]|a6f3|fe(5[1239]|6[167cd]|7[6e]|9[01]|a0))$/,
  ],
  ['cp949', 'CP949', DOUBLE],
  ['euc-kr', 'EUC-KR', product(range(0xa1, 0xfe), range(0xa1, 0xfe))],
  ['cp950', 'CP950', DOUBLE],
  ['big5', 'BIG5', DOUBLE, /^(c[678]..|f9fe)$/],
  ['big5-hkscs', 'BIG5-HKSCS', DOUBLE, /^(a1(45|4e|c2|e3|f2|f3)|a24[12467])$/],
  ['cp1161', 'CP1161', HIGH],
];

describeWith(hasIconv, "glibc's iconv", 'legacy encodings', () => {
  for (const [name, oracle, codes, readOtherwise = /^$/] of ENCODINGS) {
    it(`${name} keeps each code, reads it as iconv does, and writes what iconv writes`, () => {
      const { codec } = encodingNamed(name);
      const exact = encodingsNamed(name).input.codec;
      const table = tableOf(oracle, codes);
      const faults = table.flatMap(({ code, text, usual }) => {
        if (exact.encode(exact.decode(code).text) !== code) return `${hex(code)} is not kept`;
        if (readOtherwise.test(hex(code))) return [];
        if (codec.decode(code).text !== text) return `${hex(code)} is misread`;
        return [codec, exact].every((each) => each.encode(text) === usual)
          ? []
          : `${hex(usual)} is not written`;
      });
      expect(faults).to.eql([]);
      expect(table.length).to.be.above(codes.length / 6);
      const all = table.map(({ code }) => code).join('');
      expect(exact.encode(exact.decode(all).text) === all).to.equal(true);
    });

    it(`${name} keeps or refuses all other bytes`, () => {
      const { codec } = encodingsNamed(name).input;
      const changed = codes.filter((code) => {
        const { text, whole } = codec.decode(code);
        return whole && codec.encode(text) !== code;
      });
      expect(changed.map(hex)).to.eql([]);
    });
  }
});

describe('a character with two spellings', () => {
  const RUNS = {
    'keeps each beside new text': [
      ['--encoding', 'cp950', 's/x/十/'],
      'x\xa2\xcc\xa4Q',
      '\xa4Q\xa2\xcc\xa4Q',
    ],
    'is one character': [['--encoding', 'sjis', 's/./<&>/g'], '\xed\x40\xfa\x5c', '<\xed\x40><\xfa\x5c>'],
    'is kept under another name of the encoding': [
      ['--encoding', 'sjis', '--output-encoding', 'cp932', ''],
      '\x87\x90',
      '\x87\x90',
    ],
    'is converted by its meaning': [
      ['--encoding', 'cp950', '--output-encoding', 'utf-8', ''],
      '\xa2\xcc\xa4Q',
      utf8('十十'),
    ],
    'gets the usual spelling of another encoding': [
      ['--encoding', 'cp950', '--output-encoding', 'gbk', ''],
      '\xa2\xcc',
      '\xca\xae',
    ],
    'is written as ASCII if that is one': [['--encoding', 'armscii8', 's/x/(/'], 'x\xa5)', '(\xa5)'],
    'may be named as on Unix or as on Windows': [
      ['--output-encoding', 'shift_jis', ''],
      utf8('〜～'),
      '\x81\x60\x81\x60',
    ],
  };
  for (const [title, [args, input, stdout]] of Object.entries(RUNS)) {
    it(title, () => expect(sedge(args, { input })).to.eql({ stdout, stderr: '', status: 0 }));
  }

  it('is not what a private-use character of another encoding becomes', () => {
    const { stderr, status } = sedge(['--output-encoding', 'cp950', ''], { input: utf8('\u{10a2cc}') });
    expect([status, stderr.includes('has no character')]).to.eql([4, true]);
  });
});
