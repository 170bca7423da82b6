// Installs and builds what is missing or stale. It needs only Node, and leaves standard input and output alone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inProject, readJson, ROOT } from './project.mjs';

const BUILD_INPUTS = ['src', 'grammar', 'bin', 'package.json', 'package-lock.json', 'tsconfig.json'];

function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    if (folder === '' || optional) return true;
    const manifest = join(folder, 'package.json');
    return existsSync(inProject(manifest)) && readJson(manifest).version === version;
  });
}

function lastChange(path) {
  const stats = statSync(path);
  const children = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...children.map((name) => lastChange(join(path, name))));
}

function isBuilt() {
  const outputs = ['command/core.js', 'built'].map((name) => inProject('dist', name));
  if (!outputs.every(existsSync)) return false;
  return BUILD_INPUTS.every((input) => lastChange(inProject(input)) <= lastChange(outputs[1]));
}

function runQuietly(purpose, command, args, options) {
  const run = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'pipe'], ...options });
  if (run.status === 0) return;
  console.error(`${run.error ?? `${run.stdout}${run.stderr}`}\nsedge: could not ${purpose}`);
  process.exit(1);
}

function announce(step) {
  if (process.getBuiltinModule('node:tty').isatty(2)) console.error(`sedge: ${step}...`);
}

if (!isInstalled()) {
  announce('installing dependencies');
  // On Windows npm is a batch file, which only a shell can run.
  const command =
    'npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error';
  runQuietly('install the dependencies', command, [], { shell: true });
}
if (!isBuilt()) {
  announce('building');
  runQuietly('build', process.execPath, [inProject('bin/tasks/build.mjs')]);
}
