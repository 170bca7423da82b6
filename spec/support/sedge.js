import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listenForFaults } from './faults.js';

export const BIN = fileURLToPath(new URL('../../bin/sedge.js', import.meta.url));

/** One word for a POSIX shell. */
export const quote = (word) => `'${word.replaceAll("'", `'\\''`)}'`;

/** Runs a program. Input and output are latin1 strings, so that they can hold any bytes. */
export function run(command, args, { input = '', cwd, env } = {}) {
  const { stdout, stderr, status } = spawnSync(command, args, {
    input: Buffer.from(input, 'latin1'),
    cwd,
    // Node spends 90 ms of each start on NODE_EXTRA_CA_CERTS.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, LC_ALL: 'C.UTF-8', ...env },
    maxBuffer: Infinity,
  });
  listenForFaults(stderr.toString('latin1'));
  return { stdout: stdout.toString('latin1'), stderr: stderr.toString('latin1'), status };
}

/** Runs the built command. */
export const sedge = (args, options) => run(process.execPath, [BIN, ...args], options);

let scratchRoot;

/** A new, empty folder that is removed when the tests end. */
export function scratchFolder() {
  if (!scratchRoot) {
    scratchRoot = realpathSync(mkdtempSync(join(tmpdir(), 'sedge-spec-')));
    process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratchRoot, 'case-'));
}
