/** What an escape stands for, and where it ends. */
export type Escape = readonly [text: string, end: number];

export function fromByte(value: number): string {
  const byte = value & 0xff;
  return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 | byte);
}

/** The control character that a letter after a backslash names, in sed and in awk alike. */
export function namedControl(letter: string): string | undefined {
  return '\x07\f\n\r\t\v'['afnrtv'.indexOf(letter)];
}

/** The byte that the digits at `start` give, if there are any. */
export function numberedByte(text: string, start: number, base: 8 | 10 | 16): Escape | undefined {
  const limit = start + (base === 16 ? 2 : 3);
  let end = start;
  while (end < limit && !Number.isNaN(parseInt(text.charAt(end), base))) end++;
  return end > start ? [fromByte(parseInt(text.slice(start, end), base)), end] : undefined;
}

function named(text: string, at: number): Escape | undefined {
  const control = at + 1 < text.length ? namedControl(text[at + 1]) : undefined;
  return control === undefined ? undefined : [control, at + 2];
}

/** sed's escape for a byte, by name or number, if the backslash at `at` starts one: `\t`, `\d9`, `\o11`, `\x9`. */
export function sedByteEscape(text: string, at: number): Escape | undefined {
  const letter = text[at + 1];
  const base = letter === 'x' ? 16 : letter === 'd' ? 10 : letter === 'o' ? 8 : undefined;
  return base ? numberedByte(text, at + 2, base) : named(text, at);
}

/** The same for awk: `\t`, `\b`, `\11`, `\x9`. */
export function awkByteEscape(text: string, at: number): Escape | undefined {
  if (text[at + 1] === 'b') return ['\b', at + 2];
  if (text[at + 1] === 'x') return numberedByte(text, at + 2, 16);
  return numberedByte(text, at + 1, 8) ?? named(text, at);
}

/** What `\c` makes of the character after it. */
export const controlOf = (code: number): number => (code >= 0x61 && code <= 0x7a ? code - 0x20 : code) ^ 0x40;

/** `text` with each escape replaced; `read` gets the offset of the backslash. */
export function replaceEscapes(text: string, read: (at: number) => Escape): string {
  let result = '';
  let from = 0;
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', from)) {
    const [meaning, end] = read(at);
    result += text.slice(from, at) + meaning;
    from = end;
  }
  return result + text.slice(from);
}
