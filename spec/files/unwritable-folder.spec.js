import fs from 'node:fs';
import { expect } from 'chai';
import { scratchFolder } from '../support/sedge.js';
import {
  create,
  describeOnPosix,
  drive,
  inScratchFolder,
  read,
  replacing,
  snapshot,
  systemError,
  withFs,
} from './support.js';

describeOnPosix('a folder that cannot be written', () => {
  inScratchFolder();
  const NAMES = ['XDG_STATE_HOME', 'TMPDIR'];
  const saved = NAMES.map((name) => process.env[name]);
  beforeEach(() => {
    for (const name of NAMES) process.env[name] = scratchFolder();
    create({ 'd/f': 'a a a\n' });
  });
  afterEach(() =>
    NAMES.forEach((name, index) =>
      saved[index] ? (process.env[name] = saved[index]) : delete process.env[name],
    ),
  );

  function openSync(real, name, flags, mode) {
    if (/(^|\/)d\//.test(name) && String(flags).includes('x')) throw systemError('EACCES');
    return real(name, flags, mode);
  }
  const edit = (job, more) =>
    withFs({ openSync, ...more }, () => drive({ operands: ['d/f'], ...job }, replacing('a', 'b')));
  const OVERWRITE = { inPlace: { mode: 'overwrite' } };

  it('is named by -i, which points to --overwrite, and by -o', async () => {
    const reason = `nothing can be created in the folder ${process.cwd()}/d: injected`;
    const [problem] = (await edit({ inPlace: { mode: 'replace' } })).problems;
    expect(problem.message).to.equal(`can't edit d/f: ${reason}`);
    expect(problem.details.hint).to.include('--overwrite');
    expect((await edit({ outputFile: 'd/f' })).failure.message).to.equal(`can't write to d/f: ${reason}`);
  });

  for (const variable of NAMES) {
    it(`lets --overwrite write, and recover from a private folder in ${variable}`, async () => {
      if (variable === 'TMPDIR') process.env.XDG_STATE_HOME = '/dev/null';
      const { ino } = fs.statSync('d/f');
      let hasFailed = false;
      const writeSync = (real, fd, bytes, from, length, position) => {
        if (fs.fstatSync(fd).ino !== ino) return real(fd, bytes, from, length, position);
        if (!hasFailed) real(fd, bytes, from, 1, position);
        hasFailed = true;
        throw systemError('EIO');
      };
      await edit(OVERWRITE, { writeSync });
      expect([read('d/f'), Object.keys(snapshot(process.env[variable])).length]).to.eql(['b a a\n', 1]);
      expect((await edit(OVERWRITE)).warnings).to.eql(['completed an interrupted write to d/f']);
      expect([snapshot(), snapshot(process.env[variable])]).to.eql([{ 'd/f': 'b b b\n' }, {}]);
    });
  }

  it('is not stood in for by one that others can write', async () => {
    for (const folder of [
      `${process.env.XDG_STATE_HOME}/sedge`,
      `${process.env.TMPDIR}/sedge-${process.geteuid()}`,
    ]) {
      fs.mkdirSync(folder);
      fs.chmodSync(folder, 0o777);
    }
    expect((await edit(OVERWRITE)).problems[0].message).to.include('nothing can be created');
    expect(read('d/f')).to.equal('a a a\n');
  });
});
