import { spawn, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { listenForFaults } from '../support/faults.js';
import { describeWith, gnuSed } from '../support/oracles.js';
import { BIN, scratchFolder } from '../support/sedge.js';

/** Under mocha's limit, so that a script that hangs is ended and shows what it wrote. */
const PATIENCE_MS = 50_000;

export const quoted = (word) => `'${word.replaceAll("'", `'\\''`)}'`;

/** Where bash finds a command, if it does. */
export function located(command) {
  if (process.platform === 'win32') return undefined;
  return spawnSync('bash', ['-c', `type -P ${command}`], { encoding: 'utf8' }).stdout?.trim() || undefined;
}

/** `describe`, or a skipped one that names the commands that are missing. `sed` stands for GNU sed. */
export function describeWithCommands(commands, title, body) {
  const missing = ['bash', ...commands]
    .filter((command) => !(command === 'sed' ? gnuSed : located(command)))
    .map((command) => (command === 'sed' ? 'GNU sed 4.9' : command));
  return describeWith(missing.length === 0, missing.join(' or '), title, body);
}

export const SEDGE = `${quoted(process.execPath)} ${quoted(BIN)}`;

/** A new folder for the PATH, with a command for each name that runs the given shell text. */
export function commandFolder(commands) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(commands)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${text} "$@"\n`, { mode: 0o755 });
  }
  return folder;
}

let standardCommands;

function environment(extra) {
  standardCommands ??= commandFolder({
    sedge: `exec ${SEDGE}`,
    ...(gnuSed === 'gsed' && { sed: 'exec gsed' }),
  });
  return {
    ...process.env,
    NODE_EXTRA_CA_CERTS: undefined,
    POSIXLY_CORRECT: undefined,
    COLS: undefined,
    LC_ALL: 'C.UTF-8',
    PATH: standardCommands + delimiter + process.env.PATH,
    ...extra,
  };
}

/** Runs a script with `sedge` on the PATH, and GNU sed as `sed`. Its output comes back as latin1. */
export function bash(script, cwd, { env, patience = PATIENCE_MS } = {}) {
  const child = spawn('bash', ['-c', script], {
    cwd,
    env: environment(env),
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  const timer = setTimeout(() => process.kill(-child.pid, 'SIGKILL'), patience);
  const result = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('latin1').on('data', (text) => (result[name] += text));
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      clearTimeout(timer);
      listenForFaults(result.stderr + result.stdout);
      resolve({ ...result, status: status ?? signal });
    });
  });
}

/** Declares a test for each item. Mocha runs tests one by one, so each also starts the work of the next. */
export function twoAtATime(items, check) {
  const started = new Map();
  const start = (item) => {
    if (!item || started.has(item)) return;
    started.set(item, check(item));
    // A failure is reported when its own test comes to wait for it.
    started.get(item).catch(() => {});
  };
  items.forEach((item, index) => {
    it(item.title, () => {
      start(item);
      start(items[index + 1]);
      return started.get(item);
    });
  });
  after(() => Promise.allSettled(started.values()));
}
