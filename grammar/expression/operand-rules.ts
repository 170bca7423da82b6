import type { IOrAlt, IToken, ParserMethod } from 'chevrotain';
import type { Element, Expression, Target, Variable } from '../ast.js';
import { BaseParser } from '../base-parser.js';
import { MAX_EXPRESSION_DEPTH } from '../limits.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { End, spanOf } from '../tokens.js';
import { decodeNumber, decodeRegex, decodeString } from './literals.js';
import type { Tokens } from './tokens.js';

export type GrammarRule<Result = Expression> = ParserMethod<[], Result>;

/** The rules for what binds tighter than any binary operator but `^`. */
export abstract class OperandRules extends BaseParser {
  protected depth = 0;
  protected abstract readonly expression: GrammarRule;

  constructor(
    protected readonly t: Tokens,
    validate: boolean,
  ) {
    super([t.Infix, End], validate);
  }

  protected readonly list = this.RULE('list', (): Expression[] => {
    const items: Expression[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: this.t.Comma, DEF: () => items.push(this.SUBRULE(this.expression)) });
    return items;
  });

  /** `^` binds tighter than a sign on its left, and takes one on its right: `-2^-2` is `-(2^(-2))`. */
  protected readonly factor: GrammarRule = this.RULE('factor', () => this.OR(this.factors));

  private readonly factors: IOrAlt<Expression>[] = [
    { ALT: () => this.SUBRULE(this.signed) },
    {
      ALT: () => {
        const first = this.LA(1);
        return this.power(first, this.increment(first, this.SUBRULE(this.primary)));
      },
    },
  ];

  private readonly signed: GrammarRule = this.RULE('signed', (): Expression => {
    const sign = this.CONSUME(this.t.Prefix);
    const operand = this.nestedFactor();
    return { kind: 'unary', operator: sign.image as '-' | '+' | '!', operand, span: this.spanFrom(sign) };
  });

  private readonly primary: GrammarRule = this.RULE('primary', () => this.OR(this.primaries));

  protected readonly primaries: IOrAlt<Expression>[] = [
    {
      ALT: () => {
        const token = this.CONSUME(this.t.Number);
        return { kind: 'number', value: decodeNumber(token.image), span: spanOf(token) };
      },
    },
    {
      ALT: () => {
        const token = this.CONSUME(this.t.String);
        return { kind: 'string', value: decodeString(token.image), span: spanOf(token) };
      },
    },
    {
      ALT: () => {
        const token = this.CONSUME(this.t.Regex);
        return { kind: 'regex', source: decodeRegex(token.image), span: spanOf(token) };
      },
    },
    {
      ALT: () => {
        const token = this.CONSUME(this.t.Group);
        return { kind: 'group', group: Number(token.image[1]), span: spanOf(token) };
      },
    },
    { ALT: () => this.SUBRULE(this.target) },
    {
      ALT: () => {
        const operator = this.CONSUME(this.t.Increment);
        const target = this.SUBRULE1(this.target);
        return { kind: 'increment', target, by: step(operator), prefix: true, span: this.spanFrom(operator) };
      },
    },
    { ALT: () => this.SUBRULE(this.call) },
    { ALT: () => ({ kind: 'call', name: 'length', args: [], span: spanOf(this.CONSUME(this.t.Length)) }) },
    { ALT: () => this.SUBRULE(this.parenthesized) },
  ];

  protected readonly target: GrammarRule<Target> = this.RULE('target', () =>
    this.OR<Target>([{ ALT: () => this.SUBRULE(this.named) }, { ALT: () => this.SUBRULE(this.field) }]),
  );

  protected readonly named = this.RULE('named', (): Variable | Element => {
    const name = this.CONSUME(this.t.Name);
    const path: Expression[][] = [];
    this.MANY(() => {
      this.CONSUME(this.t.OpenBracket);
      path.push(this.SUBRULE(this.list));
      this.CONSUME(this.t.CloseBracket);
    });
    const array = variable(name);
    const keys = path.pop();
    if (!keys) return array;
    return { kind: 'element', array, ...(path.length > 0 && { path }), keys, span: this.spanFrom(name) };
  });

  private readonly field = this.RULE('field', (): Target => {
    const dollar = this.CONSUME(this.t.Dollar);
    this.descend();
    const index = this.OR([
      {
        ALT: () => {
          const first = this.LA(1);
          const operand = this.SUBRULE(this.primary);
          // `$i++` increments the field, but in `$$i++` the inner field takes the `++`.
          return this.increment(first, operand, operand.kind === 'field');
        },
      },
      { ALT: () => this.SUBRULE(this.signed) },
    ]);
    this.depth--;
    return { kind: 'field', index, span: this.spanFrom(dollar) };
  });

  private readonly call = this.RULE('call', (): Expression => {
    const name = this.CONSUME(this.t.Function);
    this.CONSUME(this.t.OpenParen);
    const args = this.OPTION(() => this.SUBRULE(this.list)) ?? [];
    this.CONSUME(this.t.CloseParen);
    return { kind: 'call', name: name.image, args, span: this.spanFrom(name) };
  });

  private readonly parenthesized = this.RULE('parenthesized', (): Expression => {
    const open = this.CONSUME(this.t.OpenParen);
    const keys = this.SUBRULE(this.list);
    this.CONSUME(this.t.CloseParen);
    const membership = this.OPTION({ GATE: () => keys.length > 1, DEF: () => this.lookUp(open, keys) });
    if (membership) return membership;
    if (keys.length === 1) return keys[0];
    throw new ScriptSyntaxError(
      'a list in parentheses must be followed by `in` and an array',
      this.spanFrom(open),
      'to call a function, leave no blank between its name and the `(`',
    );
  });

  /** Whether `operand`, just read from `first` on, can be assigned to. In parentheses it cannot. */
  protected isTarget(first: IToken, operand: Expression): operand is Target {
    const { kind, span } = operand;
    return (
      (kind === 'variable' || kind === 'element' || kind === 'field') && span.start === first.startOffset
    );
  }

  /** Reads `in` and its array. */
  protected lookUp(first: IToken, keys: readonly Expression[]): Expression {
    this.CONSUME(this.t.In);
    const named = this.SUBRULE(this.named);
    const span = this.spanFrom(first);
    if (named.kind !== 'element') return { kind: 'in', keys, array: named, span };
    return { kind: 'in', keys, array: named.array, path: [...(named.path ?? []), named.keys], span };
  }

  /** Reads the `^` and the exponent that may follow `left`. */
  protected power(first: IToken, left: Expression): Expression {
    const right = this.OPTION1(() => {
      this.CONSUME(this.t.Power);
      return this.nestedFactor();
    });
    return right ? { kind: 'binary', operator: '^', left, right, span: this.spanFrom(first) } : left;
  }

  /** The values of `print` or `printf`. `isEnclosed` tells that one pair of parentheses holds them all. */
  protected printedValues(isEnclosed: boolean): Expression[] {
    return this.OR([
      {
        GATE: () => isEnclosed,
        ALT: () => {
          this.CONSUME(this.t.OpenParen);
          const values = this.SUBRULE(this.list);
          this.CONSUME(this.t.CloseParen);
          return values;
        },
      },
      { ALT: () => this.SUBRULE1(this.list) },
    ]);
  }

  protected descend(): void {
    if (++this.depth > MAX_EXPRESSION_DEPTH) {
      const message = `the expression is nested more than ${MAX_EXPRESSION_DEPTH} deep`;
      throw new ScriptSyntaxError(message, spanOf(this.LA(1)));
    }
  }

  private nestedFactor(): Expression {
    this.descend();
    const factor = this.SUBRULE1(this.factor);
    this.depth--;
    return factor;
  }

  /** After anything but a target, `++` starts the next operand of a concatenation. */
  private increment(first: IToken, operand: Expression, isWanted = true): Expression {
    const operator = this.OPTION({
      GATE: () => isWanted && this.isTarget(first, operand),
      DEF: () => this.CONSUME(this.t.Increment),
    });
    if (!operator || !this.isTarget(first, operand)) return operand;
    return {
      kind: 'increment',
      target: operand,
      by: step(operator),
      prefix: false,
      span: this.spanFrom(first),
    };
  }
}

export function variable(name: IToken): Variable {
  return { kind: 'variable', name: name.image, span: spanOf(name) };
}

function step(operator: IToken): 1 | -1 {
  return operator.image === '++' ? 1 : -1;
}
