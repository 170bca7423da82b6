// Writes the library's type declarations. This takes longer than all the rest, so the everyday build leaves it out.
import { rmSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';
import { inProject, readJson, ROOT, writeDist } from './project.mjs';

const ENTRIES = { 'library.d.ts': 'index', 'library.d.cts': 'index', 'browser.d.ts': 'browser' };

const { options } = ts.convertCompilerOptionsFromJson(readJson('tsconfig.json').compilerOptions, ROOT);
const program = ts.createProgram(
  Object.values(ENTRIES).map((entry) => inProject(`src/api/${entry}.ts`)),
  {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  },
);

const written = new Set();

/** Writes the declarations of one source file, and of those that they mention. */
function declare(path) {
  if (written.has(path)) return;
  written.add(path);
  program.emit(program.getSourceFile(path), (output, text) => {
    writeDist(`types/${relative(ROOT, output)}`, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      declare(ts.resolveModuleName(fileName, path, options, ts.sys).resolvedModule.resolvedFileName);
    }
  });
}

rmSync(inProject('dist/types'), { recursive: true, force: true });
for (const path of program.getRootFileNames()) declare(program.getSourceFile(path).fileName);
// As CommonJS, one set of declarations serves both `require` and `import`.
writeDist('types/package.json', '{ "type": "commonjs" }\n');
for (const [name, entry] of Object.entries(ENTRIES))
  writeDist(name, `export * from './types/src/api/${entry}.js';\n`);
