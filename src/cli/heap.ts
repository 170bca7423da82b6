import type { Progress } from '../api/command-line.js';

/** Before this much input the cap is not worth the loading of `node:v8`. */
const CAP_AFTER_BYTES = 2 * 1024 * 1024;
const CAP_FROM_FILES = 1000;

/** V8 complains of a flag that it does not know, so later versions are left alone. */
const LAST_KNOWN_V8 = 12;

let isCapped = false;

/**
 * In a long run V8 grows its young generation to 32 MB, though chunks of input die young in a far smaller one.
 * Its limit can be set only before Node starts, but its growth can be stopped at any time. It also lets the
 * old generation grow to four times what is alive before it collects, and is told to wait less.
 */
export function restrainHeap({ bytesDone, fileCount }: Progress): void {
  if (isCapped || (bytesDone < CAP_AFTER_BYTES && fileCount < CAP_FROM_FILES)) return;
  isCapped = true;
  if (Number.parseInt(process.versions.v8, 10) > LAST_KNOWN_V8) return;
  process
    .getBuiltinModule('node:v8')
    .setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=30');
}
