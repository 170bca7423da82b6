import type * as ast from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import { nearestName } from '../../grammar/suggest.js';
import { type ByteString, toBytes } from '../text/bytes.js';
import { numericValue } from '../text/numbers.js';
import {
  type BuiltinName,
  builtinNames,
  isBuiltin,
  type ParameterType,
  parameterType,
  type Signature,
  signatureOf,
  SUB_SIGNATURE,
} from './builtins.js';
import { type Dialect, DIALECTS, WORDS } from './dialect.js';
import { parseFormat } from './format.js';
import { type Binding, isSpecialName, Names } from './names.js';
import { isRegexSeparator, Regex, resolveFieldSeparator } from './patterns.js';
import type { Symbols } from './program.js';
import { type Capability, recordKindOf, type Settings } from './settings.js';
import {
  constantField,
  constantText,
  isNumeric,
  isPure,
  numberTerm,
  type Place,
  type Span,
  type SpecialName,
  type Term,
  wholeLine,
} from './term.js';

type ExpressionOf<Kind> = Extract<ast.Expression, { readonly kind: Kind }>;
type Use = 'scalar' | 'array' | undefined;

/** A function that the script defines. */
export interface Declaration {
  readonly index: number;
  readonly parameters: ReadonlyMap<string, Binding>;
}

const spanOf = (expressions: readonly ast.Expression[]): Span => ({
  start: expressions[0].span.start,
  end: expressions[expressions.length - 1].span.end,
});

const textTerm = (text: string, span: Span): Term => ({ kind: 'text', value: toBytes(text), span });

const ACCESS = { read: 'files', write: 'files', exec: 'commands', env: 'the environment' };

/** Resolves the expressions of one script into terms, and checks them. */
export class ExpressionCompiler {
  /** The function whose body is being compiled. */
  scope: Declaration | undefined = undefined;
  private readonly dialect: Dialect;
  private readonly names: Names;
  private readonly functions = new Map<string, Declaration>();
  private usesGroups = false;
  private readsEnvironment = false;
  private setsFields = false;
  private usesTerminator = false;
  private usesLineNumbers = false;
  private mayFail = false;

  constructor(private readonly settings: Settings) {
    this.dialect = DIALECTS[settings.dialect];
    this.names = new Names(this.dialect, [...settings.vars.keys()]);
  }

  /** Makes a function known, before any call of it is compiled. */
  declare(name: string, parameters: readonly ast.Variable[], span: Span): Declaration {
    if (this.functions.has(name))
      throw new Failure('SCRIPT', `the function ${name} is defined twice`, { span });
    const bindings = new Map(parameters.map(({ name }, index) => [name, { index }]));
    const declaration = { index: this.functions.size, parameters: bindings };
    this.functions.set(name, declaration);
    return declaration;
  }

  term(expression: ast.Expression): Term {
    const { span } = expression;
    switch (expression.kind) {
      case 'number':
        return expression;
      case 'string':
        return { kind: 'text', value: toBytes(expression.value), span };
      case 'regex':
        return { kind: 'matches', subject: wholeLine(span), regex: this.regex(expression), span };
      case 'typedRegex':
        return this.constantRegex(toBytes(expression.source), span);
      case 'group':
        this.usesGroups = true;
        return expression;
      case 'variable':
      case 'element':
      case 'field':
        return this.place(expression, 'scalar', false);
      case 'assign':
      case 'increment':
        return this.assignment(expression);
      case 'unary': {
        const { operator } = expression;
        const operand = this.term(expression.operand);
        if (operator === '-' && operand.kind === 'number') return numberTerm(-operand.value, span);
        return { kind: 'unary', operator, operand: operator === '!' ? operand : this.operand(operand), span };
      }
      case 'binary':
        return this.binary(expression);
      case 'concat':
        return { kind: 'concat', parts: this.terms(expression.parts), span };
      case 'in':
        return { kind: 'in', key: this.key(expression.keys), array: this.arrayOf(expression, false), span };
      case 'conditional': {
        const [condition, then, otherwise] = this.terms([
          expression.condition,
          expression.then,
          expression.otherwise,
        ]);
        return { kind: 'conditional', condition, then, otherwise, span };
      }
      case 'call':
        return this.call(expression);
      case 'getline':
        return this.getline(expression);
    }
  }

  terms(expressions: readonly ast.Expression[]): Term[] {
    return expressions.map((expression) => this.term(expression));
  }

  /** The values of `print`. In CSV each is a cell, but for `$0`, which is cells already, and `print ""` is an empty line. */
  printed(values: readonly ast.Expression[]): Term[] {
    const terms = this.terms(values);
    if (recordKindOf(this.settings) !== 'csv') return terms;
    return terms.map((term): Term => {
      if (constantField(term) === 0 || constantText(term) === '') return term;
      const isAlone = numberTerm(Number(terms.length === 1), term.span);
      return { kind: 'builtin', name: '(cell)', args: [term, isAlone], span: term.span };
    });
  }

  /** The text of `printf`. */
  printf(values: readonly ast.Expression[], at: Span): Term {
    if (values.length === 0) return this.badCall('printf needs a format', undefined, at);
    const span = spanOf(values);
    const args = this.terms(values);
    const format = constantText(args[0]);
    // A format may be bad, and a width taken by `*` too large.
    this.mayFail ||= format === undefined || format.includes('*');
    // An awk program may hold a bad format in a branch that it never takes.
    if (format !== undefined && this.dialect.checksCalls)
      parseFormat(format, args.length - 1, span, 'SCRIPT');
    return { kind: 'builtin', name: 'sprintf', args, span };
  }

  deletion(target: ast.Variable | ast.Element): Term {
    const { span } = target;
    if (target.kind === 'variable')
      return { kind: 'delete', array: this.place(target, 'array', false), span };
    const array = this.arrayOf(target, false);
    let term: Term = { kind: 'delete', array, key: this.key(target.keys), span };
    // Deleting from a subarray that is missing does not create it.
    for (let inner = array; inner.kind === 'element' && isPure(inner); inner = inner.array) {
      const condition: Term = { kind: 'in', key: inner.key, array: inner.array, span };
      term = { kind: 'conditional', condition, then: term, otherwise: numberTerm(0, span), span };
    }
    return term;
  }

  place(target: ast.Target, use: Use, sets: boolean): Place {
    const { span } = target;
    if (target.kind === 'element')
      return { kind: 'element', array: this.arrayOf(target, sets), key: this.key(target.keys), span };
    if (target.kind === 'field') {
      const index = this.fieldNumber(this.term(target.index));
      this.mayFail ||= !(index.kind === 'special' || (index.kind === 'number' && index.value >= 0));
      this.setsFields ||= sets && !(index.kind === 'number' && index.value === 0);
      return { kind: 'field', index, span };
    }

    const { name } = target;
    if (this.isSpecial(name) && use !== 'array' && !(sets && name !== 'NF' && this.dialect.checksNames)) {
      this.usesLineNumbers ||= name === 'NR' || name === 'FNR';
      this.mayFail ||= sets;
      this.setsFields ||= sets && name === 'NF';
      return { kind: 'special', name, span };
    }
    this.mayFail ||= sets && name === 'FS';
    const { index } = this.binding(target, use, sets);
    return this.scope?.parameters.has(name)
      ? { kind: 'local', index, span }
      : { kind: 'variable', slot: index, span };
  }

  /** A regex operand: one that is written out, or a value that stands for one. */
  regex(expression: ast.Expression): Term {
    if (expression.kind === 'regex') return this.constantRegex(toBytes(expression.source), expression.span);
    const term = this.term(expression);
    const source = constantText(term);
    this.mayFail ||= source === undefined;
    return source === undefined ? term : this.constantRegex(source, expression.span);
  }

  /** Refuses what needs more than the script may reach. */
  require(capability: Capability, what: string, span: Span): void {
    this.mayFail = true;
    if (!this.settings.denied.has(capability)) return;
    const message = `${what} needs access to ${ACCESS[capability]}, which the sandbox does not allow`;
    throw new Failure('DENIED', message, { span });
  }

  /** Makes the checks that need the whole script. */
  finish(): Symbols {
    const { vars, fieldSeparator: option } = this.settings;
    const fieldSeparator = option === undefined ? undefined : resolveFieldSeparator(option);
    try {
      this.checkSeparator(vars.has('FS') ? toBytes(`${vars.get('FS')}`) : (fieldSeparator ?? ' '), undefined);
    } catch (error) {
      const { code, message, details } = Failure.from(error);
      throw new Failure(code, `in the field separator: ${message}`, details);
    }
    const { usesGroups, setsFields, readsEnvironment, usesLineNumbers, mayFail } = this;
    return {
      slots: this.names.finish(),
      fieldSeparator,
      mayIgnoreCase: this.names.usesPreset('IGNORECASE'),
      maySortKeys: this.names.usesPreset('PROCINFO'),
      usesGroups,
      usesTerminator: this.usesTerminator,
      setsFields,
      readsEnvironment,
      usesLineNumbers,
      mayFail,
    };
  }

  private fieldNumber(index: Term): Term {
    const { span } = index;
    if (this.settings.header && !isNumeric(index))
      return { kind: 'builtin', name: index.kind === 'text' ? '(column)' : '(field)', args: [index], span };
    const isName = index.kind === 'text' && numericValue(index.value) === undefined;
    if (!isName || !this.dialect.checksNames) return index;
    throw new Failure('SCRIPT', 'a field has a name only under a header', { span, hint: 'add --header' });
  }

  /** What arithmetic is done on. */
  private operand<Operand extends Term>(term: Operand): Operand {
    return term.kind === 'field' && recordKindOf(this.settings) === 'csv'
      ? { ...term, isOperand: true }
      : term;
  }

  private isSpecial(name: string): name is SpecialName {
    return isSpecialName(name, this.dialect) && !this.scope?.parameters.has(name);
  }

  private binding(variable: ast.Variable, use: Use, sets: boolean): Binding {
    const { name, span } = variable;
    const parameter = this.scope?.parameters.get(name);
    if (parameter) {
      if (use) parameter.shape = (parameter.shape ?? use) === use ? use : 'either';
      return parameter;
    }
    if (this.functions.has(name))
      throw new Failure('SCRIPT', `${name} is a function, but is used as a variable`, {
        span,
        hint: `to call it, write ${name}(...) with no blank before the parenthesis`,
      });
    if (this.dialect.refusedNames.includes(name))
      throw new Failure('SCRIPT', `${name} is not supported`, { span });
    if (name === 'ENVIRON' && this.settings.denied.has('env')) {
      const message = 'ENVIRON needs access to the environment, which is not allowed here';
      throw new Failure('DENIED', message, { span });
    }
    this.usesTerminator ||= name === 'RT' && this.dialect.name === 'awk';
    this.readsEnvironment ||= name === 'ENVIRON';
    return this.names.use(variable, use, sets);
  }

  private preset(name: string, span: Span): Place {
    return { kind: 'variable', slot: this.names.slotOf(name), span };
  }

  /** The array that the last subscript of an element is looked up in. */
  private arrayOf({ array, path = [] }: { array: ast.Variable; path?: ast.Path }, sets: boolean): Place {
    return path.reduce<Place>(
      (outer, keys) => ({ kind: 'element', array: outer, key: this.key(keys), span: array.span }),
      this.place(array, 'array', sets),
    );
  }

  private key(keys: readonly ast.Expression[]): Term {
    const terms = this.terms(keys);
    if (terms.length === 1) return terms[0];
    const span = spanOf(keys);
    const joint = this.preset('SUBSEP', span);
    return { kind: 'concat', parts: terms.flatMap((term) => [joint, term]).slice(1), span };
  }

  private assignment(assignment: ast.Assignment): Term {
    const { span } = assignment;
    const target = this.place(assignment.target, 'scalar', true);
    if (assignment.kind === 'increment') {
      const value = numberTerm(assignment.by, span);
      return {
        kind: 'update',
        target: this.operand(target),
        operator: '+',
        value,
        yieldsOld: !assignment.prefix,
        span,
      };
    }
    const { operator } = assignment;
    const value = this.term(assignment.value);
    if (!operator) return { kind: 'assign', target, value: lasting(value, target), span };
    this.noteDivision(operator, value);
    return {
      kind: 'update',
      target: this.operand(target),
      operator,
      value: this.operand(value),
      yieldsOld: false,
      span,
    };
  }

  private binary({ operator, span, ...operands }: ExpressionOf<'binary'>): Term {
    const left = this.term(operands.left);
    if (operator === '~' || operator === '!~') {
      const matches: Term = { kind: 'matches', subject: left, regex: this.regex(operands.right), span };
      return operator === '~' ? matches : { kind: 'unary', operator: '!', operand: matches, span };
    }
    const right = this.term(operands.right);
    // prettier-ignore
    switch (operator) {
      case '&&': case '||':
        return { kind: 'logical', operator, left, right, span };
      case '<': case '<=': case '==': case '!=': case '>=': case '>':
        return { kind: 'comparison', operator, left, right, span };
      default:
        this.noteDivision(operator, right);
        return { kind: 'arithmetic', operator, left: this.operand(left), right: this.operand(right), span };
    }
  }

  private noteDivision(operator: ast.ArithmeticOperator, divisor: Term): void {
    const divides = operator === '/' || operator === '%';
    this.mayFail ||= divides && (divisor.kind !== 'number' || divisor.value === 0);
  }

  private getline({ from, target, span }: ExpressionOf<'getline'>): Term {
    const place = target && this.place(target, 'scalar', true);
    if (!from) return { kind: 'getline', target: place, span };
    this.require(from.kind === 'file' ? 'read' : 'exec', `getline from a ${from.kind}`, span);
    const step = (name: BuiltinName, ...args: Term[]): Term => ({ kind: 'builtin', name, args, span });
    const into = place ?? wholeLine(span);
    const left = step(`(try ${from.kind})`, this.term(from.name));
    const condition: Term = {
      kind: 'logical',
      operator: '||',
      left,
      right: step(`(read ${from.kind})`),
      span,
    };
    const then: Term = { kind: 'assign', target: into, value: lasting(step('(record)'), into), span };
    // As in gawk, the subscript of `a[++n]` is worked out even where there is no record.
    const otherwise = into.kind === 'element' ? into : numberTerm(0, span);
    return step('(status)', { kind: 'conditional', condition, then, otherwise, span });
  }

  /** The script's own functions come first, and then the host's, so that a new built-in one breaks nobody. */
  private call(call: ExpressionOf<'call'>): Term {
    const { name, span } = call;
    const declaration = this.functions.get(name);
    const hostFunction = this.settings.functions.get(name);
    this.mayFail ||= Boolean(declaration ?? hostFunction);
    if (declaration) return this.ownCall(call, declaration);
    if (hostFunction) return { kind: 'host', name, call: hostFunction, args: this.terms(call.args), span };
    if (name === 'sub' || name === 'gsub') return this.sub(call);
    if (!isBuiltin(name)) {
      const known = [...builtinNames(), ...this.functions.keys(), ...this.settings.functions.keys()];
      const nearest = nearestName(name, known);
      return this.badCall(`unknown function ${name}`, nearest && `did you mean ${nearest}?`, span);
    }

    const signature = signatureOf(name);
    this.checkCall(call, signature);
    if (name === 'sprintf') return this.printf(call.args, span);
    const args = call.args.map((argument, index) =>
      this.argument(argument, parameterType(signature, index), name),
    );
    const [, array, , separators] = call.args;
    if (
      name.endsWith('split') &&
      array.kind === 'variable' &&
      separators?.kind === 'variable' &&
      array.name === separators.name
    )
      throw new Failure('SCRIPT', `${name} needs two different arrays`, { span: separators.span });
    const term: Term = { kind: 'builtin', name, args, span };
    if (name === 'length') args[0] ??= wholeLine(span);
    else if (name === 'gensub') args[3] ??= wholeLine(span);
    else if (name === 'split' && !this.settings.csv) args[2] ??= this.preset('FS', span);
    else if (name === 'patsplit')
      args[2] ??=
        'FPAT' in this.dialect.presets ? this.preset('FPAT', span) : this.constantRegex(WORDS, span);
    else if (name === 'typeof' && args[0].kind === 'field' && isPure(args[0])) {
      // A field past the last is empty text for every other purpose.
      const count: Term = { kind: 'special', name: 'NF', span };
      const condition: Term = { kind: 'comparison', operator: '>', left: args[0].index, right: count, span };
      return { kind: 'conditional', condition, then: textTerm('unassigned', span), otherwise: term, span };
    }
    return term;
  }

  private badCall(message: string, hint: string | undefined, span: Span): Term {
    if (this.dialect.checksCalls) throw new Failure('SCRIPT', message, { span, hint });
    this.mayFail = true;
    const args = (hint ? [message, hint] : [message]).map((text) => textTerm(text, span));
    return { kind: 'builtin', name: '(fail)', args, span };
  }

  private checkCall({ name, args, span }: ExpressionOf<'call'>, signature: Signature): void {
    const { parameters, least, repeats, takes, needs } = signature;
    const most = repeats ? Infinity : takes.length;
    if (args.length < least || args.length > most) {
      const count = repeats ? `at least ${least}` : least === most ? least : `${least} to ${most}`;
      const noun = (repeats ? least : most) === 1 ? 'argument' : 'arguments';
      throw new Failure('SCRIPT', `${name} takes ${count} ${noun}, but gets ${args.length}`, {
        span,
        hint: `write ${name}(${parameters})`,
      });
    }
    this.mayFail ||= signature.fails === true;
    if (needs) this.require(needs, name, span);
  }

  private argument(argument: ast.Expression, type: ParameterType, functionName: string): Term {
    const { span } = argument;
    if (type === 'regex') return this.regex(argument);
    if (type === 'separator') return this.separator(argument);
    if (type === 'either' && argument.kind === 'variable') return this.place(argument, undefined, false);
    if (type === 'number' || functionName === 'min' || functionName === 'max')
      return this.operand(this.term(argument));
    if (type !== 'array') return this.term(argument);
    if (argument.kind !== 'variable' && argument.kind !== 'element')
      throw new Failure('SCRIPT', `${functionName} needs the name of an array here`, { span });
    return {
      kind: 'argument',
      place: this.place(argument, 'array', true),
      parameter: { shape: 'array' },
      span,
    };
  }

  private ownCall({ name, args, span }: ExpressionOf<'call'>, { index, parameters }: Declaration): Term {
    const bindings = [...parameters.values()];
    const terms = args.map((argument, at): Term => {
      // As in gawk, arguments that are too many are worked out and dropped.
      const parameter = bindings.at(at);
      if (!parameter || (argument.kind !== 'variable' && argument.kind !== 'element'))
        return this.term(argument);
      if (argument.kind === 'variable' && this.isSpecial(argument.name)) return this.term(argument);
      if (argument.kind === 'variable') this.names.pass(this.binding(argument, undefined, false), parameter);
      return {
        kind: 'argument',
        place: this.place(argument, undefined, false),
        parameter,
        span: argument.span,
      };
    });
    if (args.length > parameters.size && this.dialect.checksCalls)
      throw new Failure('SCRIPT', `${name} has ${parameters.size} parameters, but gets ${args.length}`, {
        span,
      });
    return { kind: 'call', callee: index, args: terms, span };
  }

  private sub(call: ExpressionOf<'call'>): Term {
    this.checkCall(call, SUB_SIGNATURE);
    const { name, args, span } = call;
    const [regex, replacement, subject] = [this.regex(args[0]), this.term(args[1]), args.at(2)];
    const isPlace = subject?.kind === 'variable' || subject?.kind === 'element' || subject?.kind === 'field';
    const target = isPlace
      ? this.place(subject, 'scalar', true)
      : subject
        ? this.scratch(span)
        : wholeLine(span);
    const sub: Term = { kind: 'sub', regex, replacement, target, global: name === 'gsub', span };
    if (isPlace || !subject) return sub;
    // Any other subject is counted in, and the result is dropped.
    const fill: Term = { kind: 'assign', target, value: this.term(subject), span };
    return { kind: 'conditional', condition: fill, then: sub, otherwise: sub, span };
  }

  /** A global that no script can name. */
  scratch(span: Span): Place {
    const { index } = this.names.use({ kind: 'variable', name: `(${span.start})`, span }, 'scalar', true);
    return { kind: 'variable', slot: index, span };
  }

  /** A regex as written, or text that is read like FS. */
  private separator(expression: ast.Expression): Term {
    const { span } = expression;
    if (expression.kind === 'regex')
      return expression.source === '' ? { kind: 'text', value: '', span } : this.regex(expression);
    const term = this.term(expression);
    const text = constantText(term);
    if (text === undefined) this.mayFail = true;
    else this.checkSeparator(text, span);
    return term;
  }

  private checkSeparator(separator: ByteString, span: Span | undefined): void {
    if (isRegexSeparator(separator, this.settings.utf8)) this.compileRegex(separator, span);
  }

  private constantRegex(source: ByteString, span: Span): Term {
    return { kind: 'regex', value: this.compileRegex(source, span), span };
  }

  private compileRegex(source: ByteString, span: Span | undefined): Regex {
    try {
      return new Regex(source, this.settings.utf8);
    } catch (error) {
      throw Failure.from(error).at({ span });
    }
  }
}

const isSameVariable = (one: Term, other: Place): boolean =>
  (one.kind === 'variable' && other.kind === 'variable' && one.slot === other.slot) ||
  (one.kind === 'local' && other.kind === 'local' && one.index === other.index);

/** An element may be held for long, and so may a scalar that grows by `s = s $1`. Any other holds one block at most. */
function lasting(value: Term, target: Place): Term {
  const isHeld = (part: Term): boolean =>
    target.kind === 'element' ? part.kind === 'element' : isSameVariable(part, target);
  const detached = (term: Term): Term => {
    if (term.kind === 'concat') return { ...term, parts: term.parts.map(detached) };
    if (term.kind === 'text' || isNumeric(term) || isHeld(term)) return term;
    return { kind: 'detach', operand: term, span: term.span };
  };
  const grows = value.kind === 'concat' && value.parts.some(isHeld);
  return target.kind === 'element' || grows ? detached(value) : value;
}
