// All that the bundles change in Chevrotain, to start sooner. None changes what a parser does, and the source
// runs on Chevrotain as it comes. Look at each when upgrading; docs/architecture.md has what it saves.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Modules that we replace, by how they are imported. */
const REPLACEMENTS = [
  [/^lodash-es$/, 'small-lodash.mjs'],
  [/\/llk_lookahead\.js$/, 'lazy-lookahead.ts'],
];

/** Modules that we edit, with each edit as `[from, to]`. */
const EDITS = [
  // A table of 65,536 numbers can as well be computed when asked for.
  [
    /chevrotain.lib.*scan.lexer\.js$/,
    ['initCharCodeToOptimizedIndexMap();', ''],
    [': charCodeToOptimizedIdxMap[charCode];', ': 255 + ~~(charCode / 255);'],
  ],
  // It makes the parser a fast object, and then adds and deletes ninety methods, each of which has V8 rebuild
  // it. In the other order that is free.
  [
    /chevrotain.lib.*parser.parser\.js$/,
    ['toFastProperties(this);', ''],
    ['this.TRACE_INIT("Grammar Resolving"', 'toFastProperties(this); $&'],
  ],
  // Each assignment to a prototype has V8 rebuild it. Defining the property does not.
  [/chevrotain.lib.*apply_mixins\.js$/, ['(basePropDescriptor.get || basePropDescriptor.set)', 'true']],
];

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
    for (const [filter, name] of REPLACEMENTS) {
      build.onResolve({ filter }, () => ({ path: fileURLToPath(new URL(name, import.meta.url)) }));
    }
    for (const [filter, ...edits] of EDITS) build.onLoad({ filter }, ({ path }) => edit(path, edits));
  },
};
