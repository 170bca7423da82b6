import type { Instruction } from '../compile/program.js';
import type { ByteString } from '../text/bytes.js';
import type { Selector } from './addresses/selector.js';
import type { Foresight } from './shortcuts/skipper.js';
import type { Machine } from './machine.js';

/** An instruction bound to a machine. It returns the index of the step to run next, or one of the signals. */
export type Step = () => number;

/** The routine is over, or the cycle has used up its block. */
export const DONE = -1;
/** See `Machine.suspend`. */
export const SUSPENDED = -2;

/** Work that may have to wait for input, or that is long enough to be done in slices. */
export type Task<Result = void> = Generator<'paused' | 'starved', Result, void>;

/** Where in its routine a step stands. */
export interface Site {
  readonly machine: Machine;
  readonly here: number;
  readonly next: number;
  /** The step that starts the next cycle without printing. At an edge it ends the routine. */
  readonly nextCycle: number;
  readonly inEdge: boolean;
  /** What the steps of one routine share. */
  readonly shared: Shared;
}

export interface Shared {
  /** By index, for the instructions that can tell what they do to many lines at once. */
  readonly foresights: (Foresight | undefined)[];
  /** By the index of their guards. */
  readonly selectors: Selector[];
  /** By the index of the instructions that start them: the values that each `for` has left. */
  readonly loops: Iterator<ByteString | number>[];
}

export type InstructionOf<Op> = Instruction & { readonly op: Op };

/** How to make the step of each of some instructions. */
export type Linkers<Ops extends Instruction['op']> = {
  readonly [Op in Ops]: (site: Site, instruction: InstructionOf<Op>) => Step;
};
