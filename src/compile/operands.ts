import type * as ast from '../../grammar/ast.js';
import { type Source, sourceAt } from '../../grammar/source.js';
import { Failure } from '../failure.js';
import { compileRegex, type Matcher, type PatternOptions, type PatternPiece } from '../regex/index.js';
import { toBytes } from '../text/bytes.js';
import { ExpressionCompiler, type Symbols } from './expressions/index.js';
import type { Pattern, Replacement, Text, Value } from './program.js';
import type { Settings } from './settings.js';

const CHANGES_WITH_THE_LINE = new Set(['NR', 'FNR', 'NF']);

function isSteady(expression: ast.Expression): boolean {
  if (expression.kind === 'concat') return expression.parts.every(isSteady);
  if (expression.kind === 'variable') return !CHANGES_WITH_THE_LINE.has(expression.name);
  return expression.kind === 'string' || expression.kind === 'number';
}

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
    return this.expressionCompiler?.finish();
  }

  text(template: ast.Template): Text {
    return template.map((part) => (part.kind === 'text' ? toBytes(part.text) : this.value(part)));
  }

  pattern({ parts, span, ignoreCase, multiline }: ast.Regex): Pattern {
    if (parts.length === 0) return { kind: 'previous', span };
    const { extended, posix } = this.sourceOf(span);
    const options: PatternOptions = {
      dialect: extended ? 'extended' : 'basic',
      posix,
      ignoreCase,
      multiline,
      utf8: this.settings.utf8,
      separator: this.settings.nullData ? '\0' : '\n',
    };
    const pieces = parts.map((part) =>
      part.kind === 'syntax' ? { syntax: toBytes(part.source) } : this.value(part),
    );
    const matcher = compileSample(pieces, options, span);
    return pieces.some((piece) => 'term' in piece)
      ? { kind: 'interpolated', pieces, options, span }
      : { kind: 'fixed', matcher };
  }

  /** `pattern` is the one whose groups the replacement names, where that is known. */
  replacement(parts: readonly ast.ReplacementPart[], pattern: Pattern | undefined): Replacement {
    return parts.map((part) => {
      switch (part.kind) {
        case 'text':
          return toBytes(part.text);
        case 'value':
          return this.value(part);
        case 'case':
          return { change: part.change };
        case 'group':
          if (pattern) this.checkGroup(part.group, part.span, pattern);
          return part.group;
      }
    });
  }

  private checkGroup(group: number, span: ast.Span, pattern: Pattern): void {
    const { extended, posix } = this.sourceOf(span);
    if (pattern.kind === 'previous' || posix !== 'extended') return;
    const { groupCount } =
      pattern.kind === 'fixed' ? pattern.matcher : compileSample(pattern.pieces, pattern.options, span);
    if (group <= groupCount) return;
    const groups = ['no groups', 'one group'][groupCount] ?? `${groupCount} groups`;
    throw new Failure('SCRIPT', `invalid reference \\${group}: the regex has ${groups}`, {
      span,
      hint: extended
        ? 'with -E, a group is written (…), and \\( is a plain parenthesis'
        : 'a group is written \\(…\\); add -E to write it as (…)',
    });
  }

  private value({ value }: ast.ValuePart): Value {
    return { term: this.expressions.term(value), steady: isSteady(value) };
  }

  private sourceOf(span: ast.Span): Source {
    return sourceAt(this.sources, span.start)[0];
  }
}

/** A value matches itself, so a stand-in for each shows whether the regex is valid and how many groups it has. */
function compileSample(
  pieces: readonly (PatternPiece | Value)[],
  options: PatternOptions,
  span: ast.Span,
): Matcher {
  try {
    return compileRegex(
      pieces.map((piece) => ('term' in piece ? { literal: 'x' } : piece)),
      options,
    );
  } catch (error) {
    throw Failure.from(error).at({ span });
  }
}
