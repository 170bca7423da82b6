import { spawn } from 'node:child_process';
import { expect } from 'chai';
import { seq } from '../support/engine.js';
import { describeWith } from '../support/oracles.js';
import { BIN, quote, run } from '../support/sedge.js';
import { filesIn, folderWith } from './workspace.js';

const hasScript = process.platform === 'linux' && run('sh', ['-c', 'command -v script']).status === 0;
const SEDGE = `${quote(process.execPath)} ${quote(BIN)}`;
const EDIT = `${SEDGE} --confirm '1~20s/$/!/'`;
const [CTRL_C, CTRL_D] = ['\x03', '\x04'];

/** Forty lines, of which some are marked. */
const marked = (...lines) =>
  seq(1, 40).replace(/\d+/g, (line) => (lines.includes(Number(line)) ? `${line}!` : line));

/** Runs a command on a pseudo-terminal, and types the next keys at each question. */
function onTerminal(command, keys, files = { f: marked(), g: marked() }) {
  const cwd = folderWith(files);
  const env = { ...process.env, SHELL: '/bin/sh', NO_COLOR: '1', NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn('script', ['-qec', command, '/dev/null'], { cwd, env });
  let [screen, asked] = ['', 0];
  child.stdout.on('data', (data) => {
    screen += data;
    while (asked < screen.split('[q]uit: ').length - 1) child.stdin.write(keys[asked++] ?? CTRL_C);
  });
  return new Promise((resolve) =>
    child.on('close', (status) => resolve({ status, screen, asked, files: filesIn(cwd) })),
  );
}

describeWith(hasScript, "util-linux's script", '--confirm on a terminal', () => {
  for (const [title, command, keys, f, g, status = 0] of [
    ['takes yes and no', `${EDIT} -i f g`, ['y\n', 'n\n', 'no\n', 'YES\n'], [1], [21]],
    ['asks again', `${EDIT} --overwrite f`, ['\n', 'nay\n', 'n\n', 'y\n'], [21], []],
    ['takes all', `${EDIT} -i f g`, ['n\n', 'a\n'], [21], [1, 21]],
    ['keeps what was accepted before quit', `${EDIT} -i f g`, ['y\n', 'q\n'], [1], []],
    ['quits at the end of the input', `${EDIT} -i f g`, [CTRL_D], [], []],
    [
      'leaves the current file at Ctrl-C',
      `exec ${EDIT} -i f g`,
      ['y\n', 'y\n', 'y\n', CTRL_C],
      [1, 21],
      [],
      130,
    ],
    ['leaves the first file at Ctrl-C', `exec ${EDIT} -i f g`, ['y\n', CTRL_C], [], [], 130],
    ['asks while standard input is in use', `echo g | ${EDIT} -i --files-from -`, ['y\n', 'n\n'], [], [1]],
  ]) {
    it(title, async () => {
      const result = await onTerminal(command, keys);
      expect(result).to.deep.include({
        status,
        asked: keys.length,
        files: { f: marked(...f), g: marked(...g) },
      });
    });
  }

  it('shows the hunk, with its control characters spelled out', async () => {
    const { screen } = await onTerminal(`${EDIT} -i f`, ['n\n'], { f: 'a\x1b[2J\n' });
    expect(screen).to.include('f\r\n@@ -1 +1 @@\r\n-a\\x1b[2J\r\n+a\\x1b[2J!\r\n');
  });
});
