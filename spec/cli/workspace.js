import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder, sedge } from '../support/sedge.js';

export const isWindows = process.platform === 'win32';

export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, 'latin1');
  }
  return folder;
}

export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(
    names.map((name) => [name.replaceAll('\\', '/'), readFileSync(join(folder, name), 'latin1')]),
  );
}

/** Runs the command in a new folder that holds `files`, and adds to its result the files as it left them. */
export function sedgeAmong(files, args, options) {
  const cwd = folderWith(files);
  return { ...sedge(args, { cwd, ...options }), files: filesIn(cwd) };
}
