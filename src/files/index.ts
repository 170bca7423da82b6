/**
 * Everything that touches the file system, behind the engine's ports. A job lists its inputs (`find/`), reads
 * them (`input/`), and edits them in place (`edit/`) or writes elsewhere (`host/`). The files at this level
 * run a job, and hold what those folders share.
 */
import type { Host, Sink } from '../runtime/ports.js';
import { FileHost } from './host/file-host.js';
import type { JobPermissions } from './job.js';
import { JobContext } from './context.js';
import { AT_ONCE, finishNow } from './work.js';

export { runJob } from './run-job.js';

export interface OpenHostOptions {
  readonly allow: JobPermissions;
  readonly outputDir?: string;
  readonly stdout: Sink;
  warn(message: string): void;
}

/** A host, and the two ways to end its run. Either one closes all that is open. */
export interface OpenFileHost {
  readonly host: Host;
  /** Puts the files of `output` in place. */
  commit(): void;
  abandon(): void;
}

/** The host for a run whose input and output are the caller's own. All that it does is synchronous. */
export function openHost(options: OpenHostOptions): OpenFileHost {
  const host = new FileHost(options, options.stdout, new JobContext(AT_ONCE, (text) => options.warn(text)));
  const commit = (): void => {
    try {
      finishNow(host.complete());
      if (host.outputs) finishNow(host.outputs.putInPlace());
    } finally {
      host.close();
    }
  };
  return { host, commit, abandon: () => host.close() };
}
