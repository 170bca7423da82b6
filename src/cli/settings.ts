import { type Capability, DEFAULT_SETTINGS, type Settings } from '../api/command-line.js';
import { usageFailure } from './getopt.js';
import type { Environment, Options } from './options.js';
import { posixMode } from './sources.js';

export function settingsOf(options: Options): Settings {
  return {
    ...DEFAULT_SETTINGS,
    quiet: options.has('quiet'),
    separate: options.has('separate') || options.editsInPlace,
    inPlace: options.editsInPlace,
    nullData: options.has('null-data'),
    binary: options.has('binary'),
    utf8: isUtf8(options.environment),
    posix: posixMode(options, options.has('posix')),
    lineWrap: lineWrap(options),
    encoding: options.last('encoding'),
    outputEncoding: options.last('output-encoding'),
    eol: options.last('eol') as Settings['eol'],
    fieldSeparator: options.last('field-separator'),
    vars: new Map(options.all('var').map(splitAssignment)),
    denied: new Set<Capability>(options.has('sandbox') ? ['read', 'write', 'exec'] : []),
    trace: options.has('debug'),
  };
}

function isUtf8(environment: Environment): boolean {
  const locale = environment.LC_ALL || environment.LC_CTYPE || environment.LANG;
  return locale !== 'C' && locale !== 'POSIX';
}

/** As in GNU sed, what is no positive number means no wrapping, and `COLS` leaves its last column free. */
function lineWrap(options: Options): number {
  const width = options.last('line-length');
  if (width !== undefined) return Math.max(0, Number.parseInt(width, 10) || 0);
  const columns = Number.parseInt(options.environment.COLS ?? '', 10);
  return columns > 1 ? columns - 1 : DEFAULT_SETTINGS.lineWrap;
}

function splitAssignment(assignment: string): [name: string, value: string] {
  const name = /^[A-Za-z_]\w*(?==)/.exec(assignment)?.[0];
  if (name) return [name, assignment.slice(name.length + 1)];
  throw usageFailure(
    `-v needs NAME=VALUE, not '${assignment}'`,
    'a name is made of letters, digits and _, and does not start with a digit',
  );
}
