import type { Progress } from '../api/command-line.js';

/** Before this much input the cap is not worth the loading of `node:v8`. */
const CAP_AFTER_BYTES = 2 * 1024 * 1024;

/** V8 complains of a flag that it does not know, so later versions are left alone. */
const LAST_KNOWN_V8 = 12;

let isCapped = false;

/**
 * In a long run V8 grows its young generation to 32 MB, though chunks of input die young in a far smaller one.
 * Its limit can be set only before Node starts, but its growth can be stopped at any time.
 */
export function capYoungGeneration({ bytesDone }: Progress): void {
  if (isCapped || bytesDone < CAP_AFTER_BYTES) return;
  isCapped = true;
  if (Number.parseInt(process.versions.v8, 10) > LAST_KNOWN_V8) return;
  process.getBuiltinModule('node:v8').setFlagsFromString('--semi-space-growth-factor=1');
}
