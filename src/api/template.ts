import type { Expression, Script, Span } from '../../grammar/ast.js';
import { locate, type Source } from '../../grammar/source.js';
import { type ErrorCode, Failure } from '../failure.js';
import { SedgeError, toSedgeError } from './error.js';
import { misuse } from './option-rules.js';
import { toEngineText } from './surrogates.js';
import { spellInRegex } from './template-regex.js';

type Node = Readonly<Record<string, unknown>> & { readonly span: Span };

/** What will read a piece of text, and so how a value has to be put into it. A `name` can hold none. */
type Reader = 'plain' | 'shell' | 'regex' | 'format' | 'name';

const NOWHERE: Span = { start: 0, end: 0 };
const ENDS_IN_ESCAPE = /\\[dox]?[\da-f]{0,2}$/i;
const TAKES_REGEX = ['match', 'replace'];

const misplaced = (code: ErrorCode, span: Span): Failure =>
  new Failure(code, 'a value of the template cannot stand here', {
    span,
    hint: 'a value is always text; to put a script together from pieces, pass a string to compile',
  });

/** What reads the child of a node under a key, and in a list at an index. */
function readerOf({ kind, name, operator }: Node, key: string, index: number, outer: Reader): Reader {
  if (key === 'target' || key === 'array' || key === 'variable') return 'name';
  if (kind === 'e' && key === 'command') return 'shell';
  if (kind === 'concat' || (kind === 'conditional' && key !== 'condition')) return outer;
  if (key === 'right' && (operator === '~' || operator === '!~')) return 'regex';
  if (index === 0 && ((kind === 'printf' && key === 'values') || name === 'sprintf')) return 'format';
  const regexAt = name === 'split' ? 2 : TAKES_REGEX.includes(name as string) ? 1 : undefined;
  return index === regexAt ? 'regex' : 'plain';
}

/**
 * A script with values in it. It is parsed with a name standing in for each value, and the values are then
 * put into the tree, so that none is ever read as syntax.
 */
export class Template {
  readonly text: string;
  private readonly standIn: RegExp;
  /** Where the stand-in of each value is, until the value has found its place. */
  private readonly unplaced = new Map<number, Span>();

  constructor(
    pieces: readonly string[],
    private readonly values: readonly unknown[],
  ) {
    let marker = 'VALUE';
    while (pieces.some((piece) => piece.includes(marker))) marker += 'X';
    this.standIn = new RegExp(`${marker}(\\d+)V`);
    this.text = pieces.reduce((text, piece, next) => {
      const value = values[next - 1];
      if (typeof value !== 'string' && typeof value !== 'number')
        throw misuse('a value in a template must be a string or a number');
      // Digits cannot be mistaken for anything else, and so a number can be a line or a count.
      if (Number.isSafeInteger(value) && (value as number) >= 0 && !ENDS_IN_ESCAPE.test(text))
        return text + value + piece;
      const standIn = `${marker}${next - 1}V`;
      this.unplaced.set(next - 1, { start: text.length, end: text.length + standIn.length });
      return text + standIn + piece;
    });
  }

  fill(script: Script): Script {
    const filled = this.node(script, 'plain') as Script;
    const [span] = this.unplaced.values();
    if (span) throw misplaced('SCRIPT', span);
    return filled;
  }

  /** A syntax error at a stand-in would speak of letters that the caller never wrote. */
  reword(error: unknown, sources: readonly Source[]): unknown {
    if (!(error instanceof SedgeError) || error.code !== 'SYNTAX') return error;
    for (const span of this.unplaced.values()) {
      const { line, column } = locate(sources, span.start);
      if (line === error.line && column === error.column)
        return toSedgeError(misplaced('SYNTAX', span), sources);
    }
    return error;
  }

  private node(given: unknown, reader: Reader): unknown {
    if (typeof given !== 'object' || given === null) return given;
    const node = given as Node;
    const { kind, span } = node;
    if (kind === 'text' && reader === 'shell')
      return this.parts(node.text, NOWHERE, (text) => ({ kind, text }));
    if (kind === 'text') return { kind, text: this.spell(node.text, reader) };
    if (kind === 'syntax') return this.parts(node.source, span, (source) => ({ kind, source, span }));
    if (kind === 'regex' && node.source) return { ...node, source: this.spell(node.source, 'regex') };
    if (kind === 'string') return { ...node, value: this.spell(node.value, reader) };
    if (kind === 'variable') return reader === 'name' ? node : this.operand(node, reader);
    return Object.fromEntries(Object.keys(node).map((key) => [key, this.child(node, key, reader)]));
  }

  private child(node: Node, key: string, outer: Reader): unknown {
    const child = node[key];
    if (node.kind === 'y' && (key === 'from' || key === 'to')) return this.spell(child, 'plain');
    // The result of `s///e` is a command, in which a value would not stay text.
    if (key === 'replacement' && (node.after as string[]).includes('e')) return child;
    if (!Array.isArray(child)) return this.node(child, readerOf(node, key, -1, outer));
    return child.flatMap((item, index) => this.node(item, readerOf(node, key, index, outer)));
  }

  /** A stand-in that is an operand of its own is parsed as a variable, and so are several side by side. */
  private operand(variable: Node, reader: Reader): Node | Expression {
    const { name, span } = variable;
    const pieces = (name as string).split(this.standIn);
    if (pieces.some((piece, place) => place % 2 === 0 && piece !== '')) return variable;
    const value = this.values[Number(pieces[1])];
    const text = this.spell(name, reader);
    return typeof value === 'number' && pieces.length === 3 && reader === 'plain'
      ? { kind: 'number', value, span }
      : { kind: 'string', value: text, span };
  }

  private spell(text: unknown, reader: Reader): string {
    const pieces = (text as string).split(this.standIn);
    return pieces.reduce((before, piece, place) => {
      if (place % 2 === 0) return before + piece;
      const value = this.textOf(piece);
      const spelled =
        reader === 'regex'
          ? spellInRegex(value, before, pieces[place + 1])
          : reader === 'format'
            ? value.replaceAll('%', '%%')
            : value;
      if (spelled !== undefined) this.unplaced.delete(Number(piece));
      return before + (spelled ?? '');
    });
  }

  /** Splits text where the tree has a kind of part for values. */
  private parts(text: unknown, span: Span, partOf: (text: string) => object): object[] {
    return (text as string).split(this.standIn).flatMap((piece, place) => {
      if (place % 2 === 0) return piece === '' ? [] : [partOf(piece)];
      this.unplaced.delete(Number(piece));
      return [{ kind: 'value', value: { kind: 'string', value: this.textOf(piece), span } }];
    });
  }

  private textOf(index: string): string {
    return toEngineText(String(this.values[Number(index)]));
  }
}
