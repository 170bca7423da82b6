/** Flattens commands into instructions: addresses become guards, and blocks and labels become targets. */

import type * as ast from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import { nearestName } from '../../grammar/suggest.js';
import type { AddressCompiler } from './addresses.js';
import { checkCommand } from './checks.js';
import { Emitter, type Jump } from './emitter.js';
import type { Declaration } from './expressions.js';
import type { OperandCompiler } from './operands.js';
import {
  fixedText,
  type RegexOperand,
  type Routine,
  type Scope,
  type Selector,
  type Text,
  type WrittenFile,
} from './program.js';
import { replacementTable } from './replacements.js';
import { recordKindOf, type Settings } from './settings.js';
import { StatementCompiler } from './statements.js';
import { constantText, NOWHERE, numberTerm, type Span, type Term } from './term.js';
import type { Upsert } from './upserts.js';

/** What the routines of one program share. */
export interface Compilers {
  readonly settings: Settings;
  readonly operands: OperandCompiler;
  readonly addresses: AddressCompiler;
  readonly upserts: Upsert[];
  readonly writtenFiles: WrittenFile[];
}

type CommandOf<Kind> = ast.Command & { readonly kind: Kind };

export function compileCycle(commands: readonly ast.Command[], compilers: Compilers): Routine {
  const emitter = new Emitter();
  const compiler = new CommandCompiler(emitter, compilers, false);
  // Every way out of a cycle leads here, so no command can keep a run from being completed.
  compiler.complete('range');
  emitter.emit({ op: 'read' }, NOWHERE);
  const skips = compiler.compile(commands);
  emitter.emit({ op: 'endCycle' }, NOWHERE);
  for (const skip of skips) skip.target = 0;
  return emitter.finish('cycle');
}

export function compileEdge(name: string, command: ast.Command, compilers: Compilers): Routine {
  const emitter = new Emitter();
  emitter.land(...new CommandCompiler(emitter, compilers, true).compile([command]));
  emitter.emit({ op: 'return' }, NOWHERE);
  return emitter.finish(name);
}

/** The edge at which the upserts of a scope add their texts, if it has any. */
export function compileCompletion(name: string, scope: Scope, compilers: Compilers): Routine[] {
  if (!compilers.upserts.some((upsert) => upsert.scope === scope)) return [];
  const emitter = new Emitter();
  new CommandCompiler(emitter, compilers, true).complete(scope);
  emitter.emit({ op: 'return' }, NOWHERE);
  return [emitter.finish(name)];
}

export function compileFunction(
  { name, parameters, body }: CommandOf<'function'>,
  declaration: Declaration,
  { operands: { expressions }, settings }: Compilers,
): Routine {
  const emitter = new Emitter(parameters.length);
  expressions.scope = declaration;
  new StatementCompiler(
    emitter,
    expressions,
    (span) => emitter.emit({ op: 'next' }, span),
    settings.trace,
  ).statements(body);
  expressions.scope = undefined;
  emitter.emit({ op: 'return' }, NOWHERE);
  return emitter.finish(`function ${name}`);
}

class CommandCompiler {
  private readonly labels = new Map<string, number>();
  private readonly branches: { jump: Jump; label?: string; span: Span }[] = [];
  /** The jumps of `d` and its kin. */
  private readonly skips: Jump[] = [];
  private hasReplaced = false;

  constructor(
    private readonly emitter: Emitter,
    private readonly compilers: Compilers,
    private readonly inEdge: boolean,
  ) {}

  /** Gives the jumps that skip the rest of the script and its printing. */
  compile(commands: readonly ast.Command[]): Jump[] {
    this.commands(commands);
    this.replaceBefore(Infinity, commands.length === 0);
    for (const { jump, label, span } of this.branches)
      jump.target = label ? this.addressOf(label, span) : this.emitter.here;
    return this.skips;
  }

  /** Adds the text of each `upsert` whose scope ends here without it. */
  complete(scope: Upsert['scope']): void {
    const { emitter } = this;
    this.owe(scope);
    for (const [upsert, { command, gates, scope: own }] of this.compilers.upserts.entries()) {
      if (own !== scope) continue;
      const { text, span } = command;
      const isPaid = emitter.emitJump({ op: 'unlessOwed', upsert, target: 0 }, span);
      const bypasses = gates.map(({ address, negated }) => this.guard(address, negated)[0]);
      emitter.emit({ op: 'a', text: this.asLine(text ?? []) }, span);
      this.flushAtEdge(span);
      emitter.land(isPaid, ...bypasses);
    }
  }

  private owe(scope: Upsert['scope']): void {
    for (const [upsert, { command, scope: own }] of this.compilers.upserts.entries())
      if (own === scope) this.emitter.emit({ op: 'owe', upsert }, command.span);
  }

  private get statements(): StatementCompiler {
    return new StatementCompiler(
      this.emitter,
      this.compilers.operands.expressions,
      (span) => this.skip(span),
      this.compilers.settings.trace,
    );
  }

  /** Their locals are not used again, since a branch may lead into the body of a loop. */
  private commands(commands: readonly ast.Command[]): void {
    for (const command of commands) {
      this.replaceBefore(command.span.start);
      this.command(command);
    }
  }

  /** Emits `--replace`, once the script has got past its place. */
  private replaceBefore(offset: number, hasNoCommands = false): void {
    const { replace, nullData, quiet, trace } = this.compilers.settings;
    if (!replace || this.inEdge || this.hasReplaced || offset < replace.position) return;
    this.hasReplaced = true;
    const table = replacementTable(replace, nullData ? '\0' : '\n');
    // Any other record holds all the lines that a match may take.
    if (recordKindOf(this.compilers.settings) !== 'lines')
      return this.emitter.emit(
        { op: 'replace', table: { ...table, linesAhead: 0 }, isAlone: false },
        NOWHERE,
      );
    this.emitter.emit({ op: 'replace', table, isAlone: hasNoCommands && !quiet && !trace }, NOWHERE);
  }

  private command(command: ast.Command): void {
    const { emitter } = this;
    const { settings } = this.compilers;
    const { kind, address, negated, span } = command;
    checkCommand(command, settings, this.inEdge);
    const [bypass, selector] =
      address?.kind === 'lines' ? this.guard(address, negated) : [negated ? emitter.jump(span) : undefined];
    if (settings.trace && kind !== 'label' && kind !== 'block' && kind !== 'statements')
      emitter.emit({ op: 'trace' }, span);
    this.action(command, selector);
    emitter.land(bypass);
  }

  private guard(address: ast.LineAddress, negated: boolean): [bypass: Jump, selector?: Selector] {
    const { emitter } = this;
    const { settings, addresses, operands } = this.compilers;
    const { start, end, span } = address;
    if (start.kind === 'condition' && !end)
      return [emitter.branch(operands.expressions.term(start.condition), negated, span)];
    if (start.kind === 'condition' && end?.kind === 'condition' && settings.dialect === 'awk')
      return [this.awkRange(start.condition, end.condition, span)];
    const selector = addresses.compile(address);
    return [emitter.emitJump({ op: 'guard', selector, negated, target: 0 }, span), selector];
  }

  /** Unlike sed's, it may end on the line where it starts. */
  private awkRange(start: ast.Expression, end: ast.Expression, span: Span): Jump {
    const { expressions } = this.compilers.operands;
    const isOpen = expressions.scratch(span);
    const selects: Term = {
      kind: 'logical',
      operator: '||',
      left: isOpen,
      right: expressions.term(start),
      span,
    };
    const bypass = this.emitter.branch(selects, false);
    const goesOn: Term = { kind: 'unary', operator: '!', operand: expressions.term(end), span };
    this.emitter.effect({ kind: 'assign', target: isOpen, value: goesOn, span });
    return bypass;
  }

  private action(command: ast.Command, selector: Selector | undefined): void {
    const { emitter } = this;
    const { operands, settings } = this.compilers;
    const { span } = command;
    switch (command.kind) {
      case 'v':
      case 'function':
        return;
      case 'label':
        return void this.labels.set(command.label, emitter.here);
      case 'block':
        this.commands(command.body);
        return this.replaceBefore(span.end - 1);
      case 'b':
      case 't':
      case 'T': {
        const { kind, label } = command;
        const jump = kind === 'b' ? emitter.jump(span) : emitter.emitJump({ op: kind, target: 0 }, span);
        return void this.branches.push({ jump, label, span });
      }
      case 'd':
        return this.skip(span);
      case 'n':
        // Printing comes first and by itself, since reading the next line may have to wait.
        this.autoprint(span);
        this.complete('range');
        return emitter.emit({ op: 'n' }, span);
      case 'N':
        // The line has not been printed yet, so a text that follows it has to wait.
        this.owe('range');
        return emitter.emit({ op: 'N' }, span);
      case 'q':
        this.autoprint(span);
        // Inserting nothing supplies a missing final newline, as GNU sed's `q` does.
        if (!this.inEdge) emitter.emit({ op: 'i', text: [] }, span);
        emitter.emit({ op: 'flush' }, span);
        return emitter.emit({ op: 'quit', status: numberTerm(command.status, span) }, span);
      case 'Q':
        return emitter.emit({ op: 'quit', status: numberTerm(command.status, span) }, span);
      case 'nextfile':
        this.autoprint(span);
        return emitter.emit({ op: 'nextfile' }, span);
      case 'a':
        // Even under `-z` the text ends in a newline.
        emitter.emit({ op: 'a', text: command.text ? [...operands.text(command.text), '\n'] : [] }, span);
        return this.flushAtEdge(span);
      case 'i':
        return this.insert(command.text, span);
      case 'c':
      case 'upsert':
        return this.change(command, selector);
      case 'r':
      case 'R':
        emitter.emit(
          { op: isLineZero(command.address) ? 'readNow' : command.kind, file: operands.text(command.file) },
          span,
        );
        return this.flushAtEdge(span);
      case 'w':
      case 'W':
        return this.write(command.kind, command.file, span);
      case 'e':
        if (!command.command) return emitter.emit({ op: 'evaluate', isFlag: false }, span);
        return emitter.emit({ op: 'e', command: operands.text(command.command) }, span);
      case 'l':
        return emitter.emit({ op: 'l', width: command.width ?? settings.lineWrap }, span);
      case 'y':
        return emitter.emit({ op: 'y', mapping: operands.mapping(command) }, span);
      case 's':
        return this.substitution(command, selector);
      case 'let':
        return emitter.effect(operands.expressions.term(command.assignment), span);
      case 'delete':
        return emitter.effect(operands.expressions.deletion(command.target), span);
      case 'print':
      case 'printf':
        return this.statements.print(command);
      case 'printfile':
        return emitter.emit(
          { op: 'printfile', term: emitter.lower(operands.expressions.term(command.file)) },
          span,
        );
      case 'output': {
        const term = emitter.lower(operands.expressions.term(command.file));
        return emitter.emit({ op: 'output', term, constant: constantText(term) !== undefined }, span);
      }
      case 'forKeys':
        return this.statements.loopOverKeys(command.variable, command.array, span, () =>
          this.commands(command.body),
        );
      case 'forRange':
        return this.statements.loopOverNumbers(command.variable, [command.from, command.to], span, () =>
          this.commands(command.body),
        );
      case 'statements':
        return this.statements.statements(command.body);
      default:
        return emitter.emit({ op: command.kind }, span);
    }
  }

  private skip(span: Span): void {
    this.skips.push(this.emitter.jump(span));
  }

  private autoprint(span: Span): void {
    if (!this.compilers.settings.quiet && !this.inEdge) this.emitter.emit({ op: 'p' }, span);
  }

  private flushAtEdge(span: Span): void {
    if (this.inEdge) this.emitter.emit({ op: 'flush' }, span);
  }

  private insert(text: ast.Template | undefined, span: Span): void {
    if (text) this.emitter.emit({ op: 'i', text: this.asLine(text) }, span);
  }

  private asLine(text: ast.Template): Text {
    const { operands, settings } = this.compilers;
    return [...operands.text(text), settings.nullData ? '\0' : '\n'];
  }

  /** For a range, the text is written only where that ends. */
  private change(command: CommandOf<'a' | 'i' | 'c' | 'upsert'>, selector: Selector | undefined): void {
    const { text, address, negated, span } = command;
    const upsert = this.compilers.upserts.findIndex((one) => one.command === command);
    const isRange = address?.kind === 'lines' && address.end && !negated;
    if (isRange && selector && selector.kind !== 'single')
      this.skips.push(this.emitter.emitJump({ op: 'unlessRangeEnds', selector, target: 0 }, span));
    if (upsert >= 0) this.emitter.emit({ op: 'upserted', upsert }, span);
    this.insert(text, span);
    this.skip(span);
  }

  private substitution(command: CommandOf<'s'>, selector: Selector | undefined): void {
    const { emitter } = this;
    const { operands } = this.compilers;
    const { global, occurrence, span } = command;
    const regex = operands.regex(command.regex);
    const replacement = operands.replacement(
      command.replacement,
      regex.kind === 'previous' ? regexOf(selector) : regex,
    );
    const unchanged = emitter.emitJump({ op: 's', regex, replacement, global, occurrence, target: 0 }, span);
    for (const flag of command.after)
      emitter.emit(flag === 'p' ? { op: 'p' } : { op: 'evaluate', isFlag: true }, span);
    if (command.write) this.write('w', command.write, span);
    emitter.land(unchanged);
  }

  private write(op: 'w' | 'W', template: ast.Template, span: Span): void {
    const file = this.compilers.operands.text(template);
    const name = fixedText(file);
    if (name !== undefined) this.compilers.writtenFiles.push({ name, span });
    this.emitter.emit({ op, file }, span);
  }

  private addressOf(label: string, span: Span): number {
    const target = this.labels.get(label);
    if (target !== undefined) return target;
    const nearest = nearestName(label, this.labels.keys());
    const reach = this.inEdge ? 'a branch at an edge reaches only the labels of that edge' : undefined;
    throw new Failure('SCRIPT', `there is no label "${label}" to branch to`, {
      span,
      hint: nearest ? `did you mean "${nearest}"?` : (reach ?? `a label is set with :${label}`),
    });
  }
}

/** The address of `0r`. */
function isLineZero(address: ast.Address | undefined): boolean {
  return (
    address?.kind === 'lines' && !address.end && address.start.kind === 'line' && address.start.line === 0
  );
}

function regexOf(selector: Selector | undefined): RegexOperand | undefined {
  return selector?.kind === 'single' && selector.test.kind === 'regex' ? selector.test.regex : undefined;
}
