import { namedControl, numberedByte, replaceEscapes } from '../escapes.js';

/** As in gawk, `0x1F` is hexadecimal and `017` octal. */
export function decodeNumber(image: string): number {
  return /^0[0-7]+$/.test(image) ? parseInt(image, 8) : Number(image);
}

export function decodeString(image: string): string {
  const body = image.slice(1, -1);
  return replaceEscapes(body, (at) => {
    const letter = body[at + 1];
    const byte = letter === 'x' ? numberedByte(body, at + 2, 16) : numberedByte(body, at + 1, 8);
    return byte ?? [letter === '\n' ? '' : letter === 'b' ? '\b' : (namedControl(letter) ?? letter), at + 2];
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
    if (text[at] === '\\') at++;
  }
  return start;
}

export function regexEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '/' && depth === 0) return at + 1;
    else if (text[at] === '[' && depth === 0) {
      depth++;
      if (text[at + 1] === '^') at++;
      if (text[at + 1] === ']') at++;
    } else if (text[at] === '[' && text[at + 1] === ':') depth++;
    else if (text[at] === ']' && depth > 0) depth--;
  }
  return start;
}
