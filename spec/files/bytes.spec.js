import { expect } from 'chai';
import { create, drive, inScratchFolder, numbered, read, withFs } from './support.js';

const SIZES = [1, 7, 300, 20000, 70000, 300000];
const OLD = `caf\xc3\xa9 \xff\n${numbered(300000)}`;
const NEW = OLD.replace('\n200000\n', '\n\xe9\xc3\xa9\n');

const FORMS = {
  strings: (sink, piece) => sink.write(piece),
  'arrays that are then reused'(sink, piece) {
    const array = new Uint8Array(Buffer.from(`..${piece}`, 'latin1')).subarray(2);
    sink.write(array);
    array.fill(0);
  },
};

/** Bun and Deno misread the encoding or the position of a string that is written. */
function writeSync(real, fd, data, ...rest) {
  expect(data).to.be.instanceOf(Uint8Array);
  return real(fd, data, ...rest);
}

for (const [form, give] of Object.entries(FORMS)) {
  function pour(sink, text = NEW) {
    for (let at = 0, turn = 0; at < text.length; turn++) {
      const size = SIZES[turn % SIZES.length];
      give(sink, text.slice(at, at + size));
      at += size;
    }
  }

  function edit(inputs, text) {
    const sink = inputs.next().edit();
    pour(sink, text);
    sink.close();
  }

  async function perform(job, script) {
    const heard = await withFs({ writeSync }, () =>
      drive({ operands: ['f'], ...job }, function* (host, inputs) {
        yield script(host, inputs);
      }),
    );
    expect([heard.failure, heard.problems]).to.eql([undefined, []]);
    return heard;
  }

  describe(`output that comes as ${form}`, () => {
    inScratchFolder();
    beforeEach(() => create({ f: OLD }));

    const WAYS = {
      '-i': [{ inPlace: { mode: 'replace' } }, (_, inputs) => edit(inputs)],
      '--overwrite': [{ inPlace: { mode: 'overwrite' } }, (_, inputs) => edit(inputs)],
      '-o': [{ outputFile: 'f' }, (host) => pour(host.stdout)],
      output: [{}, (host) => pour(host.openOutput('f', true))],
      w: [{}, (host) => pour(host.openWriter('f', true))],
    };
    for (const [title, [job, script]] of Object.entries(WAYS)) {
      it(`reaches the file of ${title}`, async () => {
        await perform(job, script);
        expect(read('f') === NEW).to.equal(true);
      });
    }

    it('waits while the start of a large file is copied', async () => {
      const start = 'x'.repeat(20 << 20);
      create({ f: start + OLD });
      await perform({ inPlace: { mode: 'replace' } }, (_, inputs) => edit(inputs, start + NEW));
      expect(read('f') === start + NEW).to.equal(true);
    });

    it('is seen to be no change', async () => {
      const { edited } = await perform({ inPlace: { mode: 'check' } }, (_, inputs) => edit(inputs, OLD));
      expect(edited).to.eql([['f', false]]);
    });

    it('comes back from a spool', async () => {
      await perform({}, (host) => {
        const spool = host.createSpool();
        pour(spool);
        give(spool, 'end');
        expect(spool.readAt(3, spool.size) === `${NEW}end`.slice(3)).to.equal(true);
        expect(spool.readAt(spool.size - 2, 1)).to.equal('n');
      });
    });
  });
}
