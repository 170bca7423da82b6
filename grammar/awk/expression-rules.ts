import type { IOrAlt, IToken } from 'chevrotain';
import type { Expression } from '../ast.js';
import { decodeRegex } from '../expression/literals.js';
import { NONE, OperatorRules, PIPE, SUM } from '../expression/operator-rules.js';
import { spanOf } from '../tokens.js';
import type { AwkTokens } from './tokens.js';

/** What an expression can hold only within awk's statements: `getline` and typed regexes. */
export abstract class ExpressionRules extends OperatorRules {
  declare protected readonly t: AwkTokens;

  constructor(t: AwkTokens, validate: boolean) {
    super(t, validate);
    this.strengths.set(t.Pipe, PIPE);
    const closers = [t.Newline, t.Semicolon, t.OpenBrace, t.CloseBrace, t.Redirect, t.Unsupported];
    for (const closer of closers) this.strengths.set(closer, NONE);
    this.primaries.push(
      { ALT: () => this.SUBRULE(this.getline) },
      {
        ALT: () => {
          const token = this.CONSUME(t.TypedRegex);
          return { kind: 'typedRegex', source: decodeRegex(token.image.slice(1)), span: spanOf(token) };
        },
      },
    );
  }

  /** The file's name takes in arithmetic, but no concatenation: `getline < "a" "b"` reads `a`. */
  private readonly getline = this.RULE('getline', (): Expression => {
    const first = this.CONSUME(this.t.Getline);
    const target = this.OPTION(() => this.SUBRULE(this.target));
    const name = this.OPTION1({
      GATE: () => this.LA(1).image === '<',
      DEF: () => {
        this.CONSUME(this.t.Comparison);
        return this.SUBRULE(this.expression, { ARGS: [SUM] });
      },
    });
    const from = name && ({ kind: 'file', name } as const);
    return { kind: 'getline', ...(from && { from }), ...(target && { target }), span: this.spanFrom(first) };
  });

  protected override operations(first: IToken, left: Expression): IOrAlt<Expression>[] {
    return [...super.operations(first, left), { ALT: () => this.pipe(first, left) }];
  }

  /** It takes a whole concatenation as its command, and is then an operand to any operator. */
  private pipe(first: IToken, name: Expression): Expression {
    this.counted(this.CONSUME(this.t.Pipe));
    this.CONSUME(this.t.Getline);
    const target = this.OPTION(() => this.SUBRULE(this.target));
    const from = { kind: 'command', name } as const;
    return this.power(first, {
      kind: 'getline',
      from,
      ...(target && { target }),
      span: this.spanFrom(first),
    });
  }
}
