import { runJob } from '../files/index.js';
import type { FileJob } from '../files/job.js';
import type { Tracer } from '../runtime/ports.js';
import type { SessionOptions } from '../runtime/options.js';
import { Session } from '../session/session.js';
import { toSedgeError } from './error.js';
import type { Prepared } from './prepare.js';

/** Resolves to the status that the script gave to `q` or `Q`. */
export async function runOnFiles(
  { program, sources }: Prepared,
  job: FileJob,
  tracer?: Tracer,
  options?: SessionOptions,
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
