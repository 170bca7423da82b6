import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { describeWith } from '../support/oracles.js';
import { BIN, run } from '../support/sedge.js';
import { filesIn, folderWith, isWindows } from './workspace.js';

const env = { NODE: process.execPath, BIN };
const shell = (script, cwd) => run('sh', ['-c', `sedge() { "$NODE" "$BIN" "$@"; }; ${script}`], { cwd, env });

describeWith(!isWindows, 'a POSIX shell', 'the process', () => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    it(`cleans up on ${signal}, even in an endless loop, and dies by it`, async () => {
      const files = { f: 'a\n'.repeat(500000) };
      const cwd = folderWith(files);
      const child = spawn(process.execPath, [BIN, '-i', 's/a/b/; $ { :again; b again }', 'f'], { cwd });
      const ended = once(child, 'close');
      while (readdirSync(cwd).length < 2 && child.exitCode === null) await sleep(10);
      child.kill(signal);
      expect(await ended).to.deep.equal([null, signal]);
      expect(filesIn(cwd)).to.deep.equal(files);
    });
  }

  it('dies by a signal while it waits for input', async () => {
    const child = spawn(process.execPath, [BIN, '-u', '']);
    child.stdin.write('a\n');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).to.deep.equal([null, 'SIGINT']);
  });

  it('ends quietly when the reader of a diff goes away', () => {
    const cwd = folderWith({ f: 'a\n'.repeat(200000) });
    expect(shell('sedge --diff s/a/b/ f | head -n 1', cwd).stderr).to.equal('');
  });

  it('keeps its status when standard error is closed', () => {
    expect(shell('sedge k 2>&-').status).to.equal(1);
  });

  it('runs a #! script', () => {
    const cwd = folderWith({ second: `#!${BIN} -nf\n2p\n`, f: 'a\nb\n' });
    chmodSync(join(cwd, 'second'), 0o755);
    expect(shell('./second f', cwd).stdout).to.equal('b\n');
  });

  it('takes scripts, values and file names that are not UTF-8', function () {
    if (!existsSync('/proc/self/cmdline')) this.skip();
    const script = `e=$(printf '\\351'); echo "caf$e" > "f$e"; sedge -v "x=$e$e" -e '' -e "@s/$e/\\\${x}/;F" "f$e"`;
    expect(shell(script, folderWith({})).stdout).to.equal('f\xe9\ncaf\xe9\xe9\n');
  });
});
