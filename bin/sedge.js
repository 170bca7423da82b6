#!/usr/bin/env node
'use strict';

// This file is CommonJS and requires no other, because every millisecond here is paid on each run.
const fs = require('node:fs');
const { Script } = require('node:vm');

const DIST = `${__dirname}/../dist/command`;
const cacheOf = (name) => `${DIST}/${name}-${process.version}-${process.platform}-${process.arch}.cache`;
/** These claim to be some version of Node, and cannot use its cache. */
const IS_NODE = !process.versions.bun && !process.versions.deno;

/**
 * V8's code cache for a bundle. V8 itself checks only the length of the source, so the file
 * starts with the bundle's first line, which is a hash of the build.
 */
function readCache(name, stamp) {
  try {
    const cache = fs.readFileSync(cacheOf(name));
    return cache.toString('latin1', 0, stamp.length) === stamp ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Loads the core. `bundles` has those that have been loaded, by name; `bin/tasks/command.mjs` says how they are made. */
function load() {
  const bundles = new Map();

  function loadBundle(name) {
    const filename = `${DIST}/${name}.js`;
    const source = fs.readFileSync(filename, 'latin1');
    const stamp = source.slice(0, source.indexOf('\n') + 1);
    if (name !== 'core' && stamp !== bundles.get('core').stamp)
      throw new Error('sedge was replaced while it ran');
    const script = new Script(source, { filename, cachedData: IS_NODE ? readCache(name, stamp) : undefined });
    const bundle = { stamp, script, exportsOf: script.runInThisContext()(link) };
    bundles.set(name, bundle);
    return bundle;
  }

  /** Until its bundle is loaded, a module is an empty object, which fills itself when it is first asked for something. */
  function link(module) {
    const name = module.split(':')[0];
    if (name === module || name === 'node') return require(module);
    if (bundles.has(name)) return bundles.get(name).exportsOf(module);
    const get = (_, key, exports) =>
      Object.assign(
        Object.setPrototypeOf(exports, null),
        (bundles.get(name) ?? loadBundle(name)).exportsOf(module),
      )[key];
    return Object.create(new Proxy({}, { get }));
  }

  return { bundles, main: loadBundle('core').exportsOf('core:src/cli/main.ts').main };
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
  if (IS_NODE && command.bundles.get('core').script.cachedDataRejected !== false && !hasFlags) renewCache();
  process.exit(status);
}

module.exports = { cacheOf, load, renewCache, run };
if (require.main === module) run();
