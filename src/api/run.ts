import type { Input, Sink } from '../runtime/ports.js';
import type { SessionOptions } from '../runtime/options.js';
import { Session } from '../session/session.js';
import type { Compiled } from './compiled.js';
import { type SedgeError, toSedgeError } from './error.js';
import type { OpenHost } from './platform.js';

/** A session and its host, for input and output that are the caller's own. */
export class Run {
  readonly session: Session;
  private readonly opened: OpenHost;
  private isOver = false;

  constructor(
    private readonly compiled: Compiled,
    inputs: readonly Input[],
    stdout: Sink,
    options: SessionOptions,
  ) {
    const { prepared, allow, warn, openHost } = compiled;
    let next = 0;
    this.opened = openHost({ allow, stdout, warn });
    this.session = new Session(prepared.program, this.opened.host, { next: () => inputs[next++] }, options);
  }

  /** Runs to the end, on inputs that are complete. Files are put in place only once there is a result. */
  complete<Result>(result: () => Result): Result {
    try {
      while (this.session.resume() !== 'done');
      const made = result();
      this.commit();
      return made;
    } catch (error) {
      throw this.fail(error);
    }
  }

  commit(): void {
    this.isOver = true;
    this.opened.commit();
  }

  abandon(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.session.abandon();
    this.opened.abandon();
  }

  /** Cleans up, and returns the error to throw. */
  fail(error: unknown): SedgeError {
    this.abandon();
    return toSedgeError(error, this.compiled.prepared.sources);
  }
}
