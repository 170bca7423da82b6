import type { Host, Sink } from '../vm/ports.js';
import { FileHost } from './host/file-host.js';
import type { Permissions } from './job.js';
import { Surroundings } from './surroundings.js';
import { AT_ONCE, finishNow } from './work.js';

export { runJob } from './run-job.js';

export interface OpenHostOptions {
  readonly allow: Permissions;
  readonly outputDir?: string;
  readonly stdout: Sink;
  warn(message: string): void;
}

/** A host, and the two ways to end its run. Either one closes all that is open. */
export interface OpenHost {
  readonly host: Host;
  /** Puts the files of `output` in place. */
  commit(): void;
  abandon(): void;
}

/** The host for a run whose input and output are the caller's own. All that it does is synchronous. */
export function openHost(options: OpenHostOptions): OpenHost {
  const host = new FileHost(options, options.stdout, new Surroundings(AT_ONCE, (text) => options.warn(text)));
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
