import { afterOpening, stepInBracket } from '../brackets.js';
import { ScriptText } from '../source.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { endOfMatch } from '../tokens.js';

const BLANKS = /[ \t]*/y;

/** Where a piece of regex syntax ends, and what it is with escaped delimiters resolved. */
interface RegexPiece {
  readonly end: number;
  readonly source: string;
}

/**
 * Finds the ends of the tokens that no fixed pattern describes, because they depend on the delimiter,
 * on `@`, or on where a piece of the script ends.
 */
export class ArgumentScanner {
  script = new ScriptText([]);
  /** `${…}` is a value in the argument being read. */
  marked = false;
  delimiter = '';
  /** Set inside `[…]`, which a `${…}` may interrupt: `]`, or the `:]`, `.]` or `=]` that comes before it. */
  private bracketCloser = '';
  /** Set where Perl's syntax is plain text: the `\E` after a `\Q`, or the `)` of a comment. */
  private textCloser = '';

  get isInBracket(): boolean {
    return this.bracketCloser !== '';
  }

  /** Starts an argument at its opening delimiter, if the character at `at` can be one. */
  open(at: number): boolean {
    const code = this.script.text.charCodeAt(at);
    // U+FFFD is what is left of a byte that has been through another Node program, such as npm.
    const isOneByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff) || code === 0xfffd;
    this.delimiter = this.script.text[at];
    this.bracketCloser = this.textCloser = '';
    return isOneByte && this.delimiter !== '\n';
  }

  startsValue(at: number): boolean {
    return this.marked && this.script.text.startsWith('${', at);
  }

  /** Regex syntax up to the delimiter, a value or the end of the line. A delimiter inside `[…]` is a member. */
  regex(start: number): RegexPiece {
    const { text } = this.script;
    let source = '';
    let from = start;
    let at = start;
    const isPerl = this.script.sourceAt(start).perl;
    while (!this.endsLineOrStartsValue(at)) {
      const perlEnd = isPerl ? this.stepInPerl(at) : at;
      if (perlEnd > at) at = perlEnd;
      else if (text[at] === '\\' && this.startsValue(at + 1) && this.delimiter !== '\\') {
        source += text.slice(from, at) + this.literalValueOpener(at);
        from = at += 3;
      } else if (this.bracketCloser) at = this.stepInBracket(at);
      else if (text[at] === this.delimiter) break;
      else if (text[at] === '[') {
        this.bracketCloser = ']';
        at = afterOpening(text, at);
      } else if (text[at] !== '\\' || this.script.isPieceEnd(at + 1)) at++;
      else {
        if (text[at + 1] === this.delimiter || text[at + 1] === '\n') {
          source += text.slice(from, at);
          from = at + 1;
        }
        at += 2;
      }
    }
    return { end: at, source: source + text.slice(from, at) };
  }

  /** The end of a replacement or of a list of `y`. */
  delimitedEnd(at: number): number {
    const { text } = this.script;
    while (!this.endsLineOrStartsValue(at) && text[at] !== this.delimiter) {
      at += text[at] === '\\' && !this.script.isPieceEnd(at + 1) ? 2 : 1;
    }
    return at;
  }

  /** The end of the blanks and the backslash that may stand between `a`, `i`, `c` or `e` and its text. */
  leadInEnd(start: number): number {
    const { text } = this.script;
    const at = this.blanksEnd(start);
    if (text[at] !== '\\' || this.startsValue(at + 1)) return at;
    this.checkContinuation(at);
    return text[at + 1] === '\n' ? at + 2 : at + 1;
  }

  /** A backslash carries a text on to the next line or piece. The end is past the script's if there is none. */
  textEnd(at: number): number {
    while (!this.endsLineOrStartsValue(at)) {
      if (this.script.text[at] === '\\') this.checkContinuation(at++);
      at++;
    }
    return at;
  }

  blanksEnd(start: number): number {
    return endOfMatch(BLANKS, this.script.text, start);
  }

  fileNameEnd(at: number): number {
    const { text } = this.script;
    while (!this.endsLineOrStartsValue(at)) at += text[at] === '\\' && this.startsValue(at + 1) ? 2 : 1;
    return at;
  }

  private checkContinuation(backslash: number): void {
    if (this.script.isPieceEnd(backslash + 1) && this.script.isStrict(backslash)) {
      const span = { start: backslash, end: backslash + 1 };
      throw new ScriptSyntaxError('under --posix a text must end in the piece in which it starts', span);
    }
  }

  private endsLineOrStartsValue(at: number): boolean {
    return this.script.endsLine(at) || this.startsValue(at);
  }

  /** The regex syntax that matches the text `${`. */
  private literalValueOpener(at: number): string {
    if (this.bracketCloser || this.textCloser) return '${';
    return this.script.sourceAt(at).extended ? '\\$\\{' : '\\${';
  }

  /** Steps over what Perl reads otherwise than POSIX does, if that stands at `at`. */
  private stepInPerl(at: number): number {
    const { text } = this.script;
    const { delimiter, textCloser, bracketCloser } = this;
    if (text[at] === delimiter && !bracketCloser) return at;
    if (text[at] === '\\' && (text[at + 1] === delimiter || this.endsLineOrStartsValue(at + 1)))
      return bracketCloser && text[at + 1] === delimiter ? at + 2 : at;
    if (textCloser) {
      if (text.startsWith(textCloser, at)) this.textCloser = '';
      return at + (text[at] === '\\' && textCloser !== ')' ? 2 : 1);
    }
    if (text.startsWith('\\Q', at)) this.textCloser = '\\E';
    else if (text.startsWith('(?#', at) && !bracketCloser) this.textCloser = ')';
    if (text[at] === '\\') return at + (text[at + 1] === 'c' && '[]'.includes(text[at + 2]) ? 3 : 2);
    if (!bracketCloser || text[at] !== '[') return at;
    return at + (/^\[:\^?[a-z]+:\]/.exec(text.slice(at, at + 16))?.[0].length ?? 1);
  }

  private stepInBracket(at: number): number {
    const { text } = this.script;
    const closer = this.bracketCloser;
    // GNU sed reads the `::` of `[:a::]` as a pair, which leaves the class open.
    if (closer !== ']' && text[at] === closer[0] && text[at + 1] === closer[0]) return at + 2;
    [at, this.bracketCloser] = stepInBracket(text, at, closer, false);
    return at;
  }
}
