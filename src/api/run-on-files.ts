import { runJob } from '../files/index.js';
import type { FileJob } from '../files/job.js';
import type { Tracer } from '../vm/ports.js';
import type { RunOptions } from '../vm/run-options.js';
import { Session } from '../vm/session.js';
import { toSedgeError } from './error.js';
import type { Prepared } from './prepare.js';

/** Resolves to the status that the script gave to `q` or `Q`. */
export async function runOnFiles(
  { program, sources }: Prepared,
  job: FileJob,
  tracer?: Tracer,
  options?: RunOptions,
): Promise<number> {
  const { reverse, unbuffered } = job;
  try {
    return await runJob(
      job,
      (host, inputs) => new Session(program, host, inputs, { ...options, reverse, unbuffered, tracer }),
      program.text,
    );
  } catch (error) {
    throw toSedgeError(error, sources);
  }
}
