/** The regexes of expressions, and field separators, which may be regexes. */

import { awkByteEscape, replaceEscapes } from '../../grammar/escapes.js';
import { compileRegex, type Matcher } from '../regex/index.js';
import { type ByteString, characterLength, toBytes } from '../text/bytes.js';

export { decodeAssigned } from '../../grammar/expression/literals.js';

/** A compiled regex of an expression. It is also the value of `@/re/`. */
export class Regex {
  readonly matcher: Matcher;
  private caseless: Regex | undefined = undefined;

  constructor(
    readonly source: ByteString,
    private readonly utf8: boolean,
    ignoreCase = false,
  ) {
    this.matcher = compileRegex([{ syntax: source }], {
      dialect: 'awk',
      posix: 'extended',
      ignoreCase,
      multiline: false,
      utf8,
      separator: '\n',
    });
  }

  /** What it stands for while IGNORECASE is set. */
  get inAnyCase(): Regex {
    return (this.caseless ??= new Regex(this.source, this.utf8, true));
  }
}

/**
 * Resolves the escapes of `-F` as those of a string. Any other is left for the regex, except where it is
 * all there is: `\|` is the one character `|`.
 */
export function resolveFieldSeparator(option: string): ByteString {
  if (/^\\\W$/.test(option)) return toBytes(option.slice(1));
  return toBytes(
    replaceEscapes(option, (at) => {
      const letter = option.charAt(at + 1);
      return awkByteEscape(option, at) ?? [letter === '\\' ? letter : `\\${letter}`, at + 2];
    }),
  );
}

/** A separator of more than one character is a regex. */
export function isRegexSeparator(separator: ByteString, utf8: boolean): boolean {
  return separator.length > (utf8 ? characterLength(separator, 0) : 1);
}
