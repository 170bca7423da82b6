import { prepare, type Prepared, type Source, toSedgeError } from '../api/command-line.js';
import { usageFailure } from './getopt.js';
import type { Options } from './options.js';
import { settingsOf } from './settings.js';
import { exists } from './system.js';

/** Compiles the script. Where that fails because of how the command line was put together, it says so. */
export function prepareScript(sources: readonly Source[], options: Options): Prepared {
  const settings = settingsOf(options);
  try {
    return prepare(sources, settings);
  } catch (thrown) {
    const error = toSedgeError(thrown, sources);
    if (!error.excerpt) throw error;
    const script = options.bareScript;
    if (script !== undefined && exists(script)) {
      throw usageFailure(
        `'${script}' is a file, and not a valid script: ${error.reason}`,
        `the script comes before the files, as in sedge 's/old/new/' FILE, and may be ''; to run a script file, use -f`,
      );
    }
    if (options.has('regexp-extended') && compilesAsExtended(sources, settings)) {
      throw Object.assign(error, { hint: '-E applies only to the -e and -f that follow it: put it first' });
    }
    throw error;
  }
}

function compilesAsExtended(sources: readonly Source[], settings: Prepared['settings']): boolean {
  try {
    prepare(
      sources.map((source) => ({ ...source, extended: true })),
      settings,
    );
    return true;
  } catch {
    return false;
  }
}
