// sed's syntax. The lexer cuts a script into `tokens.ts`, with the scanner's help where an argument's end depends
// on a delimiter. The parser's rules are in three layers: addresses, arguments, and here the commands.

import type { IOrAlt, IToken } from 'chevrotain';
import type { Action, BareCommandName, Command } from '../ast.js';
import { checkDefinitions, checkStatements } from '../awk/checks.js';
import { parseStatements } from '../awk/index.js';
import type { ParseFailure } from '../base-parser.js';
import { parseEmbedded } from '../expression/index.js';
import { MAX_BLOCK_DEPTH } from '../limits.js';
import type { ScriptText } from '../source.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { End, endOf, spanOf } from '../tokens.js';
import { ArgumentRules } from './argument-rules.js';
import { checkAddress, checkPlaceOfDefinition } from './checks.js';
import { diagnose } from './diagnosis.js';
import { rejectExtendedAddress } from './posix.js';
import * as t from './tokens.js';

interface OpenBlock {
  readonly head: Extract<Command, { kind: 'block' | 'forKeys' | 'forRange' }>;
  /** The list that the block joins once it is closed. */
  readonly siblings: Command[];
}

export class ScriptParser extends ArgumentRules {
  /** The commands so far of the innermost open block, or of the script. */
  private commands: Command[] = [];
  private open: OpenBlock[] = [];

  constructor(validate = false) {
    super([t.Separator, End], validate);
    this.performSelfAnalysis();
  }

  parse(tokens: IToken[], script: ScriptText): Command[] {
    this.input = tokens;
    this.scriptText = script;
    this.commands = [];
    this.open = [];
    const commands = this.script();
    checkDefinitions(commands);
    return commands;
  }

  protected diagnose(failure: ParseFailure): ScriptSyntaxError {
    return diagnose(failure, this.scriptText);
  }

  /**
   * A `{` is a command that opens a list, and a `}` closes it, so that nesting takes no stack. The lexer's
   * modes see to it that a separator follows each command that needs one.
   */
  private readonly script = this.RULE('script', (): Command[] => {
    this.MANY(() => this.OR(this.items));
    if (this.open.length > 0 && this.LA(1).tokenType === End) this.giveUp('script');
    this.CONSUME(End);
    return this.commands;
  });

  private readonly items: IOrAlt<unknown>[] = [
    { ALT: () => this.CONSUME(t.Separator) },
    {
      ALT: () => {
        const command = this.SUBRULE(this.command);
        this.ACTION(() => this.add(command));
      },
    },
    {
      ALT: () => {
        const brace = this.CONSUME(t.CloseBrace);
        this.ACTION(() => this.closeBlock(brace));
      },
    },
  ];

  private readonly command = this.RULE('command', (): Command => {
    // `@` starts an address as well as a command, so this one choice looks at a second token.
    const address = this.OPTION({ GATE: this.startsNoMarkedCommand, DEF: () => this.SUBRULE(this.address) });
    const negated = this.OPTION1(() => this.CONSUME(t.Bang)) !== undefined;
    const first = this.LA(1);
    const action = this.OR(this.actions);
    return this.ACTION(() => {
      const span = this.spanFrom(first);
      // V8 is slow to add properties after a spread.
      if (!address) return { negated, span, ...action };
      const command = { address, negated, span, ...action };
      checkAddress(address, command, this.open.length > 0);
      if (this.scriptText.isStrict(span.start)) rejectExtendedAddress(command);
      return command;
    });
  });

  private readonly actions: IOrAlt<Action>[] = [
    { ALT: () => ({ kind: this.CONSUME(t.BareCommand).image as BareCommandName | 'nextfile' }) },
    {
      ALT: () => {
        this.OPTION2(() => this.CONSUME(t.At));
        return this.OR1(this.markableActions);
      },
    },
    { ALT: () => this.SUBRULE(this.transliterate) },
    { ALT: () => this.SUBRULE(this.labelCommand) },
    { ALT: () => this.SUBRULE(this.countCommand) },
    {
      ALT: () => {
        this.CONSUME(t.OpenBrace);
        return { kind: 'block', body: [] };
      },
    },
    {
      ALT: () => {
        const token = this.CONSUME(t.Statement);
        return this.ACTION(() => parseEmbedded(token, this.scriptText, 'statement'));
      },
    },
    {
      ALT: () => {
        const token = this.CONSUME(t.LoopHead);
        const head = this.ACTION(() => parseEmbedded(token, this.scriptText, 'loopHead'));
        this.CONSUME1(t.OpenBrace);
        return { ...head, body: [] };
      },
    },
    {
      ALT: () => {
        const token = this.CONSUME(t.MarkedBlock);
        return this.ACTION(() => parseStatements(token, this.scriptText, 'markedBlock'));
      },
    },
    {
      ALT: () => {
        const token = this.CONSUME(t.Definition);
        return this.ACTION(() => parseStatements(token, this.scriptText, 'definition'));
      },
    },
  ];

  private readonly markableActions: IOrAlt<Action>[] = [
    { ALT: () => this.SUBRULE(this.substitute) },
    { ALT: () => this.SUBRULE(this.textCommand) },
    { ALT: () => this.SUBRULE(this.fileCommand) },
  ];

  private add(command: Command): void {
    if (command.kind === 'function') checkPlaceOfDefinition(command, this.open.length > 0);
    if (command.kind === 'function' || command.kind === 'statements') checkStatements(command, 'sed');
    if (command.kind !== 'block' && command.kind !== 'forKeys' && command.kind !== 'forRange') {
      return void this.commands.push(command);
    }
    if (this.open.length === MAX_BLOCK_DEPTH) {
      throw new ScriptSyntaxError(`blocks are nested more than ${MAX_BLOCK_DEPTH} deep`, command.span);
    }
    this.open.push({ head: command, siblings: this.commands });
    this.commands = [];
  }

  private closeBlock(brace: IToken): void {
    const block = this.open.pop();
    if (!block) throw new ScriptSyntaxError('this `}` closes no block', spanOf(brace));
    const { head, siblings } = block;
    siblings.push({ ...head, body: this.commands, span: { start: head.span.start, end: endOf(brace) } });
    this.commands = siblings;
  }

  private startsNoMarkedCommand(): boolean {
    return this.LA(1).tokenType !== t.At || this.LA(2).tokenType === t.OpenRegex;
  }
}
