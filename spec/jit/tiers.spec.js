import { expect } from 'chai';
import fc from 'fast-check';
import { trials } from '../support/engine.js';
import { runsOf } from './programs.js';
import { observe } from './support.js';

const GIVEN = {
  extended: true,
  vars: new Map([['word', 'rare']]),
  functions: new Map([['twice', (value) => value + value]]),
  files: { side: 'one\r\ntwo\nthree' },
};
/** Some scripts never end, or double a text with each line. */
const LIMITS = { steps: 30_000, bytes: 30_000 };

/** Checks that runs with the options that `vary` gives end as they do in the VM. Gives what became of them. */
function compare(kind, count, vary) {
  const tally = { all: 0, compared: 0, failed: 0, lines: 0 };
  const property = fc.property(runsOf(kind), fc.nat(), ({ script, inputs, options }, chance) => {
    const { eol, nullData } = options;
    const run = (more) =>
      observe(script, inputs, { ...GIVEN, ...options, eol: nullData ? undefined : eol, ...more });
    const trial = run({ limits: LIMITS });
    tally.all++;
    if (trial.isRefused || trial.outcome.error?.code === 'LIMIT') return;
    const vm = run({ tier: 'vm' });
    const other = run(vary(chance, vm.steps));
    expect(other.outcome).to.eql(vm.outcome);
    tally.compared++;
    tally.failed += vm.outcome.error ? 1 : 0;
    tally.lines += other.jit?.counts.lines ?? 0;
  });
  fc.assert(property, trials(count));
  return tally;
}

describe('the VM and the JIT', () => {
  const kinds = { sed: 'sed scripts', mixed: 'scripts with expressions and statements', awk: 'awk programs' };
  for (const [kind, title] of Object.entries(kinds)) {
    it(`agree on ${title}`, () => {
      const { all, compared, failed, lines } = compare(kind, 400, () => ({ tier: 'jit' }));
      expect(compared - failed, 'runs that reach their end').to.be.above(all / 2);
      expect(lines, 'lines taken by generated code').to.be.above(2 * compared);
    });

    it(`take turns at any step of ${title}, and lose nothing`, () => {
      const { compared, lines } = compare(kind, 250, (chance, steps) => ({
        tier: 'auto',
        warmUp: 1 + (chance % (steps + 1)),
        slice: 1 + (chance % 7) ** 3,
      }));
      expect(lines, 'lines taken by generated code').to.be.above(compared);
    });
  }

  it('find the same picks from the end as from the start', () => {
    compare('sed', 500, () => ({ tier: 'vm', forwardsOnly: true }));
  });
});
