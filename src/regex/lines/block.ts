import type { ByteString } from '../../text/bytes.js';
import type { NativeForms } from '../native/forms.js';
import type { Native } from '../native/native.js';

/** Decides, once for a block of lines, which V8 form of a pattern suits them all. */
export class Block {
  private lines: ByteString | undefined = undefined;
  private native: Native | undefined = undefined;

  constructor(
    private readonly forms: NativeForms,
    private readonly separator: string,
  ) {}

  nativeFor(lines: ByteString): Native | undefined {
    if (lines !== this.lines) {
      const native = this.forms.for(lines, Infinity);
      this.native = native && this.areNoLongerThan(lines, native.longestSubject) ? native : undefined;
    }
    // Even if it is equal: only the very same string compares in constant time.
    this.lines = lines;
    return this.native;
  }

  private areNoLongerThan(lines: ByteString, longest: number): boolean {
    for (let start = 0; start + longest < lines.length;) {
      const end = lines.lastIndexOf(this.separator, start + longest);
      if (end < start) return false;
      start = end + 1;
    }
    return true;
  }
}
