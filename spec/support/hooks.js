/** Mocha loads this before all tests. */
import { failOnFaults } from './faults.js';
import './tier.js';

export const mochaHooks = {
  beforeEach() {
    failOnFaults(this.currentTest);
  },
};
