import { expect } from 'chai';
import { describeWithSed } from '../support/oracles.js';
import { scratchFolder } from '../support/sedge.js';
import { outcomesOf, runGnu } from './compare.js';
import { knownDifference } from './known.js';
import { startShell } from './shell.js';

describeWithSed('a known difference from GNU sed', () => {
  let shell;
  before(() => (shell = startShell()));
  after(() => shell.stop());

  const faults = [
    ['s/x*/-/g;l\n', { LC_ALL: 'C.UTF-8' }],
    ['s/.*/\\U&/', { LC_ALL: 'C.UTF-8' }],
    ['s/.*/\\U&/;l\n', { LC_ALL: 'C' }],
    ['$!F', { LC_ALL: 'C' }],
    ['s/^/>/;w /dev/stdout', { LC_ALL: 'C', POSIXLY_CORRECT: '1' }],
  ];
  for (const [script, environment] of faults) {
    it(`excuses itself and nothing beside it: ${script.trim()}`, async () => {
      const one = { script, environment, extended: false, flags: [], inputs: ['aé\n', 'b\0c\n'], side: '' };
      const folder = scratchFolder();
      const { fast, gnu } = await outcomesOf(one, folder, shell);
      const excuse = (ours) => knownDifference(one, ours, (twin) => runGnu(twin, folder, shell));
      expect(fast).not.to.eql(gnu);
      expect(await excuse(fast)).to.be.a('string');
      expect(await excuse({ ...fast, stdout: fast.stdout.slice(1) })).to.equal(undefined);
    });
  }
});
