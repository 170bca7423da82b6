import { type ParameterType, parameterType, signatureOf } from '../compile/builtins.js';
import type { RegexOperand, Text } from '../compile/program.js';
import { constantField, type Place, type Term, type TermOf } from '../compile/term.js';
import type { Matcher } from '../regex/index.js';
import type { Thread } from '../runtime/frames.js';
import { type Body, bodyOf, type Operand } from '../runtime/functions.js';
import { BETWEEN_VALUES } from '../runtime/regexes.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Key } from '../runtime/table.js';
import {
  calculate,
  countOf,
  detachValue,
  holds,
  InputText,
  isTrue,
  numberOf,
  tableOf,
  type Value,
  type ValueTable,
} from '../runtime/values.js';
import type { ByteString } from '../text/bytes.js';

/** A place whose subscripts have been worked out. */
export interface Reference {
  get(): Value;
  set(value: Value): void;
}

/** Runs a call to its end, in the middle of an instruction. */
export type Invoke = (call: TermOf<'call' | 'getline'>, args: Value[]) => Value;

/** Works out terms, by walking them, in the innermost frame of a thread. */
export class Evaluator {
  constructor(
    private readonly run: Runtime,
    private readonly thread: Thread,
    private readonly invoke: Invoke,
  ) {}

  value(term: Term): Value {
    const { run } = this;
    switch (term.kind) {
      case 'number':
      case 'text':
      case 'regex':
        return term.value;
      case 'variable':
        return run.variables.cells[term.slot].value;
      case 'local':
        return this.thread.frame.locals[term.index] as Value;
      case 'special':
      case 'element':
      case 'field':
        return this.reference(term).get();
      case 'group':
        return new InputText(run.regexes.group(term.group));
      case 'unary':
        if (term.operator === '!') return Number(!this.truth(term.operand));
        return term.operator === '-' ? -this.number(term.operand) : this.number(term.operand);
      case 'arithmetic':
        return calculate(term.operator, this.number(term.left), this.number(term.right), term.span);
      case 'comparison':
        return Number(
          holds(term.operator, run.coercion.compare(this.scanned(term.left), this.scanned(term.right))),
        );
      case 'logical':
        if (term.operator === '&&') return Number(this.truth(term.left) && this.truth(term.right));
        return Number(this.truth(term.left) || this.truth(term.right));
      case 'matches':
        return Number(run.regexes.test(this.text(term.subject), this.regexOf(term.regex)));
      case 'concat':
        return this.join(term.parts, (part) => run.coercion.text(this.value(part)));
      case 'in': {
        const key = this.key(term.key);
        return Number(this.table(term.array).find(key) >= 0);
      }
      case 'conditional':
        return this.value(this.truth(term.condition) ? term.then : term.otherwise);
      case 'assign': {
        const value = this.value(term.value);
        this.reference(term.target).set(value);
        return value;
      }
      case 'update':
        return this.update(term);
      case 'sub':
        return this.sub(term);
      case 'delete': {
        const key = term.key && this.key(term.key);
        return void (key === undefined ? this.table(term.array).clear() : this.table(term.array).delete(key));
      }
      case 'argument':
        return term.parameter.shape === 'array' ? this.valueOrTable(term.place) : this.value(term.place);
      case 'detach':
        return detachValue(this.value(term.operand));
      case 'builtin':
      case 'host':
        return this.callBody(term);
      case 'call':
        return this.invoke(term, this.values(term.args));
      case 'getline':
        return this.invoke(term, []);
    }
  }

  values(terms: readonly Term[]): Value[] {
    return terms.map((term) => this.value(term));
  }

  number(term: Term): number {
    return numberOf(this.scanned(term));
  }

  text(term: Term): ByteString {
    return this.run.coercion.text(this.scanned(term));
  }

  printed(term: Term): ByteString {
    const { coercion } = this.run;
    return constantField(term) === 0 ? this.text(term) : coercion.printed(this.scanned(term));
  }

  truth(term: Term): boolean {
    return isTrue(this.scanned(term));
  }

  table(place: Place): ValueTable {
    return tableOf(this.valueOrTable(place), place.span);
  }

  /** The argument of a command. `quote` is applied to each value in it. */
  operand(text: Text, quote = (value: ByteString) => value): ByteString {
    return this.join(text, (part) => (typeof part === 'string' ? part : quote(this.text(part))));
  }

  matcher(regex: RegexOperand): Matcher {
    const { regexes } = this.run;
    if (regex.kind === 'fixed') return regex.matcher;
    if (regex.kind === 'previous') return regexes.lastUsed(regex.span);
    return regexes.interpolate(regex, regex.values.map((term) => this.text(term)).join(BETWEEN_VALUES));
  }

  reference(place: Place): Reference {
    const { run } = this;
    const { span } = place;
    switch (place.kind) {
      case 'variable':
        return { get: () => this.value(place), set: (value) => run.variables.set(place.slot, value, span) };
      case 'local':
        return { get: () => this.value(place), set: (value) => this.thread.setLocal(place.index, value) };
      case 'special':
        return {
          get: () => run.special(place.name),
          set: (value) => run.setSpecial(place.name, value, span),
        };
      case 'element': {
        const table = this.table(place.array);
        const slot = table.slot(this.key(place.key));
        return { get: () => table.values[slot], set: (value) => table.store(slot, value) };
      }
      case 'field': {
        const index = countOf(this.number(place.index), 'the number of a field', span);
        return {
          get: () => (place.isOperand ? this.operandField(index) : run.pattern.field(index)),
          set: (value) => run.pattern.setField(index, value, run.coercion.text(value), span),
        };
      }
    }
  }

  /** The value of an operand whose text is read through, and not only passed on. This is where that is charged. */
  private scanned(term: Term): Value {
    const value = this.value(term);
    const text = value instanceof InputText ? value.text : value;
    if (typeof text === 'string') this.run.budget.spend(text.length >> 4);
    return value;
  }

  private operandField(index: number): Value {
    const { pattern, columns } = this.run;
    const value = pattern.field(index);
    if (columns.isDoubtful(index, value)) columns.warnOfArithmetic(index, value);
    return value;
  }

  private key(term: Term): Key {
    return this.run.coercion.key(this.scanned(term));
  }

  private regexOf(term: Term): Matcher {
    return this.run.regexes.of(this.scanned(term), term.span).matcher;
  }

  /** What is not set yet becomes an array. */
  private valueOrTable(place: Place): Value {
    const reference = this.reference(place);
    if (reference.get() === undefined) reference.set(this.run.variables.newTable());
    return reference.get();
  }

  private join<Part>(parts: readonly Part[], textOf: (part: Part) => ByteString): ByteString {
    let text = '';
    for (const part of parts) this.run.budget.check((text += textOf(part)).length);
    return text;
  }

  private update({ target, operator, value, yieldsOld, span }: TermOf<'update'>): number {
    const right = this.number(value);
    const reference = this.reference(target);
    const old = numberOf(reference.get());
    const result = calculate(operator, old, right, span);
    reference.set(result);
    return yieldsOld ? old : result;
  }

  private sub({ regex, replacement, target, global }: TermOf<'sub'>): number {
    const { run } = this;
    const [matcher, text] = [this.regexOf(regex), this.text(replacement)];
    const reference = this.reference(target);
    const replaced = run.sub(run.coercion.text(reference.get()), matcher, text, global);
    if (replaced) reference.set(replaced.text);
    return replaced?.count ?? 0;
  }

  private callBody(call: TermOf<'builtin' | 'host'>): Value {
    const args = call.args.map((argument, index) =>
      this.argument(argument, call.kind === 'host' ? 'value' : parameterType(signatureOf(call.name), index)),
    );
    const body: Body = bodyOf(this.run, call);
    const result = body(...args);
    if (typeof result === 'boolean') return Number(result);
    const isInput = call.kind === 'builtin' && signatureOf(call.name).gives === 'input';
    return isInput ? new InputText(result as ByteString) : (result as Value);
  }

  // prettier-ignore
  private argument(term: Term, type: ParameterType): Operand {
    switch (type) {
      case 'number': return this.number(term);
      case 'text': return this.text(term);
      case 'regex': return this.run.regexes.of(this.scanned(term), term.span);
      case 'separator': return this.run.regexes.splitter(this.scanned(term), term.span);
      case 'array': return tableOf(this.value(term), term.span);
      case 'value': case 'either': return this.scanned(term);
    }
  }
}
