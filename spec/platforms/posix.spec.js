import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect } from 'chai';
import { isSameFile, statOf } from '../../src/files/system.js';
import {
  create,
  describeOnPosix,
  drive,
  inScratchFolder,
  itOnLinux,
  read,
  replacing,
  start,
  until,
  withFs,
} from '../files/support.js';
import { BIN } from '../support/sedge.js';

const NOBODY = 65534;

// Node's pipes to a child are sockets, which like all pipes on macOS cannot be opened anew.
describeOnPosix('a standard input that is shared', () => {
  inScratchFolder();

  for (const args of [['1e true\nw seen'], ['--awk', '{ system("true"); print > "seen"; close("seen") }']]) {
    it(`does not keep a signal from being heard after a command: ${args[0]}`, async () => {
      const { child, ended } = start(['-u', '-o', 'out', ...args]);
      child.stdin.write('a\n');
      await until(() => fs.existsSync('seen') && read('seen') !== '');
      setTimeout(() => child.kill('SIGTERM'), 100);
      expect(await ended).to.equal('SIGTERM');
    });
  }

  itOnLinux('blocks again once a signal has ended the run', async () => {
    const script =
      '"$0" "$1" -u -o out "w seen" <&3 & until [ -s seen ]; do sleep 0.1; done; kill $!; wait; cat /proc/self/fdinfo/3';
    const shell = spawn('sh', ['-c', script, process.execPath, BIN], {
      stdio: ['ignore', 'pipe', 'ignore', 'pipe'],
    });
    shell.stdio[3].write('a\n');
    const [info] = await once(shell.stdout, 'data');
    expect(Number.parseInt(/flags:\s*(\d+)/.exec(info)[1], 8) & fs.constants.O_NONBLOCK).to.equal(0);
  });
});

describeOnPosix('below a folder that cannot be searched', () => {
  inScratchFolder();
  const isRoot = process.geteuid?.() === 0;

  it('files are written, and a computed name still cannot leave', async () => {
    create({ 'closed/open/f': 'a\n' });
    fs.chmodSync('closed/open', 0o777);
    fs.symlinkSync('/tmp', 'closed/open/link');
    process.chdir('closed/open');
    const closed = fs.openSync('..', 'r');
    fs.fchmodSync(closed, 0);
    if (isRoot) process.seteuid(NOBODY);
    try {
      const { failure } = await drive({ operands: ['f'], outputFile: 'new/g' }, function* (host, inputs) {
        host.openWriter('w', true).write('x');
        expect(() => host.openWriter('link/f', false)).to.throw('--output-dir');
        yield* replacing('a', 'b')(host, inputs);
      });
      expect([failure, read('new/g'), read('w')]).to.eql([undefined, 'b\n', 'x']);
    } finally {
      if (isRoot) process.seteuid(0);
      fs.fchmodSync(closed, 0o700);
      fs.closeSync(closed);
    }
  });
});

describe('inodes that a double cannot tell apart', () => {
  const inodes = { one: 2n ** 60n, other: 2n ** 60n + 1n };
  const statSync = (_, name, { bigint }) => ({ dev: 1, ino: bigint ? inodes[name] : Number(inodes[name]) });

  it('are of different files', () =>
    withFs({ statSync }, () => {
      expect(['one', 'other'].map((name) => isSameFile(statOf('one'), statOf(name)))).to.eql([true, false]);
    }));
});
