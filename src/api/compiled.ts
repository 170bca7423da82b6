import type { SessionOptions } from '../runtime/options.js';
import { ASYNC_RUN, checkOptions, RUN } from './option-rules.js';
import { limitsOf, variablesOf } from './options.js';
import type { OpenHostFunction } from './platform.js';
import type { Prepared } from './prepare.js';
import type { AsyncRunOptions, Limits, Permissions, RunOptions } from './types.js';

/**
 * Few enough steps that the event loop still gets its turns when each of them is slow, as with a long
 * pattern space or a function of the host's.
 */
const ASYNC_SLICE = 256;

/** A prepared script, with the options of `compile` that matter only when it runs. */
export interface Compiled {
  readonly prepared: Prepared;
  readonly optionNames: readonly string[];
  readonly allow: Permissions;
  readonly limits: Limits | undefined;
  readonly signal: AbortSignal | undefined;
  readonly warn: (message: string) => void;
  readonly openHost: OpenHostFunction;
}

export interface AsyncSessionOptions extends SessionOptions {
  readonly signal: AbortSignal | undefined;
}

export function sessionOptionsOf(compiled: Compiled, given: RunOptions, rules = RUN): SessionOptions {
  checkOptions(given, rules, { settled: compiled.optionNames });
  return { vars: given.vars && variablesOf(given.vars), limits: limitsOf(given.limits, compiled.limits) };
}

export function asyncOptionsOf(
  compiled: Compiled,
  given: AsyncRunOptions,
  rules = ASYNC_RUN,
): AsyncSessionOptions {
  const options = sessionOptionsOf(compiled, given, rules);
  return { ...options, slice: ASYNC_SLICE, signal: given.signal ?? compiled.signal };
}

/** Adds to a result without changing how it compares, prints or turns into JSON, which programs rely on. */
export function withHidden<Result extends object, Name extends string, Value>(
  result: Result,
  name: Name,
  value: Value,
): Result & Record<Name, Value> {
  return Object.defineProperty(result, name, { value }) as Result & Record<Name, Value>;
}
