import type { ByteString } from '../text/bytes.js';

const ON_WINDOWS = (globalThis as { process?: { platform?: string } }).process?.platform === 'win32';

const isSlash = (character: string): boolean => character === '/' || (ON_WINDOWS && character === '\\');

/** Steps back from `end` over slashes, or over everything else. */
function stepBack(path: ByteString, end: number, slashes: boolean): number {
  while (end > 0 && isSlash(path[end - 1]) === slashes) end--;
  return end;
}

/** As the POSIX command: slashes at the end do not count. */
export function basename(path: ByteString): ByteString {
  const end = stepBack(path, path.length, true);
  return end === 0 ? path.slice(0, 1) : path.slice(stepBack(path, end, false), end);
}

export function dirname(path: ByteString): ByteString {
  const nameStart = stepBack(path, stepBack(path, path.length, true), false);
  const end = stepBack(path, nameStart, true);
  return end > 0 ? path.slice(0, end) : isSlash(path[0]) ? path[0] : '.';
}

/** The base name without its last extension. The dot of a hidden file starts none. */
export function stem(path: ByteString): ByteString {
  const name = basename(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 && name !== '..' ? name.slice(0, dot) : name;
}
