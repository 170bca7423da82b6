import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  type TokenType,
} from 'chevrotain';
import type { Span } from './ast.js';
import type { ScriptSyntaxError } from './syntax-error.js';
import { endOf } from './tokens.js';

/** Where a parser could not go on. */
export interface ParseFailure {
  readonly rule: string;
  /** Absent where several tokens would have done. */
  readonly expected?: TokenType;
  readonly actual: IToken;
  /** The tokens that were taken. */
  readonly before: readonly IToken[];
}

/** An LL(1) parser that stops at the first fault and words it itself. */
export abstract class BaseParser extends EmbeddedActionsParser {
  constructor(vocabulary: TokenType[], validate: boolean) {
    const errorMessageProvider: IParserErrorMessageProvider = {
      buildMismatchTokenMessage: ({ ruleName, expected }) => this.giveUp(ruleName, expected),
      buildNoViableAltMessage: ({ ruleName }) => this.giveUp(ruleName),
      buildEarlyExitMessage: ({ ruleName }) => this.giveUp(ruleName),
      // Every top rule takes `End`, so tokens are left over only while an error is already on its way up.
      buildNotAllInputParsedMessage: () => '',
    };
    super(vocabulary, {
      maxLookahead: 1,
      skipValidations: !validate,
      errorMessageProvider,
    });
  }

  protected abstract diagnose(failure: ParseFailure): ScriptSyntaxError;

  /** Throws the error for the next token. */
  protected giveUp(rule: string, expected?: TokenType): never {
    const actual = this.LA(1);
    throw this.diagnose({ rule, expected, actual, before: this.input.slice(0, this.input.indexOf(actual)) });
  }

  /** From the start of `first` to the end of the token taken last. */
  protected spanFrom(first: IToken): Span {
    return { start: first.startOffset, end: endOf(this.LA(0)) };
  }
}
