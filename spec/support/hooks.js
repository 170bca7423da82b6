/** Mocha loads this before all tests. */
// Where tsx is the first to load it, Node 20 cannot read its tables.
import 'iconv-lite';
import { failOnFaults } from './faults.js';
import './tier.js';

// The command is one minified file, whose coverage would say nothing and slow each start.
delete process.env.NODE_V8_COVERAGE;

export const mochaHooks = {
  beforeEach() {
    failOnFaults(this.currentTest);
  },
};
