import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, posix } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { runJob } from '../../src/files/index.js';
import { NOT_YET } from '../../src/runtime/ports.js';
import { listenForFaults } from '../support/faults.js';
import { BIN, run, scratchFolder } from '../support/sedge.js';

/** Mocha has an `it` for each file, and a test given to that of an earlier file may never run. */
function onlyIf(condition, name) {
  return (...args) => (condition ? globalThis[name] : globalThis[name].skip)(...args);
}

export const describeOnPosix = onlyIf(process.platform !== 'win32', 'describe');
/** For modes, owners, symbolic links and names that Windows does not have. */
export const itOnPosix = onlyIf(process.platform !== 'win32', 'it');
export const itOnLinux = onlyIf(process.platform === 'linux', 'it');

/** Runs each test of the enclosing `describe` in an empty working directory. */
export function inScratchFolder() {
  const home = process.cwd();
  beforeEach(() => process.chdir(scratchFolder()));
  afterEach(() => process.chdir(home));
}

export function create(files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(name), { recursive: true });
    fs.writeFileSync(name, content, 'latin1');
  }
}

export const read = (name) => fs.readFileSync(name, 'latin1');
export const modeOf = (name) => fs.statSync(name).mode & 0o7777;

/** All regular files under a folder, hidden ones too, with their content. */
export function snapshot(folder = '.') {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = posix.join(folder, entry.name);
    if (entry.isDirectory()) return Object.entries(snapshot(name));
    return entry.isFile() ? [[name, read(name)]] : [];
  });
  return Object.fromEntries(entries);
}

export const numbered = (count) => Array.from({ length: count }, (_, index) => `${index + 1}\n`).join('');

/** Runs a job with a generator in the place of the VM: each `yield` ends a slice. */
export async function drive(job, script) {
  const heard = { problems: [], warnings: [], edited: [], diff: '' };
  const listener = {
    problem: (failure) => heard.problems.push(failure),
    warning: (message) => heard.warnings.push(message),
    edited: (path, changed) => heard.edited.push([path, changed]),
    diff: (_, lines) => (heard.diff += lines),
    ...job.listener,
  };
  const operands = job.operands.map((path) => (typeof path === 'string' ? { kind: 'path', path } : path));
  const allow = { read: true, write: true, exec: true, env: true };
  const start = (host, inputs) => {
    const steps = script(host, inputs);
    return { exitCode: 0, resume: () => steps.next().value ?? 'done', abandon: () => steps.return() };
  };
  await runJob({ allow, ...job, operands, listener }, start).catch((failure) => (heard.failure = failure));
  return heard;
}

/** A stand-in for the VM that passes each block of each input through a function. */
export const mapBlocks = (change) =>
  function* (host, inputs) {
    for (let input; (input = inputs.next()); input.close()) {
      const edit = input.edit?.();
      try {
        for (
          let bytes;
          (bytes = input.read()) !== undefined;
          yield bytes === NOT_YET ? 'starved' : 'paused'
        ) {
          if (bytes !== NOT_YET) (edit ?? host.stdout).write(change(bytes, input.name));
        }
        edit?.close();
      } catch (failure) {
        if (!edit) throw failure;
        edit.abandon();
        input.fail(failure);
      }
    }
  };

export const replacing = (from, to) => mapBlocks((bytes) => bytes.replaceAll(from, to));

/** Runs `body` with functions of `fs` replaced. Each replacement gets the real function first. */
export async function withFs(replacements, body) {
  const real = Object.fromEntries(Object.keys(replacements).map((name) => [name, fs[name]]));
  for (const [name, replacement] of Object.entries(replacements)) {
    fs[name] = (...args) => replacement(real[name], ...args);
  }
  try {
    return await body();
  } finally {
    Object.assign(fs, real);
  }
}

export const systemError = (code) => Object.assign(new Error(`${code}: injected, call`), { code });

/** Runs a shell script in which `sedge` is the built command. */
export function shell(script, options) {
  const env = { NODE: process.execPath, BIN, ...options?.env };
  return run('/bin/sh', ['-c', `sedge() { "$NODE" "$BIN" "$@"; }\n${script}`], { ...options, env });
}

/** Starts the built command. `ended` gives its exit status or the name of its signal. */
export function start(args, { flags = [], ...options } = {}) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(process.execPath, [...flags, BIN, ...args], { env, ...options });
  child.stderr?.on('data', (text) => listenForFaults(`${text}`));
  return { child, ended: once(child, 'exit').then(([status, signal]) => signal ?? status) };
}

export async function until(condition) {
  while (!condition()) await delay(5);
}
