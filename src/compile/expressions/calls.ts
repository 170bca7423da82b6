import type { Expression, Span } from '../../../grammar/ast.js';
import { Failure } from '../../failure.js';
import { nearestName } from '../../suggest.js';
import type { Settings } from '../settings.js';
import { builtinNames, type BuiltinFunction, isBuiltin, signatureOf } from './signatures.js';

/** What to write for the functions of awk that sedge does another way. */
function alternativeTo(name: string): string | undefined {
  if (name === 'sub' || name === 'gsub' || name === 'gensub') {
    return 'use the s command, or replace(text, /regex/, text)';
  }
  if (name === 'system') return 'use the e command';
  return name === 'getline' ? 'use readline(path)' : undefined;
}

/** Checks that a call names a built-in function that may run, and gives it as many arguments as it takes. */
export function checkCall(
  name: string,
  args: readonly Expression[],
  span: Span,
  settings: Settings,
): asserts name is BuiltinFunction {
  if (!isBuiltin(name)) {
    const nearest = nearestName(name, [...builtinNames(), ...settings.functions.keys()]);
    const hint = alternativeTo(name) ?? (nearest && `did you mean ${nearest}?`);
    throw new Failure('SCRIPT', `unknown function ${name}`, { span, hint });
  }
  const { parameters, least, most, needs } = signatureOf(name);
  if (args.length < least || args.length > most) {
    const count = most === Infinity ? `at least ${least}` : least === most ? least : `${least} to ${most}`;
    const noun = (most === Infinity ? least : most) === 1 ? 'argument' : 'arguments';
    throw new Failure('SCRIPT', `${name} takes ${count} ${noun}, but gets ${args.length}`, {
      span,
      hint: `write ${name}(${parameters})`,
    });
  }
  if (needs && settings.denied.has(needs)) {
    throw new Failure('DENIED', `${name} needs access to files, which is not allowed here`, { span });
  }
}
