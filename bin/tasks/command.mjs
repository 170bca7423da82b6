// The command's bundles. Each run loads the core, and a part only when it first uses one of its exports. The source knows
// nothing of this: an import that crosses from one bundle to another is left to the launcher's `require`.
import { createHash } from 'node:crypto';
import { relative, resolve } from 'node:path';
import { transform } from 'esbuild';
import { bundle, FOR_NODE } from './bundle.mjs';
import { ROOT, writeDist } from './project.mjs';

/** No module of the core may use a part while it is being loaded. */
const PARTS = {
  jit: [/^src\/jit\//],
  engines: [/^src\/regex\/(perl|automaton|backtracking)\//],
  expressions: [
    /^grammar\/(awk\/(?!checks|names)|expression\/(?!literals))/,
    /^src\/compile\/(builtins|expressions|format|statements)/,
    /^src\/runtime\/(library\/(?!numbers)|functions|io-functions|printf|redirections|table)/,
    /^src\/runtime\/input\/(operand-walker|record-)/,
    /^src\/cli\/awk-getopt/,
  ],
  lookahead: [
    /^src\/runtime\/(lookahead\/(?!lookahead)|input\/reverse-reader)/,
    /^src\/text\/(backwards|record-cutter)/,
  ],
  files: [
    /^src\/files\/(edit\/|metadata|load-xattr|temporary|rename|spool)/,
    /^src\/files\/host\/(access|aliases|commands|outputs|process-thread|shell|write)/,
    /^src\/text\/diff\//,
  ],
  find: [/^src\/files\/find\/(filter|folder|git-|glob|load-|natural-order|walk)/],
  rare: [
    /^src\/cli\/(explain\/|help|manual\/|confirm|trace)/,
    /^src\/reference/,
    /^src\/compile\/dump/,
    /^grammar\/script\/(diagnosis|hints|posix)/,
    /^src\/text\/(legacy-|load-iconv)/,
  ],
};

const bundleOf = (path) =>
  Object.keys(PARTS).find((name) => PARTS[name].some((regex) => regex.test(path))) ?? 'core';

const sourcePath = (folder, specifier) =>
  relative(ROOT, resolve(folder, specifier))
    .replaceAll('\\', '/')
    .replace(/\.(c?)js$/, '.$1ts');

/** Leaves each import from another bundle as `require('BUNDLE:PATH')`. */
const crossings = (name) => ({
  name: 'crossings',
  setup(build) {
    build.onResolve({ filter: /^\.|^chevrotain$/ }, ({ path: specifier, resolveDir, importer }) => {
      if (importer.includes('node_modules')) return undefined;
      const path = specifier === 'chevrotain' ? specifier : sourcePath(resolveDir, specifier);
      if (path === 'package.json' || bundleOf(path) === name) return undefined;
      return { path: `${bundleOf(path)}:${path}`, external: true };
    });
  },
});

/** What a bundle takes from the others, as `[BUNDLE:PATH, export]`. */
function* importsIn(code) {
  if (/__toESM\(require\("(?!node:|core:)\w+:/.test(code))
    throw new Error('a part can be imported only by names');
  for (const [, variable, module] of code.matchAll(
    /^var (\w+) = (?:__toESM\()?require\("((?!node:)\w+:[^"]+)"\)/gm,
  ))
    for (const [, name] of code.matchAll(new RegExp(`\\b${variable}\\.(\\w+)`, 'g'))) yield [module, name];
}

/** An entry that exports a function from a module's name to what the others want of it. */
function entryOf(name, wanted) {
  const modules = [...wanted].filter(([module]) => module.startsWith(`${name}:`));
  const specifierOf = (module) => module.replace(/^\w+:/, module.includes('/') ? './' : '');
  const imports = modules.map(([module], index) => `import * as m${index} from '${specifierOf(module)}';`);
  const cases = modules.map(
    ([module, names], index) =>
      `case '${module}': return { ${[...names].map((each) => `${each}: m${index}.${each}`)} };`,
  );
  return {
    contents: `${imports.join('\n')}\nexport function exportsOf(module) { switch (module) { ${cases.join('\n')} } }`,
    resolveDir: ROOT,
  };
}

/** Builds until no bundle wants anything new, since what one exports decides what it imports. */
async function bundleAll() {
  const wanted = new Map([['core:src/cli/main.ts', new Set(['main'])]]);
  const bundles = new Map();
  for (let stale = new Set(['core']); stale.size > 0;) {
    const names = [...stale];
    const build = (name) =>
      bundle(undefined, {
        ...FOR_NODE,
        stdin: entryOf(name, wanted),
        plugins: [crossings(name), ...FOR_NODE.plugins],
      });
    stale = new Set();
    for (const [index, result] of (await Promise.all(names.map(build))).entries()) {
      bundles.set(names[index], result);
      for (const [module, name] of importsIn(result.code)) {
        if (wanted.get(module)?.has(name)) continue;
        wanted.set(module, new Set([...(wanted.get(module) ?? []), name]));
        stale.add(module.split(':')[0]);
      }
    }
  }
  return bundles;
}

/** A script whose value is a function from `require` to `exportsOf`. */
async function scriptOf({ code }) {
  const { code: small } = await transform(code, { minify: true, format: 'cjs', target: FOR_NODE.target });
  // It is read as Latin-1, and esbuild escapes everything but regex literals.
  const ascii = small.replace(
    /[^\0-\x7f]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `(function(require){'use strict';const module={};${ascii}return module.exports.exportsOf})`;
}

/** The first line of each file is a hash of them all. Gives the paths of the modules. */
export async function buildCommand() {
  const bundles = await bundleAll();
  const scripts = await Promise.all([...bundles.values()].map(scriptOf));
  const hash = createHash('sha256').update(scripts.join('\n')).digest('hex');
  [...bundles.keys()].forEach((name, index) =>
    writeDist(`command/${name}.js`, `// ${hash}\n${scripts[index]}`),
  );
  return [...bundles.values()].flatMap(({ modules }) => modules);
}
