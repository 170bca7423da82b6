import { locate, type Source } from '../../grammar/source.js';
import { ScriptSyntaxError } from '../../grammar/syntax-error.js';
import { type ErrorCode, Failure } from '../failure.js';

/** Every failure of the library. Its message holds the reason and the place. */
export class SedgeError extends Error {
  override readonly name = 'SedgeError';
  /** What kind of failure this is. The codes are stable; the messages are not. */
  readonly code: ErrorCode;
  /** What went wrong, without the place. */
  readonly reason: string;
  /** A way out, where one is known. */
  readonly hint?: string;
  /** The line of the script that is at fault, from 1. */
  readonly line?: number;
  /** The column in that line, from 1, in characters. */
  readonly column?: number;
  /** The input that was being read. */
  readonly file?: string;
  /** The line of that input, from 1. */
  readonly inputLine?: number;
  /** @internal What it takes to show the offending line with a caret. */
  readonly excerpt?: { readonly source: string; readonly lineText: string; readonly length: number };

  /** @internal */
  constructor(failure: Failure, sources: readonly Source[]) {
    const { span, hint, file, inputLine, cause } = failure.details;
    const location = span && locate(sources, span.start);
    const places = [
      location && `${location.source.name}:${location.line}:${location.column}`,
      inputLine && `line ${inputLine} of ${file}`,
    ].filter(Boolean);
    super(
      places.length > 0 ? `${failure.message} (${places.join(', ')})` : failure.message,
      cause === undefined ? undefined : { cause },
    );
    this.code = failure.code;
    this.reason = failure.message;
    this.hint = hint;
    this.file = file;
    this.inputLine = inputLine;
    if (!location) return;
    this.line = location.line;
    this.column = location.column;
    this.excerpt = {
      source: location.source.name,
      lineText: location.lineText,
      length: span.end - span.start,
    };
  }
}

export function toSedgeError(error: unknown, sources: readonly Source[] = []): SedgeError {
  if (error instanceof SedgeError) return error;
  if (error instanceof ScriptSyntaxError) {
    return new SedgeError(
      new Failure('SYNTAX', error.message, { span: error.span, hint: error.hint }),
      sources,
    );
  }
  return new SedgeError(Failure.from(error), sources);
}

/** Runs `action`, and lets nothing but a `SedgeError` out of it. */
export function guarded<T>(action: () => T, sources?: readonly Source[]): T {
  try {
    return action();
  } catch (error) {
    throw toSedgeError(error, sources);
  }
}
