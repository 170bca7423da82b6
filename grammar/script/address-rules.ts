import type { IToken } from 'chevrotain';
import type { Address, EdgeAddress, Pick, Point, Regex, RelativeEnd, Scope, ValuePart } from '../ast.js';
import { BaseParser } from '../base-parser.js';
import { parseEmbedded } from '../expression/index.js';
import { ScriptText } from '../source.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { spanOf } from '../tokens.js';
import { toInteger } from './arguments.js';
import { buildRegex, WHOLE_SCOPE } from './checks.js';
import * as t from './tokens.js';

/** GNU sed lets `+0` and `~0` start an address, and they select every line. */
function relativeStart({ count, kind, span }: RelativeEnd): Point {
  if (count === 0) return { kind: 'step', first: 1, step: 1, span };
  throw new ScriptSyntaxError(
    `\`${kind === 'following' ? '+' : '~'}${count}\` can only end a range`,
    span,
    `it counts from the start of the range, as in \`/regex/,+${count}\``,
  );
}

function isRelative(point: Point | RelativeEnd): point is RelativeEnd {
  return 'count' in point;
}

/** The rules for addresses. `this.ACTION` keeps code from running while Chevrotain records the grammar. */
export abstract class AddressRules extends BaseParser {
  protected scriptText = new ScriptText([]);

  protected readonly address = this.RULE('address', (): Address => {
    const first = this.LA(1);
    return this.OR<Address>([
      {
        ALT: () => {
          this.CONSUME(t.Edge);
          const scope = this.OPTION(() => this.CONSUME(t.Scope));
          return this.ACTION(() => this.buildEdge(first, scope));
        },
      },
      {
        ALT: () => {
          const start = this.SUBRULE(this.point);
          const end = this.OPTION1(() => {
            this.CONSUME(t.Comma);
            return this.SUBRULE1(this.point);
          });
          const scope = this.OPTION2(() => this.CONSUME1(t.Scope));
          return this.ACTION(() => ({
            kind: 'lines',
            start: isRelative(start) ? relativeStart(start) : start,
            ...(end && { end }),
            ...(scope && { scope: toScope(scope) }),
            span: this.spanFrom(first),
          }));
        },
      },
    ]);
  });

  private readonly point = this.RULE('point', () =>
    this.OR<Point | RelativeEnd>([
      { ALT: () => this.SUBRULE(this.numbered) },
      { ALT: () => this.SUBRULE(this.matching) },
      { ALT: () => this.SUBRULE(this.relative) },
      {
        ALT: () => {
          const dollar = this.CONSUME(t.Dollar);
          const offset = this.OPTION(() => this.SUBRULE(this.offset));
          return { kind: 'last', ...(offset !== undefined && { offset }), span: this.spanFrom(dollar) };
        },
      },
      {
        ALT: () => {
          const token = this.CONSUME(t.Condition);
          return this.ACTION(() => ({
            kind: 'condition',
            condition: parseEmbedded(token, this.scriptText, 'condition'),
            span: spanOf(token),
          }));
        },
      },
    ]),
  );

  private readonly numbered = this.RULE('numbered', (): Point => {
    const first = this.CONSUME(t.Integer);
    const every = this.OPTION(() => {
      this.CONSUME(t.Tilde);
      return this.OPTION1(() => this.CONSUME1(t.Integer));
    });
    return this.ACTION(() => {
      const span = this.spanFrom(first);
      const step = toInteger(every);
      const line = toInteger(first);
      return step > 0 ? { kind: 'step', first: line, step, span } : { kind: 'line', line, span };
    });
  });

  private readonly relative = this.RULE('relative', (): RelativeEnd => {
    const sign = this.OR([{ ALT: () => this.CONSUME(t.Plus) }, { ALT: () => this.CONSUME(t.Tilde) }]);
    const count = toInteger(this.OPTION(() => this.CONSUME(t.Integer)));
    return { kind: sign.image === '+' ? 'following' : 'multiple', count, span: this.spanFrom(sign) };
  });

  private readonly matching = this.RULE('matching', (): Point => {
    const first = this.LA(1);
    const word = this.OPTION(() => this.CONSUME(t.PickWord));
    this.OPTION1(() => this.CONSUME(t.At));
    const open = this.CONSUME(t.OpenRegex);
    const parts = this.SUBRULE(this.regex);
    this.CONSUME(t.CloseRegex);
    const modifiers: IToken[] = [];
    this.MANY(() => modifiers.push(this.CONSUME(t.Modifier)));
    const regexSpan = this.spanFrom(open);
    const bracketed = this.OPTION2(() => this.SUBRULE(this.pick));
    const offset = this.OPTION3(() => this.SUBRULE(this.offset));
    return this.ACTION(() => {
      const span = this.spanFrom(first);
      const regex = buildRegex(parts, regexSpan, modifiers);
      if (word?.image === 'has' || word?.image === 'lacks') {
        if (bracketed || offset !== undefined)
          throw new ScriptSyntaxError(`\`${word.image}\` takes no pick and no offset`, span, WHOLE_SCOPE);
        if (parts.length === 0)
          throw new ScriptSyntaxError(
            `\`${word.image}\` cannot take the empty regex`,
            span,
            'write the regex out',
          );
        return { kind: 'regex', regex, presence: word.image, span };
      }
      if (word && bracketed) {
        throw new ScriptSyntaxError(`\`${word.image}\` and \`[…]\` are both picks: use one`, span);
      }
      const place = word?.image === 'first' ? 1 : -1;
      const pick = word ? { from: place, to: place } : bracketed;
      if (pick && parts.length === 0) {
        throw new ScriptSyntaxError('the empty regex cannot take a pick', span, 'write the regex out');
      }
      return { kind: 'regex', regex, ...(pick && { pick }), ...(offset !== undefined && { offset }), span };
    });
  });

  private readonly pick = this.RULE('pick', (): Pick => {
    const open = this.CONSUME(t.OpenBracket);
    const from = this.OPTION(() => this.SUBRULE(this.place));
    let to = from;
    this.OPTION1(() => {
      this.CONSUME(t.Dots);
      to = this.OPTION2(() => this.SUBRULE1(this.place));
    });
    this.CONSUME(t.CloseBracket);
    return this.ACTION(() => {
      const refuse = (message: string): never => {
        const hint = 'matches count from 1, or from the end: `[1]` is the first and `[-1]` the last';
        throw new ScriptSyntaxError(message, this.spanFrom(open), hint);
      };
      if (from === 0 || to === 0) refuse('there is no match [0] to pick');
      if (from === undefined && to === undefined) refuse('a pick needs a number');
      return { ...(from && { from }), ...(to && { to }) };
    });
  });

  private readonly place = this.RULE('place', (): number => {
    const minus = this.OPTION(() => this.CONSUME(t.Minus));
    return signed(minus, this.CONSUME(t.Integer));
  });

  private readonly offset = this.RULE('offset', (): number => {
    const sign = this.OR([{ ALT: () => this.CONSUME(t.Plus) }, { ALT: () => this.CONSUME(t.Minus) }]);
    return signed(sign, this.CONSUME(t.Integer));
  });

  protected readonly regex = this.RULE('regex', (): Regex['parts'] => {
    const parts: Regex['parts'][number][] = [];
    this.MANY(() =>
      this.OR([
        {
          ALT: () => {
            const token = this.CONSUME(t.RegexText);
            parts.push({ kind: 'syntax', source: token.payload, span: spanOf(token) });
          },
        },
        { ALT: () => parts.push(this.valuePart(this.CONSUME(t.Value))) },
      ]),
    );
    return parts;
  });

  protected valuePart(token: IToken): ValuePart {
    return this.ACTION(() => ({ kind: 'value', value: parseEmbedded(token, this.scriptText, 'value') }));
  }

  private buildEdge(word: IToken, scopeToken?: IToken): EdgeAddress {
    const span = this.spanFrom(word);
    const edge = word.image.replace('FILE', '') as EdgeAddress['edge'];
    if (scopeToken && edge !== word.image) {
      throw new ScriptSyntaxError(`\`${word.image}\` already means \`${edge} of file\``, spanOf(scopeToken));
    }
    const scope = scopeToken ? toScope(scopeToken) : edge === word.image ? undefined : 'file';
    if (scope === 'range') {
      const hint = 'the first line of each run is `1 of range`, and the last `$ of range`';
      throw new ScriptSyntaxError(`\`${edge}\` cannot be \`of range\``, span, hint);
    }
    return { kind: 'edge', edge, ...(scope && { scope }), span };
  }
}

function toScope(token: IToken): Scope | 'range' {
  return token.image.slice('of'.length).trim() as Scope | 'range';
}

function signed(sign: IToken | undefined, digits: IToken): number {
  // A subtraction, since negating would give -0.
  return sign?.image === '-' ? 0 - toInteger(digits) : toInteger(digits);
}
