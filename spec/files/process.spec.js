import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { BIN, run, scratchFolder, sedge } from '../support/sedge.js';
import {
  create,
  describeOnPosix,
  drive,
  inScratchFolder,
  itOnLinux,
  mapBlocks,
  numbered,
  read,
  shell,
  snapshot,
  start,
  until,
} from './support.js';

const CRASH = fileURLToPath(new URL('crash.cjs', import.meta.url));
const hasTemporaryFile = () => fs.readdirSync('.').some((name) => name.includes('sedge-'));

describeOnPosix('the real process', () => {
  inScratchFolder();

  describe('killed at any moment', () => {
    const OLD = numbered(30000);
    const runs = [
      [['-i~', 's/^20000$/twenty thousand/'], 'twenty thousand\n'],
      [['-o', 'f', '20000d'], ''],
      [['--overwrite', 's/^20000$/twenty thousand/'], 'twenty thousand\n'],
      [['--overwrite', '20000d'], ''],
    ];
    for (const [args, line] of runs) {
      it(`leaves the old or the new file: ${args.join(' ')}`, async () => {
        const NEW = OLD.replace('20000\n', line);
        let moment = 0;
        for (let status = null; status === null;) {
          process.chdir(scratchFolder());
          create({ f: OLD });
          const env = { CRASH_AT: String(++moment) };
          ({ status } = run(process.execPath, ['--require', CRASH, BIN, ...args, 'f'], { env }));
          if (args[0] === '--overwrite') {
            await drive({ operands: ['f'], inPlace: { mode: 'replace' } }, mapBlocks(String));
            expect(fs.readdirSync('.'), `moment ${moment}`).to.eql(['f']);
          }
          expect(read('f') === NEW || (status === null && read('f') === OLD), `moment ${moment}`).to.equal(
            true,
          );
        }
        expect(moment).to.be.above(3);
      });
    }
  });

  describe('on a signal', () => {
    const content = numbered(50000);
    const stalls = {
      'in an endless loop under -i': ['SIGINT', ['-i', 's/^/x/;${:a;ba}', 'f']],
      'in an endless loop under --overwrite': ['SIGTERM', ['--overwrite', 's/^/x/;${:a;ba}', 'f']],
      'while it waits for standard input': ['SIGHUP', ['-o', 'f', 'p']],
      'while it waits for a named pipe to be opened': ['SIGINT', ['-o', 'f', 'p', 'pipe']],
      'while it waits for the reader of its output': [
        'SIGTERM',
        ['BEGIN { output "f"; output "-" }; :a;p;ba', 'f'],
      ],
    };
    for (const [title, [signal, args]] of Object.entries(stalls)) {
      it(`cleans up ${title}`, async () => {
        create({ f: content });
        run('mkfifo', ['pipe']);
        const { child, ended } = start(args);
        await until(hasTemporaryFile);
        setTimeout(() => child.kill(signal), 50);
        expect(await ended).to.equal(signal);
        expect(snapshot()).to.eql({ f: content });
        child.stdout.destroy();
      });
    }
  });

  const prints = (title, script, stdout, test = it) =>
    test(title, () => expect(shell(script)).to.eql({ stdout, stderr: '', status: 0 }));

  prints(
    'ends quietly when its reader has gone',
    'seq 200000 | sedge \'BEGIN { output "o"; output "-" }\' | head -1; ls -A',
    '1\n',
  );
  prints('waits for a slow writer', "(echo 1; sleep 0.2; echo 2) | sedge -o f 's/$/!/'; cat f", '1!\n2!\n');
  prints(
    'waits for a slow reader',
    'seq 99999 | sedge \'BEGIN { output "o"; output "-" }\' | (sleep 0.2; tail -1)',
    '99999\n',
  );
  prints('reads a named pipe', 'mkfifo p; (sleep 0.1; echo 1 > p) & sedge -o f p p; cat f', '1\n1\n');
  prints('writes -o to a named pipe', 'mkfifo p; cat p & echo 1 | sedge -o p p; wait', '1\n1\n');
  prints('reads standard input once', "echo 1 > f; echo 2 | sedge '' - f - /dev/stdin", '2\n1\n');
  prints('takes a list from standard input', 'echo 1 > f; echo f | sedge p --files-from -', '1\n1\n');
  prints(
    'replays standard input',
    'echo 1 > f; echo x | sedge \'BEGIN printfile "-"; END printfile "-"\' f',
    'x\n1\nx\n',
  );
  prints('leaves the rest of a pipe under -u', "seq 3 | (sedge -u 1q; sed 's/^/-/')", '1\n-2\n-3\n');
  prints(
    'leaves the rest of a file',
    "seq 4 > f; (read a; sedge 1q; sed 's/^/-/') < f",
    '2\n-3\n-4\n',
    itOnLinux,
  );
  prints('leaves nothing of a file that it has read', "seq 4 > f; (read a; sedge -n '$-1p'; cat) < f", '3\n');
  prints(
    'stops at the old end of its own output',
    "seq 99999 > f; sedge '' f >> f; tail -n +99999 f | head -2",
    '99999\n1\n',
  );
  prints(
    'writes more files than it may open',
    'ulimit -n 64; seq 200 | sedge -n \'output "o" $0; p; @w w${$0}\'; cat o200 w200',
    '200\n200\n',
  );

  prints(
    'edits more files than it may open',
    'for i in $(seq 200); do echo a > f$i; done; ulimit -n 64; sedge -i s/a/b/ f*; sort -u f*',
    'b\n',
  );

  it('takes a folder for a failure, as GNU sed does', () => {
    create({ 'd/f': 'a\n' });
    const { stderr, status } = sedge(['p', 'd']);
    expect(status).to.equal(4);
    expect(stderr).to.include('-R d');
  });
});
