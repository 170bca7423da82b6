import type { Assignment, Element, Expression, Span, Target, Variable } from '../../../grammar/ast.js';
import { Failure } from '../../failure.js';
import { toBytes } from '../../text/bytes.js';
import type { Settings } from '../settings.js';
import { resolveCall } from './calls.js';
import { constantText } from './constant.js';
import { resolveFieldSeparator } from './field-separator.js';
import { parseFormat } from './format.js';
import { isPositionName, Names, type Shape } from './names.js';
import { checkSeparator, resolvePattern } from './patterns.js';
import { type ExpressionOf, type Resolver, wholeLine } from './resolver.js';
import {
  type ArithmeticOperator,
  type ArrayRef,
  type Place,
  PRESET_SLOTS,
  type Symbols,
  type Term,
} from './term.js';

const NOWHERE: Span = { start: 0, end: 0 };

const spanOf = (expressions: readonly Expression[]): Span => ({
  start: expressions[0].span.start,
  end: expressions[expressions.length - 1].span.end,
});

/** Resolves the expressions of one script. */
export class ExpressionCompiler implements Resolver {
  private readonly names: Names;
  private usesGroups = false;
  private usesLineNumbers = false;
  mayFail = false;

  constructor(readonly settings: Settings) {
    this.names = new Names(settings.vars.keys());
  }

  term(expression: Expression): Term {
    const { span } = expression;
    switch (expression.kind) {
      case 'number':
        return expression;
      case 'string':
        return { kind: 'text', value: toBytes(expression.value), span };
      case 'regex':
        return { kind: 'matches', subject: wholeLine(span), pattern: resolvePattern(expression, this), span };
      case 'group':
        this.usesGroups = true;
        return expression;
      case 'variable':
        return this.variable(expression, 'scalar');
      case 'element':
      case 'field':
        return this.place(expression, false);
      case 'assign':
      case 'increment':
        return this.assignment(expression);
      case 'unary': {
        const operand = this.term(expression.operand);
        const isNegativeLiteral = expression.operator === '-' && operand.kind === 'number';
        return isNegativeLiteral
          ? { kind: 'number', value: -operand.value, span }
          : { ...expression, operand };
      }
      case 'binary':
        return this.binary(expression);
      case 'concat':
        return { kind: 'concat', parts: this.terms(expression.parts), span };
      case 'in': {
        const key = this.joined(expression.keys, PRESET_SLOTS.SUBSEP);
        return { kind: 'in', key, array: this.array(expression.array), span };
      }
      case 'conditional': {
        const [condition, then, otherwise] = this.terms([
          expression.condition,
          expression.then,
          expression.otherwise,
        ]);
        return { kind: 'conditional', condition, then, otherwise, span };
      }
      case 'call':
        return resolveCall(expression, this);
    }
  }

  /** The text of `print`, without its newline. */
  print(values: readonly Expression[]): Term {
    return values.length === 0 ? wholeLine(NOWHERE) : this.joined(values, PRESET_SLOTS.OFS);
  }

  /** The text of `printf`. */
  printf(values: readonly Expression[]): Term {
    const span = spanOf(values);
    const [format, ...args] = this.terms(values);
    const source = constantText(format);
    // A format may be bad, and a width taken by `*` too large.
    this.mayFail ||= source === undefined || source.includes('*');
    return {
      kind: 'sprintf',
      format: source === undefined ? format : parseFormat(source, args.length, span, 'SCRIPT'),
      args,
      span,
    };
  }

  deletion(target: Variable | Element): Term {
    const { span } = target;
    if (target.kind === 'variable') return { kind: 'delete', array: this.array(target), span };
    const array = this.array(target.array);
    return { kind: 'delete', array, key: this.joined(target.keys, PRESET_SLOTS.SUBSEP), span };
  }

  /** A scalar that a `for` sets. */
  loopVariable(variable: Variable): Term {
    return this.place(variable, true);
  }

  array(variable: Variable): ArrayRef {
    return { slot: this.slot(variable, 'array', false) };
  }

  /** Makes the checks that need the whole script. */
  finish(): Symbols {
    const { vars, fieldSeparator: option, utf8 } = this.settings;
    const fieldSeparator = option === undefined ? undefined : resolveFieldSeparator(option);
    checkSeparator(vars.has('FS') ? toBytes(`${vars.get('FS')}`) : (fieldSeparator ?? ' '), utf8);
    const { usesGroups, usesLineNumbers, mayFail } = this;
    const slots = this.names.finish();
    return { slots, given: vars, fieldSeparator, utf8, usesGroups, usesLineNumbers, mayFail };
  }

  terms(expressions: readonly Expression[]): Term[] {
    return expressions.map((expression) => this.term(expression));
  }

  /** The values with a separator, OFS or SUBSEP, between them. */
  private joined(expressions: readonly Expression[], slot: number): Term {
    const terms = this.terms(expressions);
    if (terms.length === 1) return terms[0];
    const span = spanOf(expressions);
    const separator: Term = { kind: 'variable', slot, span };
    return { kind: 'concat', parts: terms.flatMap((term) => [separator, term]).slice(1), span };
  }

  slot(variable: Variable, shape: Shape | undefined, sets: boolean): number {
    if (variable.name === 'ENVIRON' && this.settings.denied.has('env')) {
      const message = 'ENVIRON needs access to the environment, which is not allowed here';
      throw new Failure('DENIED', message, { span: variable.span });
    }
    return this.names.use(variable, shape, sets);
  }

  variable(variable: Variable, shape: 'scalar' | undefined): Term {
    const { name, span } = variable;
    if (name === 'NF') return { kind: 'fieldCount', span };
    if (name === 'length') return { kind: 'length', subject: wholeLine(span), span };
    if (!isPositionName(name)) return { kind: 'variable', slot: this.slot(variable, shape, false), span };
    this.usesLineNumbers ||= name === 'NR' || name === 'FNR';
    return { kind: 'position', name, span };
  }

  private place(target: Target, sets: boolean): Place {
    const { span } = target;
    if (target.kind === 'element') {
      const array = { slot: this.slot(target.array, 'array', sets) };
      return { kind: 'element', array, key: this.joined(target.keys, PRESET_SLOTS.SUBSEP), span };
    }
    if (target.kind === 'variable' && target.name !== 'NF') {
      this.mayFail ||= target.name === 'FS';
      return { kind: 'variable', slot: this.slot(target, 'scalar', sets), span };
    }
    const index = target.kind === 'field' ? this.term(target.index) : undefined;
    this.mayFail ||= !(index?.kind === 'fieldCount' || (index?.kind === 'number' && index.value >= 0));
    return index ? { kind: 'field', index, span } : { kind: 'fieldCount', span };
  }

  private assignment(assignment: Assignment): Term {
    const { span } = assignment;
    const target = this.place(assignment.target, true);
    if (assignment.kind === 'increment') {
      const value: Term = { kind: 'number', value: assignment.by, span };
      return { kind: 'update', target, operator: '+', value, yieldsOld: !assignment.prefix, span };
    }
    const { operator } = assignment;
    const value = this.term(assignment.value);
    if (!operator) return { kind: 'assign', target, value, span };
    this.noteDivision(operator, value);
    return { kind: 'update', target, operator, value, yieldsOld: false, span };
  }

  private binary({ operator, span, ...operands }: ExpressionOf<'binary'>): Term {
    const left = this.term(operands.left);
    if (operator === '~' || operator === '!~') {
      const matches: Term = {
        kind: 'matches',
        subject: left,
        pattern: resolvePattern(operands.right, this),
        span,
      };
      return operator === '~' ? matches : { kind: 'unary', operator: '!', operand: matches, span };
    }
    const right = this.term(operands.right);
    switch (operator) {
      case '&&':
      case '||':
        return { kind: 'logical', operator, left, right, span };
      case '<':
      case '<=':
      case '==':
      case '!=':
      case '>=':
      case '>':
        return { kind: 'comparison', operator, left, right, span };
      default:
        this.noteDivision(operator, right);
        return { kind: 'arithmetic', operator, left, right, span };
    }
  }

  private noteDivision(operator: ArithmeticOperator, divisor: Term): void {
    const divides = operator === '/' || operator === '%';
    this.mayFail ||= divides && (divisor.kind !== 'number' || divisor.value === 0);
  }
}
