import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './bin/tasks/import-cycles.mjs';

/** What each layer may import, besides itself and the files at the top of src/. */
const LAYERS = {
  grammar: [],
  text: [],
  regex: ['text'],
  compile: ['grammar', 'regex', 'text'],
  runtime: ['compile', 'regex', 'text'],
  vm: ['runtime', 'compile', 'regex', 'text'],
  jit: ['runtime', 'compile', 'regex', 'text'],
  session: ['vm', 'jit', 'runtime', 'compile', 'text'],
  files: ['runtime', 'text'],
  api: ['grammar', 'regex', 'compile', 'runtime', 'session', 'text', 'files'],
  cli: ['api', 'text'],
  playground: ['api'],
};
/** The scanners that the grammar shares with the regex parser. */
const SHARED_SCANNERS = '(?!(brackets|escapes)\\.js$)';
const PORTABLE = ['grammar', 'text', 'regex', 'compile', 'runtime', 'vm', 'jit', 'session', 'playground'];

function importRule(layer) {
  const barred = Object.keys(LAYERS).filter((other) => other !== layer && !LAYERS[layer].includes(other));
  const patterns = barred.map((other) => ({
    regex: `^(\\.\\./)+(src/)?${other}/${layer === 'regex' && other === 'grammar' ? SHARED_SCANNERS : ''}`,
    message: `${layer} may not import ${other}: imports run one way.`,
  }));
  if (PORTABLE.includes(layer))
    patterns.push({ regex: '^node:', message: `${layer} also runs in a browser.` });
  return {
    files: [layer === 'grammar' ? 'grammar/**' : `src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default typescript.config(
  { ignores: ['dist/'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // Byte strings make control characters ordinary in a regex.
      'no-control-regex': 'off',
      'no-eval': 'error',
      'no-new-func': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: ['**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // A synchronous `require` is how a library is loaded only when it is needed.
  { files: ['**/*.cts', 'bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['spec/**'],
    languageOptions: { globals: globals.mocha },
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
  {
    files: ['**/*.ts'],
    plugins: { sedge: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'sedge/no-import-cycle': 'error' },
  },
  ...Object.keys(LAYERS).map(importRule),
);
