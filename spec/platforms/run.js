/**
 * Runs the tests of the command, the files and the library on each other platform that is present.
 *
 *   npm run test:platforms -- [--install] [--grep TEXT] [NAME]...
 *
 * `--install` first gets the platforms with micromamba. `SEDGE_PLATFORMS` names the folder that has them.
 */
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  cpSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { inProject, ROOT } from '../../bin/tasks/project.mjs';
import { PLATFORMS } from './platforms.js';

const FOLDERS = ['spec/cli', 'spec/files', 'spec/api', 'spec/platforms'];
/** The manuals are tested with the build tools of this machine. */
const TESTS = FOLDERS.flatMap((folder) => readdirSync(inProject(folder)).map((name) => `${folder}/${name}`))
  .filter((name) => name.endsWith('.spec.js') && !name.endsWith('/manual.spec.js'))
  .concat('spec/awk/command-line.spec.js', 'spec/awk/io.spec.js');

const PATIENCE_MS = 15 * 60 * 1000;

/** A copy of the project in plain JavaScript, since no one loader of TypeScript works everywhere. */
function copyProject(folder) {
  for (const name of ['package.json', 'bin', 'dist', 'docs', 'spec'])
    cpSync(inProject(name), join(folder, name), { recursive: true });
  symlinkSync(inProject('node_modules'), join(folder, 'node_modules'), 'junction');
  const sources = ['src', 'grammar'].flatMap((top) =>
    readdirSync(inProject(top), { recursive: true }).map((name) => inProject(top, name)),
  );
  for (const [from, to] of Object.entries({ '.ts': '.js', '.cts': '.cjs' })) {
    const entryPoints = sources.filter((name) => name.endsWith(from));
    buildSync({ entryPoints, outbase: ROOT, outdir: folder, outExtension: { '.js': to }, logLevel: 'error' });
  }
}

/** Gives mocha's counts. Wine cannot use a pipe of this system, so the standard streams are a file. */
function test({ command: [program, ...args], environment }, folder, grep) {
  const log = join(folder, 'log');
  const output = openSync(log, 'w');
  const { status } = spawnSync(
    program,
    [...args, 'spec/platforms/mocha.js', grep, ...TESTS],
    // The oracles are missed in the run on this machine's own Node, and Windows has none.
    {
      cwd: folder,
      env: { ...process.env, CI: undefined, ...environment },
      stdio: ['ignore', output, output],
      timeout: PATIENCE_MS,
    },
  );
  closeSync(output);
  const text = readFileSync(log, 'utf8');
  const count = (word) => Number(new RegExp(`^ +(\\d+) ${word}`, 'm').exec(text)?.[1] ?? 0);
  if (status !== 0) console.log(text.replace(/^/gm, '| '));
  return {
    passing: count('passing'),
    pending: count('pending'),
    failing: count('failing') || Number(status !== 0),
  };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { install: { type: 'boolean' }, grep: { type: 'string', default: '.' } },
});
const folder = mkdtempSync(join(tmpdir(), 'sedge-platforms-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
copyProject(folder);

const total = { passing: 0, pending: 0, failing: 0 };
for (const platform of PLATFORMS) {
  if (positionals.length > 0 && !positionals.includes(platform.name)) continue;
  if (values.install) platform.install();
  // In CI, which installs them all, a missing one is a failure.
  const lack = { [process.env.CI ? 'failing' : 'pending']: 1 };
  const counts = platform.command && test(platform, folder, values.grep);
  const summary = Object.entries(counts ?? {}).map(([word, count]) => `${count} ${word}`);
  console.log(`${platform.name}: ${summary.join(', ') || 'not installed'}`);
  for (const [word, count] of Object.entries(counts ?? lack)) total[word] += count;
}
for (const [word, count] of Object.entries(total)) console.log(`  ${count} ${word}`);
process.exitCode = total.failing > 0 ? 1 : 0;
