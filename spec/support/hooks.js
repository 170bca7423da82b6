/** Mocha loads this before all tests. */
import { failOnFaults } from './faults.js';
import './tier.js';

// The command is one minified file, whose coverage would say nothing and slow each start.
delete process.env.NODE_V8_COVERAGE;

export const mochaHooks = {
  beforeEach() {
    failOnFaults(this.currentTest);
  },
};
