import { EOF, type IToken } from 'chevrotain';
import type { Action, Expression } from '../ast.js';
import type { ParseFailure } from '../base-parser.js';
import { ScriptText } from '../source.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { End, spanOf } from '../tokens.js';
import { diagnose } from './diagnosis.js';
import { variable } from './operand-rules.js';
import { OperatorRules } from './operator-rules.js';
import type { Tokens } from './tokens.js';

type LoopHead = { [Kind in 'forKeys' | 'forRange']: Omit<Extract<Action, { kind: Kind }>, 'body'> };

/** The rules at which a parse can start, and what each gives. */
export interface EntryRules {
  condition: Expression;
  value: Expression;
  statement: Action;
  loopHead: LoopHead[keyof LoopHead];
}

/** The whole parser for awk's syntax: expressions, and the commands that are made of them. */
export class StatementParser extends OperatorRules {
  private scriptText = new ScriptText([]);

  constructor(tokens: Tokens, validate = false) {
    super(tokens, validate);
    this.performSelfAnalysis();
  }

  parse<Rule extends keyof EntryRules>(tokens: IToken[], script: ScriptText, rule: Rule): EntryRules[Rule] {
    this.input = tokens;
    this.scriptText = script;
    this.depth = this.operators = 0;
    return (this as { [Name in keyof EntryRules]: () => EntryRules[Name] })[rule]();
  }

  protected diagnose(failure: ParseFailure): ScriptSyntaxError {
    return diagnose(failure, this.t, this.scriptText);
  }

  readonly condition = this.RULE('condition', (): Expression => {
    this.CONSUME(this.t.OpenCondition);
    const condition = this.SUBRULE(this.expression);
    this.CONSUME(this.t.CloseParen);
    this.CONSUME(End);
    return condition;
  });

  readonly value = this.RULE('value', (): Expression => {
    this.CONSUME(this.t.OpenValue);
    const value = this.SUBRULE(this.expression);
    this.CONSUME(this.t.CloseValue);
    this.CONSUME(End);
    return value;
  });

  readonly statement = this.RULE('statement', (): Action => {
    const action = this.OR<Action>([
      { ALT: () => this.SUBRULE(this.let) },
      {
        ALT: () => {
          this.CONSUME(this.t.Print);
          return { kind: 'print', values: this.OPTION(() => this.SUBRULE(this.printed)) ?? [] };
        },
      },
      {
        ALT: () => {
          this.CONSUME(this.t.Printf);
          return { kind: 'printf', values: this.SUBRULE1(this.printed) };
        },
      },
      {
        ALT: () => {
          this.CONSUME(this.t.Printfile);
          return { kind: 'printfile', file: this.SUBRULE(this.expression) };
        },
      },
      {
        ALT: () => {
          this.CONSUME(this.t.Output);
          return { kind: 'output', file: this.SUBRULE1(this.expression) };
        },
      },
      {
        ALT: () => {
          this.CONSUME(this.t.Delete);
          return { kind: 'delete', target: this.SUBRULE(this.named) };
        },
      },
    ]);
    this.CONSUME(End);
    return action;
  });

  readonly loopHead = this.RULE('loopHead', (): EntryRules['loopHead'] => {
    this.CONSUME(this.t.For);
    const name = variable(this.CONSUME(this.t.Name));
    this.CONSUME(this.t.In);
    const from = this.SUBRULE(this.expression);
    const to = this.OPTION(() => {
      this.CONSUME(this.t.Dots);
      return this.SUBRULE1(this.expression);
    });
    this.CONSUME(End);
    if (to) return { kind: 'forRange', variable: name, from, to };
    if (from.kind === 'variable') return { kind: 'forKeys', variable: name, array: from };
    throw new ScriptSyntaxError('`for` goes through an array, or through a range such as `1..n`', from.span);
  });

  private readonly let = this.RULE('let', (): Action => {
    this.CONSUME(this.t.Let);
    const assignment = this.SUBRULE(this.expression);
    return this.ACTION(() => {
      if (assignment.kind === 'assign' || assignment.kind === 'increment') return { kind: 'let', assignment };
      const hint = 'write `let x = 1`, `let x += 1` or `let x++`';
      throw new ScriptSyntaxError('`let` needs an assignment', assignment.span, hint);
    });
  });

  private readonly printed = this.RULE('printed', () =>
    this.printedValues(this.ACTION(() => this.surveyPrinted())),
  );

  /** Refuses what awk reads as a redirection, and tells whether one pair of parentheses holds all values. */
  private surveyPrinted(): boolean {
    let depth = 0;
    let outermost = 0;
    for (let ahead = 1; this.LA(ahead + 1).tokenType !== EOF; ahead++) {
      const token = this.LA(ahead);
      if (depth === 0) outermost++;
      if (token.image === '(' || token.image === '[') depth++;
      else if (token.image === ')' || token.image === ']') depth--;
      else if (token.image === '>' && depth === 0) {
        throw new ScriptSyntaxError(
          'a bare `>` cannot follow `print` or `printf`: to write to a file, use `output`',
          spanOf(token),
          'write `output "name"; print …`, or put a comparison in parentheses',
        );
      }
    }
    return outermost === 1 && this.LA(1).image === '(';
  }
}
