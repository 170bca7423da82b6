'use strict';

// Makes the code cache. V8 compiles a function when it is first called, so typical commands are run first.
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { cacheOf, load } = require('./sedge.js');

const TYPICAL_RUNS = [
  ['s/one/1/'],
  ['-e', 's/^\\([a-z]*\\) .*$/\\1 &/g', '-e', '/two/d'],
  ['-nE', '2,$ { /^(one|two)[[:space:]]+/ p; h; G; y/a/b/; $!N; t end; :end; q }'],
  ['-n', '-e', '1,2p', '-e', '$=', '-e', 'last/t/p'],
  ['-v', 'x=1', '($2 > x) { let n += $2; print $1, n }; @s/${x}/-/'],
  ['--awk', '-F', ' ', 'BEGIN { n = 1 } /t/ { seen[$1]++; n += $2; print $1, NR } END { printf "%d\\n", n }'],
  ['-i', '-e', '1i top', '-e', '$a end'],
];

const RARER_RUNS = [
  ['-P', 's/(?=o)\\w+?/x/'],
  ['-E', 's/(o|on)+\\1/x/; s/(a*)*b|.*(e|t)$/\\1/'],
];

const LINES = 'one 1\ntwo 2\nthree 3\n';
const { bundles, main } = load();

function cacheFor({ stamp, script }) {
  return Buffer.concat([Buffer.from(stamp), script.createCachedData()]);
}

async function warmUp(folder) {
  const file = join(folder, 'input.txt');
  fs.writeFileSync(file, LINES);
  for (const args of TYPICAL_RUNS) await main([...args, file]);
  await main(['s/one/1/']);
  // Every run pays for the size of this one.
  const core = cacheFor(bundles.get('core'));
  await main(['p', '-R', folder]);
  // This is long enough for the JIT.
  fs.writeFileSync(file, LINES.repeat(5000));
  for (const args of [...RARER_RUNS, ...TYPICAL_RUNS]) await main([...args, file]);
  for (const [name, bundle] of bundles) if (name !== 'core') save(name, cacheFor(bundle));
  // It comes last, since it stands for them all.
  save('core', core);
}

/** V8 trusts the cache that it is given, so nobody must ever see half of one. */
function save(name, cache) {
  const temporary = `${cacheOf(name)}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, cache, { flush: true });
    fs.renameSync(temporary, cacheOf(name));
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

const folder = fs.mkdtempSync(join(tmpdir(), 'sedge-'));
warmUp(folder).finally(() => fs.rmSync(folder, { recursive: true }));
