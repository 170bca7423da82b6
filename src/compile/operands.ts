import type * as ast from '../../grammar/ast.js';
import { type Source, sourceAt } from '../../grammar/source.js';
import { Failure } from '../failure.js';
import { compileRegex, type Matcher, type PatternOptions, type PatternPiece } from '../regex/index.js';
import { type ByteString, toBytes, toText } from '../text/bytes.js';
import { ExpressionCompiler } from './expressions.js';
import type { RegexOperand, Replacement, Symbols, Text } from './program.js';
import type { Settings } from './settings.js';
import type { Term } from './term.js';

/** Compiles the arguments of commands and addresses. */
export class OperandCompiler {
  private expressionCompiler: ExpressionCompiler | undefined;

  constructor(
    private readonly sources: readonly Source[],
    private readonly settings: Settings,
  ) {}

  /** Made on first use, so that a plain sed script does not pay for it. */
  get expressions(): ExpressionCompiler {
    return (this.expressionCompiler ??= new ExpressionCompiler(this.settings));
  }

  finish(): Symbols | undefined {
    // Even the empty awk program has ARGV.
    return (this.settings.dialect === 'awk' ? this.expressions : this.expressionCompiler)?.finish();
  }

  text(template: ast.Template): Text {
    return template.map((part) =>
      part.kind === 'text' ? toBytes(part.text) : this.expressions.term(part.value),
    );
  }

  regex({ parts, span, ignoreCase, multiline }: ast.Regex): RegexOperand {
    if (parts.length === 0) return { kind: 'previous', span };
    const { extended, perl, posix } = this.sourceOf(span);
    const options: PatternOptions = {
      dialect: perl ? 'perl' : extended ? 'extended' : 'basic',
      posix,
      ignoreCase,
      multiline,
      utf8: this.settings.utf8,
      separator: this.settings.nullData ? '\0' : '\n',
    };
    const values: Term[] = [];
    const pieces = parts.map((part) =>
      part.kind === 'syntax'
        ? { syntax: toBytes(part.source) }
        : values.push(this.expressions.term(part.value)) - 1,
    );
    const matcher = compileSample(pieces, options, span);
    return values.length > 0
      ? { kind: 'interpolated', pieces, values, options, span }
      : { kind: 'fixed', matcher };
  }

  /** `regex` is the one whose groups the replacement names, where that is known. */
  replacement(parts: readonly ast.ReplacementPart[], regex: RegexOperand | undefined): Replacement {
    return parts.map((part) => {
      switch (part.kind) {
        case 'text':
          return toBytes(part.text);
        case 'value':
          return this.expressions.term(part.value);
        case 'case':
          return part;
        case 'group':
          if (typeof part.group === 'string') return groupNamed(part.group, part.span, regex);
          if (regex) this.checkGroup(part.group, part.span, regex);
          return part.group;
      }
    });
  }

  /** The table of a `y` command. */
  mapping(command: { from: string; to: string; span: ast.Span }): Map<ByteString, ByteString> {
    const { utf8 } = this.settings;
    const [from, to] = [toBytes(command.from), toBytes(command.to)].map((bytes) =>
      utf8 ? Array.from(toText(bytes), (character) => toBytes(character)) : [...bytes],
    );
    if (from.length !== to.length) {
      throw new Failure(
        'SCRIPT',
        `the two strings of "y" differ in length: ${from.length} and ${to.length}`,
        {
          span: command.span,
          hint: 'y maps character to character and has no ranges; to replace text, use s',
        },
      );
    }
    const pairs = from.map((character, index) => [character, to[index]] as const);
    // Of a character that is listed twice, GNU sed takes the first in a multibyte locale, else the last.
    return new Map(utf8 ? pairs.reverse() : pairs);
  }

  private checkGroup(group: number, span: ast.Span, regex: RegexOperand): void {
    const { extended, posix } = this.sourceOf(span);
    if (regex.kind === 'previous' || posix !== 'extended') return;
    const { groupCount } =
      regex.kind === 'fixed' ? regex.matcher : compileSample(regex.pieces, regex.options, span);
    if (group <= groupCount) return;
    const groups = ['no groups', 'one group'][groupCount] ?? `${groupCount} groups`;
    throw new Failure('SCRIPT', `invalid reference \\${group}: the regex has ${groups}`, {
      span,
      hint: extended
        ? 'with -E, a group is written (…), and \\( is a plain parenthesis'
        : 'a group is written \\(…\\); add -E to write it as (…)',
    });
  }

  private sourceOf(span: ast.Span): Source {
    return sourceAt(this.sources, span.start)[0];
  }
}

function groupNamed(name: string, span: ast.Span, regex: RegexOperand | undefined): number {
  const refuse = (why: string): Failure =>
    new Failure('SCRIPT', `invalid reference \\g{${name}}: ${why}`, { span });
  if (!regex || regex.kind === 'previous')
    throw refuse('the groups of the empty regex are known only by number');
  const { pattern } =
    regex.kind === 'fixed' ? regex.matcher : compileSample(regex.pieces, regex.options, span);
  const groups = pattern.perl?.names.get(name) ?? [];
  if (groups.length === 1) return groups[0];
  throw refuse(`the regex has ${groups.length === 0 ? 'no group' : 'several groups'} of that name`);
}

/** A value matches itself, so a stand-in for each shows whether the regex is valid and how many groups it has. */
function compileSample(
  pieces: readonly (PatternPiece | number)[],
  options: PatternOptions,
  span: ast.Span,
): Matcher {
  try {
    return compileRegex(
      pieces.map((piece) => (typeof piece === 'number' ? { literal: 'x' } : piece)),
      options,
    );
  } catch (error) {
    throw Failure.from(error).at({ span });
  }
}
