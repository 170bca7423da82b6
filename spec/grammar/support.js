import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseScript } from '../../grammar/index.js';
import { ScriptSyntaxError } from '../../grammar/syntax-error.js';
import { gnuSed } from '../support/oracles.js';

/** `script` is one piece or a list of them. */
export function parse(script, options) {
  const source = (text, index) => ({ name: `-e #${index + 1}`, text, extended: false, posix: 'extended' });
  return parseScript([script].flat().map((text, index) => ({ ...source(text, index), ...options })));
}

/** The tree, or the syntax error. Any other error is thrown on. */
export function attempt(script, options) {
  try {
    return { tree: parse(script, options) };
  } catch (error) {
    if (error instanceof ScriptSyntaxError) return { error };
    throw error;
  }
}

/** The commands without spans, and without `negated` where it is false. */
export function commands(script, options) {
  const keep = (key, value) => (key === 'span' || (key === 'negated' && !value) ? undefined : value);
  return JSON.parse(JSON.stringify(parse(script, options).commands, keep));
}

export const command = (script, options) => commands(script, options)[0];

export const textAt = (script, { start, end }) => [script].flat().join('\n').slice(start, end);

/** Gives a function that runs GNU sed in a folder that is removed after the enclosing suite. */
export function useGnuSed() {
  let cwd;
  before(() => (cwd = mkdtempSync(join(tmpdir(), 'sedge-grammar-'))));
  after(() => rmSync(cwd, { recursive: true, force: true }));
  return (script, flags = [], input = '') => {
    const args = [...flags, ...[script].flat().flatMap((piece) => ['-e', piece])];
    const env = { PATH: process.env.PATH, LC_ALL: 'C' };
    const { status, stdout } = spawnSync(gnuSed, args, { cwd, env, input, encoding: 'latin1' });
    return { status, stdout };
  };
}
