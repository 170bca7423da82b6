import type { Expression, Span } from '../../../grammar/ast.js';
import { Failure } from '../../failure.js';
import { nearestName } from '../../suggest.js';
import type { Settings } from '../settings.js';
import { resolvePattern, resolveSeparator } from './patterns.js';
import { type ExpressionOf, type Resolver, wholeLine } from './resolver.js';
import { builtinNames, type BuiltinFunction, isBuiltin, signatureOf } from './signatures.js';
import type { ArrayRef, Term } from './term.js';

/** What to write for the functions of awk that sedge does another way. */
function alternativeTo(name: string): string | undefined {
  if (name === 'sub' || name === 'gsub' || name === 'gensub') {
    return 'use the s command, or replace(text, /regex/, text)';
  }
  if (name === 'system') return 'use the e command';
  return name === 'getline' ? 'use readline(path)' : undefined;
}

/** Checks that a call names a built-in function that may run, and gives it as many arguments as it takes. */
function checkCall(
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

export function resolveCall({ name, args, span }: ExpressionOf<'call'>, resolver: Resolver): Term {
  // The host's functions come first, so that a new built-in one breaks no host.
  const call = resolver.settings.functions.get(name);
  if (call) {
    resolver.mayFail = true;
    return { kind: 'host', name, call, args: resolver.terms(args), span };
  }
  checkCall(name, args, span, resolver.settings);
  const filledArray = (argument: Expression): ArrayRef => {
    if (argument.kind === 'variable') return { slot: resolver.slot(argument, 'array', true) };
    throw new Failure('SCRIPT', `${name} needs the name of an array here`, { span: argument.span });
  };
  const [first, second, third, fourth] = args;
  switch (name) {
    case 'length':
      if (first?.kind === 'variable')
        return { kind: name, subject: resolver.variable(first, undefined), span };
      return { kind: name, subject: first ? resolver.term(first) : wholeLine(span), span };
    case 'sprintf':
      return resolver.printf(args);
    case 'split': {
      const [subject, array] = [resolver.term(first), filledArray(second)];
      const separator = resolveSeparator(third, span, resolver);
      const separators = fourth && filledArray(fourth);
      if (separators?.slot === array.slot) {
        throw new Failure('SCRIPT', 'split needs two different arrays', { span: fourth.span });
      }
      return { kind: name, subject, array, separator, separators, span };
    }
    case 'match':
    case 'replace': {
      const search = { subject: resolver.term(first), pattern: resolvePattern(second, resolver), span };
      return name === 'match'
        ? { kind: name, ...search, groups: third && filledArray(third) }
        : { kind: name, ...search, to: resolver.term(third) };
    }
    default:
      resolver.mayFail ||= signatureOf(name).needs !== undefined;
      return { kind: 'call', name, args: resolver.terms(args), span };
  }
}
