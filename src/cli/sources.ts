import { decodeScriptFile, type Settings, type Source } from '../api/command-line.js';
import { usageFailure } from './getopt.js';
import type { Options } from './options.js';
import { readScriptFile } from './system.js';

export function posixMode(options: Options, strict: boolean): Settings['posix'] {
  if (strict) return 'strict';
  return options.environment.POSIXLY_CORRECT === undefined ? 'extended' : 'correct';
}

/** The pieces of the script, each in the dialect that the options before it chose. */
export function sourcesOf(options: Options): Source[] {
  const raw = options.has('binary') || options.has('null-data');
  const sources: Source[] = [];
  let dialect = { extended: false, posix: posixMode(options, false) };
  let expressions = 0;
  for (const { name, value } of options.words) {
    if (name === 'regexp-extended') dialect = { ...dialect, extended: true };
    else if (name === 'posix') dialect = { ...dialect, posix: posixMode(options, true) };
    else if (name === 'expression') {
      const label = options.bareScript === undefined ? `-e #${++expressions}` : 'script';
      sources.push({ name: label, text: value, ...dialect });
    } else if (name === 'file') {
      const text = decodeScriptFile(readScriptFile(value), raw);
      sources.push({ name: value === '-' ? 'standard input' : value, text, isFile: true, ...dialect });
    }
  }
  if (sources.length > 0) return sources;
  throw usageFailure('no script given', "try sedge 's/old/new/' FILE, or 'sedge --help' for more examples");
}
