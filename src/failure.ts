/** The stable name of what went wrong. */
export type ErrorCode =
  /** The script does not parse. */
  | 'SYNTAX'
  /** A regex is not valid. */
  | 'REGEX'
  /** The script parses but cannot run: an unknown name, a missing label, a misplaced command. */
  | 'SCRIPT'
  /** An option or an argument is not valid. */
  | 'USAGE'
  /** The script needs a file, a command or the environment, and may not have it. */
  | 'DENIED'
  /** An input cannot be found or opened. */
  | 'INPUT'
  /** Reading, writing or replacing a file failed. */
  | 'IO'
  /** Text does not fit its encoding. */
  | 'ENCODING'
  /** The script failed while running, as by dividing by zero. */
  | 'RUNTIME'
  /** A limit on steps, size or nesting was passed. */
  | 'LIMIT'
  /** The caller's signal stopped the run. */
  | 'ABORTED'
  /** A fault in sedge itself. */
  | 'INTERNAL';

export interface FailureDetails {
  /** The part of the script that is at fault. */
  span?: { readonly start: number; readonly end: number };
  /** A way out. */
  hint?: string;
  /** The input that was being read, and the line in it. */
  file?: string;
  inputLine?: number;
  cause?: unknown;
}

/** What V8, and then JavaScriptCore, say of a string, an array or a stack that cannot grow. */
const TOO_LARGE = /^Invalid (string|array) length|maximum .*size|allocation failed|out of memory/i;

/** What a mistake in sedge's own code throws, as opposed to the system's refusal or a reason that we have worded. */
export function isFault(error: unknown): boolean {
  if (error instanceof RangeError && TOO_LARGE.test(error.message)) return false;
  const isOfLanguage =
    error instanceof TypeError || error instanceof ReferenceError || error instanceof RangeError;
  // Node gives a code to its own, which may be about a name that the user gave.
  return isOfLanguage && (!('code' in error) || error.code === 'ERR_INVALID_ARG_TYPE');
}

/** What every layer throws. Layers add the details they know on the way up; the API makes it a `SedgeError`. */
export class Failure extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: FailureDetails = {},
  ) {
    super(message);
  }

  /** Adds the details that it does not have yet. */
  at(details: FailureDetails): this {
    Object.assign(this.details, { ...details, ...this.details });
    return this;
  }

  /** Gives a name to anything thrown. */
  static from(error: unknown): Failure {
    if (error instanceof Failure) return error;
    const message = error instanceof Error ? error.message : String(error);
    if (error instanceof RangeError && TOO_LARGE.test(message)) {
      const reason = message === 'Invalid string length' ? 'a text has grown past 500 MiB' : message;
      return new Failure('LIMIT', `too large to hold: ${reason}`, { cause: error });
    }
    return new Failure('INTERNAL', `internal error: ${message}`, {
      cause: error,
      hint: 'this is a fault in sedge, and not in the script or its input',
    });
  }
}
