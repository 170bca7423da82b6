import type { ByteString } from '../text/bytes.js';
import { wholeMatch } from './automaton/captures.js';
import type { LineFinder, LineRewriter, Match, Matcher, Meter, PlainReplacement } from './matcher.js';

const BYTES_PER_STEP = 64;

/** `indexOf`, with its work charged. */
export function findText(
  subject: ByteString,
  text: ByteString,
  from: number,
  meter: Meter | undefined,
): number {
  const index = subject.indexOf(text, from);
  meter?.spend(1 + Math.floor(((index < 0 ? subject.length : index + text.length) - from) / BYTES_PER_STEP));
  return index;
}

/** A pattern that is plain text needs no engine. */
export class LiteralMatcher implements Matcher {
  readonly groupCount = 0;

  constructor(
    private readonly text: ByteString,
    private readonly separator: string,
  ) {}

  test(subject: ByteString, meter?: Meter): boolean {
    return findText(subject, this.text, 0, meter) >= 0;
  }

  exec(subject: ByteString, from: number, meter?: Meter): Match | null {
    const index = findText(subject, this.text, from, meter);
    return index < from ? null : wholeMatch(this.text, index);
  }

  lineFinder(): LineFinder {
    const { text } = this;
    return (lines, from) => lines.indexOf(text, from);
  }

  lineRewriter(replacement: PlainReplacement, global: boolean): LineRewriter {
    const { text, separator } = this;
    if (text.includes(separator)) return (lines) => lines;
    const substitute = replacement
      .map((part) => (part === 0 ? text : typeof part === 'number' ? '' : part))
      .join('');
    return (lines) => {
      let output = '';
      let copied = 0;
      for (let at = lines.indexOf(text); at >= 0;) {
        output += lines.slice(copied, at) + substitute;
        copied = at + text.length;
        at = lines.indexOf(text, global ? copied : lines.indexOf(separator, copied) + 1);
      }
      return output + lines.slice(copied);
    };
  }
}
