import { regexItemEnd } from '../../grammar/brackets.js';

const SPECIAL = /[\\^$.*+?()[\]{}|\-:=, ]/g;
/** Where the letters or digits of a value would be taken for a count, a class or an escape. */
const EXPECTS_SYNTAX = /(?:\{\d*,?\d*|\[[^]*\[[:.=]\w*|\\)$/;

/**
 * A value as it is spelled between two parts of an expression's regex, which unlike sed's own has no place
 * in the tree for one. Undefined where no spelling would make it match just itself.
 */
export function spellInRegex(value: string, before: string, after: string): string | undefined {
  const unclosed = withoutClosedItems(before);
  const fits = unclosed.includes('[') ? value !== '' : [...value].length === 1 || !/^[*+?{]/.test(after);
  return fits && !EXPECTS_SYNTAX.test(unclosed) ? value.replace(SPECIAL, '\\$&') : undefined;
}

/** Puts a dot for each escape and each closed bracket expression. */
function withoutClosedItems(regex: string): string {
  let result = '';
  let isInBracket = false;
  for (let at = 0; at < regex.length;) {
    const end: number | undefined =
      isInBracket && regex[at] === '[' ? undefined : regexItemEnd(regex, at, true);
    isInBracket ||= end === undefined;
    result += end === undefined || end === at + 1 ? regex[at] : '.';
    at = end ?? at + 1;
  }
  return result;
}
