import type { ByteString } from '../../text/bytes.js';
import { kernelFor } from '../../text/kernel/kernel.js';
import type { FieldFinder } from '../expression-context.js';
import type { Machine } from '../machine.js';

/** Each field is looked for from the start of the line, which would be slow for all the fields of a very wide one. */
const HIGHEST_FIELD = 64;
const BLANKS = -1;

/** Finds a field of a line that is still as it was read, in the kernel's copy of its block, without splitting it. */
export class LineFields implements FieldFinder {
  text: ByteString = '';
  start = 0;
  end = 0;

  constructor(private readonly machine: Machine) {}

  find(index: number, separator: ByteString): boolean | undefined {
    const { cursor, pattern } = this.machine;
    const kernel = kernelFor(cursor.text);
    if (!kernel || index > HIGHEST_FIELD || separator.length !== 1 || !cursor.isOneLine(pattern))
      return undefined;
    const { text, start } = cursor;
    const { edges } = kernel;
    const end = cursor.next - 1;
    this.text = text;
    if (separator === ' ') {
      // Under `-z` a line may hold newlines, which are blanks too.
      if (cursor.separator !== '\n') return undefined;
      kernel.findFieldEdges(text, start, end, BLANKS, 2 * index - 1);
      this.start = start + edges[0];
      this.end = start + edges[1];
      return this.start < end;
    }
    kernel.findFieldEdges(text, start, end, separator.charCodeAt(0), Math.max(1, index - 1));
    this.start = index === 1 ? start : start + edges[0] + 1;
    this.end = start + edges[index === 1 ? 0 : 1];
    return this.start <= end && start < end;
  }
}
