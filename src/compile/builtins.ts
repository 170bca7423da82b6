/** The signatures of the built-in functions. Both tiers convert arguments by them; `runtime/functions.ts` has the bodies. */

import type { Capability } from './settings.js';

/** `input` is text that counts as a number if it looks like one. `any` is known only at run time. */
export type ValueType = 'number' | 'boolean' | 'text' | 'input' | 'any';

/** `value` is any scalar, passed as it is, and `either` a scalar or an array. A `separator` is a regex, or read like FS. */
export type ParameterType = 'number' | 'text' | 'regex' | 'separator' | 'value' | 'array' | 'either';

export interface Signature {
  /** As messages show them. */
  readonly parameters: string;
  readonly takes: readonly ParameterType[];
  readonly least: number;
  /** The last parameter may be repeated. */
  readonly repeats?: true;
  readonly gives: ValueType;
  readonly needs?: Capability;
  /** Some arguments make it fail. */
  readonly fails?: true;
  /**
   * What it does besides giving a value. `variables`: it changes arrays, variables or a state of its own.
   * `world`: it reads or writes, or touches the pattern space or the place in the input.
   */
  readonly effect?: 'variables' | 'world';
}

const OF_TEXT: Signature = { parameters: 'text', takes: ['text'], least: 1, gives: 'text' };
const OF_NUMBER: Signature = { parameters: 'number', takes: ['number'], least: 1, gives: 'number' };
const OF_NUMBERS: Signature = {
  parameters: 'number, number, ...',
  takes: ['value'],
  least: 2,
  repeats: true,
  gives: 'number',
};
const OF_BITS: Signature = { ...OF_NUMBERS, takes: ['number'], fails: true };
const OF_SHIFT: Signature = {
  parameters: 'number, count',
  takes: ['number', 'number'],
  least: 2,
  gives: 'number',
  fails: true,
};
const OF_NOTHING: Signature = { parameters: '', takes: [], least: 0, gives: 'number', effect: 'variables' };
const OF_SORT: Signature = {
  parameters: 'array[, array[, order]]',
  takes: ['array', 'array', 'text'],
  fails: true,
  least: 1,
  gives: 'number',
  // The order may be a function of the script's.
  effect: 'world',
};
const OF_PATH: Signature = { ...OF_TEXT, parameters: 'path' };
const OF_FILE: Signature = { ...OF_PATH, needs: 'read', effect: 'world' };

// prettier-ignore
const SIGNATURES = {
  length: { parameters: '[text or array]', takes: ['either'], least: 0, gives: 'number' },
  split: { parameters: 'text, array[, separator[, array]]', takes: ['text', 'array', 'separator', 'array'], least: 2, gives: 'number', effect: 'variables' },
  match: { parameters: 'text, regex[, array]', takes: ['text', 'regex', 'array'], least: 2, gives: 'number', effect: 'variables' },
  replace: { parameters: 'text, regex, text', takes: ['text', 'regex', 'text'], least: 3, gives: 'text' },
  sprintf: { parameters: 'format, ...', takes: ['text', 'value'], least: 1, repeats: true, gives: 'text' },
  substr: { parameters: 'text, start[, length]', takes: ['text', 'number', 'number'], least: 2, gives: 'text' },
  index: { parameters: 'text, part', takes: ['text', 'text'], least: 2, gives: 'number' },
  gensub: { parameters: 'regex, text, which[, text]', takes: ['regex', 'text', 'text', 'text'], least: 3, gives: 'text' },
  patsplit: { parameters: 'text, array[, regex[, array]]', takes: ['text', 'array', 'regex', 'array'], least: 2, gives: 'number', effect: 'variables' },
  asort: OF_SORT,
  asorti: OF_SORT,
  typeof: { parameters: 'value', takes: ['either'], least: 1, gives: 'text' },
  isarray: { parameters: 'value', takes: ['either'], least: 1, gives: 'boolean' },
  toupper: OF_TEXT,
  tolower: OF_TEXT,
  trim: { ...OF_TEXT, takes: ['value'], gives: 'any' },
  int: OF_NUMBER,
  sqrt: OF_NUMBER,
  exp: OF_NUMBER,
  log: OF_NUMBER,
  sin: OF_NUMBER,
  cos: OF_NUMBER,
  atan2: { parameters: 'y, x', takes: ['number', 'number'], least: 2, gives: 'number' },
  rand: OF_NOTHING,
  srand: { ...OF_NOTHING, parameters: '[seed]', takes: ['number'] },
  strtonum: { ...OF_TEXT, takes: ['value'], gives: 'number' },
  and: OF_BITS,
  or: OF_BITS,
  xor: OF_BITS,
  compl: { ...OF_NUMBER, fails: true },
  lshift: OF_SHIFT,
  rshift: OF_SHIFT,
  systime: OF_NOTHING,
  strftime: { parameters: '[format[, time[, utc]]]', takes: ['text', 'number', 'value'], least: 0, fails: true, gives: 'text', effect: 'variables' },
  mktime: { parameters: 'text[, utc]', takes: ['text', 'value'], least: 1, gives: 'number', effect: 'variables' },
  abs: OF_NUMBER,
  min: OF_NUMBERS,
  max: OF_NUMBERS,
  basename: OF_PATH,
  dirname: OF_PATH,
  stem: OF_PATH,
  abspath: OF_FILE,
  readfile: OF_FILE,
  readline: { ...OF_FILE, gives: 'input' },
  exists: { ...OF_FILE, gives: 'boolean' },
  close: { parameters: 'name', takes: ['text'], least: 1, gives: 'number', effect: 'world' },
  fflush: { parameters: '[name]', takes: ['text'], least: 0, gives: 'number', effect: 'world' },
  system: { parameters: 'command', takes: ['text'], least: 1, gives: 'number', needs: 'exec', effect: 'world' },
  // The steps of `getline` and of a redirected `print`, which no script can spell. Most of the time the file or the
  // command is open, and a `try` does all the work without touching the rest of the run.
  '(try file)': { ...OF_PATH, gives: 'boolean', effect: 'variables' },
  '(try command)': { ...OF_PATH, gives: 'boolean', effect: 'variables' },
  '(try print)': { parameters: '', takes: ['text', 'text', 'text', 'number'], least: 4, gives: 'boolean', effect: 'variables' },
  '(joined)': { parameters: '', takes: ['value'], least: 1, repeats: true, gives: 'text', effect: 'variables' },
  '(read file)': { parameters: '', takes: [], least: 0, gives: 'boolean', effect: 'world' },
  '(read command)': { parameters: '', takes: [], least: 0, gives: 'boolean', effect: 'world' },
  '(record)': { parameters: '', takes: [], least: 0, gives: 'input', effect: 'variables' },
  '(status)': { parameters: '', takes: ['either'], least: 1, gives: 'number', effect: 'variables' },
  // The number of the column that `$"name"` stands for, that of a `$` whose operand may be a name, and a value of `print` in CSV.
  '(column)': { ...OF_TEXT, gives: 'number', fails: true },
  '(field)': { parameters: '', takes: ['value'], least: 1, gives: 'number', fails: true },
  '(cell)': { parameters: '', takes: ['value', 'number'], least: 2, gives: 'text' },
  eof: { ...OF_FILE, gives: 'boolean' },
  /** No script can name it. It stands for a call that fails if it is reached. */
  '(fail)': { parameters: 'message[, hint]', takes: ['text', 'text'], least: 1, gives: 'text', effect: 'variables' },
} satisfies Record<string, Signature>;

/** These two assign to an argument, so they are a term of their own. */
export const SUB_SIGNATURE: Signature = {
  parameters: 'regex, text[, variable]',
  takes: ['regex', 'text', 'value'],
  least: 2,
  gives: 'number',
};

export type BuiltinName = keyof typeof SIGNATURES;

export const isBuiltin = (name: string): name is BuiltinName => Object.hasOwn(SIGNATURES, name);
export const signatureOf = (name: BuiltinName): Signature => SIGNATURES[name];
export const builtinNames = (): string[] => [...Object.keys(SIGNATURES), 'sub', 'gsub'];

export const parameterType = ({ takes }: Signature, index: number): ParameterType =>
  takes[Math.min(index, takes.length - 1)];
