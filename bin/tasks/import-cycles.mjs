// An ESLint rule. Unlike the usual `no-cycle`, it counts imports of types: a reader has to follow those too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The TypeScript files of the project that a text imports, each with the offset of its name. */
function importsIn(path, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(path), fileName.replace(/js$/, 'ts')), pos }))
    .filter(({ target }) => existsSync(target));
}

const known = new Map();

function importsOf(path) {
  if (!known.has(path)) known.set(path, importsIn(path, readFileSync(path, 'utf8')));
  return known.get(path);
}

/** The shortest chain of imports from one file to another. A map's loop also takes what is added during it. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [path, chain] of chains) {
    if (path === goal) return chain;
    for (const { target } of importsOf(path)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

export const noImportCycle = {
  create: ({ filename, sourceCode, cwd, report }) => ({
    Program() {
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(target, filename)?.map((path) => relative(cwd, path));
        if (chain)
          report({ loc: sourceCode.getLocFromIndex(pos), message: `Import cycle: ${chain.join(' → ')}` });
      }
    },
  }),
};
