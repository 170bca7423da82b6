import type { Tracer } from './ports.js';

export interface RunLimits {
  /** The most steps that a run may take: about one for each command, and for each 64 bytes that a regex examines. */
  readonly steps?: number;
  /** The most bytes that a run may hold at once. */
  readonly bytes?: number;
}

/** The counts of `--stats`. The engine counts the replacements, and its driver the files. */
export interface Stats {
  filesRead: number;
  filesChanged: number;
  replacements: number;
}

export const emptyStats = (): Stats => ({ filesRead: 0, filesChanged: 0, replacements: 0 });

/** `auto` starts in the VM, and brings in the JIT once that pays. The result is the same in all three. */
export type Tier = 'auto' | 'vm' | 'jit';

/** What may differ between two runs of one program. */
export interface SessionOptions {
  readonly vars?: ReadonlyMap<string, string | number>;
  readonly limits?: RunLimits;
  readonly reverse?: boolean;
  readonly unbuffered?: boolean;
  /** A person reads standard output, which is therefore flushed at each turn, and before other output or a wait. */
  readonly isWatched?: boolean;
  /** awk's `-v name=@/regex/`, which `vars` cannot hold. */
  readonly regexVars?: readonly string[];
  readonly tracer?: Tracer;
  /** The run adds to these. */
  readonly stats?: Stats;
  /** The most steps between two turns of the driver. */
  readonly slice?: number;

  // None of the rest changes a result.
  readonly tier?: Tier;
  /** The work after which `auto` brings in the JIT. */
  readonly warmUp?: number;
  /** How much input is cut into blocks at a time, forwards or backwards. */
  readonly pieceSize?: number;
  /** How much input is held back in memory before it goes to a spool. */
  readonly holdBackSize?: number;
  /** Picks from the end are found as on a pipe. */
  readonly forwardsOnly?: boolean;
}

/** For every run that does not say otherwise. The tests set these, to run each case under each tier. */
export const DEFAULT_OPTIONS: { tier: Tier; pieceSize: number | undefined } = {
  tier: 'auto',
  pieceSize: undefined,
};

export const PIECE_SIZE = 64 * 1024;
