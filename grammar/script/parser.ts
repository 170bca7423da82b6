import type { IOrAlt, IToken } from 'chevrotain';
import type { Action, BareCommandName, Command } from '../ast.js';
import type { Impasse } from '../base-parser.js';
import { parseEmbedded } from '../expression/index.js';
import { MAX_BLOCK_DEPTH } from '../limits.js';
import type { ScriptText } from '../script-text.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { End, spanOf } from '../tokens.js';
import { ArgumentRules } from './argument-rules.js';
import { checkAddress } from './checks.js';
import { diagnose } from './diagnosis.js';
import { rejectExtendedAddress } from './posix.js';
import * as t from './tokens.js';

export class ScriptParser extends ArgumentRules {
  private depth = 0;

  constructor(validate = false) {
    super([t.Separator, End], validate);
    this.performSelfAnalysis();
  }

  parse(tokens: IToken[], script: ScriptText): Command[] {
    this.input = tokens;
    this.scriptText = script;
    this.depth = 0;
    return this.script();
  }

  protected diagnose(impasse: Impasse): ScriptSyntaxError {
    return diagnose(impasse, this.scriptText);
  }

  private readonly script = this.RULE('script', (): Command[] => {
    const commands = this.SUBRULE(this.commands);
    this.CONSUME(End);
    return commands;
  });

  /** The lexer's modes see to it that a separator follows each command that needs one. */
  private readonly commands = this.RULE('commands', (): Command[] => {
    const commands: Command[] = [];
    const alternatives = [
      { ALT: () => this.CONSUME(t.Separator) },
      { ALT: () => commands.push(this.SUBRULE(this.command)) },
    ];
    this.MANY(() => this.OR(alternatives));
    return commands;
  });

  private readonly command = this.RULE('command', (): Command => {
    // `@` starts an address as well as a command, so this one choice looks at a second token.
    const address = this.OPTION({ GATE: this.startsNoMarkedCommand, DEF: () => this.SUBRULE(this.address) });
    const negated = this.OPTION1(() => this.CONSUME(t.Bang)) !== undefined;
    const first = this.LA(1);
    const action = this.OR(this.actions);
    return this.ACTION(() => {
      const span = this.spanFrom(first);
      if (!address) return { ...action, negated, span };
      const command = { ...action, address, negated, span };
      checkAddress(address, command, this.depth > 0);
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
    { ALT: () => ({ kind: 'block', body: this.SUBRULE(this.block) }) },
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
        return { ...head, body: this.SUBRULE1(this.block) };
      },
    },
  ];

  private readonly markableActions: IOrAlt<Action>[] = [
    { ALT: () => this.SUBRULE(this.substitute) },
    { ALT: () => this.SUBRULE(this.textCommand) },
    { ALT: () => this.SUBRULE(this.fileCommand) },
  ];

  private readonly block = this.RULE('block', (): Command[] => {
    const open = this.CONSUME(t.OpenBrace);
    if (++this.depth > MAX_BLOCK_DEPTH) {
      throw new ScriptSyntaxError(`blocks are nested more than ${MAX_BLOCK_DEPTH} deep`, spanOf(open));
    }
    const body = this.SUBRULE(this.commands);
    this.CONSUME(t.CloseBrace);
    this.depth--;
    return body;
  });

  private startsNoMarkedCommand(): boolean {
    return this.LA(1).tokenType !== t.At || this.LA(2).tokenType === t.OpenRegex;
  }
}
