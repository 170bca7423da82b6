import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { buildLibrary } from '../../bin/tasks/bundle.mjs';
import { inProject, ROOT } from '../../bin/tasks/project.mjs';
import { run, scratchFolder } from '../support/sedge.js';

const pages = ['README.md', 'docs/api.md'].map((page) => readFileSync(inProject(page), 'utf8')).join('');
const examples = Array.from(pages.matchAll(/^```[jt]s\n(.*?)^```/gms), ([, code]) => code);

/** An example as a module that asserts each result that it shows, and that is also valid CommonJS. */
function moduleOf(example) {
  const imports = example.match(/^import .*\n/gm).join('');
  const body = example.slice(imports.length).replace(/^(.*); \/\/ → (.*)$/gm, 'deepStrictEqual($1, $2);');
  expect(body).to.include('deepStrictEqual').and.not.include('→');
  return `import { deepStrictEqual } from 'node:assert';\n${imports}export const done = (async () => {${body}})();`;
}

const MISTAKES = `
  import { compile, sedge } from 'sedge';
  // @ts-expect-error Bytes give bytes.
  const text: string = compile('p').run(new Uint8Array());
  // @ts-expect-error A function cannot be asynchronous.
  compile('p', { functions: { f: async () => 1 } });
  // @ts-expect-error A function gets no objects.
  compile('p', { functions: { f: (date: Date) => date.getTime() } });
  // @ts-expect-error A synchronous call cannot be stopped.
  compile('p').run('', { signal: AbortSignal.abort() });
  // @ts-expect-error A value is text or a number.
  sedge\`s/\${/a/}//\`;`;

describe('the library’s examples, on the built package', function () {
  this.timeout(300000);
  const KINDS = { import: 'm', require: 'c' };
  let client, diagnostics;

  before(async () => {
    await buildLibrary();
    execFileSync(process.execPath, [inProject('bin/tasks/types.mjs')]);
    client = scratchFolder();
    mkdirSync(join(client, 'node_modules'));
    symlinkSync(ROOT, join(client, 'node_modules/sedge'), 'junction');
    const paths = [...examples.map(moduleOf), MISTAKES].flatMap((code, index) =>
      Object.values(KINDS).map((letter) => {
        const path = join(client, `${index}.${letter}ts`);
        writeFileSync(path, code);
        return path;
      }),
    );
    const program = ts.createProgram(paths, {
      strict: true,
      skipLibCheck: true,
      module: ts.ModuleKind.Node16,
      target: ts.ScriptTarget.ES2022,
      types: ['node'],
      typeRoots: [inProject('node_modules/@types')],
    });
    diagnostics = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}));
    program.emit();
  });

  it('have the right types', () => {
    expect(diagnostics).to.equal('');
  });

  for (const [kind, letter] of Object.entries(KINDS)) {
    it(`give the results that they show, under ${kind}`, () => {
      const code = examples
        .map((_, index) => `await (await import('./${index}.${letter}js')).done;`)
        .join('');
      const result = run(process.execPath, ['--input-type=module', '-e', code], { cwd: client });
      expect(result).to.deep.equal({ stdout: '', stderr: '', status: 0 });
    });
  }
});
