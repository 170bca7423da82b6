import { spawnSync } from 'node:child_process';

function announces(command, pattern) {
  return pattern.test(spawnSync(command, ['--version'], { encoding: 'utf8' }).stdout ?? '');
}

/** The command that runs GNU sed 4.9, if there is one. */
export const gnuSed = ['sed', 'gsed'].find((command) => announces(command, /^g?sed \(GNU sed\) 4\.9/));

export const gawk = announces('gawk', /^GNU Awk/) ? 'gawk' : undefined;

/** `describe`, or a skipped one that says what is missing. */
export function describeWith(tool, toolName, title, body) {
  if (tool) return describe(title, body);
  console.log(`Skipping "${title}": ${toolName} is not installed.`);
  return describe.skip(title, body);
}

export const describeWithSed = (title, body) => describeWith(gnuSed, 'GNU sed 4.9', title, body);
export const describeWithGawk = (title, body) => describeWith(gawk, 'gawk', title, body);
