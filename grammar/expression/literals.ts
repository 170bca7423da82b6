import { regexItemEnd } from '../brackets.js';
import { awkByteEscape, replaceEscapes } from '../escapes.js';

/** As in gawk, `0x1F` is hexadecimal and `017` octal. */
export function decodeNumber(image: string): number {
  return /^0[0-7]+$/.test(image) ? parseInt(image, 8) : Number(image);
}

export const decodeString = (image: string): string => decodeAssigned(image.slice(1, -1));

/** The value of `name=value` on awk's command line, which is read like what stands between quotes. */
export function decodeAssigned(body: string): string {
  return replaceEscapes(body, (at) => {
    if (at + 1 === body.length) return ['\\', at + 1];
    if (body.startsWith('\r\n', at + 1)) return ['', at + 3];
    const letter = body[at + 1];
    return awkByteEscape(body, at) ?? [letter === '\n' ? '' : letter, at + 2];
  });
}

export function decodeRegex(image: string): string {
  const body = image.slice(1, -1);
  return replaceEscapes(body, (at) => {
    const next = body[at + 1];
    return [next === '/' ? next : next === '\n' ? '' : `\\${next}`, at + 2];
  });
}

// Loops find the ends, since a regex runs out of stack on a long enough literal. Each gives `start` for none.

export function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
  }
  return start;
}

export function regexEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length;) {
    if (text[at] === '/') return at + 1;
    const end = regexItemEnd(text, at, true);
    if (end === undefined || breaksLine(text, at, end)) break;
    at = end;
  }
  return start;
}

function breaksLine(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at += text[at] === '\\' ? 2 : 1) if (text[at] === '\n') return true;
  return false;
}
