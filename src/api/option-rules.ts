import { Failure } from '../failure.js';
import { nearestName } from '../../grammar/suggest.js';
import type {
  AsyncRunOptions,
  CompileOptions,
  EditOptions,
  Limits,
  Permissions,
  RunOptions,
} from './types.js';

export const misuse = (message: string, hint?: string): Failure => new Failure('USAGE', message, { hint });

/** What a value has to be, in words and as a test. */
type OptionRule = readonly [expected: string, holds: (value: unknown) => boolean];
type OptionRules<Options> = { readonly [Name in keyof Options]-?: OptionRule };

const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export const isTextList = (value: unknown): value is readonly string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

const FLAG: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
const TEXT: OptionRule = ['a string', (value) => typeof value === 'string'];
const RECORD: OptionRule = ['a plain object', isRecord];
const FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];
const PAIRS: OptionRule = [
  'a list of [old, new] strings, or an object of strings',
  (value) =>
    Array.isArray(value)
      ? value.every((pair) => isTextList(pair) && pair.length === 2)
      : isRecord(value) && isTextList(Object.values(value)),
];
const GLOBS: OptionRule = ['a list of globs', isTextList];
const AMOUNT: OptionRule = ['a number, 0 or more', (value) => typeof value === 'number' && value >= 0];
const FOLDERS: OptionRule = [
  'true, false or a list of folders',
  (value) => typeof value === 'boolean' || (isTextList(value) && !value.includes('')),
];

export const LIMITS: OptionRules<Limits> = { steps: AMOUNT, bytes: AMOUNT };
export const PERMISSIONS: OptionRules<Permissions> = { read: FOLDERS, write: FOLDERS, exec: FLAG, env: FLAG };
export const RUN: OptionRules<RunOptions> = { vars: RECORD, limits: RECORD };

export const ASYNC_RUN: OptionRules<AsyncRunOptions> = {
  ...RUN,
  signal: ['an AbortSignal', (value) => typeof (value as AbortSignal)?.aborted === 'boolean'],
};

export const EDIT: OptionRules<EditOptions> = {
  ...ASYNC_RUN,
  dryRun: FLAG,
  backup: TEXT,
  create: FLAG,
  confirm: FUNCTION,
  include: GLOBS,
  exclude: GLOBS,
};

export const COMPILE: OptionRules<CompileOptions> = {
  ...ASYNC_RUN,
  dialect: ["'sed' or 'awk'", (value) => value === 'sed' || value === 'awk'],
  csv: FLAG,
  header: FLAG,
  paragraphs: FLAG,
  whole: FLAG,
  quiet: FLAG,
  extended: FLAG,
  perl: FLAG,
  separate: FLAG,
  nullData: FLAG,
  binary: FLAG,
  encoding: TEXT,
  fieldSeparator: TEXT,
  replace: PAIRS,
  word: FLAG,
  keepCase: FLAG,
  functions: RECORD,
  allow: RECORD,
  onWarning: FUNCTION,
};

function unknownOption(name: string, rules: object, prefix: string): Failure {
  if (prefix === '' && Object.hasOwn(COMPILE, name)) return misuse(`${name} must be given to compile`);
  if (prefix === '' && Object.hasOwn(EDIT, name)) return misuse(`${name} must be given to editFiles`);
  const nearest = nearestName(name, Object.keys(rules));
  return misuse(`unknown option ${prefix}${name}`, nearest && `did you mean ${nearest}?`);
}

/**
 * Refuses a name that it does not know, since a mistyped `dryRun` or `limits` would otherwise do harm in
 * silence. The names in `settled` have had their effect already, so one object can serve two calls.
 */
export function checkOptions(
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
  { prefix = '', settled = [] as readonly string[] } = {},
): void {
  if (!isRecord(options)) throw misuse('the options must be a plain object');
  for (const name of Object.keys(options)) {
    if (options[name] === undefined) continue;
    if (Object.hasOwn(rules, name)) {
      const [expected, holds] = rules[name];
      if (!holds(options[name])) throw misuse(`${prefix}${name} must be ${expected}`);
    } else if (!settled.includes(name)) {
      throw unknownOption(name, rules, prefix);
    }
  }
}
