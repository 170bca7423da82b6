import fs from 'node:fs';
import { expect } from 'chai';
import { scratchFolder } from '../support/sedge.js';
import {
  create,
  drive,
  inScratchFolder,
  mapBlocks,
  numbered,
  replacing,
  snapshot,
  systemError,
  withFs,
} from './support.js';

const STEPS = {
  openSync: 'EACCES',
  readSync: 'EIO',
  writeSync: 'ENOSPC',
  closeSync: 'EIO',
  fstatSync: 'EIO',
  fchmodSync: 'EIO',
  fchownSync: 'EPERM',
  ftruncateSync: 'EIO',
  fsyncSync: 'EIO',
  linkSync: 'EPERM',
  renameSync: 'EACCES',
};

const OLD = numbered(30000);
const JOBS = {
  '-i': { inPlace: { mode: 'replace' } },
  '-i with a backup and --fsync': { inPlace: { mode: 'replace', backup: '~' }, fsync: true },
  '--overwrite': { inPlace: { mode: 'overwrite' } },
  '--overwrite with a backup and --fsync': { inPlace: { mode: 'overwrite', backup: '~' }, fsync: true },
  '-o': { outputFile: 'f', fsync: true },
};
const EDITS = { grows: ['\n20000\n', '\ntwenty thousand\n'], shrinks: ['\n20000\n', '\n'] };

/** Writes at most `most` of the bytes that it is asked to. */
function writePart(real, most, fd, data, ...rest) {
  return real(fd, data, rest[0], Math.min(rest[1], most), rest[2]);
}

/** Makes the nth step fail, and with `lasting` all later ones of its kind. A write fails after one byte. */
function failing(nth, lasting) {
  const fault = { count: 0, step: undefined, replacements: {} };
  for (const [step, code] of Object.entries(STEPS)) {
    fault.replacements[step] = (real, ...args) => {
      if (++fault.count === nth) fault.step = step;
      if (fault.count !== nth && !(lasting && fault.step === step)) return real(...args);
      if (step === 'closeSync') real(...args);
      if (step === 'writeSync') writePart(real, 1, ...args);
      throw systemError(code);
    };
  }
  return fault;
}

describe('when the file system fails', () => {
  inScratchFolder();

  for (const [title, options] of Object.entries(JOBS)) {
    for (const [kind, [from, to]] of Object.entries(EDITS)) {
      const NEW = OLD.replace(from, to);
      const job = { operands: ['f'], ...options };

      it(`${title} leaves the old or the new of a file that ${kind}, whichever step it is`, async () => {
        for (const lasting of [false, true]) {
          for (let nth = 1; ; nth++) {
            process.chdir(scratchFolder());
            create({ f: OLD });
            const fault = failing(nth, lasting);
            const heard = await withFs(fault.replacements, () => drive(job, replacing(from, to)));
            if (!fault.step) {
              expect(nth).to.be.above(10);
              break;
            }
            const reported = [heard.failure ?? [], heard.problems].flat();
            if (reported.some(({ message }) => message.includes('partly written')))
              await drive({ operands: ['f'], inPlace: { mode: 'replace' } }, mapBlocks(String));
            const { f, 'f~': backup = OLD, ...others } = snapshot();
            const where = `step ${nth}, ${fault.step}`;
            expect(f === NEW || (f === OLD && reported.length > 0), where).to.equal(true);
            expect(backup === OLD, where).to.equal(true);
            expect(Object.keys(others), where).to.eql([]);
            for (const { code } of reported) expect(code, where).to.be.oneOf(['IO', 'INPUT']);
          }
        }
      });

      it(`${title} completes short writes to a file that ${kind}`, async () => {
        create({ f: OLD });
        const writeSync = (real, ...args) => writePart(real, 199, ...args);
        await withFs({ writeSync }, () => drive(job, replacing(from, to)));
        expect(snapshot().f === NEW).to.equal(true);
      });
    }
  }

  it('a folder that cannot be made stops -o, and those made so far are removed', async () => {
    create({ f: 'a' });
    const mkdirSync = (real, folder) => {
      if (folder.endsWith('b')) throw systemError('ENOENT');
      real(folder);
    };
    const { failure } = await withFs({ mkdirSync }, () =>
      drive({ operands: ['f'], outputFile: 'a/b/c' }, replacing('a', 'b')),
    );
    expect(failure.message).to.equal("can't write to a/b/c: injected");
    expect(fs.readdirSync('.')).to.eql(['f']);
  });

  it('one file does not stop the rest', async () => {
    create({ f: 'a', g: 'a' });
    const renameSync = (real, from, to) => {
      if (to === 'f') throw systemError('EACCES');
      real(from, to);
    };
    const job = { operands: ['f', 'g'], inPlace: { mode: 'replace' } };
    const { problems } = await withFs({ renameSync }, () => drive(job, replacing('a', 'b')));
    expect(problems.map(({ message }) => message)).to.eql(["can't edit f: injected"]);
    expect(snapshot()).to.eql({ f: 'a', g: 'b' });
  });

  it("a copy is made by hand if the system's fails", async () => {
    const start = 'x'.repeat(20 << 20);
    create({ f: `${start}a` });
    const copyFile = (_, ...args) => args.at(-1)(systemError('EIO'));
    await withFs({ copyFile }, () =>
      drive({ operands: ['f'], inPlace: { mode: 'replace' } }, replacing('a', 'b')),
    );
    expect(fs.readFileSync('f', 'latin1') === `${start}b`).to.equal(true);
  });
});
