/** Compares sedge with GNU sed, or with gawk, on random invocations: npm run hunt -- [awk] [CASES [SEED]] */
import { isDeepStrictEqual } from 'node:util';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { scratchFolder } from '../support/sedge.js';
import { huntAwk } from './awk/hunt.js';
import { invocation } from './cases.js';
import { outcomesOf, runGnu } from './compare.js';
import { knownDifference } from './known.js';
import { startShell } from './shell.js';

/** Stops at the first difference that is not a known one, and shrinks it. */
export async function hunt(numRuns, seed) {
  const folder = scratchFolder();
  const shell = startShell();
  const tally = { agreed: 0, 'both refused the script': 0, endless: 0 };
  const count = (name) => (tally[name] = (tally[name] ?? 0) + 1);
  const property = fc.asyncProperty(invocation, async (one) => {
    const outcomes = await outcomesOf(one, folder, shell);
    if (!outcomes) return void count('endless');
    const { plain, fast, tiny, gnu } = outcomes;
    if (!isDeepStrictEqual(plain, fast) || !isDeepStrictEqual(plain, tiny)) return false;
    if (isDeepStrictEqual(fast, gnu))
      return void count(gnu.status === 1 ? 'both refused the script' : 'agreed');
    const known = await knownDifference(one, fast, (twin) => runGnu(twin, folder, shell));
    return known ? void count(known) : false;
  });
  const { counterexample } = await fc.check(property, { numRuns, seed });
  const smallest = counterexample?.[0];
  const difference = smallest && { ...smallest, ...(await outcomesOf(smallest, folder, shell)) };
  shell.stop();
  return { tally, difference };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const isAwk = process.argv[2] === 'awk';
  const [cases = 200000, seed = 1] = process.argv.slice(isAwk ? 3 : 2).map(Number);
  const { tally, difference } = await (isAwk ? huntAwk : hunt)(cases, seed);
  if (!difference) console.log(tally);
  for (const [name, value] of Object.entries(difference ?? {})) console.log(name, JSON.stringify(value));
  process.exitCode = difference ? 1 : 0;
}
