const SPECIAL = /[\\^$.*+?()[\]{}|\-:=, ]/g;
const ESCAPE_OR_BRACKETS = /\\[^]|\[\^?(?!\^)(?:\]|(?!\]))(?:\[:\w*:\]|\\[^]|\[(?!:\w*:\])|[^\][\\])*\]/g;
/** Where the letters or digits of a value would be taken for a count, a class or an escape. */
const EXPECTS_SYNTAX = /(?:\{\d*,?\d*|\[[^]*\[[:.=]\w*|\\)$/;

/**
 * A value as it is spelled between two parts of an expression's regex, which unlike sed's own has no place
 * in the tree for one. Undefined where no spelling would make it match just itself.
 */
export function spellInRegex(value: string, before: string, after: string): string | undefined {
  const unclosed = before.replace(ESCAPE_OR_BRACKETS, '.');
  const fits = unclosed.includes('[') ? value !== '' : [...value].length === 1 || !/^[*+?{]/.test(after);
  return fits && !EXPECTS_SYNTAX.test(unclosed) ? value.replace(SPECIAL, '\\$&') : undefined;
}
