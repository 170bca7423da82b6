import type { Source } from '../../grammar/source.js';
import { type Capability, DEFAULT_SETTINGS, type HostFunction, type Settings } from '../compile/settings.js';
import { Failure } from '../failure.js';
import type { RunOptions as SessionOptions } from '../vm/run-options.js';
import type { CompileOptions, Limits, ParseOptions, Permissions, RunOptions, Variables } from './types.js';

const CAPABILITIES: readonly Capability[] = ['read', 'write', 'exec', 'env'];

export const misuse = (message: string): Failure => new Failure('USAGE', message);

export function sourcesOf(script: string, { extended = false }: ParseOptions): Source[] {
  if (typeof script !== 'string') throw misuse('the script must be a string');
  return [{ name: 'script', text: script, extended, posix: 'extended' }];
}

function variablesOf(vars: Variables): Map<string, string | number> {
  const entries = Object.entries(vars);
  for (const [name, value] of entries) {
    if (typeof value !== 'string' && typeof value !== 'number')
      throw misuse(`the variable "${name}" must be a string or a number`);
  }
  return new Map(entries);
}

function functionsOf(functions: NonNullable<CompileOptions['functions']>): Map<string, HostFunction> {
  const entries = Object.entries(functions);
  for (const [name, value] of entries) {
    if (typeof value !== 'function') throw misuse(`functions.${name} must be a function`);
  }
  return new Map(entries as [string, HostFunction][]);
}

function checkedLimits(limits: Limits | undefined): Limits | undefined {
  for (const limit of limits ? [limits.steps, limits.bytes] : []) {
    if (limit !== undefined && !(typeof limit === 'number' && limit >= 0))
      throw misuse('a limit must be a number, 0 or more');
  }
  return limits && { ...limits };
}

/** A copy, so that what the caller does to its own objects later changes no program. */
export function permissionsOf({ allow = {} }: CompileOptions): Permissions {
  const folders = (name: 'read' | 'write'): boolean | string[] => {
    const grant = allow[name] ?? false;
    if (typeof grant === 'boolean') return grant;
    if (Array.isArray(grant) && grant.every((folder) => typeof folder === 'string')) return [...grant];
    throw misuse(`allow.${name} must be true, false or a list of folders`);
  };
  return {
    read: folders('read'),
    write: folders('write'),
    exec: allow.exec === true,
    env: allow.env === true,
  };
}

export function settingsOf(options: CompileOptions, allow: Permissions): Settings {
  return {
    ...DEFAULT_SETTINGS,
    quiet: options.quiet ?? false,
    separate: options.separate ?? false,
    nullData: options.nullData ?? false,
    binary: options.binary ?? false,
    encoding: options.encoding,
    fieldSeparator: options.fieldSeparator,
    vars: options.vars ? variablesOf(options.vars) : DEFAULT_SETTINGS.vars,
    functions: options.functions ? functionsOf(options.functions) : DEFAULT_SETTINGS.functions,
    denied: new Set(CAPABILITIES.filter((capability) => !allow[capability])),
  };
}

/** `defaults` are the limits given to `compile`. */
export function sessionOptionsOf({ vars, limits }: RunOptions, defaults?: Limits): SessionOptions {
  const given = checkedLimits(limits);
  return {
    vars: vars && variablesOf(vars),
    limits:
      given && defaults
        ? { steps: given.steps ?? defaults.steps, bytes: given.bytes ?? defaults.bytes }
        : (given ?? defaults),
  };
}
