import type { IToken, ParserMethod, TokenType } from 'chevrotain';
import type { ArithmeticOperator, Expression } from '../ast.js';
import { MAX_OPERATORS } from '../limits.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { spanOf } from '../tokens.js';
import { OperandRules, type Rule, variable } from './operand-rules.js';

type BinaryOperator = Extract<Expression, { kind: 'binary' }>['operator'];

/** How tightly the relations bind. */
const MEMBERSHIP = 0;
const MATCH = 1;
const COMPARISON = 2;

/** The rules for awk's binary operators, from the tightest to the loosest. */
export abstract class OperatorRules extends OperandRules {
  protected operators = 0;

  private readonly product = this.chain('product', this.t.Times, this.factor);
  private readonly sum = this.chain('sum', this.t.Plus, this.product);

  /** A sign cannot start a later part: `sum` has taken it. */
  private readonly concatenation = this.RULE('concatenation', (): Expression => {
    const first = this.LA(1);
    const parts = [this.SUBRULE(this.sum)];
    this.MANY(() => parts.push(this.SUBRULE1(this.sum)));
    return parts.length === 1 ? parts[0] : { kind: 'concat', parts, span: this.spanFrom(first) };
  });

  /** It takes all that is to its right, but may follow a looser operator: `a && b = c` is `a && (b = c)`. */
  private readonly assignment = this.RULE('assignment', (): Expression => {
    const first = this.LA(1);
    const target = this.SUBRULE(this.concatenation);
    const assignment = this.OPTION((): Expression => {
      const sign = this.CONSUME(this.t.Assign);
      const value = this.nestedExpression(0);
      return this.ACTION(() => {
        if (!this.isTarget(first, target)) {
          const message = `only a variable, an element or a field can stand before \`${sign.image}\``;
          throw new ScriptSyntaxError(message, target.span, sign.image === '=' ? '`==` compares' : undefined);
        }
        const operator = sign.image.slice(0, -1).replace('**', '^') as ArithmeticOperator | '';
        return { kind: 'assign', target, ...(operator && { operator }), value, span: this.spanFrom(first) };
      });
    });
    return assignment ?? target;
  });

  /** One rule for three levels, since `k in a` is complete as it stands: `k in a == 0` compares its result. */
  private readonly relation: ParserMethod<[number?], Expression> = this.RULE(
    'relation',
    (loosest = MEMBERSHIP): Expression => {
      const first = this.LA(1);
      let left = this.SUBRULE(this.assignment);
      this.MANY({
        GATE: () => this.strength(this.LA(1)) >= loosest,
        DEF: () => {
          left = this.OR<Expression>([
            {
              ALT: () => {
                this.countOperator(this.CONSUME(this.t.In));
                const array = variable(this.CONSUME(this.t.Name));
                return { kind: 'in', keys: [left], array, span: this.spanFrom(first) };
              },
            },
            {
              ALT: () => {
                const operator = this.CONSUME(this.t.Match);
                return this.binary(
                  first,
                  left,
                  operator,
                  this.SUBRULE(this.relation, { ARGS: [COMPARISON] }),
                );
              },
            },
            {
              ALT: () => {
                const operator = this.CONSUME(this.t.Comparison);
                const right = this.SUBRULE1(this.assignment);
                this.rejectSecondComparison();
                return this.binary(first, left, operator, right);
              },
            },
          ]);
        },
      });
      return left;
    },
  );

  private readonly conjunction = this.chain('conjunction', this.t.And, this.relation);
  private readonly disjunction = this.chain('disjunction', this.t.Or, this.conjunction);

  protected readonly expression: Rule = this.RULE('expression', (): Expression => {
    const first = this.LA(1);
    const condition = this.SUBRULE(this.disjunction);
    const conditional = this.OPTION((): Expression => {
      this.CONSUME(this.t.Question);
      const then = this.nestedExpression(0);
      this.CONSUME(this.t.Colon);
      const otherwise = this.nestedExpression(1);
      return { kind: 'conditional', condition, then, otherwise, span: this.spanFrom(first) };
    });
    return conditional ?? condition;
  });

  /** A rule for operators of one level that group to the left. */
  private chain(name: string, operatorType: TokenType, operand: Rule): Rule {
    return this.RULE(name, () => {
      const first = this.LA(1);
      let left = this.SUBRULE(operand);
      this.MANY(() => {
        const operator = this.CONSUME(operatorType);
        left = this.binary(first, left, operator, this.SUBRULE1(operand));
      });
      return left;
    });
  }

  private nestedExpression(occurrence: number): Expression {
    this.descend();
    const expression = this.subrule(occurrence, this.expression);
    this.depth--;
    return expression;
  }

  private binary(first: IToken, left: Expression, operator: IToken, right: Expression): Expression {
    this.countOperator(operator);
    return {
      kind: 'binary',
      operator: operator.image as BinaryOperator,
      left,
      right,
      span: this.spanFrom(first),
    };
  }

  private countOperator(operator: IToken): void {
    if (++this.operators > MAX_OPERATORS) {
      const message = `the expression has more than ${MAX_OPERATORS} operators`;
      throw new ScriptSyntaxError(message, spanOf(operator), 'split it over several `let` commands');
    }
  }

  private strength({ tokenType }: IToken): number {
    return tokenType === this.t.Comparison ? COMPARISON : tokenType === this.t.Match ? MATCH : MEMBERSHIP;
  }

  private rejectSecondComparison(): void {
    const next = this.LA(1);
    if (next.tokenType === this.t.Comparison) {
      throw new ScriptSyntaxError('comparisons cannot be chained', spanOf(next), 'write `a < b && b < c`');
    }
  }
}
