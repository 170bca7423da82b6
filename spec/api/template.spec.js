import { expect } from 'chai';
import fc from 'fast-check';
import { sedge } from '../../src/api/index.js';
import { contentsOf, failure, folderWith, SEEDED } from './support.js';

const UNITS = [
  ...'ab1 \n\t\\/&$^*.+?|()[]{}-:=,;#"\'`%é😀',
  '\\1',
  '\\n',
  '${x}',
  '%s',
  'VALUE0V',
  '$(exit)',
];
const anyText = fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 6 });
const someText = anyText.filter((text) => text !== '');

/** With NUL ending a line, newlines are text like any other. */
const z = sedge.with({ nullData: true });
const printing = z.with({ quiet: true });

const holds = (...args) => {
  const check = args.pop();
  fc.assert(
    fc.property(...args, (...values) => void check(...values)),
    SEEDED,
  );
};

describe('the template tag', () => {
  it('puts values into has, lacks and upsert as text', () => {
    const program = sedge`lacks/^${'#.'}/ { /^${'a.b'}=/ upsert ${'a.b'}=${'\\1&'}
    }`;
    expect(program.run('#x\naxb=1\n')).to.equal('#x\naxb=1\na.b=\\1&\n');
  });

  it('replaces any text by any text, in both kinds of regex', () =>
    holds(someText, anyText, anyText, fc.boolean(), (from, to, around, extended) => {
      const input = around + from + around;
      expect(z.with({ extended })`s/${from}/${to}/g`.run(input)).to.equal(input.split(from).join(to));
    }));

  it('takes a value as an address', () =>
    holds(someText, (v) => {
      expect(printing`last/^${v}$/p`.run(`${v}\0x${v}\0`)).to.equal(`${v}\0`);
    }));

  it('takes the characters of a value as members in brackets', () =>
    holds(someText, someText, (v, input) => {
      const rest = [...input].filter((character) => ![...v].includes(character)).join('');
      expect(z`s/[${v}]//g`.run(input)).to.equal(rest);
      expect(z`let $0 = replace($0, /[${v}]/, "")`.run(input)).to.equal(rest);
    }));

  it('keeps a value whole in the text of a, i and c', () =>
    holds(anyText, (v) => {
      expect(sedge`a ${v}`.run('x\n')).to.equal(`x\n${v}\n`);
      expect(sedge`i ${v}`.run('x\n')).to.equal(`${v}\nx\n`);
      expect(sedge`c <${v}>`.run('x\n')).to.equal(`<${v}>\n`);
    }));

  it('takes values as the lists of y', () =>
    holds(someText, (v) => {
      const from = [...new Set(v)];
      const to = from.toReversed().join('');
      expect(z`y/${from.join('')}/${to}/`.run(from.join(''))).to.equal(to);
    }));

  it('keeps a value text in an expression: as an operand, in a string and in a format', () =>
    holds(anyText, (v) => {
      expect(printing`BEGIN print ${v}, "<${v}>", ${v}${v}`.run('')).to.equal(`${v} <${v}> ${v}${v}\0`);
      expect(printing`BEGIN printf "${v}%d" ${v}, 1`.run('')).to.equal(`${v}1${v}`);
      expect(printing`BEGIN printf "%s", sprintf(${v}) ${v}`.run('')).to.equal(v + v);
    }));

  it('keeps a value text wherever an expression takes a regex', () =>
    holds(someText, someText, (v, other) => {
      const input = other + v + other;
      const parts = input.split(v);
      expect(z`let $0 = replace($0, /${v}/, "_")`.run(input)).to.equal(parts.join('_'));
      expect(z`let $0 = replace($0, ${v}, "_")`.run(input)).to.equal(parts.join('_'));
      expect(z`let $0 = split($0, parts, ${v})`.run(input)).to.equal(String(parts.length));
      expect(z`let $0 = ($0 ~ "^${v}")`.run(other)).to.equal(other.startsWith(v) ? '1' : '0');
    }));

  it('keeps lone surrogates', () => {
    expect(sedge`s/${'\udc80'}/${'\udca9\udcc3\udca9'}/`.run('a\udc80')).to.equal('a\udca9\udcc3\udca9');
  });

  it('takes a value as the name of a file', () => {
    const name = ' a;b} ${c}';
    const at = folderWith({ [name]: 'read\n' });
    const tag = sedge.with({ allow: { read: true, write: true } });
    expect(tag`r ${at(name)}`.run('x\n')).to.equal('x\nread\n');
    tag`w ${at(name)}`.run('x\n');
    expect(contentsOf(at())).to.deep.equal({ [name]: 'x\n' });
  });

  it('gives a command each value as one word', function () {
    if (process.platform === 'win32') this.skip();
    const tag = sedge.with({ allow: { exec: true }, quiet: true });
    for (const v of ['', UNITS.join('')]) expect(tag`e printf "[%s]" ${v}`.run('\n')).to.equal(`[${v}]`);
  });

  it('takes a whole number as a line or a count, and any number as an operand', () => {
    expect(sedge`${2}s/a\{${2}\}/${-1.5}/`.run('aa\naaa\n')).to.equal('aa\n-1.5a\n');
    expect(printing`BEGIN printf "%s", 1 - ${-1.5} * $${0}`.run('')).to.equal('1');
    expect(sedge`s/\(a\)/\1${0}\x4${1}/`.run('a')).to.equal('a0\x041');
  });

  it('needs no doubled backslashes', () => {
    expect(sedge`s/\(a\)\t/\u\1\n/`.run('a\t')).to.equal('A\n');
  });

  it('says that it is a value that is out of place, and where', () => {
    const error = failure('SYNTAX', () => sedge`s/${'a\n'}/b/${'g'}`);
    expect(error).to.include({ line: 1, reason: 'a value of the template cannot stand here' });
  });

  const tag = sedge.with({ allow: { exec: true } });
  for (const [code, misplaced] of [
    ['SYNTAX', () => tag`${'p'}`],
    ['SYNTAX', () => tag`s/a/b/${'e'}`],
    ['SCRIPT', () => tag`:${'a'}`],
    ['SCRIPT', () => tag`let ${'a'} = 1`],
    ['SCRIPT', () => tag`let a${'a'} = 1`],
    ['SCRIPT', () => tag`print ${'a'}[1]`],
    ['SCRIPT', () => tag`print ${'length'}(1)`],
    ['SCRIPT', () => tag`(/a{${'2'}}/) p`],
    ['SCRIPT', () => tag`(/${'ab'}*/) p`],
    ['SCRIPT', () => tag`(/[${''}]a]/) p`],
    ['SCRIPT', () => tag`s/a/${'b'}/e`],
    ['SCRIPT', () => tag`e echo "${'a'}"`],
    ['SCRIPT', () => tag`e echo '${'a'}'`],
    ['SCRIPT', () => tag`e echo "$(echo "${'a'}")"`],
  ]) {
    it(`refuses ${String(misplaced).replace('() => tag', '')}`, () => void failure(code, misplaced));
  }
});
