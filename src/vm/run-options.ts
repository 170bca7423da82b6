import type { Tracer } from './ports.js';

export interface Limits {
  /** The most steps that a run may take: about one for each command, and for each 64 bytes that a regex examines. */
  readonly steps?: number;
  /** The most bytes that a run may hold at once. */
  readonly bytes?: number;
}

/** What may differ between two runs of one program. */
export interface RunOptions {
  readonly vars?: ReadonlyMap<string, string | number>;
  readonly limits?: Limits;
  readonly reverse?: boolean;
  readonly unbuffered?: boolean;
  readonly tracer?: Tracer;
  /** The most steps between two turns of the driver. */
  readonly slice?: number;
  /** How much is read at a time when reading backwards. */
  readonly pieceSize?: number;
  /** How much input is held back in memory before it goes to a spool. */
  readonly holdBackSize?: number;
}

export const DEFAULT_PIECE_SIZE = 64 * 1024;
export const DEFAULT_HOLD_BACK_SIZE = 16 * 1024 * 1024;
