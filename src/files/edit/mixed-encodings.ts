import fs from 'node:fs';
import { MULTIBYTE_CHARACTER } from '../../text/bytes.js';
import { toPath } from '../system.js';
import type { Work } from '../work.js';
import { piecesOf } from './copy.js';
import type { Change, Draft } from './edit.js';

/** How many bytes of a character can lie before a cut. */
const OVERLAP = 3;

/** The UTF-8 characters beyond ASCII that end after `offset`. Undefined if the file cannot be read. */
function* countUtf8(name: string, offset: number): Work<number | undefined> {
  const character = new RegExp(MULTIBYTE_CHARACTER, 'g');
  const start = Math.max(offset - OVERLAP, 0);
  let fd: number | undefined;
  try {
    fd = fs.openSync(toPath(name), 'r');
    let count = 0;
    let carried = '';
    for (const [piece] of piecesOf({ fd, start, length: fs.fstatSync(fd).size - start })) {
      const text = carried + piece.toString('latin1');
      let end = 0;
      for (; character.test(text); end = character.lastIndex) count++;
      carried = text.slice(Math.max(end, text.length - OVERLAP));
      yield;
    }
    return count;
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

/** A draft that says so if it puts UTF-8 into a file in another encoding, which is known only once that is read. */
export function warningOfMixture(draft: Draft, change: Change, isNotUtf8: () => boolean): Draft {
  const { original, offset, warn } = change;
  return {
    start: draft.start?.bind(draft),
    write: (bytes) => draft.write(bytes),
    discard: () => draft.discard(),
    *finish() {
      const before = isNotUtf8() ? yield* countUtf8(original.name, offset) : undefined;
      yield* draft.finish();
      if (before === undefined || ((yield* countUtf8(original.name, offset)) ?? 0) <= before) return;
      warn(`UTF-8 was written into ${original.name}, which now mixes two encodings`);
    },
  };
}
