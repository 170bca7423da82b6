import type { RegularFile } from '../input/regular-file.js';
import type { Schedule, Work } from '../work.js';

/** A file whose new content differs from the old, from `offset` on. */
export interface Change {
  readonly original: RegularFile;
  readonly offset: number;
  /** The name of the backup that is wanted. */
  readonly backup?: string;
  readonly fsync: boolean;
  readonly schedule: Schedule;
}

/** Collects the new content from the first difference on, and in the end does something with it. */
export interface Draft {
  start?(): Work;
  /** The array is valid only during the call. */
  write(bytes: Uint8Array): void;
  finish(): Work;
  /** Always called last, finished or not. */
  discard(): void;
}

export function requireUntouched(original: RegularFile): void {
  if (!original.isUntouched()) throw new Error('it changed while it was being edited, and is left as it is');
}
