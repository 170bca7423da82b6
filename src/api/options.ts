import type { Source } from '../../grammar/source.js';
import {
  type Capability,
  DEFAULT_SETTINGS,
  type HostFunction,
  type Settings,
  type TextPair,
} from '../compile/settings.js';
import { checkOptions, LIMITS, misuse, PERMISSIONS } from './option-rules.js';
import { toEngineText } from './surrogates.js';
import type { CompileOptions, Limits, ParseOptions, Permissions, Variables } from './types.js';

// Each of these copies what it is given, so that what the caller does to its own objects later changes no program.

const CAPABILITIES: readonly Capability[] = ['read', 'write', 'exec', 'env'];

export function sourcesOf(
  script: string,
  { extended = false, perl = false, dialect }: ParseOptions,
): Source[] {
  if (typeof script !== 'string') throw misuse('the script must be a string');
  return [{ name: 'script', text: script, extended: extended || perl, perl, posix: 'extended', dialect }];
}

export function variablesOf(vars: Variables): Map<string, string | number> {
  const variables = new Map<string, string | number>();
  for (const [name, value] of Object.entries(vars)) {
    if (typeof value !== 'string' && typeof value !== 'number')
      throw misuse(`vars.${name} must be a string or a number`);
    variables.set(name, typeof value === 'string' ? toEngineText(value) : value);
  }
  return variables;
}

function functionsOf(functions: NonNullable<CompileOptions['functions']>): Map<string, HostFunction> {
  const entries = Object.entries(functions);
  for (const [name, value] of entries) {
    if (typeof value !== 'function') throw misuse(`functions.${name} must be a function`);
  }
  return new Map(entries);
}

function replaceOf({
  replace,
  word = false,
  keepCase = false,
  dialect,
}: CompileOptions): Settings['replace'] {
  if (!replace && (word || keepCase))
    throw misuse(`${word ? 'word' : 'keepCase'} applies to the replace option`);
  if (!replace) return undefined;
  if (dialect === 'awk') throw misuse('replace applies to sed scripts', 'in awk, gsub replaces text');
  const given: readonly TextPair[] = Array.isArray(replace) ? replace : Object.entries(replace);
  const pairs = given.map(([old, fresh]): TextPair => [toEngineText(old), toEngineText(fresh)]);
  return pairs.length > 0 ? { pairs, word, keepCase, position: 0 } : undefined;
}

export function limitsOf(given: Limits | undefined, defaults?: Limits): Limits | undefined {
  if (!given) return defaults;
  checkOptions(given, LIMITS, { prefix: 'limits.' });
  return { steps: given.steps ?? defaults?.steps, bytes: given.bytes ?? defaults?.bytes };
}

export function permissionsOf({ allow = {} }: CompileOptions): Permissions {
  checkOptions(allow, PERMISSIONS, { prefix: 'allow.' });
  const { read = false, write = false, exec = false, env = false } = allow;
  const copy = (grant: typeof read): typeof read => (typeof grant === 'boolean' ? grant : [...grant]);
  return { read: copy(read), write: copy(write), exec, env };
}

export function settingsOf(options: CompileOptions, allow: Permissions): Settings {
  const { dialect = 'sed', csv = false, header = false, paragraphs = false, whole = false } = options;
  const kinds = (['csv', 'paragraphs', 'whole', 'nullData'] as const).filter((name) => options[name]);
  if (kinds.length > 1)
    throw misuse(`${kinds[0]} cannot be used with ${kinds[1]}`, 'each says what a record is');
  if (whole && header)
    throw misuse('whole cannot be used with header', 'the header would be all of the file');
  if (options.nullData && dialect === 'awk')
    throw misuse('nullData applies to sed scripts', 'in awk, RS = "\\0" does that');
  return {
    ...DEFAULT_SETTINGS,
    dialect,
    csv,
    header,
    paragraphs,
    whole,
    quiet: options.quiet ?? false,
    separate: options.separate ?? false,
    nullData: options.nullData ?? false,
    binary: options.binary ?? false,
    encoding: options.encoding,
    fieldSeparator: options.fieldSeparator,
    replace: replaceOf(options),
    vars: options.vars ? variablesOf(options.vars) : DEFAULT_SETTINGS.vars,
    functions: options.functions ? functionsOf(options.functions) : DEFAULT_SETTINGS.functions,
    denied: new Set(CAPABILITIES.filter((capability) => !allow[capability])),
  };
}
