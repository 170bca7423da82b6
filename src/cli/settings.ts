/** What the options say about the script: its text, and the settings that it is compiled with. */

import { delimiter, join } from 'node:path';
import {
  type Capability,
  decodeAssigned,
  decodeScriptFile,
  DEFAULT_SETTINGS,
  type Settings,
  type Source,
} from '../api/command-line.js';
import { toBytes } from '../text/bytes.js';
import { usageFailure } from './getopt.js';
import type { Environment, Options } from './options.js';
import { exists, readScriptFile } from './system.js';

/** The empty piece of the script that marks the place of `--replace`. */
const REPLACE_SOURCE = { name: '--replace', text: '' };

export function settingsOf(options: Options, sources: readonly Source[] = []): Settings {
  const settings: Settings = {
    ...DEFAULT_SETTINGS,
    quiet: options.has('quiet'),
    separate: options.has('separate') || options.editsInPlace,
    inPlace: options.editsInPlace,
    nullData: options.has('null-data'),
    binary: options.has('binary'),
    csv: options.has('csv'),
    header: options.has('header'),
    paragraphs: options.has('paragraphs'),
    whole: options.has('whole'),
    utf8: isUtf8(options.environment),
    posix: posixMode(options, options.has('posix')),
    lineWrap: lineWrap(options),
    encoding: options.last('encoding'),
    outputEncoding: options.last('output-encoding'),
    eol: options.last('eol') as Settings['eol'],
    fieldSeparator: options.last('field-separator'),
    replace: replaceOf(options, sources),
    vars: new Map(options.all('var').map(splitAssignment)),
    denied: new Set<Capability>(options.has('sandbox') ? ['read', 'write', 'exec'] : []),
    trace: options.has('debug'),
  };
  return options.has('awk') ? forAwk(settings, options) : settings;
}

function replaceOf(options: Options, sources: readonly Source[]): Settings['replace'] {
  const place = sources.findIndex(({ name, isFile }) => name === REPLACE_SOURCE.name && !isFile);
  if (place < 0) return undefined;
  return {
    pairs: options.words.flatMap(({ value, second }) => (second === undefined ? [] : [[value, second]])),
    word: options.has('word'),
    keepCase: options.has('keep-case'),
    position: sources.slice(0, place).reduce((offset, { text }) => offset + text.length + 1, 0),
  };
}

/** In awk, values have escapes, and `-F` is one more assignment. */
function forAwk(settings: Settings, options: Options): Settings {
  const vars = new Map<string, string>();
  for (const { name, value } of options.words) {
    if (name !== 'var' && name !== 'field-separator') continue;
    const [variable, text] = name === 'var' ? splitAssignment(value) : ['FS', value];
    vars.set(variable, decodeAssigned(text));
  }
  return {
    ...settings,
    dialect: 'awk',
    binary: settings.binary || options.assignments.some(({ value }) => /^O?RS=/.test(value)),
    utf8: settings.utf8 && !settings.binary,
    posix: 'extended',
    fieldSeparator: undefined,
    vars,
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

function posixMode(options: Options, strict: boolean): Settings['posix'] {
  if (strict) return 'strict';
  return options.environment.POSIXLY_CORRECT === undefined ? 'extended' : 'correct';
}

/** As in gawk, a bare name is looked for in the folders of AWKPATH, and then with `.awk` after it. */
function onAwkPath(name: string, { AWKPATH = '' }: Environment): string {
  if (name === '-' || name.includes('/')) return name;
  const folders = [...AWKPATH.split(delimiter), ''];
  return (
    [name, `${name}.awk`].flatMap((file) => folders.map((folder) => join(folder, file))).find(exists) ?? name
  );
}

/** The pieces of the script, each in the dialect that the options before it chose. */
export function sourcesOf(options: Options): Source[] {
  const raw = options.has('binary') || options.has('null-data');
  const asRead = (text: string): string => (isUtf8(options.environment) ? text : bytewise(text));
  const sources: Source[] = [];
  const isAwk = options.has('awk');
  let dialect: Omit<Source, 'name' | 'text'> = {
    extended: options.has('perl-regexp'),
    perl: options.has('perl-regexp'),
    posix: posixMode(options, false),
    dialect: isAwk ? 'awk' : 'sed',
  };
  let expressions = 0;
  for (const { name, value } of options.words) {
    if (name === 'regexp-extended') dialect = { ...dialect, extended: true };
    else if (name === 'posix') dialect = { ...dialect, posix: posixMode(options, true) };
    else if (name === 'replace') sources.push({ ...REPLACE_SOURCE, ...dialect });
    else if (name === 'expression') {
      const label = options.bareScript === undefined ? `-e #${++expressions}` : 'script';
      sources.push({ name: label, text: asRead(value), ...dialect });
    } else if (name === 'file') {
      const text = asRead(
        decodeScriptFile(readScriptFile(isAwk ? onAwkPath(value, options.environment) : value), raw),
      );
      sources.push({ name: value === '-' ? 'standard input' : value, text, isFile: true, ...dialect });
    }
  }
  if (sources.length > 0) return sources;
  if (isAwk) throw usageFailure('no program given', "try sedge --awk '{ print $1 }' FILE");
  throw usageFailure('no script given', "try sedge 's/old/new/' FILE, or 'sedge --help' for more examples");
}

/**
 * In the C locale a delimiter above 127 also ends its argument where it forms a UTF-8 character with its
 * neighbour. A script that is all UTF-8 has no such delimiter, and stays readable in messages.
 */
function bytewise(text: string): string {
  if (!/\p{Surrogate}/u.test(text)) return text;
  return toBytes(text).replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 | byte.charCodeAt(0)));
}
