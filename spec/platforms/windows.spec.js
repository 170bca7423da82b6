import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { create, inScratchFolder, read, snapshot } from '../files/support.js';
import { BIN, sedge } from '../support/sedge.js';

const NODE = `"${process.execPath.replaceAll('\\', '/')}"`;
const quietly = (stdout) => ({ stdout, stderr: '', status: 0 });
/** libuv's flag for opening a file that nobody else may open. */
const EXCLUSIVE = 0x10000000;

if (process.platform === 'win32') {
  describe('on Windows', () => {
    inScratchFolder();
    beforeEach(() => create({ 'a.txt': 'a\r\n', 'd/b.txt': 'b\n' }));

    for (const name of ['NUL', 'nul', '/dev/null']) {
      it(`${name} is empty, and swallows what is written`, () => {
        const calls = [
          ['-n', `w ${name}`, 'a.txt'],
          ['-o', name, 'p', 'a.txt'],
          [`output "${name}"`, 'a.txt'],
          ['--awk', `{ print > "${name}"; while ((getline line < "${name}") != 0) print }`, 'a.txt'],
          ['-n', `r ${name}`, 'a.txt'],
          ['-f', name, name],
        ];
        for (const args of calls) expect(sedge(args), args.join(' ')).to.eql(quietly(''));
        expect(fs.readdirSync('.')).to.eql(['a.txt', 'd']);
      });
    }

    it('keeps what goes to a file that the data calls NUL', () => {
      expect(sedge(['output $0'], { input: 'NUL\n' })).to.eql(quietly(''));
      expect(snapshot()).to.include({ NUL: 'NUL\n' });
    });

    it('takes a glob from the root of a drive, from its current folder, and by a UNC name', () => {
      const [drive, here] = [process.cwd().slice(0, 2), process.cwd().slice(3)];
      const fromRoot = `${drive}\\${here.replace(/^\w/, '?')}\\*.txt`;
      expect(sedge(['-n', 'F', fromRoot]).stdout).to.equal(`${resolve('a.txt')}\r\n`);
      expect(sedge(['-n', 'F', `${drive}*.txt`]).stdout).to.equal(`${drive}a.txt\r\n`);
      const unc = `\\\\?\\${resolve('d')}\\`;
      expect(sedge(['-n', 'F', `${unc}*.txt`]).stdout).to.equal(`${unc}b.txt\n`);
    });

    it('keeps to the separator that the user wrote', () => {
      expect(sedge(['-n', 'F', '-R', '.\\d', 'd/*.txt']).stdout).to.equal('.\\d\\b.txt\nd/b.txt\n');
    });

    it('replaces a file that is read-only, which it stays', () => {
      fs.chmodSync('a.txt', 0o444);
      expect(sedge(['-i.bak', 's/a/b/', 'a.txt'])).to.eql(quietly(''));
      expect([read('a.txt'), read('a.txt.bak'), fs.statSync('a.txt').mode & 0o200]).to.eql([
        'b\r\n',
        'a\r\n',
        0,
      ]);
    });

    it('waits for a scanner to let go of a file', async () => {
      const child = spawn(process.execPath, [BIN, '-o', 'a.txt', 'w seen']);
      while (!fs.existsSync('seen')) await new Promise(setImmediate);
      const held = fs.openSync('a.txt', EXCLUSIVE);
      child.stdin.end('new\n');
      setTimeout(() => fs.closeSync(held), 300);
      expect(await once(child, 'exit')).to.eql([0, null]);
      expect(read('a.txt')).to.equal('new\n');
    });

    it('runs commands with cmd', () => {
      expect(sedge(['-n', '1e echo one& echo two', 'd/b.txt']).stdout).to.match(/^one\r?\ntwo\r?\n$/);
      create({ 'cat.cjs': 'process.stdin.pipe(process.stdout)' });
      const program =
        'BEGIN { "echo in" | getline line; print line | cat; close(cat); print system("exit 3") }';
      expect(sedge(['--awk', '-v', `cat=${NODE} cat.cjs`, program]).stdout).to.match(/^in\r?\n3\n$/);
    });

    it('hands any value to a command as one word', () => {
      create({ 'show.cjs': 'console.log(JSON.stringify(process.argv.slice(2)))' });
      const values = ['a b', 'x" & echo y', '%PATH% %OS:a=b% !a! ^', 'end\\', '(a|b)<c>d', ''];
      const script = `@e ${NODE} show.cjs \${$0}`;
      const { stdout } = sedge(['-n', script], { input: `${values.join('\n')}\n` });
      expect(stdout.trim().split(/\r?\n/).map(JSON.parse)).to.eql(values.map((value) => [value]));
    });
  });
}
