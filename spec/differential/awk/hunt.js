import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { startShell } from '../shell.js';
import { runGawk, runSedge, TIERS } from './compare.js';
import { KNOWN } from './known.js';
import { program, textOf } from './programs.js';

/** What gawk itself cannot run says nothing about sedge. A shell reports a signal as a status above this. */
const CRASHED = 128;

async function outcomesOf(one, shell) {
  const run = { ...one, text: textOf(one) };
  const [vm, jit] = TIERS.map((tier) => runSedge(run, tier));
  return { vm, jit, gawk: await runGawk(run, shell) };
}

/** Undefined for a difference that is not known. */
function verdictOn({ vm, jit, gawk }) {
  if (!isDeepStrictEqual(vm, jit)) return undefined;
  if (gawk.status > CRASHED) return 'gawk crashed';
  if (vm.status !== gawk.status) return undefined;
  if (vm.stdout === gawk.stdout) return typeof gawk.status === 'number' ? 'agreed' : 'both failed';
  return Object.keys(KNOWN).find((name) => KNOWN[name](vm.stdout) === KNOWN[name](gawk.stdout));
}

/** Compares random awk programs with gawk. Stops at the first difference that is not a known one, and shrinks it. */
export async function huntAwk(numRuns, seed) {
  const shell = startShell();
  const tally = { agreed: 0 };
  const property = fc.asyncProperty(program, async (one) => {
    const verdict = verdictOn(await outcomesOf(one, shell));
    if (verdict) tally[verdict] = (tally[verdict] ?? 0) + 1;
    return verdict !== undefined;
  });
  try {
    const { counterexample } = await fc.check(property, { numRuns, seed });
    const smallest = counterexample?.[0];
    return { tally, difference: smallest && { ...smallest, ...(await outcomesOf(smallest, shell)) } };
  } finally {
    shell.stop();
  }
}
