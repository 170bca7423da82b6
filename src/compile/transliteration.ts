import type { Span } from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import { type ByteString, toBytes, toText } from '../text/bytes.js';

function characters(text: string, utf8: boolean): ByteString[] {
  const bytes = toBytes(text);
  return utf8 ? Array.from(toText(bytes), (character) => toBytes(character)) : [...bytes];
}

/** The table of a `y` command. */
export function compileMapping(
  command: { from: string; to: string; span: Span },
  utf8: boolean,
): Map<ByteString, ByteString> {
  const from = characters(command.from, utf8);
  const to = characters(command.to, utf8);
  if (from.length !== to.length) {
    throw new Failure('SCRIPT', `the two strings of "y" differ in length: ${from.length} and ${to.length}`, {
      span: command.span,
      hint: 'y maps character to character and has no ranges; to replace text, use s',
    });
  }
  const pairs = from.map((character, index) => [character, to[index]] as const);
  // Of a character that is listed twice, GNU sed takes the first in a multibyte locale, else the last.
  return new Map(utf8 ? pairs.reverse() : pairs);
}
