import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  type TokenType,
} from 'chevrotain';
import type { Span } from './ast.js';
import { LazyLookahead } from './lookahead.js';
import type { ScriptSyntaxError } from './syntax-error.js';
import { endOf } from './tokens.js';

/** Where a parser could not go on. */
export interface Impasse {
  readonly rule: string;
  /** Absent where several tokens would have done. */
  readonly expected?: TokenType;
  readonly actual: IToken;
  /** The tokens that were taken. */
  readonly before: readonly IToken[];
}

/** An LL(1) parser that stops at the first fault and words it itself. */
export abstract class BaseParser extends EmbeddedActionsParser {
  private postponedPhase?: () => unknown;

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
      lookaheadStrategy: new LazyLookahead(),
      skipValidations: !validate,
      errorMessageProvider,
    });
  }

  protected abstract diagnose(impasse: Impasse): ScriptSyntaxError;

  protected override performSelfAnalysis(): void {
    super.performSelfAnalysis();
    this.postponedPhase?.();
  }

  /**
   * Chevrotain runs each phase of its analysis through this. It makes the parser a fast object first and
   * then adds and deletes ninety methods, each of which has V8 rebuild it. In the other order that is free.
   */
  protected TRACE_INIT(phase: string, run: () => unknown): unknown {
    if (phase !== 'toFastProps') return run();
    this.postponedPhase = run;
    return undefined;
  }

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
