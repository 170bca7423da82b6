import fs from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { inNaturalOrder } from '../../src/files/find/natural-order.js';
import { create, itOnPosix, drive, inScratchFolder, itOnLinux } from './support.js';

const tree = (path) => ({ kind: 'tree', path });
const touch = (...names) => create(Object.fromEntries(names.map((name) => [name, 'x\n'])));

async function find(operands, options) {
  const names = [];
  const heard = await drive({ operands, ...options }, function* (_, inputs) {
    for (let input; (input = inputs.next()); yield 'paused') names.push(input.name);
  });
  expect(heard.failure).to.equal(undefined);
  return [...names, ...heard.problems.map(({ code, message }) => `${code}: ${message}`)];
}

describe('natural order', () => {
  const orders = {
    'takes digit runs by value': [
      'ch1',
      'ch2',
      'ch10',
      'ch10a',
      'ch99999999999999999999',
      'ch100000000000000000000',
    ],
    'goes by path component': ['a/z', 'a b/a', 'a-b/a', 'a1/a'],
    'settles leading zeros within their component': ['0', '00', '01/z', '1/a', '2'],
    'goes by code point': ['B', 'a', 'é', '\uff5e', '😀'],
  };
  for (const [title, names] of Object.entries(orders)) {
    it(title, () => {
      const sorted = inNaturalOrder(names.toReversed().map((name) => ({ name })));
      expect(sorted.map(({ name }) => name)).to.eql(names);
    });
  }
});

describe('finding inputs', () => {
  inScratchFolder();

  describe('a walk', () => {
    it('stands at its place among the operands, in natural order', async () => {
      touch('z', 'd/10', 'd/2/b', 'd/1', 'a');
      expect(await find(['z', tree('d/'), 'a'])).to.eql(['z', 'd/1', 'd/2/b', 'd/10', 'a']);
    });

    it('passes over hidden, ignored and binary files, and with --all only over .git, links and its own', async () => {
      create({ 'd/.gitignore': 'i\n', 'd/b': 'a\0', 'd/u16': '\xff\xfea\0', 'd/u32': '\0\0\xfe\xff' });
      touch('d/.h', 'd/i', 'd/t', 'd/.git/config', 'd/.sedge-1a.tmp', 'd/.t.sedge-recovery');
      fs.symlinkSync('t', 'd/link');
      expect(await find([tree('d')])).to.eql(['d/t', 'd/u16', 'd/u32']);
      const all = ['.gitignore', '.h', 'b', 'i', 't', 'u16', 'u32'].map((name) => `d/${name}`);
      expect(await find([tree('d')], { all: true })).to.eql(all);
    });

    it('passes over binary files that start like a byte-order mark', async () => {
      const binary = [
        '\xff\xfea\0b',
        '\xff\xfea\0\0\0',
        '\xfe\xff\xdc\x01ab',
        '\xfe\xff\xd8\x01ab',
        '\xff\xfe\0\0abcd',
        '\0\0\xfe\xff\0\0',
      ];
      create(Object.fromEntries(binary.map((content, index) => [`d/${index}`, content])));
      create({ 'd/be': '\xfe\xff\xd8\x3d\xde\0', 'd/le': '\xff\xfe\0\0a\0\0\0' });
      expect(await find([tree('d')])).to.eql(['d/be', 'd/le']);
    });

    itOnPosix('is filtered by a name as it is written, and by any character', async () => {
      touch('d/[id]/a', 'd/e/a"b', 'd/e/😀', 'd/e/bb');
      expect(await find([tree('d')], { include: ['[id]/*', '*"*'] })).to.eql(['d/[id]/a', 'd/e/a"b']);
      expect(await find([tree('d')], { exclude: ['[id]', '{e/??,e/a*}'] })).to.eql(['d/e/😀']);
    });

    it('obeys nested ignore files, and those above it in the repository', async () => {
      create({
        '.git/info/exclude': '*.x\n',
        '.gitignore': '*.log\n/d/top\nbuild/\n',
        'd/e/.gitignore': '!k.log\n!build/\n',
      });
      touch(
        'd/a.log',
        'd/b.LOG',
        'd/a.x',
        'd/top',
        'd/build/f',
        'd/e/top',
        'd/e/k.log',
        'd/e/j.log',
        'd/e/build/f',
      );
      expect(await find([tree('d')])).to.eql(['d/b.LOG', 'd/e/build/f', 'd/e/k.log', 'd/e/top']);
    });

    it('enters an ignored folder that is asked for', async () => {
      create({ '.git/HEAD': '', '.gitignore': 'dist\n*.map\n' });
      touch('dist/a', 'dist/a.map');
      expect(await find([tree('dist')])).to.eql(['dist/a']);
    });

    it('leaves outer rules behind in another repository', async () => {
      create({ 'd/.gitignore': 'a\n', 'd/inner/.git/HEAD': '' });
      touch('d/a', 'd/inner/a');
      expect(await find([tree('d')])).to.eql(['d/inner/a']);
    });

    it('is filtered by base name or by path', async () => {
      touch('d/a.c', 'd/a.h', 'd/x/b.c', 'd/y/c.c');
      expect(await find([tree('d')], { include: ['*.c'], exclude: ['x'] })).to.eql(['d/a.c', 'd/y/c.c']);
      expect(await find([tree('d')], { include: ['x/*', 'd/y/**'] })).to.eql(['d/x/b.c', 'd/y/c.c']);
      expect(await find([tree('./d')], { exclude: ['*.{h,o}', '**/y/**', 'x/'] })).to.eql(['./d/a.c']);
    });

    it('skips the file of -o', async () => {
      touch('d/a', 'd/out');
      expect(await find([tree('d'), 'd/*'], { outputFile: 'd/../d/out' })).to.eql(['d/a', 'd/a']);
    });

    it('reports that it finds nothing', async () => {
      create({ 'binary/b': '\0', 'hidden/.h': '' });
      expect(await find([tree('hidden'), tree('missing'), tree('binary')])).to.eql([
        'INPUT: no files found for hidden',
        "INPUT: can't read missing: no such file or directory",
        'INPUT: no files found for binary',
      ]);
    });

    itOnLinux('takes any name', async () => {
      touch('d/-n', 'd/a\nb', 'd/é');
      fs.mkdirSync(Buffer.from('d/\xfe', 'latin1'));
      fs.writeFileSync(Buffer.from('d/\xfe/\xff', 'latin1'), 'x');
      const names = ['d/-n', 'd/a\nb', 'd/é', 'd/\udcfe/\udcff'];
      expect(await find([tree('d')])).to.eql(names);
      expect(await find(['d/**'])).to.eql(names);
    });
  });

  describe('a glob', () => {
    const globs = {
      '*.c': ['a2.c', 'a10.c', 'link.c'],
      '**/b.c': ['d/b.c', 'd/e/b.c'],
      '*/b.c': ['d/b.c', 'dl/b.c'],
      'd/**': ['d/b.c', 'd/e/b.c'],
      '.*.c': ['.h.c'],
      'a?.c': ['a2.c'],
      'a[!2]*': ['a10.c'],
      'a{2..10}.c': ['a2.c', 'a10.c'],
      '{d/e/b,a2}.c': ['a2.c', 'd/e/b.c'],
      'p (1)/*(2)+.t': ['p (1)/q (2)+.t'],
      'd/*/../b.c': ['d/e/../b.c'],
      '[slug]/*': ['[slug]/f'],
      'x[1]': ['x[1]'],
      '[slug]/[f]': ['[slug]/f'],
      '*/[slug]/*': ['n/[slug]/f'],
      'n*/[...rest]/*': ['n/[...rest]/f'],
      '*/{x,y}/*': ['n/{x,y}/f'],
      'n/{x,y,z}/f': ['n/x/f'],
      'a{1..2000000}': ["INPUT: can't read a{1..2000000}: its braces stand for more than a million names"],
      '*.nope': ['INPUT: no files found for *.nope'],
    };
    for (const [glob, names] of Object.entries(globs)) {
      const needsPosix = names.some((name) => /^(link|dl)/.test(name)) || glob.includes('/../');
      (needsPosix ? itOnPosix : it)(glob, async () => {
        touch(
          'a10.c',
          'a2.c',
          '.h.c',
          'd/b.c',
          'd/e/b.c',
          'd/.g/b.c',
          'f.c/f',
          'p (1)/q (2)+.t',
          '[slug]/f',
          'x[1]',
          'x1',
          ...['s', '[slug]', '[...rest]', '{x,y}', 'x'].map((folder) => `n/${folder}/f`),
        );
        fs.symlinkSync('a2.c', 'link.c');
        fs.symlinkSync('d', 'dl');
        expect(await find([glob])).to.eql(names);
      });
    }

    itOnPosix('is not cut short by a file named *, nor held up by many stars', async () => {
      touch('d/*', 'd/a', 'a'.repeat(200));
      expect(await find(['**/d/*'])).to.eql(['d/*', 'd/a']);
      expect(await find([`{${'*a'.repeat(40)}*b,d/a}`])).to.eql(['d/a']);
    });

    it('may be absolute', async () => {
      touch('d/a');
      expect(await find([resolve('*/a')])).to.eql([resolve('d/a')]);
    });
  });

  itOnPosix('takes a list by lines or by NULs, in its order and literally', async () => {
    touch('a b', 'c', 'n\nl');
    create({ lines: '\xef\xbb\xbfc\r\n\r\na b\n*', nuls: 'n\nl\0c\0', none: '' });
    expect(await find(['lines', 'nuls', 'none'].map((path) => ({ kind: 'list', path })))).to.eql([
      ...['c', 'a b', 'n\nl', 'c'],
      "INPUT: can't read *: no such file or directory",
    ]);
  });

  it('walks the folders in a list, and goes on after one that is empty', async () => {
    touch('a', 'd/10', 'd/2', 'd/.h', 'e/.h');
    create({ list: 'd\ne\na\n' });
    const found = await find([{ kind: 'list', path: 'list' }]);
    expect(found).to.eql(['d/2', 'd/10', 'a', 'INPUT: no files found for e']);
  });

  it('sorts all inputs together', async () => {
    touch('f10', 'f9', 'd/a');
    expect(await find(['f10', 'f9', tree('d')], { sort: true })).to.eql(['d/a', 'f9', 'f10']);
  });
});
