/**
 * An esbuild plugin. For each `import` of a built-in module, esbuild would copy all its properties into
 * getters, at every start. This has it required once, and used as it is.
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
