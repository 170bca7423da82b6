import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { DEFAULT_OPTIONS } from '../../src/runtime/options.js';
import { runEngine } from '../support/engine.js';

const errorOf = ({ code, message, hint }) => ({ code, message, hint });

/** All that a user can tell of a run, and beside it how the run went. */
export function observe(script, inputs, options) {
  let result, error;
  try {
    result = runEngine(script, inputs, { chunkSize: 65536, ...options });
  } catch (thrown) {
    if (!thrown.code || thrown.code === 'INTERNAL') throw thrown.cause ?? thrown;
    [result, error] = [thrown.result, errorOf(thrown)];
  }
  if (!result) return { outcome: { error }, isRefused: true };
  const { output, files, warnings, exitCode, problems, run, jit, pauses } = result;
  const vars = run.variables.export();
  const outcome = { output, files, warnings, exitCode, problems: problems.map(errorOf), vars, error };
  return { outcome, jit, steps: run.budget.spent, pauses };
}

/** Expects the same of the JIT as of the VM, and that the JIT has run. A long text is not shown. */
export function expectAgreement(script, inputs, options) {
  const [vm, jit] = ['vm', 'jit'].map((tier) => observe(script, inputs, { ...options, tier }));
  expect(vm.isRefused, vm.outcome.error?.message).to.equal(undefined);
  expect(jit.jit.counts.entries, 'entries into generated code').to.be.above(0);
  if (vm.outcome.output.length < 1000) expect(jit.outcome).to.eql(vm.outcome);
  else expect(isDeepStrictEqual(jit.outcome, vm.outcome), `the tiers agree on ${script}`).to.equal(true);
  return jit;
}

/** Has the library's runs in the enclosing `describe` use a tier, and blocks of the usual size. */
export function underTier(tier) {
  const usual = { ...DEFAULT_OPTIONS };
  beforeEach(() => Object.assign(DEFAULT_OPTIONS, { tier, pieceSize: undefined }));
  afterEach(() => Object.assign(DEFAULT_OPTIONS, usual));
}
