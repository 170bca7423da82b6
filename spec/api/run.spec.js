import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../src/api/index.js';
import { failure, SEEDED } from './support.js';

const bytes = (text) => new Uint8Array(Buffer.from(text, 'latin1'));
const anyString = fc.string({
  unit: fc.constantFrom(...'a\n\r\0é😀\ufeff\ufffd', '\ud83d', '\udc80', '\ude00'),
});

describe('run', () => {
  for (const [script, options, input, output] of [
    ['s/a/b/', {}, 'a\na', 'b\nb'],
    ['p', {}, '', ''],
    ['BEGIN print "x"', {}, '', 'x\n'],
    ['2p', { quiet: true }, 'a\nb\n', 'b\n'],
    ['s/(a)+/\\1/', { extended: true }, 'aaa\n', 'a\n'],
    ['s/^/>/', { nullData: true }, 'a\nb\0c\0', '>a\nb\0>c\0'],
    ['s/$/!/', {}, 'a\r\n', 'a!\r\n'],
    ['s/$/!/', { binary: true }, 'a\r\n', 'a\r!\n'],
    ['s/^/>/', {}, '\ufeffa\n', '\ufeff>a\n'],
    ['print $2', { quiet: true, fieldSeparator: ',' }, 'a,b c\n', 'b c\n'],
    ['s/./<&>/g', {}, 'é😀\n', '<é><😀>\n'],
    ['s/é/😀/', { encoding: 'latin1' }, 'é\n', '😀\n'],
    ['last/a/ s/a/b/', {}, 'a\na\nc\n', 'a\nb\nc\n'],
  ]) {
    it(`runs ${script} with ${JSON.stringify(options)}`, () => {
      expect(compile(script, options).run(input)).to.equal(output);
    });
  }

  it('keeps any string that the script does not change, lone surrogates too', () => {
    const program = compile('s/nothing//');
    fc.assert(
      fc.property(anyString, (text) => void expect(program.run(text)).to.equal(text)),
      SEEDED,
    );
  });

  it('keeps a surrogate pair that lies across two pieces of a long string', () => {
    const text = `${'a'.repeat(65535)}😀\n`;
    expect(compile('s/a*//;s/./x/g').run(text)).to.equal('x\n');
  });

  it('gives bytes for bytes, in an array that shares its buffer with nothing', () => {
    const output = compile('s/a/b/').run(Buffer.from('xa\xff\n', 'latin1').subarray(1));
    expect(Object.getPrototypeOf(output)).to.equal(Uint8Array.prototype);
    expect(new Uint8Array(output.buffer)).to.deep.equal(bytes('b\xff\n'));
  });

  it('takes a Uint8Array of another realm', () => {
    expect(compile('s/a/b/').run(runInNewContext('new Uint8Array([97])'))).to.deep.equal(bytes('b'));
  });

  it('decodes bytes by their mark, or as it is told', () => {
    expect(compile('s/a/b/').run(bytes('\xff\xfea\0\n\0'))).to.deep.equal(bytes('b\n'));
    expect(compile('s/é/è/', { encoding: 'latin1' }).run(bytes('\xe9\n'))).to.deep.equal(bytes('\xe8\n'));
    failure('ENCODING', () => compile('s/a/😀/', { encoding: 'latin1' }).run(bytes('a\n')));
  });

  it('tells onWarning what the command would say on standard error', () => {
    const warnings = [];
    compile('p', { onWarning: (message) => warnings.push(message) }).run(bytes('a\0b\0c\0\n\0'));
    expect(warnings.join()).to.include('UTF-16');
  });

  describe('on several files', () => {
    const files = [
      { name: 'é', content: 'a\nb' },
      { name: 'empty', content: '' },
      { name: 'z', content: 'c\n' },
    ];

    it('reads them as one stream, or separately', () => {
      const script = '$ print FILENAME, FILENUM, $0';
      expect(compile(script, { quiet: true }).run(files)).to.equal('z 3 c\n');
      expect(compile(script, { quiet: true, separate: true }).run(files)).to.equal('é 1 b\nz 3 c\n');
    });

    it('runs the edges, for no files too', () => {
      expect(compile('BETWEEN print "--"').run(files)).to.equal('a\nb\n--\nc\n');
      expect(compile('END print NR').run([])).to.equal('0\n');
    });

    it('gives bytes if any of them is bytes', () => {
      const mixed = [files[0], { name: 'b', content: bytes('\xe9\n') }, { name: 'c', content: 'é\n' }];
      expect(compile('', { encoding: 'latin1' }).run(mixed)).to.deep.equal(bytes('a\nb\n\xe9\n\xe9\n'));
    });
  });
});

describe('execute', () => {
  it('gives the status and the variables', () => {
    const program = compile('let sum += $2; let seen[$1] = NR; 2q7', { vars: { unit: 'kg' }, quiet: true });
    expect(program.execute('a 1\nb 2\nc 3\n')).to.deep.equal({
      output: '',
      exitCode: 7,
      vars: { unit: 'kg', sum: 3, seen: { a: 1, b: 2 } },
    });
  });

  it('gives the variables back from a script that has no expressions', () => {
    expect(compile('p', { vars: { a: 1, b: 2 } }).execute('', { vars: { b: 'x' } }).vars).to.deep.equal({
      a: 1,
      b: 'x',
    });
  });

  it('keeps any string in a variable, and finds it equal to the same input', () => {
    const program = compile('let same = ($0 == "<" v); let copy = v', { vars: { v: '' }, nullData: true });
    fc.assert(
      fc.property(anyString, (text) => {
        const v = text.replaceAll('\0', '');
        expect(program.execute(`<${v}`, { vars: { v } }).vars).to.deep.equal({ v, same: 1, copy: v });
      }),
      SEEDED,
    );
  });
});

describe('a program', () => {
  it('is frozen, and its calls need no `this`', () => {
    const program = compile('s/a/b/');
    const { run } = program;
    expect(program).to.be.frozen;
    expect(run('a')).to.equal('b');
  });

  it('does not see later changes to its options', () => {
    const options = { vars: { v: 'a' }, functions: { f: () => 'b' }, limits: { steps: 100 } };
    const program = compile('print v f()', options);
    options.vars.v = options.functions.f = 'changed';
    options.limits.steps = 0;
    expect(program.run('x\n')).to.equal('ab\nx\n');
  });

  it('carries nothing from one run to the next, even from one that failed', () => {
    const program = compile('/a/,/z/ H; let n += k; $ { x; print n / d }', { vars: { k: 1, d: 1 } });
    const first = program.run('b\na\nc\n');
    failure('RUNTIME', () => program.run('a\n', { vars: { k: 5, d: 0 } }));
    expect(program.run('b\na\nc\n')).to.equal(first);
  });

  it('can be run from inside its own run', () => {
    const inner = (text) => program.run(text.slice(1, -1));
    const program = compile('@s/<[a-z<>]*>/(${inner(\\0)})/g', { functions: { inner } });
    expect(program.run('<a<b>> <c>')).to.equal('(a(b)) (c)');
  });
});

describe('host functions', () => {
  const print = (expression, f, input = '007\n') =>
    compile(`print ${expression}`, { quiet: true, functions: { f } }).run(input);

  it('get text as strings and numbers as numbers', () => {
    expect(print('f($1, $1 + 0, "é")', (...args) => JSON.stringify(args))).to.equal('["007",7,"é"]\n');
  });

  it('may return a boolean or nothing', () => {
    expect(print('f(1) "|" f(0) "|" f()', (n) => (n === undefined ? null : n > 0))).to.equal('1|0|\n');
  });

  it('come before the built-in functions', () => {
    expect(compile('let $0 = length(1)', { functions: { length: () => 'mine' } }).run('a')).to.equal('mine');
  });

  it('fail at the place of the call, with their error as the cause', () => {
    const cause = new TypeError('no');
    const error = failure('RUNTIME', () =>
      print('f()', () => {
        throw cause;
      }),
    );
    expect(error).to.include({ cause, line: 1, column: 7, inputLine: 1 });
  });

  it('may not return a promise or an object', () => {
    expect(failure('RUNTIME', () => print('f()', async () => 1)).message).to.include('promise');
    failure('RUNTIME', () => print('f()', () => ({})));
  });
});
