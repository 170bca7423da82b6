import type { Capability } from '../settings.js';

export interface Signature {
  /** As messages show them. */
  readonly parameters: string;
  readonly least: number;
  readonly most: number;
  readonly needs?: Capability;
}

const OF_TEXT: Signature = { parameters: 'text', least: 1, most: 1 };
const OF_NUMBER: Signature = { parameters: 'number', least: 1, most: 1 };
const OF_NUMBERS: Signature = { parameters: 'number, number, ...', least: 2, most: Infinity };
const OF_PATH: Signature = { parameters: 'path', least: 1, most: 1 };
const OF_FILE: Signature = { ...OF_PATH, needs: 'read' };

const SIGNATURES = {
  length: { parameters: '[text or array]', least: 0, most: 1 },
  split: { parameters: 'text, array[, separator[, array]]', least: 2, most: 4 },
  match: { parameters: 'text, regex[, array]', least: 2, most: 3 },
  replace: { parameters: 'text, regex, text', least: 3, most: 3 },
  sprintf: { parameters: 'format, ...', least: 1, most: Infinity },
  substr: { parameters: 'text, start[, length]', least: 2, most: 3 },
  index: { parameters: 'text, part', least: 2, most: 2 },
  toupper: OF_TEXT,
  tolower: OF_TEXT,
  trim: OF_TEXT,
  int: OF_NUMBER,
  sqrt: OF_NUMBER,
  exp: OF_NUMBER,
  log: OF_NUMBER,
  abs: OF_NUMBER,
  min: OF_NUMBERS,
  max: OF_NUMBERS,
  basename: OF_PATH,
  dirname: OF_PATH,
  stem: OF_PATH,
  abspath: OF_FILE,
  readfile: OF_FILE,
  readline: OF_FILE,
  eof: OF_FILE,
} satisfies Record<string, Signature>;

export type BuiltinFunction = keyof typeof SIGNATURES;

/** The functions that take nothing but scalars, and need no term of their own. */
export type PlainFunction = Exclude<BuiltinFunction, 'length' | 'split' | 'match' | 'replace' | 'sprintf'>;

export const isBuiltin = (name: string): name is BuiltinFunction => Object.hasOwn(SIGNATURES, name);
export const signatureOf = (name: BuiltinFunction): Signature => SIGNATURES[name];
export const builtinNames = (): string[] => Object.keys(SIGNATURES);
