import { EOF, type IOrAlt, type IToken, type ParserMethod, type TokenType } from 'chevrotain';
import type { ArithmeticOperator, Expression } from '../ast.js';
import { MAX_OPERATORS } from '../limits.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { End, spanOf, Stray } from '../tokens.js';
import { OperandRules } from './operand-rules.js';

type BinaryOperator = Extract<Expression, { kind: 'binary' }>['operator'];

// How tightly the operators bind.
export const NONE = -1;
const CONDITIONAL = 0;
const OR = 1;
const AND = 2;
const MEMBERSHIP = 3;
const MATCH = 4;
const COMPARISON = 5;
/** To its left, that is. It may follow any looser operator: `a && b = c` is `a && (b = c)`. */
const ASSIGNMENT = 6;
/** The `|` of `command | getline`. */
export const PIPE = 7;
const CONCATENATION = 8;
export const SUM = 9;
const PRODUCT = 10;

/** The rule for all that stands between two operands. */
export abstract class OperatorRules extends OperandRules {
  protected operators = 0;

  protected readonly strengths = new Map<TokenType, number>([
    ...[
      EOF,
      End,
      Stray,
      this.t.CloseParen,
      this.t.CloseBracket,
      this.t.CloseValue,
      this.t.Comma,
      this.t.Colon,
      this.t.Dots,
    ].map((closer) => [closer, NONE] as const),
    [this.t.Question, CONDITIONAL],
    [this.t.Or, OR],
    [this.t.And, AND],
    [this.t.In, MEMBERSHIP],
    [this.t.Match, MATCH],
    [this.t.Comparison, COMPARISON],
    [this.t.Assign, ASSIGNMENT],
    [this.t.Plus, SUM],
    [this.t.Times, PRODUCT],
  ]);

  /** It climbs by precedence: a rule for each level would take twice the stack for each parenthesis. */
  protected readonly expression: ParserMethod<[loosest?: number], Expression> = this.RULE(
    'expression',
    (loosest = CONDITIONAL): Expression => {
      this.descend();
      const first = this.LA(1);
      let left = this.SUBRULE(this.factor);
      this.MANY({
        GATE: () => this.strength(this.LA(1)) >= loosest,
        DEF: () => {
          // A sign between two operands is the binary operator, which comes first.
          left = this.OR({ IGNORE_AMBIGUITIES: true, DEF: this.operations(first, left) });
        },
      });
      this.depth--;
      return left;
    },
  );

  /** The ways in which an expression can go on after `left`, which starts at `first`. */
  protected operations(first: IToken, left: Expression): IOrAlt<Expression>[] {
    return [
      { ALT: () => this.binary(first, left) },
      { ALT: () => this.membership(first, left) },
      { ALT: () => this.conditional(first, left) },
      { ALT: () => this.assignment(first, left) },
      { ALT: () => this.concatenation(first, left) },
    ];
  }

  private binary(first: IToken, left: Expression): Expression {
    const sign = this.counted(this.CONSUME(this.t.Infix));
    const strength = this.strength(sign);
    const right = this.SUBRULE(this.expression, { ARGS: [strength + 1] });
    if (strength === COMPARISON && this.LA(1).tokenType === this.t.Comparison) {
      throw new ScriptSyntaxError(
        'comparisons cannot be chained',
        spanOf(this.LA(1)),
        'write `a < b && b < c`',
      );
    }
    return {
      kind: 'binary',
      operator: sign.image as BinaryOperator,
      left,
      right,
      span: this.spanFrom(first),
    };
  }

  /** `k in a` is complete as it stands, so `k in a == 0` compares its result. */
  private membership(first: IToken, key: Expression): Expression {
    this.counted(this.LA(1));
    const membership = this.lookUp(first, [key]);
    const next = this.LA(1);
    if (this.strength(next) > COMPARISON) {
      const message = '`in` takes only the name of an array';
      throw new ScriptSyntaxError(message, spanOf(next), 'to go on with its result, write `(k in a)`');
    }
    return membership;
  }

  private conditional(first: IToken, condition: Expression): Expression {
    this.CONSUME(this.t.Question);
    const then = this.SUBRULE1(this.expression);
    this.CONSUME(this.t.Colon);
    const otherwise = this.SUBRULE2(this.expression);
    return { kind: 'conditional', condition, then, otherwise, span: this.spanFrom(first) };
  }

  private assignment(first: IToken, target: Expression): Expression {
    const sign = this.CONSUME(this.t.Assign);
    const value = this.SUBRULE3(this.expression);
    return this.ACTION(() => {
      if (!this.isTarget(first, target)) {
        const message = `only a variable, an element or a field can stand before \`${sign.image}\``;
        throw new ScriptSyntaxError(message, target.span, sign.image === '=' ? '`==` compares' : undefined);
      }
      const operator = sign.image.slice(0, -1).replace('**', '^') as ArithmeticOperator | '';
      return { kind: 'assign', target, ...(operator && { operator }), value, span: this.spanFrom(first) };
    });
  }

  private concatenation(first: IToken, left: Expression): Expression {
    const parts = [left];
    this.AT_LEAST_ONE(() => parts.push(this.SUBRULE4(this.expression, { ARGS: [SUM] })));
    return { kind: 'concat', parts, span: this.spanFrom(first) };
  }

  protected counted(operator: IToken): IToken {
    if (++this.operators <= MAX_OPERATORS) return operator;
    const message = `the expression has more than ${MAX_OPERATORS} operators`;
    throw new ScriptSyntaxError(message, spanOf(operator), 'split it over several assignments');
  }

  private strength({ tokenType }: IToken): number {
    return this.strengths.get(tokenType) ?? CONCATENATION;
  }
}
