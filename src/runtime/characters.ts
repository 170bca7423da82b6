import type { Bytes } from '../text/bytes.js';
import { isAsciiBlock } from '../text/lines.js';

/** Knows whether all text in a run is still ASCII. While it is, a length or a position needs no look at the text. */
export class Characters {
  /** Some character may be several bytes. */
  mayBeWide: boolean;

  /** `isWatched`: whatever is not ASCII can come only through `note`. */
  constructor(
    private readonly utf8: boolean,
    isWatched: boolean,
  ) {
    this.mayBeWide = utf8 && !isWatched;
  }

  /** Case can be changed without a look at the text. */
  get areAscii(): boolean {
    return this.utf8 && !this.mayBeWide;
  }

  /** Text is about to come into the run. */
  note(text: Bytes): void {
    if (this.areAscii && !isAsciiBlock(text)) this.mayBeWide = true;
  }
}
