'use strict';

// Makes the code cache. V8 compiles a function when it is first called, so typical commands are run first.
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { CACHE, load } = require('./sedge.js');

const TYPICAL_RUNS = [
  ['s/one/1/'],
  ['-e', 's/^\\([a-z]*\\) .*$/\\1 &/g', '-e', '/two/d'],
  ['-nE', '2,$ { /^(one|two)[[:space:]]+/ p; h; G; y/a/b/; $!N; t end; :end; q }'],
  ['-n', '-e', '1,2p', '-e', '$=', '-e', 'last/t/p'],
  ['-v', 'x=1', '($2 > x) { let n += $2; print $1, n }; @s/${x}/-/'],
  ['--awk', '-F', ' ', 'BEGIN { n = 1 } /t/ { seen[$1]++; n += $2; print $1, NR } END { printf "%d\\n", n }'],
  ['-i', '-e', '1i top', '-e', '$a end'],
];

async function warmUp(main) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'sedge-'));
  try {
    const file = join(folder, 'input.txt');
    fs.writeFileSync(file, 'one 1\ntwo 2\nthree 3\n');
    for (const args of TYPICAL_RUNS) await main([...args, file]);
    await main(['s/one/1/']);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** V8 trusts the cache that it is given, so nobody must ever see half of one. */
function save(cache) {
  const temporary = `${CACHE}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, cache, { flush: true });
    fs.renameSync(temporary, CACHE);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

const { stamp, script, main } = load();
warmUp(main).finally(() => save(Buffer.concat([Buffer.from(stamp), script.createCachedData()])));
