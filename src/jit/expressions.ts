import { type ParameterType, parameterType, signatureOf, type ValueType } from '../compile/builtins.js';
import type { Text } from '../compile/program.js';
import {
  type ArithmeticOperator,
  type ComparisonOperator,
  constantField,
  isNumeric,
  isPure,
  type Place,
  type Span,
  type Term,
  type TermOf,
  typeOf,
} from '../compile/term.js';
import type { Matcher } from '../regex/index.js';
import { bodyOf } from '../runtime/functions.js';
import { ALL_MATCHES, awkReplacement, FIRST_MATCH } from '../runtime/substitution.js';
import { keyOfText } from '../runtime/table.js';
import * as values from '../runtime/values.js';
import { detach } from '../text/rope.js';
import type { WritingContext } from './context.js';
import { MemorySplitter } from './cutter.js';
import { ALL_FIELDS } from './fields.js';
import { AWAY, CAPACITY, SUBJECT } from './memory.js';
import { joinJs, js, type Js, NOTHING } from './source.js';
import { SubstitutionWriter } from './substitution.js';

/** An expression, and what is known of its value. That of `input` is the bare text, and that of `boolean` true or false. */
interface Code {
  readonly js: Js;
  readonly type: ValueType;
}

/** A place whose subscripts `setup` works out. */
interface Access {
  readonly setup: readonly Js[];
  readonly get: Js;
  /** The number of a field. */
  readonly field?: Js;
  /** The value is a name, which can be written twice. */
  set(value: Js, type: ValueType): Js;
}

/** One side of a comparison. Where `isNumber` holds it is `number`, and always it is `value`. */
interface Comparand {
  readonly setup: readonly Js[];
  readonly isNumber: Js;
  readonly number: Js;
  readonly value: Js;
}

const RELATIONS: Record<ComparisonOperator, Js> = {
  '<': js`<`,
  '<=': js`<=`,
  '==': js`===`,
  '!=': js`!==`,
  '>=': js`>=`,
  '>': js`>`,
};

const sequence = (...steps: readonly Js[]): Js => js`(${joinJs(steps)})`;
const typed = (type: ValueType, code: Js): Code => ({ js: code, type });

/** Writes terms as JavaScript expressions, for one generated function. It follows `vm/evaluator.ts`, term for term. */
export class ExpressionWriter {
  private temporariesInUse = 0;
  private temporaryCount = 0;

  constructor(private readonly context: WritingContext) {
    const { unit } = context;
    unit.constant(values.InputText, js`InputText`);
    unit.constant(values.numberOf, js`numberOf`);
    unit.constant(values.isTrue, js`isTrue`);
    unit.constant(values.tableOf, js`tableOf`);
    unit.constant(values.divide, js`divide`);
    unit.constant(values.remainder, js`remainder`);
    unit.constant(values.power, js`power`);
    unit.constant(keyOfText, js`keyOfText`);
  }

  /** For the top of the function. */
  declarations(): Js {
    const names = Array.from({ length: this.temporaryCount }, (_, index) => js`t${index}`);
    return names.length > 0 ? js`let ${joinJs(names)};` : NOTHING;
  }

  /** No temporary outlives its instruction. */
  startInstruction(): void {
    this.temporariesInUse = 0;
  }

  temporary(): Js {
    this.temporaryCount = Math.max(this.temporaryCount, this.temporariesInUse + 1);
    return js`t${this.temporariesInUse++}`;
  }

  value(term: Term): Js {
    const { js: code, type } = this.code(term);
    return type === 'boolean' ? js`(${code} ? 1 : 0)` : type === 'input' ? js`new InputText(${code})` : code;
  }

  number(term: Term): Js {
    if (term.kind === 'field' && term.isOperand) return js`fields.operand(${this.fieldIndex(term)})`;
    if (term.kind === 'field') return js`fields.number(${this.fieldIndex(term)})`;
    if (term.kind === 'variable') {
      const cell = this.cell(term.slot);
      return js`(${cell}.other === null ? ${cell}.number : ${cell}.otherNumber())`;
    }
    return isNumeric(term) ? this.value(term) : this.toNumber(this.code(term).js);
  }

  text(term: Term): Js {
    // A field that has been set to a number has to go through the conversion of the moment.
    if (term.kind === 'field' && (constantField(term) === 0 || !this.context.program.symbols?.setsFields))
      return js`fields.text(${this.fieldIndex(term)})`;
    const type = typeOf(term);
    if (type === 'text' || type === 'input') return this.code(term).js;
    const value = this.temporary();
    return js`(typeof (${value} = ${this.value(term)}) === 'string' ? ${value} : coercion.text(${value}))`;
  }

  truth(term: Term): Js {
    const type = typeOf(term);
    if (type === 'boolean') return this.code(term).js;
    if (type === 'number' || type === 'text')
      return js`(${this.code(term).js} !== ${type === 'text' ? js`''` : js`0`})`;
    const { setup, isNumber, number, value } = this.comparand(term, true);
    return sequence(...setup, js`${isNumber} ? ${number} !== 0 : isTrue(${value})`);
  }

  /** The argument of a command. */
  operand(text: Text): Js {
    return this.joined(
      text.map((part) => (typeof part === 'string' ? this.context.constant(part) : this.text(part))),
    );
  }

  table(place: Place): Js {
    const { context } = this;
    const isGlobal = place.kind === 'variable' && context.program.symbols?.slots[place.slot].isArray;
    if (isGlobal) return context.constant(context.run.variables.cells[place.slot].value);
    return js`tableOf(${this.valueOrTable(place)}, ${context.constant(place.span)})`;
  }

  /** Sets a place to the value of a name. */
  assign(place: Place, value: Js, type: ValueType = 'any'): Js {
    const { setup, set } = this.access(place);
    return sequence(...setup, set(value, type));
  }

  /** Whether a searcher finds a match in the pattern space. */
  patternMatches(searcher: Js): Js {
    const name = this.temporary();
    const found = js`(pattern.flags & ${AWAY} && !pattern.load(${CAPACITY}) ? ${name}.matcher.test(pattern.text()) : ${name}.test(pattern.start, pattern.end))`;
    const noted = js`${found} && (regexes.noteTest(${name}.matcher, pattern.text()), true)`;
    return sequence(js`${name} = ${searcher}`, this.context.program.symbols?.usesGroups ? noted : found);
  }

  /** Runs a function from `SubstitutionWriter` on the pattern space, which is in memory. Gives its count. */
  replaceInPattern(replace: Js, searcher: Js): Js {
    const count = this.temporary();
    return sequence(
      js`${count} = ${this.replaceIn(replace, searcher, js`pattern.start`, js`pattern.end`)}`,
      js`${count} > 0 && (work.spare = pattern.moveTo(work.spare, work.resultEnd))`,
      count,
    );
  }

  /** `out` is worked out only if there is a match. */
  replaceIn(replace: Js, searcher: Js, start: Js, end: Js, out = js`work.spare`): Js {
    const [name, at] = [this.temporary(), this.temporary()];
    return js`(${name} = ${searcher}, (${at} = ${name}.find(${start}, ${start}, ${end})) < 0 ? 0 : ${replace}(${name}, ${at}, ${start}, ${end}, ${out}))`;
  }

  fieldIndex({ index, span }: TermOf<'field'>): Js {
    const { workspace } = this.context;
    const constant = constantField({ kind: 'field', index, span });
    workspace.fields.wanted = Math.max(workspace.fields.wanted, Math.min(constant ?? ALL_FIELDS, ALL_FIELDS));
    if (constant !== undefined) return js`${constant}`;
    const [number, checked] = [
      this.temporary(),
      this.context.constant((number: number) => values.countOf(number, 'the number of a field', span)),
    ];
    return js`((${number} = ${this.number(index)}) >= 0 && (${number} | 0) === ${number} ? ${number} | 0 : ${checked}(${number}))`;
  }

  private code(term: Term): Code {
    const { context } = this;
    const type = typeOf(term);
    switch (term.kind) {
      case 'number':
        return typed(type, js`${term.value}`);
      case 'text':
      case 'regex':
        return typed(type, context.constant(term.value));
      case 'special':
        return typed(type, this.special(term));
      case 'variable':
      case 'local':
      case 'element':
      case 'field': {
        const { setup, get } = this.access(term);
        return typed(type, sequence(...setup, get));
      }
      case 'group':
        return typed(type, js`regexes.group(${term.group})`);
      case 'unary':
        if (term.operator === '!') return typed(type, js`(!${this.truth(term.operand)})`);
        return typed(
          type,
          term.operator === '-' ? js`(-${this.number(term.operand)})` : this.number(term.operand),
        );
      case 'arithmetic':
        return typed(
          type,
          this.calculate(term.operator, this.number(term.left), this.number(term.right), term.span),
        );
      case 'comparison':
        return typed(type, this.comparison(term));
      case 'logical':
        return typed(
          type,
          js`(${this.truth(term.left)} ${term.operator === '&&' ? js`&&` : js`||`} ${this.truth(term.right)})`,
        );
      case 'matches':
        return typed(type, this.matches(term));
      case 'concat':
        return typed(type, this.joined(term.parts.map((part) => this.text(part))));
      case 'in': {
        const key = this.temporary();
        return typed(
          type,
          sequence(js`${key} = ${this.key(term.key)}`, js`${this.table(term.array)}.find(${key}) >= 0`),
        );
      }
      case 'conditional': {
        const condition = this.truth(term.condition);
        const [then, otherwise] = [term.then, term.otherwise].map((branch) =>
          type === 'any' ? this.value(branch) : this.code(branch).js,
        );
        return typed(type, js`(${condition} ? ${then} : ${otherwise})`);
      }
      case 'assign': {
        const value = this.temporary();
        const compute = js`${value} = ${this.value(term.value)}`;
        return typed(
          type,
          sequence(
            compute,
            this.assign(term.target, value, typeOf(term.value) === 'text' ? 'text' : type),
            value,
          ),
        );
      }
      case 'update':
        return typed(type, this.update(term));
      case 'sub':
        return typed(type, this.sub(term));
      case 'delete': {
        if (!term.key) return typed(type, js`${this.table(term.array)}.clear()`);
        const key = this.temporary();
        return typed(
          type,
          sequence(js`${key} = ${this.key(term.key)}`, js`${this.table(term.array)}.delete(${key})`),
        );
      }
      case 'argument':
        return typed(
          type,
          term.parameter.shape === 'array' ? this.valueOrTable(term.place) : this.value(term.place),
        );
      case 'detach':
        if (term.operand.kind === 'field')
          return typed(type, js`fields.detached(${this.fieldIndex(term.operand)})`);
        return typed(
          type,
          js`${context.constant(type === 'any' ? values.detachValue : detach)}(${this.code(term.operand).js})`,
        );
      case 'builtin':
      case 'host':
        return typed(type, this.callBody(term));
      case 'call':
      case 'getline': {
        const args = term.kind === 'call' ? term.args.map((argument) => this.value(argument)) : [];
        return typed(
          type,
          this.inRuntime(
            args,
            (names) => js`${context.constant(context.invoke)}(${context.constant(term)}, [${names}])`,
          ),
        );
      }
    }
  }

  private cell(slot: number): Js {
    return this.context.unit.constant(this.context.run.variables.cells[slot], js`v${slot}`);
  }

  private toNumber(code: Js): Js {
    const value = this.temporary();
    return js`(typeof (${value} = ${code}) === 'number' ? ${value} : numberOf(${value}))`;
  }

  private joined(parts: readonly Js[]): Js {
    return parts.length === 0 ? js`''` : js`(${joinJs(parts, js` + `)})`;
  }

  private key(term: Term): Js {
    if (term.kind === 'text') return this.context.constant(keyOfText(term.value));
    const isText = term.kind === 'field' || typeOf(term) === 'text' || typeOf(term) === 'input';
    return isText ? js`keyOfText(${this.text(term)})` : js`coercion.key(${this.value(term)})`;
  }

  // prettier-ignore
  private special({ name }: TermOf<'special'>): Js {
    switch (name) {
      case 'NR': return js`(work.streamBase + work.taken)`;
      case 'FNR': return js`(work.fileBase + work.taken)`;
      case 'FILENAME': return js`run.cursor.fileName`;
      case 'NF':
        this.context.workspace.fields.wanted = ALL_FIELDS;
        return js`fields.count()`;
      default: return js`(work.share(), run.special(${this.context.constant(name)}))`;
    }
  }

  private access(place: Place): Access {
    const { context } = this;
    const span = (): Js => context.constant(place.span);
    const shared = (change: Js): Js => js`(work.share(), ${change}, work.load())`;
    switch (place.kind) {
      case 'variable': {
        const cell = this.cell(place.slot);
        const set = (value: Js, type: ValueType): Js => {
          if (context.program.symbols?.slots[place.slot].isPreset)
            return shared(js`run.variables.set(${place.slot}, ${value}, ${span()})`);
          if (type === 'text') return js`${cell}.other = ${value}`;
          return type === 'number'
            ? js`${cell}.number = ${value}, ${cell}.other = null`
            : js`${cell}.value = ${value}`;
        };
        return { setup: [], get: js`(${cell}.other === null ? ${cell}.number : ${cell}.other)`, set };
      }
      case 'local':
        return { setup: [], get: js`l${place.index}`, set: (value) => js`l${place.index} = ${value}` };
      case 'special': {
        const set = (value: Js): Js => {
          const change = js`run.setSpecial(${context.constant(place.name)}, ${value}, ${span()}), pattern.forget()`;
          return place.name === 'NF' ? js`(fields.keepFirst(${value}) || ${shared(change)})` : shared(change);
        };
        return { setup: [], get: this.value(place), set };
      }
      case 'element': {
        const [table, slot] = [this.temporary(), this.temporary()];
        const setup = [
          js`${table} = ${this.table(place.array)}`,
          js`${slot} = ${table}.slot(${this.key(place.key)})`,
        ];
        return {
          setup,
          get: js`${table}.values[${slot}]`,
          set: (value) => js`${table}.values[${slot}] = ${value}`,
        };
      }
      case 'field': {
        const index = this.temporary();
        const setup = [js`${index} = ${this.fieldIndex(place)}`];
        return {
          setup,
          field: index,
          get: place.isOperand ? js`fields.checkedValue(${index})` : js`fields.value(${index})`,
          set: (value) => js`fields.set(${index}, ${value}, ${span()})`,
        };
      }
    }
  }

  private valueOrTable(place: Place): Js {
    const { setup, get, set } = this.access(place);
    const value = this.temporary();
    const create = sequence(js`${value} = run.variables.newTable()`, set(value, 'any'), value);
    return sequence(...setup, js`(${value} = ${get}) === undefined ? ${create} : ${value}`);
  }

  // prettier-ignore
  private calculate(operator: ArithmeticOperator, left: Js, right: Js, span: Span): Js {
    switch (operator) {
      case '+': return js`(${left} + ${right})`;
      case '-': return js`(${left} - ${right})`;
      case '*': return js`(${left} * ${right})`;
      case '/': return js`divide(${left}, ${right}, ${this.context.constant(span)})`;
      case '%': return js`remainder(${left}, ${right}, ${this.context.constant(span)})`;
      case '^': return js`power(${left}, ${right})`;
    }
  }

  private update({ target, operator, value, yieldsOld, span }: TermOf<'update'>): Js {
    const [right, old, result] = [this.temporary(), this.temporary(), this.temporary()];
    const compute = js`${right} = ${this.number(value)}`;
    const { setup, get, set } = this.access(target);
    return sequence(
      compute,
      ...setup,
      js`${old} = ${target.kind === 'variable' ? this.number(target) : this.toNumber(get)}`,
      js`${result} = ${this.calculate(operator, old, right, span)}`,
      set(result, 'number'),
      yieldsOld ? old : result,
    );
  }

  private comparison({ operator, left, right }: TermOf<'comparison'>): Js {
    const relation = RELATIONS[operator];
    const mindsCase = !this.context.program.symbols?.mayIgnoreCase;
    const asTexts = (): Js => js`(${this.text(left)} ${relation} ${this.text(right)})`;
    if (mindsCase && (typeOf(left) === 'text' || typeOf(right) === 'text')) return asTexts();
    const [first, second] = [this.comparand(left, isPure(right)), this.comparand(right, true)];
    const asValues = sequence(
      ...first.setup,
      ...second.setup,
      js`${first.isNumber} && ${second.isNumber} ? ${first.number} ${relation} ${second.number} : coercion.compare(${first.value}, ${second.value}) ${relation} 0`,
    );
    // Both ways are written out, so each side has to be short.
    const [field, other] =
      left.kind === 'variable' ? [constantField(right), left] : [constantField(left), right];
    const isShort = other.kind === 'variable' || constantField(other) !== undefined;
    return mindsCase && field && isShort
      ? js`(fields.isWord(${field}) ? ${asTexts()} : ${asValues})`
      : asValues;
  }

  /** `staysTheSame`: nothing can change the term before the comparison is made, so that it can be read late. */
  private comparand(term: Term, staysTheSame: boolean): Comparand {
    const name = this.temporary();
    if (term.kind === 'variable' && staysTheSame) {
      const cell = this.cell(term.slot);
      const setup = [js`${name} = ${cell}.other === null ? ${cell}.number : ${cell}.inputNumber()`];
      return { setup, isNumber: js`${name} === ${name}`, number: name, value: this.value(term) };
    }
    if (term.kind === 'field' && staysTheSame) {
      const index = this.temporary();
      const setup = [js`${name} = fields.plainNumber(${index} = ${this.fieldIndex(term)})`];
      return { setup, isNumber: js`${name} === ${name}`, number: name, value: js`fields.value(${index})` };
    }
    const isNumber = isNumeric(term) ? js`true` : js`typeof ${name} === 'number'`;
    return { setup: [js`${name} = ${this.value(term)}`], isNumber, number: name, value: name };
  }

  private constantMatcher(regex: Term): Matcher | undefined {
    return regex.kind === 'regex' && !this.context.program.symbols?.mayIgnoreCase
      ? regex.value.matcher
      : undefined;
  }

  private regex(term: Term): Js {
    if (term.kind === 'regex' && this.constantMatcher(term)) return this.context.constant(term.value);
    return js`regexes.of(${this.value(term)}, ${this.context.constant(term.span)})`;
  }

  private matches({ subject, regex }: TermOf<'matches'>): Js {
    const { context } = this;
    const matcher = this.constantMatcher(regex);
    const { usesGroups, setsFields } = context.program.symbols ?? {};
    const searcher = (): Js =>
      matcher ? context.searcher(matcher) : context.searcherOf(js`${this.regex(regex)}.matcher`);
    if (constantField(subject) === 0 && isPure(regex) && (usesGroups || !setsFields))
      return this.patternMatches(searcher());
    if (subject.kind === 'field' && isPure(regex) && !usesGroups)
      return js`fields.matches(${this.fieldIndex(subject)}, ${searcher()})`;
    return js`regexes.test(${this.text(subject)}, ${this.regex(regex)}.matcher)`;
  }

  private sub({ regex, replacement, target, global }: TermOf<'sub'>): Js {
    const { context } = this;
    const [matcher, text, subject, result] = Array.from({ length: 4 }, () => this.temporary());
    const compute = [js`${matcher} = ${this.regex(regex)}.matcher`, js`${text} = ${this.text(replacement)}`];
    const { setup, get, set, field } = this.access(target);
    const read = js`${subject} = coercion.text(${get})`;
    const store = (changed: Js): Js => js`${subject} = ${changed}, ${set(subject, 'text')}`;
    const onString = sequence(
      js`${result} = run.sub(${subject}, ${matcher}, ${text}, ${global})`,
      js`${result} ? (${store(js`${result}.text`)}, ${result}.count) : 0`,
    );
    const known = this.constantMatcher(regex);
    if (!known || replacement.kind !== 'text') return sequence(...compute, ...setup, read, onString);

    const searcher = context.searcher(known);
    const writer = new SubstitutionWriter(context, new ExpressionWriter(context), searcher);
    const replace = writer.write(global ? ALL_MATCHES : FIRST_MATCH, awkReplacement(replacement.value));
    const inRange = (start: Js, end: Js): Js =>
      js`(${result} = ${this.replaceIn(replace, searcher, start, end)}) >= 0`;
    const keep = js`${result} > 0 && (${store(js`memory.text(work.spare, work.resultEnd)`)})`;
    if (field) {
      const isLine = constantField(target) === 0;
      const isDone = js`fields.locate(${field}) && ${inRange(js`fields.start`, js`fields.end`)}`;
      const keepLine = js`${result} > 0 && (work.spare = pattern.moveTo(work.spare, work.resultEnd))`;
      const otherwise = sequence(...compute, read, onString);
      return sequence(...setup, js`${isDone} ? (${isLine ? keepLine : keep}, ${result}) : ${otherwise}`);
    }
    const end = this.temporary();
    const isDone = js`(${end} = memory.kernel.write(${subject}, ${SUBJECT}), ${inRange(js`${SUBJECT}`, end)})`;
    return sequence(
      ...setup,
      read,
      js`${subject}.length <= ${CAPACITY} && ${isDone} ? (${keep}, ${result}) : ${sequence(...compute, onString)}`,
    );
  }

  private callBody(call: TermOf<'builtin' | 'host'>): Js {
    const [first] = call.args;
    if (call.kind === 'builtin' && call.name === 'length' && first.kind === 'field')
      return js`fields.length(${this.fieldIndex(first)})`;
    if (call.kind === 'builtin' && call.name === 'length') {
      const value = this.temporary();
      const isPlain = js`typeof (${value} = ${this.value(first)}) === 'string' && !run.characters.mayBeWide`;
      return js`(${isPlain} ? ${value}.length : ${this.context.constant(bodyOf(this.context.run, call))}(${value}))`;
    }
    const signature = call.kind === 'builtin' ? signatureOf(call.name) : undefined;
    const body = this.context.constant(bodyOf(this.context.run, call));
    const args = call.args.map((argument, index) =>
      this.argument(argument, signature ? parameterType(signature, index) : 'value'),
    );
    return signature?.effect === 'world'
      ? this.inRuntime(args, (names) => js`${body}(${names})`)
      : js`${body}(${joinJs(args)})`;
  }

  // prettier-ignore
  private argument(term: Term, type: ParameterType): Js {
    const span = (): Js => this.context.constant(term.span);
    switch (type) {
      case 'number': return this.number(term);
      case 'text': return this.text(term);
      case 'regex': return this.regex(term);
      case 'separator': return this.splitter(term);
      case 'array': return term.kind === 'argument' ? this.table(term.place) : js`tableOf(${this.value(term)}, ${span()})`;
      case 'value': case 'either': return this.value(term);
    }
  }

  private splitter(term: Term): Js {
    const { context } = this;
    const standIn = context.constant(new MemorySplitter(context.workspace.memory));
    return js`${standIn}.insteadOf(regexes.splitter(${this.value(term)}, ${context.constant(term.span)}))`;
  }

  /** A call that may look at, or change, anything in the run. */
  private inRuntime(args: readonly Js[], call: (names: Js) => Js): Js {
    const names = args.map(() => this.temporary());
    const result = this.temporary();
    const compute = args.map((argument, index) => js`${names[index]} = ${argument}`);
    return sequence(
      ...compute,
      js`work.store()`,
      js`${result} = ${call(joinJs(names))}`,
      js`work.load()`,
      result,
    );
  }
}
