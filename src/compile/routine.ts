import type * as ast from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import { nearestName } from '../suggest.js';
import type { AddressCompiler } from './addresses.js';
import { checkCommand } from './checks.js';
import { constantText } from './expressions/index.js';
import type { OperandCompiler } from './operands.js';
import type { Address, Instruction, Operation, Pattern, Routine, WrittenFile } from './program.js';
import type { Settings } from './settings.js';
import { compileMapping } from './transliteration.js';

/** What the routines of one program share. */
export interface Context {
  readonly settings: Settings;
  readonly operands: OperandCompiler;
  readonly addresses: AddressCompiler;
  readonly writtenFiles: WrittenFile[];
}

type Command<Kind> = ast.Command & { kind: Kind };

/** Flattens commands into instructions: addresses become guards, and blocks and labels become targets. */
export function compileRoutine(commands: readonly ast.Command[], context: Context, inEdge: boolean): Routine {
  return new RoutineCompiler(context, inEdge).compile(commands);
}

class RoutineCompiler {
  private readonly instructions: Instruction[] = [];
  private readonly labels = new Map<string, number>();
  private readonly branches: { jump: { target: number }; label?: string; span: ast.Span }[] = [];

  constructor(
    private readonly context: Context,
    private readonly inEdge: boolean,
  ) {}

  compile(commands: readonly ast.Command[]): Routine {
    this.commands(commands);
    for (const { jump, label, span } of this.branches) {
      jump.target = label ? this.addressOf(label, span) : this.here;
    }
    return this.instructions;
  }

  private get here(): number {
    return this.instructions.length;
  }

  private emit<T extends Operation>(operation: T, { span }: ast.Spanned): T {
    this.instructions.push(Object.assign(operation as Operation, { span }));
    return operation;
  }

  private commands(commands: readonly ast.Command[]): void {
    for (const command of commands) this.command(command);
  }

  private command(command: ast.Command): void {
    const { settings, addresses } = this.context;
    const { negated } = command;
    checkCommand(command, settings, this.inEdge);
    const written = command.address?.kind === 'lines' ? command.address : undefined;
    const address = written && addresses.compile(isLineZero(written) ? atLineOne(written) : written);
    const bypass = address
      ? this.emit({ op: 'guard', address, negated, target: 0 as number }, written)
      : negated && this.emit({ op: 'b', target: 0 as number }, command);
    if (settings.trace && command.kind !== 'label' && command.kind !== 'block')
      this.emit({ op: 'trace' }, command);
    this.action(command, address);
    if (bypass) bypass.target = this.here;
  }

  private action(command: ast.Command, address: Address | undefined): void {
    switch (command.kind) {
      case 'v':
        return;
      case 'label':
        return void this.labels.set(command.label, this.here);
      case 'block':
        return this.commands(command.body);
      case 'b':
      case 't':
      case 'T': {
        const jump = this.emit({ op: command.kind, target: 0 }, command);
        return void this.branches.push({ jump, label: command.label, span: command.span });
      }
      case 's':
        return this.substitution(command, address);
      case 'w':
      case 'W':
        return this.write(command.kind, command.file, command);
      case 'n':
        // Printing comes first and by itself, since reading the next line may have to wait.
        if (!this.context.settings.quiet) this.emit({ op: 'p' }, command);
        return void this.emit({ op: 'n' }, command);
      case 'forKeys':
      case 'forRange':
        return this.loop(command);
      default:
        this.emit(this.operation(command), command);
    }
  }

  /** The commands that are one instruction each. */
  private operation(
    command: Exclude<
      ast.Command,
      { kind: 'v' | 'label' | 'block' | 'b' | 't' | 'T' | 's' | 'forKeys' | 'forRange' }
    >,
  ): Operation {
    const { operands, settings } = this.context;
    switch (command.kind) {
      case 'a':
      case 'i':
        return { op: command.kind, text: command.text && operands.text(command.text) };
      case 'c': {
        const isRange = command.address?.kind === 'lines' && command.address.end && !command.negated;
        return {
          op: 'c',
          text: command.text && operands.text(command.text),
          range: isRange ? this.instructions.findLastIndex(({ op }) => op === 'guard') : undefined,
        };
      }
      case 'r':
      case 'R':
      case 'w':
      case 'W':
        return {
          op: isLineZero(command.address) ? 'readNow' : command.kind,
          file: operands.text(command.file),
        };
      case 'e':
        return command.command
          ? { op: 'e', command: operands.text(command.command) }
          : { op: 'evaluate', isFlag: false };
      case 'l':
        return { op: 'l', width: command.width ?? settings.lineWrap };
      case 'q':
      case 'Q':
        return { op: command.kind, status: command.status };
      case 'y':
        return { op: 'y', mapping: compileMapping(command, settings.utf8) };
      case 'let':
        return { op: 'effect', term: operands.expressions.term(command.assignment) };
      case 'delete':
        return { op: 'effect', term: operands.expressions.deletion(command.target) };
      case 'print':
      case 'printf':
        return { op: command.kind, term: operands.expressions[command.kind](command.values) };
      case 'printfile':
        return { op: 'printfile', term: operands.expressions.term(command.file) };
      case 'output': {
        const term = operands.expressions.term(command.file);
        return { op: 'output', term, constant: constantText(term) !== undefined };
      }
      default:
        return { op: command.kind };
    }
  }

  private substitution(command: Command<'s'>, address: Address | undefined): void {
    const { operands } = this.context;
    const { global, occurrence } = command;
    const pattern = operands.pattern(command.regex);
    const replacement = operands.replacement(
      command.replacement,
      pattern.kind === 'previous' ? patternOf(address) : pattern,
    );
    const substitute = this.emit(
      { op: 'substitute', pattern, replacement, global, occurrence, target: 0 as number },
      command,
    );
    for (const flag of command.after)
      this.emit(flag === 'p' ? { op: 'p' } : { op: 'evaluate', isFlag: true }, command);
    if (command.write) this.write('w', command.write, command);
    substitute.target = this.here;
  }

  private write(op: 'w' | 'W', name: ast.Template, command: ast.Spanned): void {
    const file = this.context.operands.text(name);
    if (file.every((part) => typeof part === 'string')) {
      this.context.writtenFiles.push({ name: file.join(''), span: command.span });
    }
    this.emit({ op, file }, command);
  }

  private loop(command: Command<'forKeys' | 'forRange'>): void {
    const { expressions } = this.context.operands;
    this.emit(
      command.kind === 'forKeys'
        ? { op: 'loopOverKeys', array: expressions.array(command.array) }
        : { op: 'loopOverNumbers', from: expressions.term(command.from), to: expressions.term(command.to) },
      command,
    );
    const top = this.here;
    const variable = expressions.loopVariable(command.variable);
    const step = this.emit({ op: 'loopStep', variable, target: 0 as number }, command);
    this.commands(command.body);
    this.emit({ op: 'b', target: top }, command);
    step.target = this.here;
  }

  private addressOf(label: string, span: ast.Span): number {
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

function atLineOne(address: ast.LineAddress): ast.LineAddress {
  return { ...address, start: { kind: 'line', line: 1, span: address.span } };
}

function patternOf(address: Address | undefined): Pattern | undefined {
  return address?.kind === 'single' && address.test.kind === 'regex' ? address.test.pattern : undefined;
}
