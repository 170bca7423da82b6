/** Expressions as both tiers run them: names resolved, and constant regexes compiled. */

import type { ArithmeticOperator, ComparisonOperator, Span, Spanned } from '../../grammar/ast.js';
import type { ByteString } from '../text/bytes.js';
import { numberToText } from '../text/decimal.js';
import { type BuiltinName, signatureOf, type ValueType } from './builtins.js';
import type { Regex } from './patterns.js';
import type { HostFunction } from './settings.js';

export type { ArithmeticOperator, ComparisonOperator, Span };

/** For what no part of the script spells out. */
export const NOWHERE: Span = { start: 0, end: 0 };

/** The names whose values are worked out from the input, and not stored. */
export const SPECIAL_NAMES = ['NF', 'NR', 'FNR', 'FILENAME', 'FILENUM'] as const;
export type SpecialName = (typeof SPECIAL_NAMES)[number];

/** How a name is used. A parameter may be an array in one call and a scalar in the next. */
export type Shape = 'scalar' | 'array' | 'either';

/** What can be assigned to. */
export type Place = Spanned &
  (
    | { readonly kind: 'variable'; readonly slot: number }
    /** A parameter or a temporary value, in the frame of the routine. */
    | { readonly kind: 'local'; readonly index: number }
    | { readonly kind: 'special'; readonly name: SpecialName }
    | { readonly kind: 'element'; readonly array: Place; readonly key: Term }
    /** `isOperand`: it is a field of CSV that arithmetic is done on, and so should hold a number. */
    | { readonly kind: 'field'; readonly index: Term; readonly isOperand?: boolean }
  );

interface Operands {
  readonly left: Term;
  readonly right: Term;
}

type Computation =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'text'; readonly value: ByteString }
  | { readonly kind: 'regex'; readonly value: Regex }
  | { readonly kind: 'group'; readonly group: number }
  | { readonly kind: 'unary'; readonly operator: '-' | '+' | '!'; readonly operand: Term }
  | ({ readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator } & Operands)
  | ({ readonly kind: 'comparison'; readonly operator: ComparisonOperator } & Operands)
  | ({ readonly kind: 'logical'; readonly operator: '&&' | '||' } & Operands)
  | { readonly kind: 'matches'; readonly subject: Term; readonly regex: Term }
  | { readonly kind: 'concat'; readonly parts: readonly Term[] }
  | { readonly kind: 'in'; readonly key: Term; readonly array: Place }
  | { readonly kind: 'conditional'; readonly condition: Term; readonly then: Term; readonly otherwise: Term }
  /** As in gawk, the value is worked out before the place: `a[k] = length(a)` does not count `k`. */
  | { readonly kind: 'assign'; readonly target: Place; readonly value: Term }
  /** `+=` and its kin. `x++` is one that yields the old value. */
  | {
      readonly kind: 'update';
      readonly target: Place;
      readonly operator: ArithmeticOperator;
      readonly value: Term;
      readonly yieldsOld: boolean;
    }
  /** `sub` and `gsub`. */
  | {
      readonly kind: 'sub';
      readonly regex: Term;
      readonly replacement: Term;
      readonly target: Place;
      readonly global: boolean;
    }
  | { readonly kind: 'delete'; readonly array: Place; readonly key?: Term }
  /** An argument. If it is not set and the parameter is an array, it becomes one. */
  | { readonly kind: 'argument'; readonly place: Place; readonly parameter: { readonly shape?: Shape } }
  /** The same value, but no slice of the input, whose whole block it would keep alive. */
  | { readonly kind: 'detach'; readonly operand: Term }
  | { readonly kind: 'builtin'; readonly name: BuiltinName; readonly args: readonly Term[] }
  | {
      readonly kind: 'host';
      readonly name: string;
      readonly call: HostFunction;
      readonly args: readonly Term[];
    }
  /** A function of the script. Wherever it can be, the call is made an instruction of its own. */
  | { readonly kind: 'call'; readonly callee: number; readonly args: readonly Term[] }
  /** Reads the next line of the main input, into the pattern space or `target`. It too becomes an instruction. */
  | { readonly kind: 'getline'; readonly target?: Place };

export type Term = Place | (Spanned & Computation);
export type TermOf<Kind extends Term['kind']> = Extract<Term, { readonly kind: Kind }>;

export const numberTerm = (value: number, span: Span): Term => ({ kind: 'number', value, span });

/** `$0` */
export const wholeLine = (span: Span): Place => ({ kind: 'field', index: numberTerm(0, span), span });

/** The `n` of a term that is `$n`. */
export function constantField(term: Term): number | undefined {
  if (term.kind !== 'field' || term.index.kind !== 'number' || !(term.index.value >= 0)) return undefined;
  return Math.trunc(term.index.value);
}

/** The text of a term that is made of literals only. */
export function constantText(term: Term): ByteString | undefined {
  if (term.kind === 'text') return term.value;
  if (term.kind === 'number') return numberToText(term.value);
  if (term.kind !== 'concat') return undefined;
  const parts = term.parts.map(constantText);
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** What is known of a term's value before it runs. */
// prettier-ignore
export function typeOf(term: Term): ValueType {
  switch (term.kind) {
    case 'number': case 'arithmetic': case 'update': case 'sub': case 'getline': return 'number';
    case 'comparison': case 'logical': case 'matches': case 'in': return 'boolean';
    case 'text': case 'concat': return 'text';
    case 'group': return 'input';
    case 'unary': return term.operator === '!' ? 'boolean' : 'number';
    case 'special': return term.name === 'FILENAME' ? 'input' : 'number';
    case 'builtin': return signatureOf(term.name).gives;
    case 'detach': return typeOf(term.operand);
    case 'assign': return isNumeric(term.value) ? 'number' : 'any';
    case 'conditional': {
      const type = typeOf(term.then);
      return type === typeOf(term.otherwise) ? type : 'any';
    }
    default: return 'any';
  }
}

export function isNumeric(term: Term): boolean {
  const type = typeOf(term);
  return type === 'number' || type === 'boolean';
}

/** A copy whose operands have been through `change`, in the order in which they are worked out. */
// prettier-ignore
export function mapOperands(term: Term, change: (operand: Term) => Term): Term {
  const inPlace = (place: Place): Place => mapOperands(place, change) as Place;
  const inEach = (terms: readonly Term[]): Term[] => terms.map((operand) => change(operand));
  switch (term.kind) {
    case 'number': case 'text': case 'regex': case 'group': case 'variable': case 'local': case 'special':
      return term;
    case 'element': return { ...term, array: inPlace(term.array), key: change(term.key) };
    case 'field': return { ...term, index: change(term.index) };
    case 'unary': case 'detach': return { ...term, operand: change(term.operand) };
    case 'arithmetic': case 'comparison': case 'logical':
      return { ...term, left: change(term.left), right: change(term.right) };
    case 'matches': return { ...term, subject: change(term.subject), regex: change(term.regex) };
    case 'concat': return { ...term, parts: inEach(term.parts) };
    case 'in': return { ...term, key: change(term.key), array: inPlace(term.array) };
    case 'conditional':
      return { ...term, condition: change(term.condition), then: change(term.then), otherwise: change(term.otherwise) };
    case 'assign': case 'update': return { ...term, value: change(term.value), target: inPlace(term.target) };
    case 'sub':
      return { ...term, regex: change(term.regex), replacement: change(term.replacement), target: inPlace(term.target) };
    case 'delete': return { ...term, key: term.key && change(term.key), array: inPlace(term.array) };
    case 'argument': return { ...term, place: inPlace(term.place) };
    case 'builtin': case 'host': case 'call': return { ...term, args: inEach(term.args) };
    case 'getline': return { ...term, target: term.target && inPlace(term.target) };
  }
}

export function operandsOf(term: Term): Term[] {
  const operands: Term[] = [];
  mapOperands(term, (operand) => (operands.push(operand), operand));
  return operands;
}

/** Whether `test` holds for the term or anything inside it. */
export function containsTerm(term: Term, test: (term: Term) => boolean): boolean {
  return test(term) || operandsOf(term).some((operand) => containsTerm(operand, test));
}

const CHANGES_SOMETHING = new Set<Term['kind']>([
  'assign',
  'update',
  'sub',
  'delete',
  'host',
  'call',
  'getline',
]);

/** Whether working the term out twice, or later, makes no difference to anything else. */
export function isPure(term: Term): boolean {
  return !containsTerm(term, (part) =>
    part.kind === 'builtin' ? signatureOf(part.name).effect !== undefined : CHANGES_SOMETHING.has(part.kind),
  );
}
