import type { IToken } from 'chevrotain';
import type { Action, Address, Command, EdgeAddress, Point, Script, Span, Variable } from '../ast.js';
import type { ParseFailure } from '../base-parser.js';
import { variable } from '../expression/operand-rules.js';
import { ScriptText } from '../source.js';
import type { ScriptSyntaxError } from '../syntax-error.js';
import { End, spanOf } from '../tokens.js';
import { checkDefinitions, checkStatements } from './checks.js';
import { diagnose } from './diagnosis.js';
import { StatementRules } from './statement-rules.js';
import type { AwkTokens } from './tokens.js';

/** The rules at which a parse can start, and what each gives. */
export interface EntryRules {
  program: Script;
  markedBlock: Action;
  definition: Action;
}

/** The whole parser for awk: rules and definitions, and the two forms that a sed script can hold. */
export class AwkParser extends StatementRules {
  private scriptText = new ScriptText([]);

  constructor(tokens: AwkTokens, validate = false) {
    super(tokens, validate);
    this.performSelfAnalysis();
  }

  parse<Rule extends keyof EntryRules>(tokens: IToken[], script: ScriptText, rule: Rule): EntryRules[Rule] {
    this.input = tokens;
    this.scriptText = script;
    this.depth = this.nesting = this.branches = 0;
    return (this as { [Name in keyof EntryRules]: () => EntryRules[Name] })[rule]();
  }

  protected diagnose(failure: ParseFailure): ScriptSyntaxError {
    return diagnose(failure, this.t, this.scriptText);
  }

  readonly program = this.RULE('program', (): Script => {
    const commands: Command[] = [];
    let inPlace = false as boolean;
    this.MANY(() =>
      this.OR([
        {
          ALT: () => {
            const command = this.SUBRULE(this.item);
            this.ACTION(() => checkStatements(command, 'awk'));
            commands.push(command);
          },
        },
        {
          ALT: () => {
            this.CONSUME(this.t.InPlace);
            if (this.LA(1).tokenType !== End) this.SUBRULE(this.terminator);
            inPlace = true;
          },
        },
      ]),
    );
    this.CONSUME(End);
    this.ACTION(() => checkDefinitions(commands));
    return { commands, quiet: true, ...(inPlace && { inPlace }) };
  });

  readonly markedBlock = this.RULE('markedBlock', (): Action => {
    this.CONSUME(this.t.Mark);
    const body = this.SUBRULE(this.block);
    this.CONSUME(End);
    return { kind: 'statements', body };
  });

  readonly definition = this.RULE('definition', (): Action => {
    const action = this.SUBRULE(this.function);
    this.CONSUME(End);
    return action;
  });

  private readonly item = this.RULE('item', (): Command =>
    this.OR<Command>([
      {
        ALT: () => {
          const first = this.LA(1);
          const action = this.SUBRULE(this.function);
          const span = this.spanFrom(first);
          this.OPTION(() => this.CONSUME(this.t.Semicolon));
          return { negated: false, span, ...action };
        },
      },
      { ALT: () => this.SUBRULE(this.action) },
      {
        ALT: () => {
          const address = toEdge(this.CONSUME(this.t.Edge));
          this.ACTION(() => this.isNext('{') || this.giveUp('edge'));
          return { address, ...this.SUBRULE1(this.action) };
        },
      },
      {
        ALT: () => {
          const address = this.SUBRULE(this.pattern);
          return { address, ...this.SUBRULE(this.actionOfPattern, { ARGS: [address.span] }) };
        },
      },
    ]),
  );

  /** A pattern that ends without an action prints its lines. */
  private readonly actionOfPattern = this.RULE('actionOfPattern', (span: Span): Command => {
    const printing = (): Command => ({
      negated: false,
      span,
      kind: 'statements',
      body: [{ kind: 'print', values: [], span }],
    });
    if (this.LA(1).tokenType === End) return printing();
    return this.OR([
      { ALT: () => this.SUBRULE(this.action) },
      {
        ALT: () => {
          this.SUBRULE(this.terminator);
          return printing();
        },
      },
    ]);
  });

  private readonly action = this.RULE('action', (): Command => {
    const first = this.LA(1);
    const body = this.SUBRULE(this.block);
    const span = this.spanFrom(first);
    this.OPTION(() => this.CONSUME(this.t.Semicolon));
    return { negated: false, span, kind: 'statements', body };
  });

  private readonly pattern = this.RULE('pattern', (): Address => {
    const first = this.LA(1);
    const start = this.point(0);
    const end = this.OPTION(() => {
      this.CONSUME(this.t.Comma);
      return this.point(1);
    });
    return { kind: 'lines', start, ...(end && { end }), span: this.spanFrom(first) };
  });

  private readonly function = this.RULE('function', (): Action => {
    this.CONSUME(this.t.Define);
    const { image: name } = this.OR([
      { ALT: () => this.CONSUME(this.t.Function) },
      { ALT: () => this.CONSUME(this.t.Name) },
    ]);
    const parameters: Variable[] = [];
    this.CONSUME(this.t.OpenParen);
    this.MANY_SEP({ SEP: this.t.Comma, DEF: () => parameters.push(variable(this.CONSUME1(this.t.Name))) });
    this.CONSUME(this.t.CloseParen);
    return { kind: 'function', name, parameters, body: this.SUBRULE(this.block) };
  });

  private point(index: number): Point {
    const first = this.LA(1);
    return { kind: 'condition', condition: this.whole(index), span: this.spanFrom(first) };
  }
}

function toEdge(word: IToken): EdgeAddress {
  const edge = word.image.startsWith('BEGIN') ? 'BEGIN' : 'END';
  return { kind: 'edge', edge, ...(word.image !== edge && { scope: 'file' }), span: spanOf(word) };
}
