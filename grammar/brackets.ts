/** Where a bracket expression ends, for all that step over one: the lexers, the hints and the templates. */

/** Whether `[:`, `[.` or `[=` stands at `at`. */
export const opensName = (text: string, at: number): boolean =>
  text[at] === '[' && ':.='.includes(text[at + 1]);

/** The first place where a `]` can close the bracket that opens at `open`. */
export function afterOpening(text: string, open: number): number {
  const at = text[open + 1] === '^' ? open + 2 : open + 1;
  return text[at] === ']' ? at + 1 : at;
}

/**
 * One step inside a bracket expression. `closer` is what the scan waits for: `]`, or the `:]`, `.]` or `=]`
 * of a name; it comes back empty once the bracket is closed. Only in awk does a backslash escape a member.
 */
export function stepInBracket(
  text: string,
  at: number,
  closer: string,
  isAwk: boolean,
): [at: number, closer: string] {
  if (text.startsWith(closer, at)) return [at + closer.length, closer === ']' ? '' : ']'];
  if (closer !== ']') return [at + 1, closer];
  if (opensName(text, at)) return [at + 2, `${text[at + 1]}]`];
  return [isAwk && text[at] === '\\' ? at + 2 : at + 1, closer];
}

/** The offset after the `]` that closes a bracket, looking from `from` inside it; undefined if none does. */
export function bracketEnd(text: string, from: number, isAwk: boolean): number | undefined {
  for (let at = from, closer = ']'; at < text.length;) {
    [at, closer] = stepInBracket(text, at, closer, isAwk);
    if (closer === '') return at;
  }
  return undefined;
}

/** The end of the escape, bracket expression or other character at `at`; undefined for an open bracket. */
export function regexItemEnd(text: string, at: number, isAwk: boolean): number | undefined {
  if (text[at] === '[') return bracketEnd(text, afterOpening(text, at), isAwk);
  return Math.min(text[at] === '\\' ? at + 2 : at + 1, text.length);
}
