import type { Stretch } from '../shortcuts/stretch.js';

/** An address at run time. */
export interface Selector {
  /** Whether it selects the current line; undefined, to be asked again, if that takes more input to tell. */
  selects(): boolean | undefined;
  /**
   * What it will answer for the lines of a stretch, which it shortens to where that answer is sure and
   * changes nothing in it. Undefined if the next line has to be tried.
   */
  foresee(stretch: Stretch): boolean | undefined;
}

export interface RangeSelector extends Selector {
  /** Whether the line that it has just selected is the last of a range. */
  endsHere(): boolean | undefined;
}
