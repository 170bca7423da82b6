import { expect } from 'chai';
import { compile } from '../../src/api/index.js';
import { CAPACITY } from '../../src/jit/memory.js';
import { MOST_FRAMES } from '../../src/runtime/frames.js';
import { edit, seq } from '../support/engine.js';
import { expectAgreement, observe, underTier } from './support.js';

const r = String.raw;
const around = (size) => [-2, -1, 0, 1].map((offset) => size + offset);
/** Text in which a piece that is lost, repeated or moved shows. */
const NUMBERS = seq(1, 400_000).replaceAll('\n', ' ');
const lineOf = (length) => `${NUMBERS.slice(0, length - 1)}z`;

describe('the JIT at its limits', () => {
  const scripts = [
    'h;G;x;H;x;P;g',
    '$!N;P;D',
    'H;$!d;x;s/z/<&>/g',
    'N;N;s/\\n/+/g;l 0',
    's/z$/&&/;s/^1/&&/;y/12/21/',
    'y/z1/é€/;p',
    'print NF, $NF, $2, length($0); let $2 = "x"',
  ];
  for (const size of [32 * 1024, CAPACITY / 4, CAPACITY / 2, CAPACITY]) {
    it(`takes lines and spaces of about ${size} bytes`, () => {
      for (const length of around(size)) {
        const input = `a z\n${lineOf(length)}\n\n${lineOf(length - 1)}\nb`;
        for (const script of scripts) expectAgreement(script, input);
      }
    });
  }

  it('gathers short lines until they no longer fit, and takes them apart again', () => {
    const input = seq(1, 350_000);
    for (const script of ['H;$!d;x;s/.//', ':a;$!{N;ba}', '1h;1!H;$!d;g']) {
      expect(expectAgreement(script, input).outcome.output === input, script).to.equal(true);
    }
    // A window that slides comes to the end of its buffer again and again.
    expectAgreement('1{N;N;s/^/>/};$!N;P;D', input);
    expectAgreement('1!G;h;$!d', seq(1, 8000));
  });

  it('starts a replacement anew, once, where its result does not fit', () => {
    const line = 'x'.repeat(CAPACITY / 4);
    for (const input of [line, `${line}y`].map((text) => `x\n${text}\nx\n`)) {
      for (const script of ['s/x/&&&&/g', r`s/x*/\U&&&&/`, '@s/x/<${NR}&>/g', '@{ n += gsub(/x/, "[&&]") }'])
        expectAgreement(script, input);
    }
    expectAgreement('@s/x/${n++}&&&&/g', `${line}\n`);
  });

  it("calls the host's function once for each match, even where the result does not fit", () => {
    let calls = 0;
    const functions = new Map([['big', () => (calls++, 'y'.repeat(CAPACITY / 2))]]);
    expect(edit('@s/x/${big()}/g', 'xxx\n', { functions, tier: 'jit' })).to.have.length(1.5 * CAPACITY + 1);
    expect(calls).to.equal(3);
  });

  it('prints any amount for one line', () => {
    for (const length of around(CAPACITY)) {
      const vars = new Map([['long', lineOf(length)]]);
      expectAgreement('p; print long, $0, long; @a ${long}\n@i ${long}\ns/$/!/p', 'a\nb\n', { vars });
    }
    expectAgreement('for i in 1..300000 { p; print i }', 'line\r\n');
    expectAgreement('s/$/!/;p;p;p;p;p;p;p;p', `${lineOf(CAPACITY - 9)}\n`);
  });

  it('takes more text in the script than its memory holds', () => {
    const script = [...'abcdefg'].map((letter) => `s/${letter}/${letter.toUpperCase().repeat(900_000)}/p;g`);
    expectAgreement(`h;${script.join(';')};y/abc/xyz/;s/[xz]+[^e]/&&/`, 'abcdefg\n', { extended: true });
  });

  const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
  const large = {
    commands: many(3000, (index) => `s/^${index}$/<&>/`),
    'more commands than it takes': many(25_000, (index) => `${index + 1}s/$/!/`),
    labels: many(1500, (index) => `:l${index}\ns/^${index}$/x/;tl${index}`),
    'jumps that cross': `${many(1500, (index) => `/^${index}$/b l${index}`)}\n${many(1500, (index) => `:l${index}\n${index + 1}p`)}`,
    'nested blocks': `${'/./{'.repeat(150)}p${'}'.repeat(150)}`,
    variables: many(2000, (index) => `let v${index} = $0 + ${index}`) + '\nprint v1999',
    'terms in one expression': `print ${Array(150).fill('$1').join(' + ')}`,
    'values in one print': `print ${Array(3000).fill('$1').join(', ')}`,
  };
  for (const [title, script] of Object.entries(large)) {
    it(`gives the VM's result for a script of very many ${title}`, () => {
      const [vm, jit] = ['vm', 'jit'].map((tier) => observe(script, seq(1, 30), { tier }).outcome);
      expect(vm.error?.message).to.equal(undefined);
      expect(jit).to.eql(vm);
    });
  }

  describe('in recursion', () => {
    const SUM = 'function sum(n, own) { own = n; return n ? sum(n - 1) + own : $0 }';

    it('goes 50,000 calls deep, with or without pauses on the way', () => {
      for (const slice of [undefined, 7]) {
        const { outcome } = expectAgreement(`${SUM}\nlet $0 = sum(50000)`, '1\n2\n', { slice });
        expect(outcome.output).to.equal('1250025001\n1250025002\n');
      }
    });

    it('waits for input at the bottom of it', () => {
      const script = 'function rest(own) { if ((getline own) > 0) { rest(); print own } } BEGIN { rest() }';
      const input = { content: seq(1, 3000), pipe: true };
      const { outcome } = expectAgreement(script, input, { dialect: 'awk', quiet: true, chunkSize: 50 });
      expect(outcome.output).to.equal(edit('1!G;h;$!d', input));
    });

    it('leaves it with next, exit and a failure', () => {
      for (const leave of ['next', 'exit 3', 'return 1 / n']) {
        const script = `function f(n) { if (n == 0) ${leave}; return f(n - 1) }\np; let x = f($0 * 200); END print "end"`;
        expectAgreement(script, '1\n2\n9\n');
      }
    });

    it('stops at the same depth where it is endless', () => {
      const { outcome } = expectAgreement('function f() { depth++; return f() }\nprint f()', 'a\n');
      expect(outcome.error.code).to.equal('LIMIT');
      expect(outcome.vars.depth).to.equal(MOST_FRAMES);
    });
  });

  describe('with other runs in the process', () => {
    underTier('jit');
    const SCRIPTS = [r`$!N;h;s/[13]\n/<&>/;y/12/ab/;P;D`, 'x;H;s/[2-5]+/(&)/g;x;s/.*\\n//;print $1, "text"'];

    it('keeps two streams apart', async () => {
      const chunks = seq(1, 400).match(/[^]{1,37}/g);
      const streams = SCRIPTS.map((script) => compile(script, { extended: true }).webStream());
      const outputs = streams.map(({ readable }) => new Response(readable).text());
      const writers = streams.map(({ writable }) => writable.getWriter());
      for (const chunk of chunks) for (const writer of writers) await writer.write(chunk);
      await Promise.all(writers.map((writer) => writer.close()));
      const expected = SCRIPTS.map((script) => edit(script, chunks.join(''), { extended: true, tier: 'vm' }));
      expect(await Promise.all(outputs)).to.eql(expected);
    });

    it("lets the host's function start another run", () => {
      const inner = compile('s/[0-9]/<&>/g;y/1/x/');
      // So much input would have the inner run use the kernel.
      const functions = {
        inner: (text) => inner.run(`${text}\n`.repeat(text % 50 === 0 ? 30_000 : 1)).split('\n')[0],
      };
      const script = 'h; s/$/ z/; p; @s/[0-9]+/${inner(\\0)}/; print $2, inner($1), $2; G';
      const options = { extended: true, functions: new Map(Object.entries(functions)), tier: 'vm' };
      expect(compile(script, { extended: true, functions }).run(seq(1, 200))).to.equal(
        edit(script, seq(1, 200), options),
      );
    });

    it("lets a stream's reader start another run", async () => {
      const other = compile('s/./x/g');
      const stream = compile('s/$/!/').stream();
      let output = '';
      stream.on('data', (bytes) => (other.run(seq(1, 20_000)), (output += bytes)));
      stream.end(seq(1, 100_000));
      await new Promise((resolve) => stream.on('end', resolve));
      expect(output === seq(1, 100_000).replaceAll('\n', '!\n')).to.equal(true);
    });
  });
});
