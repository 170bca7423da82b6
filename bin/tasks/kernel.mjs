/** Assembles the WebAssembly kernel into a TypeScript file, so that building sedge needs no assembler. */
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import loadWabt from 'wabt';

const FOLDER = new URL('../../src/text/kernel/', import.meta.url);

export async function assembleKernel() {
  const module = (await loadWabt()).parseWat(
    'kernel.wat',
    readFileSync(new URL('kernel.wat', FOLDER), 'utf8'),
  );
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString('base64');
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const text = `/** kernel.wat, assembled by \`npm run kernel\`. */\nexport const KERNEL_BASE64 =\n  '${await assembleKernel()}';\n`;
  writeFileSync(new URL('binary.ts', FOLDER), text);
}
