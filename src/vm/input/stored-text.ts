import type { StoredText } from '../../text/backwards.js';
import { encodingOf, markOf } from '../../text/decoder.js';
import type { Encoding } from '../../text/encodings.js';
import { STYLE_SAMPLE, styleOf } from '../../text/line-cutter.js';
import type { EndingStyle } from '../../text/block.js';
import type { TextRules } from '../../text/rules.js';
import { UTF8 } from '../../text/unicode-codecs.js';
import type { RandomAccess } from '../ports.js';

/** Enough for a mark, the sample, and the byte that tells a CR from a CRLF. */
const HEAD_SIZE = STYLE_SAMPLE + 8;

export type StoredFile = StoredText & { readonly encoding: Encoding };

/** Prepares a file for reading backwards. Undefined for one that has to be decoded from its start. */
export function storedText(file: RandomAccess, rules: TextRules): StoredFile | undefined {
  const head = file.readAt(0, Math.min(file.size, HEAD_SIZE));
  const encoding = encodingOf(head, rules, true) as Encoding;
  if (encoding.codec !== UTF8) return undefined;
  const from = markOf(encoding).length;
  const style = styleOf(head.slice(from), rules, true) as EndingStyle;
  return {
    from,
    to: file.size,
    style,
    encoding,
    readAt: (position, length) => file.readAt(position, length),
  };
}
