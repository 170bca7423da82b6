import fs from 'node:fs';
import { expect } from 'chai';
import { openHost } from '../../src/files/index.js';
import {
  create,
  itOnPosix,
  drive,
  inScratchFolder,
  itOnLinux,
  mapBlocks,
  modeOf,
  numbered,
  read,
  snapshot,
} from './support.js';

const ALL = { read: true, write: true, exec: true, env: true };

function readAll(reader) {
  let text = '';
  for (let bytes; (bytes = reader.read()) !== undefined;) text += bytes;
  reader.close();
  return text;
}

describe('the host', () => {
  let opened;
  const open = (allow = ALL, outputDir = undefined) =>
    (opened = openHost({ allow, outputDir, stdout: { write() {} }, warn() {} })).host;

  afterEach(() => opened?.abandon());
  inScratchFolder();

  describe('outputs', () => {
    itOnPosix('are put in place at the end, with their folders, keeping mode and links', () => {
      create({ old: 'old' });
      fs.chmodSync('old', 0o640);
      fs.symlinkSync('old', 'link');
      const host = open();
      host.openOutput('link', true).write('1');
      host.openOutput('./a/../old', false).write('2');
      host.openOutput('a/b/new', false);
      expect(read('old')).to.equal('old');
      opened.commit();
      expect(snapshot()).to.eql({ old: '12', 'a/b/new': '' });
      expect(modeOf('old')).to.equal(0o640);
    });

    it('leave nothing when abandoned', () => {
      open(ALL, 'out').openOutput('a/b', true).write(numbered(20000));
      opened.abandon();
      expect(fs.readdirSync('.')).to.eql([]);
    });

    it('keep the order of small and large writes, past the size of the buffer', () => {
      const host = open();
      const expected = { 0: '', 1: '', 2: '' };
      for (let count = 0; count < 9000; count++) {
        const bytes = `${count}\xff`.padEnd(count % 1000 === 0 ? 70000 : count, '.');
        const name = count % 1000 === 0 ? 0 : count % 3;
        host.openOutput(String(name), false).write(bytes);
        expected[name] += bytes;
      }
      opened.commit();
      for (const name in expected) expect(read(name) === expected[name]).to.equal(true);
    });

    it('replace nothing if one is the folder of another', () => {
      create({ first: 'old' });
      const host = open();
      for (const name of ['first', 'a', 'a/b']) host.openOutput(name, false).write('new');
      expect(() => opened.commit()).to.throw("can't write to a: it is a folder");
      expect(snapshot()).to.eql({ first: 'old' });
    });

    itOnPosix('write to a device as it is', () => {
      open().openOutput('/dev/null', true).write('x');
      opened.commit();
      expect(fs.statSync('/dev/null').isCharacterDevice()).to.equal(true);
    });

    for (const name of ['', '.', 'd', 'x/', 'a\0b']) {
      it(`refuse the name ${JSON.stringify(name)}`, () => {
        create({ 'd/f': '' });
        expect(() => open().openOutput(name, false)).to.throw("can't write to");
      });
    }
  });

  for (const method of ['openOutput', 'openWriter']) {
    itOnPosix(`${method} keeps a computed name inside the output folder`, () => {
      create({ 'out/in/f': '', 'outer/f': 'safe' });
      fs.symlinkSync('../outer', 'out/folder');
      fs.symlinkSync('../outer/f', 'out/file');
      fs.symlinkSync('../outer/new', 'out/dangling');
      const host = open(ALL, 'out');
      const escapes = ['../outer/f', 'folder/f', 'folder/../x', 'file', 'dangling', 'no/../folder/f'];
      for (const name of [...escapes, `${process.cwd()}/x`]) {
        expect(() => host[method](name, false), name).to.throw('--output-dir');
      }
      host[method]('in/../ok', false).write('x');
      opened.commit();
      expect(snapshot()).to.eql({ 'out/in/f': '', 'out/ok': 'x', 'outer/f': 'safe' });
    });
  }

  it('has any number of writers, whose bytes can be read at once', () => {
    create({ 0: 'old' });
    const host = open();
    for (let count = 0; count < 200; count++) host.openWriter(String(count % 100), true).write(`${count};`);
    expect(host.openWriter('./0', true)).to.equal(host.openWriter('0', false));
    const reader = host.openReader('0');
    expect(reader.read()).to.equal('0;100;');
    host.openWriter('0', true).write('more');
    expect(readAll(reader)).to.equal('more');
  });

  it('denies all that is not allowed', () => {
    create({ f: 'x' });
    const host = open({});
    const calls = [
      ...['f', 'missing', '/dev/stdin'].map((name) => () => host.openReader(name)),
      ...['f', '/dev/stderr'].map((name) => () => host.openWriter(name, true)),
      () => host.openOutput('f', true),
      () => host.replayStdin(),
      () => host.execute('true'),
      () => host.environment(),
    ];
    for (const call of calls) expect(call).to.throw().with.property('code', 'DENIED');
    expect(snapshot()).to.eql({ f: 'x' });
  });

  itOnPosix('holds a list of folders against .. and links', () => {
    create({ 'in/f': 'open', 'inner/f': 'secret' });
    fs.symlinkSync('../inner', 'in/folder');
    fs.symlinkSync('../inner/new', 'in/dangling');
    const host = open({ read: ['in'], write: ['in'] });
    for (const name of ['inner/f', 'in/../inner/f', 'in/folder/f', 'in/dangling', 'in/folder/../f']) {
      for (const method of ['openReader', 'openWriter', 'openOutput']) {
        expect(() => host[method](name, true), name)
          .to.throw()
          .with.property('code', 'DENIED');
      }
    }
    host.openWriter('in/g', true).write(readAll(host.openReader('inner/../in/f')));
    expect(snapshot()).to.eql({ 'in/f': 'open', 'in/g': 'open', 'inner/f': 'secret' });
  });

  itOnPosix('passes any bytes to a command and back, as one word', () => {
    const host = open();
    for (const value of ["a'b $(c) `d` \\ %s\n", '\xc3\xa9', "\xff'\xfe\n"]) {
      expect(host.execute(`printf %s ${host.quoteWord(value)}; exit 3`)).to.equal(value);
    }
    expect(host.execute('echo x > /dev/stdout # note')).to.equal('x\n');
    expect(host.execute('head -c 3000000 /dev/zero')).to.have.length(3000000);
  });

  it('reads back from a spool at any place', () => {
    const spool = open().createSpool();
    const text = numbered(100000);
    for (let at = 0; at < text.length; at += 9999) spool.write(text.slice(at, at + 9999));
    expect(spool.size).to.equal(text.length);
    for (let at = 0; at < text.length; at += 50001) {
      expect(spool.readAt(at, 100000) === text.slice(at, at + 100000)).to.equal(true);
    }
  });

  describe('-o after an unreadable input', () => {
    const merge = (operands) => drive({ operands, outputFile: 'out' }, mapBlocks(String));

    it('replaces nothing', async () => {
      create({ a: 'a', out: 'old' });
      expect((await merge(['a', 'missing'])).warnings[0]).to.include('out is left as it was');
      expect(snapshot()).to.eql({ a: 'a', out: 'old' });
    });

    it('makes a new file if there was anything to read', async () => {
      create({ a: 'a' });
      await merge(['missing']);
      expect(snapshot()).to.eql({ a: 'a' });
      await merge(['a', 'missing']);
      expect(read('out')).to.equal('a');
    });
  });

  describe('inputs', () => {
    it('are read only as far as they had been seen from the end', async () => {
      create({ a: 'a\n', b: 'b\n', empty: '' });
      const operands = ['a', '/dev/null', 'missing', 'b', 'empty'];
      const seen = [];
      const { failure } = await drive({ operands, outputFile: 'out' }, function* (host, inputs) {
        const first = inputs.next();
        first.seekable.readAt(1, 1);
        for (const input of inputs.remainingReversed()) seen.push(input && [input.name, input.index]);
        for (const name of ['a', 'b', 'empty']) fs.appendFileSync(name, 'late\n');
        seen.push(readAll(first));
        for (let input; (input = inputs.next()); yield 'paused') seen.push(readAll(input));
      });
      expect(failure).to.equal(undefined);
      expect(seen).to.eql([['empty', 4], ['b', 3], undefined, 'a\n', '', 'b\n', '']);
    });

    itOnLinux('may lie about their size', async () => {
      await drive({ operands: ['/proc/version'], outputFile: 'out' }, function* (host, inputs) {
        const input = inputs.next();
        yield 'paused';
        host.stdout.write(`${input.seekable} ${readAll(input)}`);
      });
      expect(read('out')).to.equal(`undefined ${read('/proc/version')}`);
    });
  });
});
