import fs from 'node:fs';
import { expect } from 'chai';
import {
  create,
  drive,
  inScratchFolder,
  mapBlocks,
  read,
  replacing,
  snapshot,
  systemError,
  withFs,
} from './support.js';

const RECOVERY = '.f.sedge-recovery';
const OLD = 'keep\nold old old\n';
const NEW = 'keep\nnewer newer newer\n';

const touchUp = (mode = 'replace') => drive({ operands: ['f'], inPlace: { mode } }, mapBlocks(String));

/** The disk dies in the middle of the write into the file. */
async function interrupt() {
  create({ f: OLD });
  const { ino } = fs.statSync('f');
  let writesLeft = 2;
  const writeSync = (real, fd, ...args) => {
    if (fs.fstatSync(fd).ino !== ino || --writesLeft > 0) return real(fd, ...args);
    if (writesLeft === 0) real(fd, args[0], 0, 4, args[3]);
    throw systemError('EIO');
  };
  const job = { operands: ['f'], inPlace: { mode: 'overwrite' } };
  const { problems } = await withFs({ writeSync }, () => drive(job, replacing('old', 'newer')));
  expect(problems[0].message).to.include('f is only partly written');
  expect(read('f')).not.to.be.oneOf([OLD, NEW]);
}

describe('a recovery file of version 1', () => {
  inScratchFolder();

  // Both files are as sedge 0.1.0 left them when it was killed in `--overwrite s/old/newer/g f`.
  it('completes its write', async () => {
    const fixture = (name) => read(new URL(`recovery-v1/${name}`, import.meta.url));
    create({ f: fixture('torn'), [RECOVERY]: fixture('recovery') });
    const ino = BigInt(read(RECOVERY).split(' ')[5]);
    const fstatSync = (real, fd, options) => Object.assign(real(fd, options), options?.bigint && { ino });
    const { warnings } = await withFs({ fstatSync }, touchUp);
    expect(warnings).to.eql(['completed an interrupted write to f']);
    expect(snapshot()).to.eql({ f: NEW });
  });
});

describe('recovery from an interrupted overwrite', () => {
  inScratchFolder();
  beforeEach(interrupt);

  it('has the documented format', () => {
    const content = read(RECOVERY);
    expect(content.slice(0, 256)).to.match(/^sedge-recovery 1 5 17 23 \d+ \d+ \d+ \d+ +\n$/);
    expect(content.slice(256)).to.equal(NEW.slice(5) + OLD.slice(5));
  });

  it('comes before the next edit', async () => {
    const { warnings } = await drive({ operands: ['f'], inPlace: { mode: 'replace' } }, replacing('er', ''));
    expect(snapshot()).to.eql({ f: 'keep\nnew new new\n' });
    expect(warnings).to.eql(['completed an interrupted write to f']);
  });

  it('is only mentioned by a run that changes nothing', async () => {
    const before = snapshot();
    expect((await touchUp('check')).warnings[0]).to.include('interrupted');
    expect(snapshot()).to.eql(before);
  });

  const laterChanges = {
    'was replaced': () => (fs.copyFileSync('f', 'g'), fs.renameSync('g', 'f')),
    'was appended to': () => fs.appendFileSync('f', 'more\n'),
    'was edited before the tail': () => create({ f: read('f').replace('keep', 'kept') }),
    'was edited in the tail': () => create({ f: read('f').replace('old', 'OLD') }),
  };
  for (const [title, change] of Object.entries(laterChanges)) {
    it(`is set aside if the file ${title}`, async () => {
      change();
      const { f, [RECOVERY]: saved } = snapshot();
      const { warnings } = await touchUp();
      const [aside] = /\S+$/.exec(warnings[0]);
      expect(snapshot()).to.eql({ f, [aside.replace('./', '')]: saved });
    });
  }

  it('is dropped if the old content has been put back', async () => {
    create({ f: OLD });
    fs.utimesSync('f', 1, 1);
    await touchUp();
    expect(snapshot()).to.eql({ f: OLD });
  });

  const damages = {
    'a wrong byte': [(text) => text.replace('newer', 'nower'), 'damaged'],
    'a wrong offset': [(text) => text.replace(' 1 5 17 23', ' 1 6 18 24'), 'damaged'],
    'a missing end': [(text) => text.slice(0, -1), 'damaged'],
    'other content': [() => 'notes\n', 'damaged'],
    'another version': [(text) => text.replace(' 1 ', ' 2 '), 'another version'],
  };
  for (const [title, [damage, reason]] of Object.entries(damages)) {
    it(`stops the edit if the recovery file has ${title}`, async () => {
      create({ [RECOVERY]: damage(read(RECOVERY)) });
      const before = snapshot();
      const { problems, edited } = await touchUp();
      expect(problems[0].message).to.include(reason);
      expect([edited, snapshot()]).to.eql([[], before]);
    });
  }
});
