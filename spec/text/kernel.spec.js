import { expect } from 'chai';
import fc from 'fast-check';
import { assembleKernel } from '../../bin/tasks/kernel.mjs';
import { KERNEL_BASE64 } from '../../src/text/kernel/binary.js';
import { startKernel } from '../../src/text/kernel/kernel.js';
import { scratchFor } from '../../src/text/kernel/scratch.js';
import { countLines, findInBlock, isAsciiBlock, replaceInBlock, reverseLines } from '../../src/text/lines.js';
import { edit, trials } from '../support/engine.js';

const textOf = (units, minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength, size: 'max' });
const separator = fc.constantFrom('\n', '\0');
/** Long enough for the kernel, with runs that fill its 16 lanes. */
const block = textOf(['a', 'b', 'ab', ' ', '\t', ',', '\n', '\0', '\xe9', 'a'.repeat(21)], 520, 560);
const needle = fc.oneof(textOf('ab ', 1, 4), textOf(['a'.repeat(9), 'b', 'a'], 1, 6));
const holds = (...args) => fc.assert(fc.property(...args), trials(300));

describe('the SIMD kernel', () => {
  before(() => expect(scratchFor(' '.repeat(65536))).to.not.equal(undefined));

  it('is what its source assembles to', async () => {
    expect(KERNEL_BASE64).to.equal(await assembleKernel());
  });

  it('indexes, counts and reverses lines', () => {
    holds(block, separator, fc.nat(500), (body, end, from) => {
      const text = body + end;
      const ends = [...text].flatMap((byte, at) => (byte === end ? [at] : []));
      const kernel = startKernel();
      const count = kernel.loops.indexLines(0, kernel.write(text, 0), end.charCodeAt(0), 65536);
      expect([...new Int32Array(kernel.memory, 65536, count)]).to.eql(ends);
      expect(countLines(text, end, from, Math.min(text.length, from * 2))).to.equal(
        ends.filter((at) => at >= from && at < from * 2).length,
      );
      expect(reverseLines(text, end)).to.equal(body.split(end).reverse().join(end) + end);
    });
  });

  it('finds text, and changes line endings', () => {
    holds(block, needle, fc.nat(520), (body, text, start) => {
      expect(findInBlock(body, text, start)).to.equal(body.indexOf(text, start));
      const crlf = body.replaceAll('\n', '\r\n');
      expect(replaceInBlock(body, '\n', '\r\n')).to.equal(crlf);
      expect(replaceInBlock(crlf, '\r\n', '\n')).to.equal(body);
    });
  });

  it('maps bytes, and tells ASCII', () => {
    const byte = fc.constantFrom(...'ab \xe9\xffZ');
    const spelled = (bytes) => bytes.map((one) => `\\x${one.charCodeAt(0).toString(16)}`).join('');
    holds(block, fc.array(fc.tuple(byte, byte), { minLength: 1 }), (text, pairs) => {
      const mapping = new Map(pairs);
      const script = `y/${spelled([...mapping.keys()])}/${spelled([...mapping.values()])}/`;
      const mapped = edit(script, `${text}\n`, { utf8: false, tier: 'jit' });
      expect(mapped).to.equal([...`${text}\n`].map((from) => mapping.get(from) ?? from).join(''));
      expect(isAsciiBlock(mapped)).to.equal(!/[\x80-\xff]/.test(mapped));
    });
  });

  it('finds the fields that splitting finds', () => {
    holds(
      block,
      fc.constantFrom(' ', ',', '\t', 'b'),
      fc.integer({ min: 1, max: 9 }),
      (text, fieldSeparator, field) => {
        const script = `print $${field} "|" ($${field} + 1) "|" $1; let $2 = $2 FS; print $3`;
        const options = { fieldSeparator, quiet: true };
        expect(edit(script, text, { ...options, tier: 'jit' })).to.equal(
          edit(script, text, { ...options, tier: 'vm' }),
        );
      },
    );
  });
});
