import { type IToken, Lexer, type TokenType } from 'chevrotain';
import type { Embedded } from '../expression/lexer.js';
import { closingToken, lexerConfig, tokenize } from '../tokens.js';
import { type AwkTokens, createAwkTokens } from './tokens.js';

export class AwkLexer {
  readonly tokens: AwkTokens = createAwkTokens();
  private readonly lexer: Lexer;

  constructor(validate = false) {
    const t = this.tokens;
    const around = (openBrace: TokenType): TokenType[] => [
      ...[t.Blank, t.Continuation, t.Newline, t.Semicolon, openBrace, t.CloseBrace],
      ...[t.Question, t.Colon, t.Comma, t.Dollar, t.OpenParen, t.CloseParen, t.OpenBracket, t.CloseBracket],
      ...[t.InPlace, t.Unsupported, t.Redirect, t.Comparison, t.Match, t.Not, t.And, t.Or, t.Pipe],
      ...[t.Number, t.String, t.Regex, t.TypedRegex, t.Unclosed, t.Group],
      ...[t.Assign, t.Increment, t.Power, t.Times, t.Plus],
      ...[t.Edge, t.Define, t.Print, t.Getline, t.Delete, t.If, t.Else, t.While, t.Do, t.For],
      ...[t.Switch, t.Case, t.Default, t.Jump, t.Leave, t.In, t.Function, t.Length, t.Name],
    ];
    const modes = {
      embedded: [t.Mark, t.EmbeddedDefine],
      head: around(t.EmbeddedBrace),
      program: around(t.OpenBrace),
    };
    this.lexer = new Lexer({ modes, defaultMode: 'program' }, lexerConfig(validate));
  }

  readProgram(text: string): IToken[] {
    const { tokens, stop } = tokenize(this.lexer, text);
    // `\1` is sedge's own.
    const group = tokens.findIndex(({ tokenType }) => tokenType === this.tokens.Group);
    const end = group < 0 ? stop : tokens.splice(group)[0].startOffset;
    tokens.push(closingToken(text, end, end === text.length));
    return tokens;
  }

  /** Reads from the `@` or the `function` at `start` to the `}` that closes its body. */
  readEmbedded(text: string, start: number): Embedded {
    const { tokens, stop } = tokenize(this.lexer, text.slice(start), 'embedded');
    let depth = 0;
    for (const token of tokens) {
      token.startOffset += start;
      if (token.image === '{') depth++;
      else if (token.image === '}') depth--;
    }
    const end = start + stop;
    const isClosed = depth === 0 && tokens[tokens.length - 1].image === '}';
    tokens.push(closingToken(text, end, isClosed || end === text.length));
    return { tokens, end };
  }
}
