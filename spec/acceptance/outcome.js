import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchFolder } from '../support/sedge.js';
import { bash } from './shell.js';

/** The bytes and mode of each file under a folder, and the target of each link. */
function snapshot(folder) {
  const files = {};
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name);
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) files[name] = { target: readlinkSync(path) };
    if (stats.isFile()) files[name] = { mode: stats.mode.toString(8), bytes: readFileSync(path, 'latin1') };
  }
  return files;
}

/** All that `script` does in a new folder, which `given` sets up. */
export async function outcome(given, script) {
  const folder = scratchFolder();
  if (given) {
    const { status, stderr } = await bash(`set -e\n${given}`, folder);
    expect(status, `the set-up failed: ${stderr}`).to.equal(0);
  }
  return { ...(await bash(script, folder)), files: snapshot(folder) };
}
