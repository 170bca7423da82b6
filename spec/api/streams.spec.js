import { getEventListeners, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { PassThrough, Readable, Transform, Writable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../src/api/index.js';
import { abortedSoon, folderWith, rejection, SEEDED, turns } from './support.js';

function* forever(chunk) {
  for (;;) yield chunk;
}

function webSource(chunks, cancel) {
  const iterator = chunks[Symbol.iterator]();
  return new ReadableStream({
    cancel,
    pull(controller) {
      const { done, value } = iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

/** Each gives the output for some chunks, as something to iterate over. */
const KINDS = {
  stream: (program, chunks, options) => Readable.from(chunks).pipe(program.stream(options)),
  webStream: (program, chunks, options) => webSource(chunks).pipeThrough(program.webStream(options)),
};

const SCRIPTS = [
  '',
  's/./<&>/g',
  '$!N;s/\\n/+/',
  'last/a/ d',
  '$-1 i x',
  '2q',
  '1!G;h;$!d',
  'END print NR',
  'l',
];

function cut(whole, lengths) {
  let at = 0;
  return [...lengths.map((length) => whole.slice(at, (at += length))), whole.slice(at)];
}

for (const [kind, through] of Object.entries(KINDS)) {
  describe(kind, () => {
    const texts = fc.string({ unit: fc.constantFrom(...'ab\n\ré😀', '\r\n'), maxLength: 20 });
    const lengths = fc.array(fc.nat(4), { maxLength: 30 });
    const scripts = fc.constantFrom(...SCRIPTS);
    const stored = fc.constantFrom(
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\ufeff${text}`),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      (text) => Buffer.from(text, 'latin1'),
      (text) => text,
    );

    it('gives the same bytes as run, wherever the chunks are cut', () =>
      fc.assert(
        fc.asyncProperty(scripts, texts, stored, lengths, async (script, text, store, lengths) => {
          const program = compile(script);
          const input = store(text);
          const output = await buffer(through(program, cut(input, lengths)));
          expect(output).to.deep.equal(Buffer.from(program.run(input)));
        }),
        SEEDED,
      ));

    it('takes strings as text when an encoding is named', async () => {
      const output = await buffer(through(compile('s/é/è/', { encoding: 'latin1' }), ['é', '\n']));
      expect([...output]).to.deep.equal([0xe8, 10]);
    });

    it('passes on a long input whole', async () => {
      const chunk = 'abc\n'.repeat(50000);
      expect(await text(through(compile('s/b/x/'), [chunk, chunk]))).to.equal('axc\n'.repeat(100000));
    });

    it('serves many runs at once', async () => {
      const program = compile('H;$!d;x;@s/\\n/${glue}/g', { vars: { glue: '' } });
      const runs = [...'123'].map((glue) => text(through(program, [...'a\nb\n'], { vars: { glue } })));
      expect(await Promise.all(runs)).to.deep.equal(['1a1b\n', '2a2b\n', '3a3b\n']);
    });

    for (const [what, script, chunks] of [
      ['an endless source', 'let n = count()', () => forever('line\n'.repeat(100))],
      ['endless output from one chunk', ':a;p;let n = count();ba', () => ['line\n']],
    ]) {
      it(`waits for its reader, with ${what}`, async () => {
        let count = 0;
        const program = compile(script, { functions: { count: () => ++count } });
        const reader = through(program, chunks())[Symbol.asyncIterator]();
        await reader.next();
        await turns(100);
        const stalled = count;
        await turns(20);
        expect(count).to.equal(stalled).and.be.below(300000);
        while (count === stalled) await reader.next();
        await reader.return();
        await turns(5);
        const final = count;
        await turns(20);
        expect(count).to.equal(final);
      });
    }

    it('ends at q, though its source is endless', async () => {
      expect(await text(through(compile('2q;END print "end"'), forever('a\n')))).to.equal('a\na\nend\n');
    });

    it('fails with a SedgeError', async () => {
      const error = await rejection('RUNTIME', text(through(compile('print 1 / $0'), ['1\n', '0\n'])));
      expect(error).to.include({ line: 1, inputLine: 2 });
      await rejection('LIMIT', text(through(compile(':a;ba'), ['a\n'], { limits: { steps: 1000 } })));
    });

    it('needs little memory for long input', async () => {
      const chunks = Array(20).fill('abc\n'.repeat(5000));
      const output = await text(through(compile('s/b//', { limits: { bytes: 1000 } }), chunks));
      expect(output).to.have.lengthOf(300000);
    });

    for (const [when, script, chunks] of [
      ['in an endless loop', ':a;ba', () => ['a\n']],
      ['in an endless loop at the end', 'END for i in 1..1e18 { let n++ }', () => []],
      ['on an endless source that gives no output', 'd', () => forever('a\n')],
    ]) {
      it(`lets the event loop turn, and stops on a signal, ${when}`, () =>
        rejection('ABORTED', text(through(compile(script), chunks(), { signal: abortedSoon() }))));
    }

    it('heeds a signal that has fired already, given to compile too', async () => {
      const signal = AbortSignal.abort('why');
      const error = await rejection('ABORTED', text(through(compile('p'), ['a\n'], { signal })));
      expect(error.cause).to.equal('why');
      await rejection('ABORTED', text(through(compile('p', { signal }), ['a\n'])));
    });

    it('leaves no listener on the signal', async () => {
      const { signal } = new AbortController();
      await text(through(compile('p'), ['a\n'], { signal }));
      expect(getEventListeners(signal, 'abort')).to.be.empty;
    });
  });
}

describe('stream, among Node’s streams', () => {
  async function piped(script, ...sources) {
    let output = '';
    const sink = new Writable({
      highWaterMark: 1,
      write(chunk, _, done) {
        output += chunk;
        setImmediate(done);
      },
    });
    await pipeline(...sources, compile(script).stream(), sink);
    return output;
  }

  it('is a Transform that gives each line as soon as it has it', async () => {
    const stream = compile('s/a/b/').stream();
    expect(stream).to.be.an.instanceOf(Transform);
    stream.write('610a61', 'hex');
    expect(String(await once(stream, 'data'))).to.equal('b\n');
  });

  it('lets a pipeline finish at q, and stops a source that feeds nothing else', async () => {
    const endless = Readable.from(forever('a\n'));
    expect(await piped('2q', endless)).to.equal('a\na\n');
    const file = createReadStream(folderWith({ f: 'a\n'.repeat(2 ** 20) })('f'));
    expect(await piped('1q', file)).to.equal('a\n');
    expect([endless.destroyed, file.destroyed, file.bytesRead < 2 ** 20]).to.deep.equal([true, true, true]);
  });

  it('after q, reads any other source to its end', async () => {
    const chunks = Array(50).fill('a\n'.repeat(20000));
    expect(await piped('30000q', Readable.from(chunks), new PassThrough())).to.have.lengthOf(60000);
    expect(await piped('1q', chunks)).to.equal('a\n');
    const shared = Readable.from(chunks);
    let seen = 0;
    shared.on('data', () => seen++);
    expect([await piped('1q', shared), seen]).to.deep.equal(['a\n', 50]);
  });

  it('rejects a pipeline with its failure, and passes on that of the source', async () => {
    await rejection('RUNTIME', piped('END print 1 / (NR - 1)', ['a\n']));
    const broken = new Readable({ read: () => broken.destroy(new Error('broken')) });
    expect(await piped('p', broken).catch(({ message }) => message)).to.equal('broken');
  });
});

describe('webStream, among the web’s streams', () => {
  it('cancels its source at q', async () => {
    let isCancelled = false;
    const source = webSource(forever('a\n'), () => void (isCancelled = true));
    await text(source.pipeThrough(compile('1q').webStream()));
    await turns(2);
    expect(isCancelled).to.equal(true);
  });

  it('stops an endless loop when its writer aborts', async () => {
    const { readable, writable } = compile(':a;ba').webStream();
    const writer = writable.getWriter();
    writer.write('a\n').catch(() => {});
    await turns(2);
    writer.abort('enough').catch(() => {});
    expect(await text(readable).catch((reason) => reason)).to.equal('enough');
  });

  it('refuses a chunk that is neither text nor bytes', async () => {
    for (const chunk of [1, undefined])
      await rejection('USAGE', text(KINDS.webStream(compile('p'), [chunk])));
  });
});
