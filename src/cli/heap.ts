const MEGABYTE = 1024 * 1024;
/** A run that stays below this is spared the loading of `node:v8`, which takes as long as 20 MB of input. */
const RESTRAINED_FROM = 64 * MEGABYTE;
/** A run that grows past this in spite of that is keeping what it makes, and would only be collected in vain. */
const RELEASED_FROM = 160 * MEGABYTE;

/** V8 complains of a flag that it does not know, so later versions are left alone. */
const LAST_KNOWN_V8 = 12;

/** Each takes effect once the process has grown to its size. */
const stages = [
  { from: RESTRAINED_FROM, flags: '--semi-space-growth-factor=1 --heap-growing-percent=30' },
  { from: RELEASED_FROM, flags: '--semi-space-growth-factor=2 --heap-growing-percent=100' },
];

/**
 * In a long run V8 grows its young generation to 32 MB, though chunks of input die young in a far smaller one.
 * Its limit can be set only before Node starts, but its growth can be stopped at any time. It also lets the
 * old generation grow to four times what is alive before it collects, and is told to wait less.
 */
export function restrainHeap(): void {
  if (stages.length === 0 || process.memoryUsage.rss() < stages[0].from) return;
  const [{ flags }] = stages.splice(0, 1);
  if (Number.parseInt(process.versions.v8, 10) <= LAST_KNOWN_V8)
    process.getBuiltinModule('node:v8').setFlagsFromString(flags);
}
