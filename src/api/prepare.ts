import type { Script } from '../../grammar/ast.js';
import { parseScript } from '../../grammar/index.js';
import { locate, type Source } from '../../grammar/source.js';
import { compileScript } from '../compile/index.js';
import type { Program } from '../compile/program.js';
import type { Settings } from '../compile/settings.js';
import { findSlips, type Slip } from '../compile/slips.js';
import { Failure } from '../failure.js';
import { toSedgeError } from './error.js';

/** A script at each of its stages. */
export interface Prepared {
  readonly sources: readonly Source[];
  readonly settings: Settings;
  readonly script: Script;
  readonly program: Program;
}

/** `transform` gets to change the tree before it is compiled. */
export function prepare(
  sources: readonly Source[],
  settings: Settings,
  transform?: (script: Script) => Script,
): Prepared {
  try {
    const parsed = parseScript(sources);
    const script = transform?.(parsed) ?? parsed;
    return { sources, settings, script, program: compileScript(script, sources, settings) };
  } catch (error) {
    throw toSedgeError(error, sources);
  }
}

/** Scopes, and what a script may do, are different in place. A slip that would damage files is refused. */
export function forEditingInPlace({ sources, settings, script }: Prepared): Prepared {
  const prepared = prepare(sources, { ...settings, inPlace: true }, () => script);
  refuseSlips(prepared, findSlips(script, sources, prepared.settings));
  return prepared;
}

/** Throws for the first slip that would do harm. `--posix` refuses none. */
export function refuseSlips({ sources, settings }: Prepared, slips: readonly Slip[]): void {
  const refused = slips.find(({ isRefused }) => isRefused);
  if (!refused || settings.posix === 'strict') return;
  const { message, span, hint } = refused;
  throw toSedgeError(new Failure(span ? 'SCRIPT' : 'USAGE', message, { span, hint }), sources);
}

export function describeSlip({ message, hint, span }: Slip, sources: readonly Source[]): string {
  const place = span && locate(sources, span.start);
  return (
    (place ? `${place.source.name}:${place.line}:${place.column}: ` : '') +
    message +
    (hint ? `; ${hint}` : '')
  );
}
