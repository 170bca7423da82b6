import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { lighterChevrotain } from './chevrotain/patches.mjs';
import { directBuiltins } from './direct-builtins.mjs';
import { inProject, readJson, ROOT, writeDist } from './project.mjs';

/** Gives the code, and the paths of the modules that went into it. */
export async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: entry && [entry],
    bundle: true,
    write: false,
    metafile: true,
    legalComments: 'none',
    logLevel: 'error',
    ...options,
  });
  return { code: outputFiles[0].text, modules: Object.keys(metafile.inputs) };
}

/** What is loaded only on need stays in its own package. Chevrotain is bundled: its many modules load slowly. */
export const FOR_NODE = {
  platform: 'node',
  target: 'node20.19',
  format: 'cjs',
  external: Object.keys(readJson('package.json').dependencies),
  plugins: [directBuiltins, lighterChevrotain],
};

/** `import` gets a wrapper around what `require` gets, so that there is one `SedgeError`. */
export async function buildLibrary() {
  const { code, modules } = await bundle('src/api/index.ts', FOR_NODE);
  writeDist('library.cjs', code);
  const names = Object.keys(createRequire(import.meta.url)(inProject('dist/library.cjs')));
  writeDist(
    'library.js',
    `import library from './library.cjs';\n\nexport const { ${names.join(', ')} } = library;\n`,
  );
  return modules;
}

/** One file that needs no other. `buffer` and `string_decoder`, which iconv-lite needs, come from npm. */
export async function buildBrowser() {
  const options = {
    platform: 'browser',
    target: 'es2022',
    format: 'esm',
    minify: true,
    plugins: [lighterChevrotain],
  };
  const { code, modules } = await bundle('src/api/browser.ts', options);
  writeDist('browser.js', code);
  return modules;
}

async function importSource(entry) {
  const { code } = await bundle(entry, { format: 'esm' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** The man page, the completions and the grammar for editors. */
export async function buildManual() {
  const { manualFiles } = await importSource('src/cli/manual/files.ts');
  const { editorFiles } = await importSource('grammar/textmate.ts');
  const files = { ...manualFiles(), ...editorFiles(readJson('package.json').version) };
  for (const [name, content] of Object.entries(files)) writeDist(name, content);
}
