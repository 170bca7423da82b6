import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runEngine } from '../../support/engine.js';
import { gawk } from '../../support/oracles.js';

/** A run is `{ text, inputs, utf8 }`, and its outcome `{ status, stdout }`. Messages are not compared. */

export const TIERS = ['vm', 'jit'];

const FAILED = 'failed';

export async function runGawk({ text, inputs, utf8 }, shell) {
  const names = inputs.map((_, index) => `f${index + 1}`);
  writeFileSync(join(shell.scratch, 'program'), text);
  inputs.forEach((input, index) => writeFileSync(join(shell.scratch, names[index]), input));
  const command = `LC_ALL=${utf8 ? 'C.UTF-8' : 'C'} ${gawk} -f program ${names.join(' ')}`;
  const { status, stdout } = await shell.run(shell.scratch, command);
  // It is 1 for a program that gawk refuses, and 2 for one that fails.
  return { status: status === 1 || status === 2 ? FAILED : status, stdout };
}

export function runSedge({ text, inputs, utf8 }, tier) {
  const contents = inputs.map((input) => Buffer.from(input).toString('latin1'));
  try {
    const { exitCode, output } = runEngine(text, contents, { dialect: 'awk', utf8, tier });
    return { status: exitCode, stdout: output };
  } catch (error) {
    if (!['SYNTAX', 'REGEX', 'SCRIPT', 'RUNTIME'].includes(error.code)) throw error;
    return { status: FAILED, stdout: error.output ?? '' };
  }
}
