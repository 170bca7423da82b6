import fs from 'node:fs';
import { expect } from 'chai';
import { drive, inScratchFolder, itOnLinux, snapshot, withFs } from './support.js';

describe('names that differ in case', () => {
  inScratchFolder();
  const NAMES = ['A', 'a', 'D/É', 'd/e\u0301', 'b'];

  /** A file system that ignores case and the composition of accents. */
  function folding() {
    const root = process.cwd();
    const fold = (name) => {
      if (typeof name !== 'string' || (name.startsWith('/') && !name.startsWith(root))) return name;
      const start = name.startsWith(root) ? root.length : 0;
      return name.slice(0, start) + name.slice(start).toLowerCase().normalize();
    };
    const calls = ['open', 'stat', 'lstat', 'mkdir', 'rmdir', 'unlink', 'rename'];
    return Object.fromEntries(
      calls.map((call) => [`${call}Sync`, (real, ...args) => real(...args.map(fold))]),
    );
  }

  for (const open of ['openOutput', 'openWriter']) {
    const write = () =>
      drive({ operands: [] }, function* (host) {
        for (const folder of ['D', 'd']) fs.mkdirSync(folder, { recursive: true });
        for (const [index, name] of NAMES.entries())
          yield host[open](name, true).write(`${index}`) ?? 'paused';
      });

    it(`are one file for ${open} where the file system says so`, async () => {
      await withFs(folding(), write);
      expect(snapshot()).to.eql({ a: '01', 'd/é': '23', b: '4' });
      expect(fs.readdirSync('.').sort()).to.eql(['a', 'b', 'd']);
    });

    itOnLinux(`are two for ${open} where it does not`, async () => {
      await write();
      expect(snapshot()).to.eql(Object.fromEntries(NAMES.map((name, index) => [name, `${index}`])));
    });
  }
});
