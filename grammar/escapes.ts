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
