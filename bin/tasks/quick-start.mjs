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

/** Chevrotain's lexer fills a table of 65,536 numbers that it can as well compute when asked. */
const LEXER_EDITS = [
  ['initCharCodeToOptimizedIndexMap();', ''],
  [': charCodeToOptimizedIdxMap[charCode];', ': 255 + ~~(charCode / 255);'],
];

export const lighterChevrotain = {
  name: 'lighter-chevrotain',
  setup(build) {
    build.onResolve({ filter: /^lodash-es$/ }, () => ({ path: inProject('bin/tasks/small-lodash.mjs') }));
    build.onLoad({ filter: /chevrotain.lib.src.scan.lexer\.js$/ }, ({ path }) => {
      let contents = readFileSync(path, 'utf8');
      for (const [from, to] of LEXER_EDITS) {
        if (!contents.includes(from)) throw new Error(`Chevrotain's lexer no longer holds "${from}"`);
        contents = contents.replace(from, to);
      }
      return { contents };
    });
  },
};
