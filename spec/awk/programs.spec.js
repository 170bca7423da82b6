import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { runGawk, runSedge, TIERS } from '../differential/awk/compare.js';
import { startShell } from '../differential/shell.js';
import { describeWithGawk } from '../support/oracles.js';

const read = (path, encoding) => readFileSync(new URL(path, import.meta.url), encoding);

/** Each program starts with a line `## title < inputs`. */
function programsIn(file) {
  const programs = read(`programs/${file}`, 'utf8').matchAll(/^## (.+) < (.+)\n((?:(?!## ).*\n)+)/gm);
  return [...programs].map(([, title, names, text]) => ({
    title,
    text,
    inputs: names.split(' ').map((name) => read(`inputs/${name}`, 'utf8')),
    utf8: true,
  }));
}

describeWithGawk('awk programs, beside gawk', () => {
  let shell;
  before(() => (shell = startShell()));
  after(() => shell.stop());

  for (const file of readdirSync(new URL('programs', import.meta.url))) {
    describe(file, () => {
      for (const program of programsIn(file)) {
        it(program.title, async () => {
          const expected = await runGawk(program, shell);
          for (const tier of TIERS) expect(runSedge(program, tier), tier).to.deep.equal(expected);
        });
      }
    });
  }
});
