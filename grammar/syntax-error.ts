import type { Span } from './ast.js';

export class ScriptSyntaxError extends Error {
  constructor(
    message: string,
    readonly span: Span,
    /** A way out, where the slip is a known one. */
    readonly hint?: string,
  ) {
    super(message);
  }
}
