import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createContext, runInContext } from 'node:vm';
import { expect } from 'chai';
import { buildSync, transformSync } from 'esbuild';
import fc from 'fast-check';
import * as imported from 'sedge';
import { inProject } from '../../bin/tasks/project.mjs';
import * as source from '../../src/api/index.js';

const required = createRequire(import.meta.url)('sedge');

/** The browser bundle, in a realm that has none of Node's globals. */
function loadBrowserBundle() {
  const { code } = transformSync(readFileSync(inProject('dist/browser.js'), 'utf8'), {
    format: 'iife',
    globalName: 'sedge',
  });
  const realm = createContext({ TextDecoder, TextEncoder });
  runInContext(code, realm);
  return (expression) => runInContext(expression, realm);
}

describe('the bundles', () => {
  it('give import and require the same objects, and all that the source exports', () => {
    expect(Object.keys(imported)).to.have.members(Object.keys(source));
    for (const name of Object.keys(source)) expect(imported[name]).to.equal(required[name]);
  });

  it('can be bundled into a program, though an optional dependency is native code', () => {
    const entryPoints = [inProject('dist/library.cjs')];
    expect(buildSync({ entryPoints, bundle: true, platform: 'node', write: false }).errors).to.eql([]);
  });

  it('parse as the source does, though their Chevrotain is trimmed', () => {
    const pieces = [
      ...[
        's/é/😀/g',
        'y/ab/cd/',
        '1,$',
        '0~3',
        'last/a/-1',
        '/a/I[2..]',
        ' of file',
        'BEGIN ',
        '!',
        '{',
        '}',
        ';',
        '\n',
      ],
      ...[
        'p',
        'a x',
        'w f',
        ':a',
        'ta',
        'q5',
        '@s/${x}/${\\1 + 1}/',
        '($1 ~ /a/ && !n)',
        'let a[1,2] += 3',
        '日',
        '\uffff',
      ],
      ...[
        'print x ? 1 : "b" c',
        'printf "%d", length($0)',
        'for k in a {',
        'for i in 1..2 {',
        'delete a',
        ' ',
      ],
    ];
    const outcome = (library, script) => {
      try {
        return library.parse(script);
      } catch (error) {
        return error.message;
      }
    };
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 5 }), (parts) => {
      expect(outcome(imported, parts.join(''))).to.deep.equal(outcome(source, parts.join('')));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('include one for browsers, which needs nothing of Node’s, legacy encodings included', () => {
    const evaluate = loadBrowserBundle();
    expect(evaluate(`sedge.compile('s/é/ü/').run('café')`)).to.equal('cafü');
    const edit = (script, encoding, bytes) =>
      evaluate(`sedge.compile('${script}', { encoding: '${encoding}' }).run(Uint8Array.of(${bytes})).join()`);
    expect(edit('s/é/€/', 'windows-1252', [0xe9])).to.equal('128');
    expect(edit('s/表/ソ/', 'shift_jis', [0x95, 0x5c])).to.equal('131,92');
  });
});
