import { spawnSync } from 'node:child_process';
import { expect } from 'chai';

function announces(command, pattern) {
  return pattern.test(spawnSync(command, ['--version'], { encoding: 'utf8' }).stdout ?? '');
}

/** The command that runs GNU sed 4.9, if there is one. */
export const gnuSed = ['sed', 'gsed'].find((command) => announces(command, /^\S*sed \(GNU sed\) 4\.9/));

export const gawk = announces('gawk', /^GNU Awk/) ? 'gawk' : undefined;

/** `describe`, or a skipped one that says what is missing. In CI, which installs every tool, that is a failure. */
export function describeWith(tool, toolName, title, body) {
  if (tool) return describe(title, body);
  const lack = `${toolName} is not installed`;
  if (process.env.CI) return describe(title, () => it('has its tools', () => expect.fail(lack)));
  console.log(`Skipping "${title}": ${lack}.`);
  return describe.skip(title, body);
}

export const describeWithSed = (title, body) => describeWith(gnuSed, 'GNU sed 4.9', title, body);
export const describeWithGawk = (title, body) => describeWith(gawk, 'gawk', title, body);
