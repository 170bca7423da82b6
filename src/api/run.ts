import type { Source } from '../../grammar/source.js';
import type { Program } from '../compile/program.js';
import type { Inputs, Sink } from '../vm/ports.js';
import type { RunOptions } from '../vm/run-options.js';
import { Session } from '../vm/session.js';
import { type SedgeError, toSedgeError } from './error.js';
import type { OpenHost } from './platform.js';

export type StartRun = (inputs: Inputs, stdout: Sink) => Run;

/** A session and its host, for input and output that are the caller's own. */
export class Run {
  readonly session: Session;
  private isOver = false;

  constructor(
    program: Program,
    private readonly sources: readonly Source[],
    private readonly opened: OpenHost,
    inputs: Inputs,
    options: RunOptions,
  ) {
    this.session = new Session(program, opened.host, inputs, options);
  }

  commit(): void {
    this.isOver = true;
    this.opened.commit();
  }

  /** Cleans up, and returns the error to throw. */
  fail(error: unknown): SedgeError {
    if (!this.isOver) {
      this.isOver = true;
      this.session.abandon();
      this.opened.abandon();
    }
    return toSedgeError(error, this.sources);
  }
}
