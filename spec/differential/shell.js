import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { quote, scratchFolder } from '../support/sedge.js';

/** A shell starts a process several times faster than Node does, so one shell runs them all. */
export function startShell() {
  const shell = spawn('sh', [], { env: { PATH: process.env.PATH }, stdio: ['pipe', 'pipe', 'ignore'] });
  const scratch = scratchFolder();
  const output = join(scratch, 'stdout');
  return {
    scratch,
    async run(folder, command) {
      shell.stdin.write(`cd ${quote(folder)}; ${command} < /dev/null > ${quote(output)}; echo $?\n`);
      const [status] = await once(shell.stdout, 'data');
      return { status: Number(status), stdout: readFileSync(output, 'latin1') };
    },
    stop: () => shell.stdin.end(),
  };
}
