import { EOF, type IOrAlt, type IToken } from 'chevrotain';
import type { Element, Expression, Redirection, Span, Statement, SwitchCase, Variable } from '../ast.js';
import { decodeNumber, decodeRegex, decodeString } from '../expression/literals.js';
import { type GrammarRule, variable } from '../expression/operand-rules.js';
import { PIPE } from '../expression/operator-rules.js';
import { MAX_BRANCHES, MAX_STATEMENT_DEPTH } from '../limits.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { endOf, spanOf } from '../tokens.js';
import { ExpressionRules } from './expression-rules.js';

type Head<Kind> = Omit<Extract<Statement, { kind: Kind }>, 'body' | 'span'>;
type ForHead = Head<'for'> | Head<'forIn'>;

interface Branch {
  readonly first: IToken;
  readonly condition: Expression;
  readonly then: Statement[];
}

/** The rules for statements. The lexer has dropped every newline that does not end one. */
export abstract class StatementRules extends ExpressionRules {
  protected nesting = 0;
  /** The `else if`s around the statement being read, each of which makes the tree one deeper. */
  protected branches = 0;

  protected readonly block: GrammarRule<Statement[]> = this.RULE('block', () => {
    this.CONSUME(this.t.OpenBrace);
    const body = this.statements();
    this.CONSUME(this.t.CloseBrace);
    return body;
  });

  private readonly statement: GrammarRule<Statement[]> = this.RULE('awkStatement', () => {
    if (++this.nesting > MAX_STATEMENT_DEPTH) {
      const message = `statements and their braces are nested more than ${MAX_STATEMENT_DEPTH} deep`;
      throw new ScriptSyntaxError(message, spanOf(this.LA(1)));
    }
    const statements = this.OR(this.kindsOfStatement);
    this.nesting--;
    return statements;
  });

  private readonly kindsOfStatement: IOrAlt<Statement[]>[] = [
    { ALT: () => this.SUBRULE(this.block) },
    { ALT: () => [this.SUBRULE(this.if)] },
    { ALT: () => [this.SUBRULE(this.while)] },
    { ALT: () => [this.SUBRULE(this.do)] },
    { ALT: () => [this.SUBRULE(this.for)] },
    { ALT: () => [this.SUBRULE(this.switch)] },
    {
      ALT: () => {
        const statement = this.OR1([
          { ALT: () => this.SUBRULE(this.simpleStatement) },
          { ALT: () => this.SUBRULE(this.jump) },
        ]);
        const terminator = this.OPTION(() => this.SUBRULE(this.terminator));
        this.ACTION(() => terminator || this.isNext('}') || this.giveUp('terminator'));
        return [statement];
      },
    },
    {
      ALT: () => {
        this.CONSUME(this.t.Semicolon);
        return [];
      },
    },
  ];

  protected readonly terminator = this.RULE('terminator', (): IToken =>
    this.OR([{ ALT: () => this.CONSUME(this.t.Semicolon) }, { ALT: () => this.CONSUME(this.t.Newline) }]),
  );

  private readonly test = this.RULE('test', (): Expression => {
    this.CONSUME(this.t.OpenParen);
    const expression = this.whole(0);
    this.CONSUME(this.t.CloseParen);
    return expression;
  });

  /** A chain of `else if` is read in a loop, so that its length takes no stack. */
  private readonly if = this.RULE('if', (): Statement => {
    const outerBranches = this.branches;
    const chain = [this.branch(0)];
    this.MANY({
      GATE: () => this.LA(2).tokenType === this.t.If,
      DEF: () => {
        const word = this.CONSUME(this.t.Else);
        if (++this.branches > MAX_BRANCHES) {
          throw new ScriptSyntaxError(
            `there are more than ${MAX_BRANCHES} \`else if\` in a row`,
            spanOf(word),
          );
        }
        chain.push(this.branch(1));
      },
    });
    let otherwise = this.OPTION(() => {
      this.CONSUME1(this.t.Else);
      return this.SUBRULE2(this.statement);
    });
    this.branches = outerBranches;
    const nest = ({ first, condition, then }: Branch): Statement => ({
      kind: 'if',
      condition,
      then,
      ...(otherwise && { otherwise }),
      span: this.spanOfCompound(first),
    });
    for (const branch of chain.slice(1).reverse()) otherwise = [nest(branch)];
    return nest(chain[0]);
  });

  private readonly while = this.RULE('while', (): Statement => {
    const first = this.CONSUME(this.t.While);
    const condition = this.SUBRULE(this.test);
    const body = this.SUBRULE(this.statement);
    return { kind: 'while', condition, body, span: this.spanOfCompound(first) };
  });

  private readonly do = this.RULE('do', (): Statement => {
    const first = this.CONSUME(this.t.Do);
    const body = this.SUBRULE(this.statement);
    this.CONSUME(this.t.While);
    return { kind: 'do', condition: this.SUBRULE(this.test), body, span: this.spanFrom(first) };
  });

  private readonly for = this.RULE('for', (): Statement => {
    const first = this.CONSUME(this.t.For);
    this.CONSUME(this.t.OpenParen);
    const head = this.OR<ForHead>({
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { GATE: () => this.LA(2).tokenType === this.t.In, ALT: () => this.keysHead() },
        { ALT: () => this.stepsHead() },
      ],
    });
    this.CONSUME(this.t.CloseParen);
    const body = this.SUBRULE(this.statement);
    return { ...head, body, span: this.spanOfCompound(first) };
  });

  private readonly switch = this.RULE('switch', (): Statement => {
    const first = this.CONSUME(this.t.Switch);
    const subject = this.SUBRULE(this.test);
    const cases: SwitchCase[] = [];
    this.CONSUME(this.t.OpenBrace);
    this.MANY1(() => {
      const value = this.OR<Expression | undefined>([
        {
          ALT: () => {
            this.CONSUME(this.t.Case);
            return this.SUBRULE(this.constant);
          },
        },
        {
          ALT: () => {
            const word = this.CONSUME(this.t.Default);
            if (cases.every(({ value }) => value)) return undefined;
            throw new ScriptSyntaxError('this `switch` already has a `default`', spanOf(word));
          },
        },
      ]);
      this.CONSUME(this.t.Colon);
      cases.push({ ...(value && { value }), body: this.statements() });
    });
    this.CONSUME(this.t.CloseBrace);
    return { kind: 'switch', subject, cases, span: this.spanFrom(first) };
  });

  private readonly constant = this.RULE('constant', (): Expression => {
    const first = this.LA(1);
    const regex = (image: string): Expression => ({
      kind: 'regex',
      source: decodeRegex(image),
      span: spanOf(first),
    });
    return this.OR<Expression>([
      {
        ALT: () => {
          this.OPTION(() => this.CONSUME(this.t.Plus));
          const size = decodeNumber(this.CONSUME(this.t.Number).image);
          return { kind: 'number', value: first.image === '-' ? 0 - size : size, span: this.spanFrom(first) };
        },
      },
      {
        ALT: () => ({
          kind: 'string',
          value: decodeString(this.CONSUME(this.t.String).image),
          span: spanOf(first),
        }),
      },
      { ALT: () => regex(this.CONSUME(this.t.Regex).image) },
      { ALT: () => regex(this.CONSUME(this.t.TypedRegex).image.slice(1)) },
    ]);
  });

  private readonly jump = this.RULE('jump', (): Statement => {
    const first = this.LA(1);
    return this.OR<Statement>([
      {
        ALT: () => {
          const kind = this.CONSUME(this.t.Jump).image as 'break' | 'continue' | 'next' | 'nextfile';
          return { kind, span: spanOf(first) };
        },
      },
      {
        ALT: () => {
          const kind = this.CONSUME(this.t.Leave).image as 'exit' | 'return';
          const value = this.OPTION(() => this.whole(0));
          return { kind, ...(value && { value }), span: this.spanFrom(first) };
        },
      },
    ]);
  });

  /** What may also stand in the head of a `for`. */
  private readonly simpleStatement = this.RULE('simpleStatement', (): Statement => {
    const first = this.LA(1);
    this.operators = 0;
    return this.OR<Statement>([
      { ALT: () => this.SUBRULE(this.print) },
      { ALT: () => ({ kind: 'delete', target: this.deleted(), span: this.spanFrom(first) }) },
      {
        ALT: () => ({
          kind: 'expression',
          expression: this.SUBRULE(this.expression),
          span: this.spanFrom(first),
        }),
      },
    ]);
  });

  private readonly print = this.RULE('print', (): Statement => {
    const first = this.CONSUME(this.t.Print);
    const values = this.OPTION(() => this.printedValues(this.ACTION(() => this.enclosesValues()))) ?? [];
    const redirection = this.OPTION1((): Redirection => {
      const mode = this.CONSUME(this.t.Redirect).image as Redirection['mode'];
      return { mode, target: this.SUBRULE(this.expression, { ARGS: [PIPE] }) };
    });
    const kind = first.image as 'print' | 'printf';
    return { kind, values, ...(redirection && { redirection }), span: this.spanFrom(first) };
  });

  /** An expression that is part of no other. `index` tells apart its uses in one rule. */
  protected whole(index: number): Expression {
    this.operators = 0;
    return this.subrule(index, this.expression);
  }

  protected isNext(image: string): boolean {
    return this.LA(1).image === image;
  }

  private statements(): Statement[] {
    const lists: Statement[][] = [];
    this.MANY(() => lists.push(this.SUBRULE(this.statement)));
    return lists.flat();
  }

  private branch(index: number): Branch {
    const first = this.consume(index, this.t.If);
    return { first, condition: this.subrule(index, this.test), then: this.subrule(index, this.statement) };
  }

  private keysHead(): ForHead {
    const name = this.CONSUME(this.t.Name);
    this.CONSUME(this.t.In);
    return { kind: 'forIn', variable: variable(name), array: this.SUBRULE(this.named) };
  }

  private stepsHead(): ForHead {
    const initial = this.OPTION(() => this.SUBRULE(this.simpleStatement));
    this.CONSUME(this.t.Semicolon);
    const condition = this.OPTION1(() => this.whole(0));
    this.CONSUME1(this.t.Semicolon);
    const step = this.OPTION2(() => this.SUBRULE1(this.simpleStatement));
    return {
      kind: 'for',
      ...(initial && { initial }),
      ...(condition && { condition }),
      ...(step && { step }),
    };
  }

  private deleted(): Variable | Element {
    this.CONSUME(this.t.Delete);
    return this.OR1([
      { ALT: () => this.SUBRULE(this.named) },
      {
        ALT: () => {
          this.CONSUME(this.t.OpenParen);
          const array = variable(this.CONSUME(this.t.Name));
          this.CONSUME(this.t.CloseParen);
          return array;
        },
      },
    ]);
  }

  /** Whether one pair of parentheses holds all that is printed, as it does not in `print (a)(b)`. */
  private enclosesValues(): boolean {
    if (!this.isNext('(')) return false;
    let ahead = 2;
    for (let depth = 1; depth > 0 && this.LA(ahead).tokenType !== EOF; ahead++) {
      const { image } = this.LA(ahead);
      depth += image === '(' ? 1 : image === ')' ? -1 : 0;
    }
    const { t } = this;
    const followers = [EOF, t.Newline, t.Semicolon, t.CloseBrace, t.CloseParen, t.Redirect, t.Unsupported];
    return followers.includes(this.LA(ahead).tokenType) || this.LA(ahead + 1).tokenType === EOF;
  }

  /** The `;` or newline that ends its last statement is left out. */
  private spanOfCompound(first: IToken): Span {
    const { image } = this.LA(0);
    return { start: first.startOffset, end: endOf(this.LA(image === ';' || image === '\n' ? -1 : 0)) };
  }
}
