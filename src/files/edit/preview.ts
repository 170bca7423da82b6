import path from 'node:path';
import type { ByteString } from '../../text/bytes.js';
import { unifiedDiff } from '../../text/diff/unified.js';
import type { RandomAccess } from '../../vm/ports.js';
import { isInside, physicalPath } from '../paths.js';
import { FileSpool } from '../spool.js';
import type { Work } from '../work.js';
import type { Change, Draft } from './draft.js';

/** `--check` only asks whether there is a difference. */
export const NO_DRAFT: Draft = { write() {}, *finish() {}, discard() {} };

/** `patch` refuses a name that is absolute or has `..` in it, so it gets a plain one if there is any. */
function patchName(name: string): string {
  if (!path.isAbsolute(name) && !name.includes('..')) return name;
  const [here, there] = [physicalPath('.'), physicalPath(name)];
  return isInside(here, there) && path.dirname(here) !== here ? path.relative(here, there) : name;
}

/** `--diff`: the new content is set aside, and compared with the original once it is complete. */
export class Preview implements Draft {
  private readonly tail = new FileSpool();

  constructor(
    private readonly change: Change,
    private readonly show: (lines: ByteString) => void,
  ) {}

  write(bytes: Uint8Array): void {
    this.tail.write(bytes);
  }

  *finish(): Work {
    const { tail } = this;
    const { original, offset } = this.change;
    const edited: RandomAccess = {
      size: offset + tail.size,
      readAt: (position, length) =>
        position < offset
          ? original.readAt(position, Math.min(length, offset - position))
          : tail.readAt(position - offset, length),
    };
    for (const lines of unifiedDiff(patchName(original.name), original, edited, () => new FileSpool())) {
      if (lines !== '') this.show(lines);
      yield;
    }
  }

  discard(): void {
    this.tail.close();
  }
}
