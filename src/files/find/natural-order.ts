import { type ByteString, toBytes } from '../../text/bytes.js';
import { IS_WINDOWS } from '../system.js';

const [ZERO, NINE, SLASH, BACKSLASH] = [0x30, 0x39, 0x2f, 0x5c];

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

/** The end of a component is 0, which sorts first. */
function codeAt(name: ByteString, at: number): number {
  const code = at < name.length ? name.charCodeAt(at) : 0;
  return code === SLASH || (IS_WINDOWS && code === BACKSLASH) ? 0 : code;
}

function compare(one: ByteString, other: ByteString): number {
  /** Settles `01` against `1` in components that are otherwise equal. */
  let tie = 0;
  for (let here = 0, there = 0; ;) {
    const code = codeAt(one, here);
    const otherCode = codeAt(other, there);
    if (isDigit(code) && isDigit(otherCode)) {
      const start = here;
      const otherStart = there;
      while (codeAt(one, here) === ZERO) here++;
      while (codeAt(other, there) === ZERO) there++;
      const zeros = Math.min(here - start, there - otherStart);
      tie ||= codeAt(one, start + zeros) - codeAt(other, otherStart + zeros);
      let order = 0;
      for (; isDigit(codeAt(one, here)) && isDigit(codeAt(other, there)); here++, there++)
        order ||= codeAt(one, here) - codeAt(other, there);
      // The longer number is the larger.
      order = Number(isDigit(codeAt(one, here))) - Number(isDigit(codeAt(other, there))) || order;
      if (order !== 0) return order;
    } else if (code !== otherCode) return code - otherCode;
    else if (code === 0 && tie !== 0) return tie;
    else if (here++ === one.length || there++ === other.length) return one.length - other.length;
  }
}

/** Sorts by path component, digit runs by value and all else by code point. */
export function inNaturalOrder<Item extends { readonly name: string }>(items: readonly Item[]): Item[] {
  return items
    .map((item) => ({ item, key: toBytes(item.name) }))
    .sort((one, other) => compare(one.key, other.key))
    .map(({ item }) => item);
}
