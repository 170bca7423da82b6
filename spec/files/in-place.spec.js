import fs from 'node:fs';
import { expect } from 'chai';
import { run } from '../support/sedge.js';
import {
  create,
  itOnPosix,
  drive,
  inScratchFolder,
  mapBlocks,
  modeOf,
  numbered,
  read,
  replacing,
  snapshot,
  systemError,
  withFs,
} from './support.js';

const edit = (operands, inPlace, script = replacing('a', 'aa')) =>
  drive({ operands, inPlace: { mode: 'replace', ...inPlace } }, script);

/** Keeps all of the file but its last two bytes, and adds a line there. */
function* insertNearEnd(_, inputs) {
  const input = inputs.next();
  const { size } = input.seekable;
  const sink = input.edit();
  expect([sink.keep(1, 2), sink.keep(0, size - 2)]).to.eql([false, true]);
  sink.write('new\n');
  expect(sink.keep(size - 2, size)).to.equal(false);
  sink.write(input.seekable.readAt(size - 2, 2));
  input.close();
  sink.close();
  yield 'paused';
}

describe('editing in place', () => {
  inScratchFolder();

  for (const mode of ['replace', 'overwrite']) {
    describe(mode, () => {
      const long = numbered(80000);
      const changes = {
        'grows at the start': ['a\nb\n', (text) => `x${text}`],
        'loses its end': ['a\nb\n', (text) => text.slice(0, 2)],
        'gains an end': ['a\n', (text) => `${text}b\n`],
        'becomes empty': [long, () => ''],
        'changes in a later block': [long, (text) => text.replace('\n39999\n', '\n')],
      };
      for (const [title, [content, change]] of Object.entries(changes)) {
        it(`writes a file that ${title}`, async () => {
          create({ f: content });
          const { edited } = await edit(['f'], { mode }, mapBlocks(change));
          expect(edited).to.eql([['f', true]]);
          expect(snapshot()).to.eql({ f: change(content) });
        });
      }

      it('makes no file at all when nothing changes', async () => {
        create({ f: long });
        const before = fs.statSync('f');
        let cleanUps = 0;
        const job = { operands: ['f'], inPlace: { mode }, listener: { needsCleanUp: () => cleanUps++ } };
        expect((await drive(job, replacing('x', 'y'))).edited).to.eql([['f', false]]);
        expect(fs.statSync('f')).to.include({ ino: before.ino, ctimeMs: before.ctimeMs });
        expect(cleanUps).to.equal(0);
      });

      for (const megabytes of [0, 6, 20]) {
        it(`keeps ${megabytes} MB without being given them`, async () => {
          const start = 'line\n'.repeat(1 + (megabytes << 20) / 5);
          create({ f: `${start}z\n` });
          fs.chmodSync('f', 0o640);
          const given = modeOf('f');
          expect((await edit(['f'], { mode }, insertNearEnd)).problems).to.eql([]);
          expect(read('f') === `${start}new\nz\n`).to.equal(true);
          expect([modeOf('f'), fs.readdirSync('.')]).to.eql([given, ['f']]);
        });
      }

      itOnPosix('keeps mode and owner', async () => {
        create({ f: 'a\n' });
        if (process.getuid() === 0) fs.chownSync('f', 12, 34);
        fs.chmodSync('f', 0o4751);
        const { uid, gid } = fs.statSync('f');
        await edit(['f'], { mode });
        expect(fs.statSync('f')).to.include({ uid, gid, size: 3 });
        expect(modeOf('f') & 0o777).to.equal(0o751);
      });

      itOnPosix('edits the target of links once', async () => {
        create({ 'd/f': 'a\n' });
        fs.symlinkSync('f', 'd/l');
        fs.symlinkSync('d', 'dl');
        await edit(['dl/l', 'd/f', { kind: 'tree', path: 'd' }, 'd/l'], { mode });
        expect(snapshot()).to.eql({ 'd/f': 'aa\n' });
      });

      it('makes backups that are files of their own, of unchanged files too', async () => {
        create({ f: 'a\n', g: 'b\n', 'old/f~': 'stale' });
        await edit(['f', 'g'], { mode, backup: 'old/*~' });
        expect(snapshot()).to.eql({ f: 'aa\n', g: 'b\n', 'old/f~': 'a\n', 'old/g~': 'b\n' });
        expect(['f', 'g'].map((name) => fs.statSync(name).nlink)).to.eql([1, 1]);
      });

      it('leaves a file alone if its backup fails', async () => {
        create({ f: 'a\n' });
        const { problems } = await edit(['f'], { mode, backup: 'none/*' });
        expect(problems[0].message).to.equal("can't back up f as none/f: no such file or directory");
        expect(snapshot()).to.eql({ f: 'a\n' });
      });

      it('refuses a file that changed meanwhile, and does the rest', async () => {
        create({ f: 'a\n', g: 'a\n' });
        const meddle = mapBlocks(
          (bytes, name) => (name === 'f' && fs.appendFileSync('f', 'more\n'), 'new\n'),
        );
        const { problems } = await edit(['f', 'g'], { mode }, meddle);
        expect(problems.map(({ message }) => message).join()).to.match(/^can't edit f: it changed/);
        expect(snapshot()).to.eql({ f: 'a\nmore\n', g: 'new\n' });
      });

      it('takes the longest name', async () => {
        const name = 'é'.repeat(127);
        create({ [name]: 'a\n' });
        await edit([name], { mode });
        expect(Object.values(snapshot())).to.eql(['aa\n']);
      });

      itOnPosix('is never more readable than the original on the way', async () => {
        create({ f: long });
        fs.chmodSync('f', 0o600);
        const modes = [];
        const spy = mapBlocks((bytes) => (modes.push(...fs.readdirSync('.').map(modeOf)), `x${bytes}`));
        await edit(['f'], { mode }, spy);
        expect(modes.length).to.be.above(4);
        expect(new Set(modes)).to.eql(new Set([0o600]));
      });

      it('stops on a signal and leaves nothing', async () => {
        create({ f: long });
        const controller = new AbortController();
        const job = { operands: ['f'], inPlace: { mode }, signal: controller.signal };
        setImmediate(() => controller.abort());
        const { failure } = await drive(job, function* (_, inputs) {
          inputs.next().edit().write(`x${long}`);
          for (;;) yield 'paused';
        });
        expect(failure.code).to.equal('ABORTED');
        expect(snapshot()).to.eql({ f: long });
      });
    });
  }

  it('edits a file as often as it is named, as GNU sed does', async () => {
    create({ f: 'a' });
    await edit(['f', './f']);
    expect(read('f')).to.equal('aaaa');
  });

  itOnPosix('replaces a link that it is told not to follow', async () => {
    create({ f: 'a' });
    fs.symlinkSync('f', 'l');
    await edit(['l'], { followSymlinks: false });
    expect(snapshot()).to.eql({ f: 'a', l: 'aa' });
  });

  it('replaces hard links one by one, and overwrites them as one', async () => {
    create({ f: 'a' });
    fs.linkSync('f', 'g');
    await edit(['f', 'g'], { mode: 'overwrite' });
    expect(snapshot()).to.eql({ f: 'aa', g: 'aa' });
    await edit(['f']);
    expect(snapshot()).to.eql({ f: 'aaaa', g: 'aa' });
  });

  it('does not edit the backup that it has just made', async () => {
    create({ f: 'a', 'f.bak': 'old' });
    await edit(['*'], { backup: '.bak' });
    expect(snapshot()).to.eql({ f: 'aa', 'f.bak': 'a' });
  });

  itOnPosix('writes through a file that is a mount point', async () => {
    create({ f: 'xa\n' });
    const { ino } = fs.statSync('f');
    const renameSync = (real, from, to) => {
      if (/(^|\/)f$/.test(to)) throw systemError('EBUSY');
      real(from, to);
    };
    await withFs({ renameSync }, () => edit(['f'], { backup: '~' }));
    expect(snapshot()).to.eql({ f: 'xaa\n', 'f~': 'xa\n' });
    await withFs({ renameSync }, () => drive({ operands: ['f'], outputFile: 'f' }, replacing('x', '')));
    expect(snapshot()).to.eql({ f: 'aa\n', 'f~': 'xa\n' });
    expect(fs.statSync('f').ino).to.equal(ino);
  });

  itOnPosix('gives a group that it cannot keep no more than everybody', async () => {
    create({ f: 'a' });
    fs.chmodSync('f', 0o664);
    const { ino } = fs.statSync('f');
    const fchownSync = () => {
      throw systemError('EPERM');
    };
    const fstatSync = (real, fd) => Object.assign(real(fd), real(fd).ino === ino && { gid: 9999 });
    await withFs({ fchownSync, fstatSync }, () => edit(['f']));
    expect(modeOf('f')).to.equal(0o644);
  });

  itOnPosix('syncs the content before the rename, and the folder after it', async () => {
    create({ f: 'a' });
    const calls = [];
    const spy =
      (name) =>
      (real, ...args) => (calls.push(name), real(...args));
    const job = { operands: ['f'], inPlace: { mode: 'replace' }, fsync: true };
    await withFs({ fsyncSync: spy('sync'), renameSync: spy('rename') }, () =>
      drive(job, replacing('a', 'b')),
    );
    expect(calls).to.eql(['sync', 'rename', 'sync']);
  });

  itOnPosix('refuses what is not a regular file, without waiting for a pipe', async () => {
    create({ 'd/f': 'a' });
    run('mkfifo', ['pipe']);
    const { problems, edited } = await edit(['d', 'pipe', '/dev/null', '-', 'd/f']);
    expect(problems.map(({ code }) => code)).to.eql(['IO', 'IO', 'IO', 'INPUT']);
    expect(problems[0].details.hint).to.include('-R d');
    expect(edited).to.eql([['d/f', true]]);
  });

  it('changes nothing when it only looks', async () => {
    const files = { f: 'x\na\n', g: 'b\n' };
    create(files);
    const checked = await edit(['f', 'g'], { mode: 'check', backup: '~' });
    expect(Object.fromEntries(checked.edited)).to.eql({ f: true, g: false });
    const { diff } = await edit([`${process.cwd()}/f`, 'g', 'f'], { mode: 'diff' });
    expect(diff).to.equal('--- f\n+++ f\n@@ -1,2 +1,2 @@\n x\n-a\n+aa\n');
    expect(snapshot()).to.eql(files);
  });
});
