/** Runs test files with nothing but what every platform has: `mocha.js PATTERN FILE...`. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Mocha from 'mocha';
import { mochaHooks } from '../support/hooks.js';
import { quote, scratchFolder } from '../support/sedge.js';
import { currentLacks } from './lacks.js';

// The tests start the command as `execPath FILE`, to which Deno would grant nothing.
if (process.versions.deno) {
  const wrapper = join(scratchFolder(), 'deno-with-all');
  writeFileSync(wrapper, `#!/bin/sh\nexec ${quote(process.execPath)} run --allow-all "$@"\n`, {
    mode: 0o755,
  });
  process.execPath = wrapper;
}

const [grep, ...files] = process.argv.slice(2);
const mocha = new Mocha({
  reporter: 'dot',
  timeout: 60000,
  // Under Deno, about one start in several thousand stalls for a minute.
  retries: process.versions.deno ? 1 : 0,
  rootHooks: mochaHooks,
  grep,
});
for (const file of files) mocha.addFile(file);
await mocha.loadFilesAsync();
mocha.suite.eachTest((test) => {
  test.pending ||= currentLacks.some((title) => test.fullTitle().includes(title));
});
mocha.run((failures) => process.exit(failures > 0 ? 1 : 0));
