import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { run, scratchFolder, sedge } from '../support/sedge.js';
import {
  create,
  describeOnPosix,
  inScratchFolder,
  itOnLinux,
  numbered,
  read,
  snapshot,
  start,
  until,
} from './support.js';

const CRASH = fileURLToPath(new URL('crash.cjs', import.meta.url));
const LOCK = '.f.sedge-lock';
const OLD = numbered(1000);
const NEW = OLD.replace(/^(?=.)/gm, 'x');

/** The changes that a small `--overwrite` makes to the file system, from the one after its lock is written. */
const MOMENTS = { 'writes its recovery file': 2, 'writes into the file': 6, 'removes its recovery file': 7 };

describeOnPosix('a run of --overwrite that meets another', () => {
  inScratchFolder();
  let first;
  let env;

  async function stopFirstAt(moment) {
    const options = {
      CRASH_AT: String(moment),
      CRASH_SIGNAL: 'SIGSTOP',
    };
    first = start(['--overwrite', 's/^/x/', 'f'], {
      flags: ['--require', CRASH],
      env: { ...process.env, ...env, ...options },
    });
    await until(() => run('ps', ['-o', 'stat=', '-p', String(first.child.pid)]).stdout.includes('T'));
  }

  async function killFirst() {
    first.child.kill('SIGKILL');
    await first.ended;
  }

  beforeEach(() => {
    create({ f: OLD });
    env = { TMPDIR: scratchFolder() };
  });
  afterEach(() => first.child.kill('SIGKILL'));

  for (const [title, moment] of Object.entries(MOMENTS)) {
    it(`leaves it alone while it ${title}`, async () => {
      await stopFirstAt(moment);
      const before = snapshot();
      for (const flag of ['--overwrite', '-i']) {
        const { stderr, status } = sedge([flag, 's/^/yy/', 'f']);
        expect(stderr).to.include(`another run (process ${first.child.pid}) is overwriting it`);
        expect(status).to.equal(4);
      }
      expect(sedge(['--check', '', 'f']).stderr).to.include('another run is overwriting f');
      expect(snapshot()).to.eql(before);
      process.kill(first.child.pid, 'SIGCONT');
      expect([await first.ended, snapshot()]).to.eql([0, { f: NEW }]);
    });
  }

  it('leaves it alone by way of another hard link', async () => {
    fs.linkSync('f', 'g');
    await stopFirstAt(MOMENTS['writes into the file'] + 1);
    expect(sedge(['--overwrite', 's/^/yy/', 'g'], { env }).stderr).to.include('another run');
    process.kill(first.child.pid, 'SIGCONT');
    expect([await first.ended, snapshot(), snapshot(env.TMPDIR)]).to.eql([0, { f: NEW, g: NEW }, {}]);
  });

  it('completes its write once it is dead, however many try at once', async () => {
    await stopFirstAt(MOMENTS['writes into the file']);
    await killFirst();
    expect(read('f')).not.to.be.oneOf([OLD, NEW]);
    const statuses = await Promise.all([1, 2, 3, 4].map(() => start(['-i', '', 'f']).ended));
    expect(statuses).to.include(0);
    expect(snapshot()).to.eql({ f: NEW });
  });

  it('gets past a run that died while it was taking over', async () => {
    await stopFirstAt(MOMENTS['writes into the file']);
    await killFirst();
    fs.copyFileSync(LOCK, `${LOCK}-1`);
    expect([sedge(['-i', '', 'f']).status, snapshot()]).to.eql([0, { f: NEW }]);
  });

  itOnLinux('does not take a later process with the same ID for it', async () => {
    await stopFirstAt(MOMENTS['writes into the file']);
    await killFirst();
    create({ [LOCK]: read(LOCK).replace(` ${first.child.pid} `, ` ${process.pid} `) });
    expect([sedge(['-i', '', 'f']).status, snapshot()]).to.eql([0, { f: NEW }]);
  });

  it('waits ten minutes for one on another machine', async () => {
    await stopFirstAt(MOMENTS['writes into the file']);
    await killFirst();
    create({ [LOCK]: read(LOCK).replace(/\S+:/, 'elsewhere:') });
    expect(sedge(['-i', '', 'f']).stderr).to.include(`remove ./${LOCK}`);
    const then = Date.now() / 1000 - 601;
    for (const name of fs.readdirSync('.')) fs.utimesSync(name, then, then);
    expect([sedge(['-i', '', 'f']).status, snapshot()]).to.eql([0, { f: NEW }]);
  });
});
