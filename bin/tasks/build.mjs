// The build: the command's bundles and their code caches, the library's bundles, and the manual. The other files
// of this folder are its steps, and the rest of package.json's scripts.
import launcher from '../sedge.js';
import { buildBrowser, buildLibrary, buildManual } from './bundle.mjs';
import { buildCommand } from './command.mjs';
import { writeLicenses } from './licenses.mjs';
import { writeDist } from './project.mjs';

try {
  const commandModules = await buildCommand();
  launcher.renewCache();
  const [libraryModules, browserModules] = await Promise.all([buildLibrary(), buildBrowser(), buildManual()]);
  writeLicenses([...commandModules, ...libraryModules, ...browserModules]);
  writeDist('built', '');
} catch (error) {
  // esbuild has shown its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
