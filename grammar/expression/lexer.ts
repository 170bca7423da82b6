import { createTokenInstance, type IToken, Lexer } from 'chevrotain';
import { Blank, closingToken, lexerConfig, tokenize } from '../tokens.js';
import { createTokens, type Tokens } from './tokens.js';

/** The ways in which awk's syntax starts inside a script. Each is the lexer mode to start in. */
export type Embedding = 'statement' | 'condition' | 'value';

export interface Embedded {
  readonly tokens: IToken[];
  /** Where sed's syntax goes on. */
  readonly end: number;
}

export class ExpressionLexer {
  readonly tokens: Tokens = createTokens();
  private readonly lexer: Lexer;

  constructor(validate = false) {
    const t = this.tokens;
    const modes = {
      statement: [t.Let, t.Printfile, t.Printf, t.Print, t.Output, t.Delete, t.For],
      condition: [t.OpenCondition],
      value: [t.OpenValue],
      expression: [
        ...[t.Question, t.Colon, t.Comma, t.Dollar, t.OpenParen, t.CloseParen, t.OpenBracket, t.CloseBracket],
        ...[t.Comparison, t.Match, t.Not, t.And, t.Or],
        ...[Blank, t.Continuation, t.Dots, t.Number, t.String, t.Regex, t.Unclosed, t.Group],
        ...[t.Assign, t.Increment, t.Power, t.Times, t.Plus],
        ...[t.In, t.Function, t.Length, t.Name],
      ],
    };
    this.lexer = new Lexer({ modes, defaultMode: 'expression' }, lexerConfig(validate));
  }

  /** Reads from `start` up to the first character that is not awk's, such as `;`, `}` or a newline. */
  read(text: string, start: number, embedding: Embedding): Embedded {
    const { tokens, stop } = tokenize(this.lexer, text.slice(start), embedding);
    for (const token of tokens) token.startOffset += start;
    let end = start + stop;
    if (embedding === 'value' && text[end] === '}') {
      tokens.push(createTokenInstance(this.tokens.CloseValue, '}', end++, NaN, NaN, NaN, NaN, NaN));
    }
    const isEnd = end === text.length || this.isClosed(tokens, embedding) || ';{}\n#'.includes(text[end]);
    tokens.push(closingToken(text, end, isEnd));
    return { tokens, end };
  }

  private isClosed(tokens: readonly IToken[], embedding: Embedding): boolean {
    if (embedding === 'statement') return false;
    const { tokenType } = tokens[tokens.length - 1];
    return tokenType === (embedding === 'value' ? this.tokens.CloseValue : this.tokens.CloseParen);
  }
}
