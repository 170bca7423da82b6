import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const inProject = (...parts) => join(ROOT, ...parts);

export const readJson = (path) => JSON.parse(readFileSync(inProject(path), 'utf8'));

/** Writes by renaming, so that a sedge that starts during a build never reads half a file. */
export function writeDist(name, content) {
  const path = inProject('dist', name);
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, content);
  renameSync(temporary, path);
}
