#!/usr/bin/env node
'use strict';

// This file is CommonJS and requires no other, because every millisecond here is paid on each run.
const fs = require('node:fs');
const { Script } = require('node:vm');

const DIST = `${__dirname}/../dist`;
const BUNDLE = `${DIST}/command.js`;
const CACHE = `${DIST}/command-${process.version}-${process.platform}-${process.arch}.cache`;
/** These claim to be some version of Node, and cannot use its cache. */
const IS_NODE = !process.versions.bun && !process.versions.deno;

/**
 * V8's code cache for the bundle. V8 itself checks only the length of the source, so the file
 * starts with the bundle's first line, which is a hash of the rest.
 */
function readCache(stamp) {
  try {
    const cache = fs.readFileSync(CACHE);
    return cache.toString('latin1', 0, stamp.length) === stamp ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function load() {
  const source = fs.readFileSync(BUNDLE, 'latin1');
  const stamp = source.slice(0, source.indexOf('\n') + 1);
  const script = new Script(source, { filename: BUNDLE, cachedData: IS_NODE ? readCache(stamp) : undefined });
  return { stamp, script, main: script.runInThisContext()(require).main };
}

function renewCache() {
  try {
    fs.accessSync(DIST, fs.constants.W_OK);
  } catch {
    // An install that cannot be written to only starts more slowly.
    return;
  }
  require('node:child_process').spawnSync(process.execPath, [`${__dirname}/warm-up.js`], {
    stdio: 'ignore',
    env: { ...process.env, NODE_OPTIONS: undefined, LC_ALL: 'C.UTF-8', POSIXLY_CORRECT: undefined },
  });
}

async function run() {
  let command;
  try {
    command = load();
  } catch (error) {
    fs.writeSync(2, `sedge: cannot start: ${error.message}\n  hint: build it with 'npm run build'\n`);
    process.exit(4);
  }
  const status = await command.main();
  // A cache serves one version of Node, run without flags.
  const hasFlags = process.env.NODE_OPTIONS || process.execArgv.length > 0;
  if (IS_NODE && command.script.cachedDataRejected !== false && !hasFlags) renewCache();
  process.exit(status);
}

module.exports = { CACHE, load, renewCache, run };
if (require.main === module) run();
