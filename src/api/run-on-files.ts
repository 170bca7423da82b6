import { planFiles } from '../compile/file-plan.js';
import { runJob } from '../files/index.js';
import type { FileJob } from '../files/job.js';
import type { Tracer } from '../runtime/ports.js';
import type { SessionOptions, Stats } from '../runtime/options.js';
import { Session } from '../session/session.js';
import { toSedgeError } from './error.js';
import type { Prepared } from './prepare.js';

/** The same job, whose files are counted. Its signal is looked up each time, since it may come late. */
function counting(job: FileJob, stats: Stats): FileJob {
  const { listener } = job;
  return {
    ...job,
    get signal() {
      return job.signal;
    },
    listener: {
      problem: listener.problem.bind(listener),
      warning: listener.warning.bind(listener),
      diff: listener.diff?.bind(listener),
      progress: listener.progress?.bind(listener),
      needsCleanUp: listener.needsCleanUp?.bind(listener),
      began(path) {
        stats.filesRead++;
        listener.began?.(path);
      },
      edited(path, changed) {
        stats.filesChanged += Number(changed);
        listener.edited?.(path, changed);
      },
    },
  };
}

/** Resolves to the status that the script gave to `q` or `Q`. */
export async function runOnFiles(
  { program, sources }: Prepared,
  job: FileJob,
  tracer?: Tracer,
  options?: SessionOptions,
): Promise<number> {
  const { reverse, unbuffered } = job;
  const stats = options?.stats;
  try {
    return await runJob(
      stats ? counting(job, stats) : job,
      (host, inputs) => new Session(program, host, inputs, { ...options, reverse, unbuffered, tracer }),
      { text: program.text, ...(!reverse && !unbuffered && planFiles(program)) },
    );
  } catch (error) {
    throw toSedgeError(error, sources);
  }
}
