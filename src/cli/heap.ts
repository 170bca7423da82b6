/** A run that stays below this is spared the loading of `node:v8`, which takes as long as 20 MB of input. */
const CAP_FROM_BYTES = 64 * 1024 * 1024;

/** V8 complains of a flag that it does not know, so later versions are left alone. */
const LAST_KNOWN_V8 = 12;

let isCapped = false;

/**
 * In a long run V8 grows its young generation to 32 MB, though chunks of input die young in a far smaller one.
 * Its limit can be set only before Node starts, but its growth can be stopped at any time. It also lets the
 * old generation grow to four times what is alive before it collects, and is told to wait less.
 */
export function restrainHeap(): void {
  if (isCapped || process.memoryUsage.rss() < CAP_FROM_BYTES) return;
  isCapped = true;
  if (Number.parseInt(process.versions.v8, 10) > LAST_KNOWN_V8) return;
  process
    .getBuiltinModule('node:v8')
    .setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=30');
}
