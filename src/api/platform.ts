import type { Host, Sink } from '../runtime/ports.js';
import type { Permissions } from './types.js';

/** A host, and the two ways to end its run. */
export interface OpenHost {
  readonly host: Host;
  commit(): void;
  abandon(): void;
}

/** What differs between Node and a browser. */
export type OpenHostFunction = (options: {
  allow: Permissions;
  stdout: Sink;
  warn(message: string): void;
}) => OpenHost;
