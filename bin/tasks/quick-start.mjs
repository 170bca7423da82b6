// esbuild plugins that take needless work out of loading a bundle.
import { readFileSync } from 'node:fs';
import { inProject } from './project.mjs';

/**
 * For each `import` of a built-in module, esbuild would copy all its properties into getters, at every start.
 * This has it required once, and used as it is.
 */
export const directBuiltins = {
  name: 'direct-builtins',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'builtin' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => {
      const names = Object.keys(process.getBuiltinModule(path));
      const named = names.map((name) => `export const ${name} = /* @__PURE__ */ get('${name}');`);
      const head = `const builtin = /* @__PURE__ */ load(); export default builtin;`;
      const helpers = `function load() { return require('${path}'); } function get(name) { return builtin[name]; }`;
      return { contents: [head, helpers, ...named].join('\n') };
    });
  },
};

/** Changes to Chevrotain's modules that keep what they do, as `[from, to]` by the end of the module's path. */
const CHEVROTAIN_EDITS = {
  // A table of 65,536 numbers can as well be computed when asked for.
  'scan/lexer.js': [
    ['initCharCodeToOptimizedIndexMap();', ''],
    [': charCodeToOptimizedIdxMap[charCode];', ': 255 + ~~(charCode / 255);'],
  ],
  // V8 rebuilds a prototype after each assignment to it, but not after a definition.
  'utils/apply_mixins.js': [
    [
      'derivedCtor.prototype[propName] = baseCtor.prototype[propName];',
      'Object.defineProperty(derivedCtor.prototype, propName, basePropDescriptor);',
    ],
  ],
};

function edit(path, edits) {
  let contents = readFileSync(path, 'utf8');
  for (const [from, to] of edits) {
    if (!contents.includes(from)) throw new Error(`${path} no longer holds "${from}"`);
    contents = contents.replace(from, to);
  }
  return { contents };
}

export const lighterChevrotain = {
  name: 'lighter-chevrotain',
  setup(build) {
    build.onResolve({ filter: /^lodash-es$/ }, () => ({ path: inProject('bin/tasks/small-lodash.mjs') }));
    for (const [module, edits] of Object.entries(CHEVROTAIN_EDITS)) {
      const filter = new RegExp(`chevrotain.lib.*${module.replace('/', '.')}$`);
      build.onLoad({ filter }, ({ path }) => edit(path, edits));
    }
  },
};
