/** A fault in sedge fails the test that meets it, even one that expects a failure or compares two of them. */
import { Failure } from '../../src/failure.js';

const faults = [];
const nameOf = Failure.from;

Failure.from = (error) => {
  const failure = nameOf(error);
  if (failure !== error && failure.code === 'INTERNAL') faults.push(error?.stack ?? failure.message);
  return failure;
};

/** Takes note of what another process has said on standard error. */
export function listenForFaults(stderr) {
  if (stderr.includes('internal error: ')) faults.push(stderr);
}

/** The faults since the last call. A test that causes one on purpose has to take it. */
export const takeFaults = () => faults.splice(0);

/** A hook that fails would end the whole suite, so the check is made part of each test. */
export function failOnFaults(test) {
  const body = test.fn;
  test.fn = async function () {
    try {
      await body.call(this);
    } catch (error) {
      takeFaults();
      throw error;
    }
    const [first] = takeFaults();
    if (first) throw new Error(`this test met a fault in sedge:\n${first}`);
  };
}
