import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { outcome } from './outcome.js';
import { describeWithCommands, twoAtATime } from './shell.js';

const CASES = new URL('cases/', import.meta.url);

/**
 * A case is a `## title` and lines that each start with a key; an indented line continues the one above.
 *   given  sets up a scratch folder
 *   run    uses sedge there
 *   same   gets the same output, status and files with standard tools, in a twin folder
 *   says   text that sedge's standard error must hold; without it, that must be empty
 */
function readCases(name) {
  const [, ...cases] = readFileSync(new URL(name, CASES), 'utf8').split(/^## /m);
  return cases.map((text) => {
    const [title, ...lines] = text.trim().split(/\n(?! )/);
    const entries = lines.map((line) =>
      line
        .replace(/\n +/g, '\n')
        .match(/^(\w+) +([^]*)/)
        .slice(1),
    );
    return { title, ...Object.fromEntries(entries) };
  });
}

async function check({ given, run, same, says }) {
  const { stderr: noise, ...wanted } = await outcome(given, same);
  expect(noise, 'what the standard tools said').to.equal('');
  const { stderr, ...got } = await outcome(given, run);
  expect(got, `${run}\n${stderr}`).to.deep.equal(wanted);
  if (says) expect(stderr).to.include(says);
  else expect(stderr).to.equal('');
}

// The cases need GNU's coreutils, of which `tac` is a sign.
describeWithCommands(
  ['sed', 'tac', 'iconv', 'git', 'patch', 'setfacl', 'setfattr', 'gawk'],
  "users' jobs",
  () => {
    for (const name of readdirSync(CASES)) describe(name, () => twoAtATime(readCases(name), check));
  },
);
