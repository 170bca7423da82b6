import type { Expression, Span, Variable } from '../../../grammar/ast.js';
import type { Settings } from '../settings.js';
import type { Shape } from './names.js';
import type { Term } from './term.js';

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** What it takes to resolve the arguments of a call or a match. */
export interface Resolver {
  readonly settings: Settings;
  /** Set by whatever can fail at run time. */
  mayFail: boolean;
  term(expression: Expression): Term;
  terms(expressions: readonly Expression[]): Term[];
  printf(values: readonly Expression[]): Term;
  /** A name that is read. Without a shape, it may be that of an array. */
  variable(variable: Variable, shape: 'scalar' | undefined): Term;
  slot(variable: Variable, shape: Shape | undefined, sets: boolean): number;
}

/** `$0` */
export const wholeLine = (span: Span): Term => ({
  kind: 'field',
  index: { kind: 'number', value: 0, span },
  span,
});
