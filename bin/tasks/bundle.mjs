import { createHash } from 'node:crypto';
import { build } from 'esbuild';
import { readJson, ROOT } from './project.mjs';

async function bundle(entry, options) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    write: false,
    logLevel: 'error',
    ...options,
  });
  return outputFiles[0].text;
}

/** What is loaded only on need stays in its own package. Chevrotain is bundled: its many modules load slowly. */
const FOR_NODE = {
  platform: 'node',
  target: 'node20.19',
  format: 'cjs',
  external: Object.keys(readJson('package.json').dependencies),
};

/** A script whose value is a function from `require` to the command's exports. Its first line is its hash. */
export async function bundleCommand() {
  const code = await bundle('src/cli/main.ts', { ...FOR_NODE, minify: true, legalComments: 'none' });
  const script = `(function(require){const module={};${code}return module.exports})`;
  return `// ${createHash('sha256').update(script).digest('hex')}\n${script}`;
}
