import { type IToken, tokenMatcher, type TokenType } from 'chevrotain';
import type { ParseFailure } from '../base-parser.js';
import type { ScriptText } from '../source.js';
import { type Diagnostic, expectation, quote, type ScriptSyntaxError, toError } from '../syntax-error.js';
import { End, endOf, spanOf, Stray } from '../tokens.js';
import { hintForExtraDelimiter, hintForPiece, hintForStart } from './hints.js';
import * as t from './tokens.js';

/** Enough of a line to recognise a slip by. */
const EXCERPT_LENGTH = 200;

const isAny = (token: IToken | undefined, ...types: TokenType[]): boolean =>
  token !== undefined && types.some((type) => tokenMatcher(token, type));

/** Words what the parser could not get past. */
export function diagnose(failure: ParseFailure, script: ScriptText): ScriptSyntaxError {
  return toError(new Diagnosis(failure, script).explain());
}

class Diagnosis {
  private readonly actual: IToken;
  private readonly before: readonly IToken[];
  private readonly previous: IToken | undefined;

  constructor(
    private readonly failure: ParseFailure,
    private readonly script: ScriptText,
  ) {
    this.actual = failure.actual;
    this.before = failure.before;
    this.previous = failure.before.at(-1);
  }

  explain(): Diagnostic {
    const diagnostic = this.diagnostic();
    const source = this.script.sourceAt(diagnostic.span.start);
    const pieceHint = source.isFile ? undefined : hintForPiece(source.text);
    return { ...diagnostic, hint: pieceHint ?? this.hintNear(diagnostic.span.start) ?? diagnostic.hint };
  }

  private diagnostic(): Diagnostic {
    const { rule, expected } = this.failure;
    switch (rule) {
      case 'matching':
        if (expected === t.CloseRegex) return this.unterminated(t.OpenRegex, 'address regex');
        return this.expected(`a regex after ${quote(this.previous?.image ?? '')}`, this.lastLineHint());
      case 'substitute':
        return expected ? this.unterminated(t.Substitute, '`s` command') : this.unknownFlag();
      case 'transliterate':
        return this.unterminated(t.Transliterate, '`y` command');
      case 'fileName':
        return this.expected(`a file name after \`${this.previous?.image[0]}\``);
      case 'pick':
      case 'place':
        return this.expected('a pick such as `[2]`, `[-1]` or `[2..4]`');
      case 'offset':
        return this.expected('the number of lines to shift by');
      case 'point':
        return isAny(this.actual, t.Edge)
          ? this.edgeInRange(this.actual)
          : this.expected('an address after `,`');
      case 'command':
        return expected ? this.expected('`{` and the body of the loop') : this.missingCommand();
      default:
        return this.strayInList();
    }
  }

  private expected(wanted: string, hint?: string): Diagnostic {
    return expectation(wanted, this.actual, this.script, hint);
  }

  private at(token: IToken, message: string, hint?: string): Diagnostic {
    return { message, span: spanOf(token), hint };
  }

  private excerptAt(start: number): string {
    return this.script.text.slice(start, start + EXCERPT_LENGTH).split('\n')[0];
  }

  private latest(type: TokenType): IToken {
    return this.before.findLast((token) => token.tokenType === type) ?? this.actual;
  }

  /** A slip at the start of the command that holds `offset`, or at the label that stands before it. */
  private hintNear(offset: number): string | undefined {
    const tokens = [...this.before, this.actual].filter((token) => token.startOffset <= offset);
    const first = tokens.findLastIndex((token) => isAny(token, t.Separator, t.OpenBrace, t.CloseBrace)) + 1;
    for (const token of tokens.slice(first, first + EXCERPT_LENGTH)) {
      if (isAny(token, t.RegexText, t.Modifier, t.Scope, t.Integer)) continue;
      const hint = hintForStart(this.excerptAt(token.startOffset));
      // What follows the name of a command is its argument, in which anything may stand.
      if (hint || (token.tokenType.PUSH_MODE && !isAny(token, t.OpenRegex, t.CloseRegex))) return hint;
    }
    return undefined;
  }

  private lastLineHint(): string | undefined {
    if (this.previous?.image === 'has' || this.previous?.image === 'lacks')
      return `the form is \`${this.previous.image}/regex/ command\``;
    if (this.previous?.image === 'last')
      return '`last/regex/` is the last line that matches; the last line is `$`';
    return this.previous?.image === 'first'
      ? '`first/regex/` is the first line that matches; the first line is `1`'
      : undefined;
  }

  private unterminated(opener: TokenType, what: string): Diagnostic {
    const open = this.latest(opener);
    const delimiter = open.image.slice(-1);
    const span = { start: open.startOffset, end: this.actual.startOffset };
    const message = `unterminated ${what}: the closing ${quote(delimiter)} is missing`;
    return { message, span, hint: this.unterminatedHint(delimiter) };
  }

  private unterminatedHint(delimiter: string): string | undefined {
    const last = this.previous?.image ?? '';
    if (isAny(this.previous, t.RegexText) && t.scanner.isInBracket) {
      return 'a `[` that is never closed takes in the delimiter: write `\\[` to match the character';
    }
    if (last.includes(`\\${delimiter}`)) {
      return `${quote(`\\${delimiter}`)} is not a delimiter; a backslash itself is written \`\\\\\``;
    }
    if (!this.script.isPieceEnd(this.actual.startOffset)) return 'a newline inside it is written `\\n`';
    if (this.failure.expected === t.ClosePattern) return 'the form is `s/regex/replacement/`';
    return this.failure.expected === t.CloseReplacement ? `add ${quote(delimiter)} at the end` : undefined;
  }

  private unknownFlag(): Diagnostic {
    const name = this.latest(t.Substitute);
    const hasDelimiter = this.excerptAt(this.actual.startOffset).split(';')[0].includes(name.image[1]);
    const hint = hasDelimiter
      ? hintForExtraDelimiter(this.excerptAt(name.startOffset))
      : 'the flags are `g p i m e`, a number and `w file`; a `;` goes before the next command';
    return this.at(this.actual, `unknown flag ${quote(this.actual.image)} of \`s\``, hint);
  }

  private edgeInRange(edge: IToken): Diagnostic {
    return this.at(
      edge,
      `\`${edge.image}\` cannot be part of a range`,
      'the first line is `1` and the last `$`',
    );
  }

  /** An address, a `!` or an `@` is not followed by a command. */
  private missingCommand(): Diagnostic {
    const { actual, previous } = this;
    if (this.startsDelimited()) return this.badDelimiter();
    if (isAny(previous, t.At))
      return this.expected('`s a i c upsert r R w W e`, a regex address or, with no blank, `{` after `@`');
    if (isAny(actual, t.Bang)) return this.at(actual, 'a command takes only one `!`');
    if (isAny(actual, t.Comma) && !isAny(previous, t.Bang)) {
      const edge = this.before.slice(-2).find((token) => isAny(token, t.Edge));
      if (edge) return this.edgeInRange(edge);
      if (isAny(previous, t.Scope))
        return this.at(actual, `\`${previous?.image}\` goes after the whole range`);
      return this.at(actual, 'a command takes at most two addresses');
    }
    if (isAny(actual, t.Scope) && isAny(previous, t.Bang))
      return this.at(actual, `\`${actual.image}\` goes before the \`!\``);
    if (isAny(actual, t.Plus, t.Minus, t.OpenBracket) && isAny(previous, t.Integer, t.Condition)) {
      return this.expected(
        'a command',
        'only a regex takes a pick, and only a regex or `$` an offset; a range is `2,5`',
      );
    }
    if (isAny(actual, t.Modifier) && isAny(previous, t.CloseBracket, t.Integer)) {
      return this.at(actual, `the flag \`${actual.image}\` goes right after its regex`);
    }
    if (isAny(actual, Stray)) return this.unknownCommand();
    if (isAny(actual, End, t.Separator, t.CloseBrace)) {
      return this.expected(
        'a command',
        'an address alone does nothing: `p` prints its lines and `d` deletes them',
      );
    }
    return this.expected('a command', isAny(actual, t.OpenRegex) ? 'a range is `/from/,/to/`' : undefined);
  }

  /** The list of commands goes on with something that starts none. */
  private strayInList(): Diagnostic {
    const { actual, previous } = this;
    if (isAny(actual, End)) return this.unclosedBlock();
    if (!isAny(previous, t.Count) && previous?.tokenType.PUSH_MODE !== 'commandEnd') {
      return this.startsDelimited() ? this.badDelimiter() : this.unknownCommand();
    }
    const hint =
      actual.image === '\r'
        ? 'the line ends in CRLF: end it with a newline alone'
        : 'a `;` or a newline goes between two commands';
    const extra = this.excerptAt(actual.startOffset).split(/[;}]/)[0].replace(/ +$/, '');
    const span = { start: actual.startOffset, end: actual.startOffset + extra.length };
    return { message: `extra characters after the command: ${quote(extra)}`, span, hint };
  }

  private unknownCommand(): Diagnostic {
    const isScope = /^of\b/.test(this.excerptAt(this.actual.startOffset));
    if (isScope) return this.at(this.actual, 'a scope is `of file`, `of stream` or `of range`');
    return this.at(this.actual, `unknown command ${quote(this.actual.image)}`);
  }

  private startsDelimited(): boolean {
    return isAny(this.actual, Stray) && 'sy\\'.includes(this.actual.image);
  }

  private badDelimiter(): Diagnostic {
    const after = endOf(this.actual);
    const message = this.script.endsLine(after)
      ? `\`${this.actual.image}\` must be followed by a delimiter, such as \`/\``
      : 'a delimiter must be a single byte, such as an ASCII character';
    return this.at(this.actual, message);
  }

  private unclosedBlock(): Diagnostic {
    const open: IToken[] = [];
    for (const token of this.before) {
      if (token.tokenType === t.OpenBrace) open.push(token);
      else if (token.tokenType === t.CloseBrace) open.pop();
    }
    const brace = open[open.length - 1];
    return this.at(brace, 'this `{` is never closed', this.swallowedBraceHint(brace));
  }

  private swallowedBraceHint(brace: IToken): string | undefined {
    const index = this.before.findLastIndex(
      (token) =>
        isAny(token, t.Text, t.FileName, t.Separator) && /\}[\s;]*$/.test(token.image.slice(-EXCERPT_LENGTH)),
    );
    if (index < 0 || this.before[index].startOffset < brace.startOffset) return undefined;
    if (isAny(this.before[index], t.Separator)) return 'a comment runs to the end of the line, `}` included';
    const name =
      this.before
        .slice(0, index)
        .findLast((token) => isAny(token, t.TextCommand, t.FileCommand, t.WriteFlag)) ?? brace;
    const argument = isAny(name, t.TextCommand) ? 'text' : 'file name';
    return (
      hintForStart(this.excerptAt(name.startOffset)) ??
      `the ${argument} of \`${t.nameOf(name)}\` runs to the end of the line, \`}\` included: ` +
        'put the `}` on a new line or in another `-e`'
    );
  }
}
