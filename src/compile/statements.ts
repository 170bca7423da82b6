import type * as ast from '../../grammar/ast.js';
import type { Emitter, Jump } from './emitter.js';
import type { ExpressionCompiler } from './expressions.js';
import {
  constantField,
  constantText,
  numberTerm,
  type Place,
  type Span,
  type Term,
  typeOf,
  wholeLine,
} from './term.js';

type StatementOf<Kind> = Extract<ast.Statement, { readonly kind: Kind }>;

/** The jumps that leave a loop or a `switch`, and those that go on with a loop's next round. */
interface Exits {
  readonly breaks: Jump[];
  readonly continues: Jump[];
}

/** Turns awk's statements into instructions. sedge's `print`, `printf` and `for` are compiled here too. */
export class StatementCompiler {
  private exits: Exits = { breaks: [], continues: [] };

  constructor(
    private readonly emitter: Emitter,
    private readonly expressions: ExpressionCompiler,
    /** Emits what `d` does. */
    private readonly skip: (span: Span) => void,
    /** `--debug` shows each statement. */
    private readonly isTraced: boolean,
  ) {}

  statements(statements: readonly ast.Statement[]): void {
    for (const statement of statements) this.emitter.withLocals(() => this.statement(statement));
  }

  print({ kind, values, redirection, span }: StatementOf<'print' | 'printf'>): void {
    const { emitter, expressions } = this;
    const terms = kind === 'printf' ? [expressions.printf(values, span)] : expressions.printed(values);
    if (terms.length === 0) terms.push(wholeLine(span));
    if (redirection) this.printTo(kind, terms, redirection, span);
    else if (kind === 'printf') emitter.emit({ op: kind, term: emitter.lower(terms[0]) }, span);
    else emitter.emit({ op: kind, values: emitter.lowerAll(terms) }, span);
  }

  loopOverKeys(
    variable: ast.Variable,
    array: ast.Variable | ast.Element,
    span: Span,
    body: () => void,
  ): void {
    const { emitter, expressions } = this;
    const loop = emitter.newLocal(span).index;
    const place = emitter.lower(expressions.place(array, 'array', false)) as Place;
    emitter.emit({ op: 'loopOverKeys', loop, array: place }, span);
    this.stepThrough(loop, variable, span, body);
  }

  loopOverNumbers(
    variable: ast.Variable,
    bounds: readonly ast.Expression[],
    span: Span,
    body: () => void,
  ): void {
    const { emitter, expressions } = this;
    const loop = emitter.newLocal(span).index;
    const [from, to] = emitter.lowerAll(expressions.terms(bounds));
    emitter.emit({ op: 'loopOverNumbers', loop, from, to }, span);
    this.stepThrough(loop, variable, span, body);
  }

  private statement(statement: ast.Statement): void {
    const { emitter, expressions } = this;
    const { span } = statement;
    if (this.isTraced) emitter.emit({ op: 'trace' }, span);
    switch (statement.kind) {
      case 'expression':
        return emitter.effect(expressions.term(statement.expression), span);
      case 'delete':
        return emitter.effect(expressions.deletion(statement.target), span);
      case 'print':
      case 'printf':
        return this.print(statement);
      case 'if':
        return this.conditional(statement);
      case 'while':
      case 'do':
      case 'for':
        return this.loop(statement);
      case 'forIn':
        return this.loopOverKeys(statement.variable, statement.array, span, () =>
          this.statements(statement.body),
        );
      case 'switch':
        return this.switch(statement);
      case 'break':
        return void this.exits.breaks.push(emitter.jump(span));
      case 'continue':
        return void this.exits.continues.push(emitter.jump(span));
      case 'next':
        return this.skip(span);
      case 'nextfile':
        return emitter.emit({ op: 'nextfile' }, span);
      case 'exit':
        return emitter.emit({ op: 'quit', status: this.optional(statement.value) }, span);
      case 'return':
        return emitter.emit({ op: 'return', value: this.optional(statement.value) }, span);
    }
  }

  /** As in gawk, the name is worked out first. The instruction is left with what a mere function cannot do. */
  private printTo(
    kind: 'print' | 'printf',
    terms: Term[],
    { mode, target }: ast.Redirection,
    span: Span,
  ): void {
    const { emitter, expressions } = this;
    expressions.require(mode === '|' ? 'exec' : 'write', `${kind} ${mode}`, span);
    const named = expressions.term(target);
    const isText = terms.length === 1 && (typeOf(terms[0]) === 'text' || constantField(terms[0]) === 0);
    const joined: Term = isText ? terms[0] : { kind: 'builtin', name: '(joined)', args: terms, span };
    const [name, text] = [named, joined].map((term) => emitter.keep(emitter.lower(term)));
    const args: Term[] = [
      { kind: 'text', value: mode, span },
      name,
      text,
      numberTerm(Number(kind === 'print'), span),
    ];
    const done = emitter.branch({ kind: 'builtin', name: '(try print)', args, span }, true);
    const destination = { mode, name, isConstant: constantText(named) !== undefined };
    emitter.emit(
      kind === 'printf' ? { op: kind, term: text, destination } : { op: kind, values: [text], destination },
      span,
    );
    emitter.land(done);
  }

  private optional(expression: ast.Expression | undefined): Term | undefined {
    return expression && this.emitter.lower(this.expressions.term(expression));
  }

  private conditional({ condition, then, otherwise, span }: StatementOf<'if'>): void {
    const { emitter } = this;
    const unless = emitter.branch(this.expressions.term(condition), false);
    this.statements(then);
    const done = otherwise && emitter.jump(span);
    emitter.land(unless);
    this.statements(otherwise ?? []);
    emitter.land(done);
  }

  private loop(loop: StatementOf<'while' | 'do' | 'for'>): void {
    const { emitter } = this;
    const { kind, span } = loop;
    const condition = loop.condition && this.expressions.term(loop.condition);
    if (loop.kind === 'for' && loop.initial) this.statements([loop.initial]);
    const top = emitter.here;
    const done = condition && kind !== 'do' ? emitter.branch(condition, false) : undefined;
    const { breaks, continues } = this.enclose([], () => this.statements(loop.body));
    emitter.land(...continues);
    if (loop.kind === 'for' && loop.step) this.statements([loop.step]);
    (condition && kind === 'do' ? emitter.branch(condition, true) : emitter.jump(span)).target = top;
    emitter.land(done, ...breaks);
  }

  private stepThrough(loop: number, name: ast.Variable, span: Span, body: () => void): void {
    const { emitter } = this;
    const top = emitter.here;
    const variable = this.expressions.place(name, 'scalar', true);
    const done = emitter.emitJump({ op: 'loopStep', loop, variable, target: 0 }, span);
    const { breaks, continues } = this.enclose([], body);
    emitter.land(...continues);
    emitter.jump(span, top);
    emitter.land(done, ...breaks);
  }

  private switch({ subject, cases, span }: StatementOf<'switch'>): void {
    const { emitter, expressions } = this;
    const left = emitter.keep(emitter.lower(expressions.term(subject)));
    const test = (value: ast.Expression): Term =>
      value.kind === 'regex' || value.kind === 'typedRegex'
        ? { kind: 'matches', subject: left, regex: expressions.regex(value), span: value.span }
        : { kind: 'comparison', operator: '==', left, right: expressions.term(value), span: value.span };
    const entries = cases.map(({ value }) => value && emitter.branch(test(value), true));
    const noMatch = emitter.jump(span);
    const { breaks } = this.enclose(this.exits.continues, () =>
      cases.forEach(({ body }, index) => {
        emitter.land(entries[index] ?? noMatch);
        this.statements(body);
      }),
    );
    emitter.land(entries.includes(undefined) ? undefined : noMatch, ...breaks);
  }

  /** Compiles a body, and gives the jumps of its `break` and `continue` statements. */
  private enclose(continues: Jump[], body: () => void): Exits {
    const outer = this.exits;
    const exits = (this.exits = { breaks: [], continues });
    body();
    this.exits = outer;
    return exits;
  }
}
