import { expect } from 'chai';
import fc from 'fast-check';
import { assembleKernel } from '../../bin/tasks/kernel.mjs';
import { KERNEL_BASE64 } from '../../src/text/kernel/binary.js';
import { kernelFor } from '../../src/text/kernel/kernel.js';
import { countLines, LineIndex, reverseLines } from '../../src/text/lines.js';
import { findInBlock, replaceInBlock } from '../../src/text/search.js';
import { translator } from '../../src/text/translation.js';
import { isAsciiBlock } from '../../src/text/validity.js';
import { edit, trials } from '../support/engine.js';

const textOf = (units, minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength, size: 'max' });
const separator = fc.constantFrom('\n', '\0');
/** Long enough for the kernel, with runs that fill its 16 lanes. */
const block = textOf(['a', 'b', 'ab', ' ', '\t', ',', '\n', '\0', '\xe9', 'a'.repeat(21)], 520, 560);
const needle = fc.oneof(textOf('ab ', 1, 4), textOf(['a'.repeat(9), 'b', 'a'], 1, 6));
const holds = (...args) => fc.assert(fc.property(...args), trials(300));

describe('the SIMD kernel', () => {
  before(() => expect(kernelFor(' '.repeat(65536))).to.not.equal(undefined));

  it('is what its source assembles to', async () => {
    expect(KERNEL_BASE64).to.equal(await assembleKernel());
  });

  it('indexes, counts and reverses lines', () => {
    holds(block, separator, fc.nat(500), (body, end, from) => {
      const text = body + end;
      const ends = [...text].flatMap((byte, at) => (byte === end ? [at] : []));
      const index = new LineIndex();
      index.build(text, end);
      expect([...index.ends.subarray(0, index.count)]).to.eql(ends);
      expect(countLines(text, end, from, Math.min(text.length, from * 2))).to.equal(
        ends.filter((at) => at >= from && at < from * 2).length,
      );
      expect(reverseLines(text, end)).to.equal(body.split(end).reverse().join(end) + end);
    });
  });

  it('finds and replaces text', () => {
    holds(block, needle, textOf('xa\n', 0, 40), fc.nat(520), (body, from, to, start) => {
      const text = `${body}\n`;
      const eachLine = body.split('\n').map((line) => `${line.replace(from, to)}\n`);
      expect(findInBlock(text, from, start)).to.equal(text.indexOf(from, start));
      expect(replaceInBlock(text, from, to)).to.equal(text.replaceAll(from, to));
      expect(replaceInBlock(text, from, to, '\n')).to.equal(eachLine.join(''));
    });
  });

  it('leaves a result that outgrows its memory to the plain loop', () => {
    expect(replaceInBlock('a'.repeat(65536), 'a', 'b'.repeat(100))).to.equal('b'.repeat(6553600));
  });

  it('maps bytes, and tells ASCII', () => {
    const byte = fc.constantFrom(...'ab \0\xe9\xffZ');
    holds(block, fc.array(fc.tuple(byte, byte)), (text, pairs) => {
      const mapping = new Map(pairs);
      const mapped = translator(mapping, true)(text);
      expect(mapped).to.equal([...text].map((from) => mapping.get(from) ?? from).join(''));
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
        expect(edit(script, text, options)).to.equal(edit(script, text, { ...options, shortcuts: false }));
      },
    );
  });
});
