import type { Expression, Script, Span } from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import { misuse } from './options.js';

type Node = Record<string, unknown>;

const ERE_SPECIAL = /[\\^$.*+?()[\]{}|]/g;

/**
 * A script with values in it. It is parsed with a name standing in for each value, and the values are then
 * put into the tree, so that none is ever read as syntax.
 */
export class Template {
  readonly text: string;
  private readonly standIn: RegExp;
  private readonly unused = new Set<number>();

  constructor(
    pieces: readonly string[],
    private readonly values: readonly unknown[],
  ) {
    let marker = 'VALUE';
    while (pieces.some((piece) => piece.includes(marker))) marker += 'X';
    this.standIn = new RegExp(`${marker}(\\d+)V`, 'g');
    this.text = pieces.reduce((text, piece, next) => {
      const value = values[next - 1];
      if (typeof value !== 'string' && typeof value !== 'number')
        throw misuse('a value in a template must be a string or a number');
      // Digits cannot be mistaken for anything else, and so a number can be a line or a count.
      if (Number.isSafeInteger(value) && (value as number) >= 0 && !/\\[dox]?[\da-f]{0,2}$/i.test(text))
        return text + value + piece;
      this.unused.add(next - 1);
      return `${text}${marker}${next - 1}V${piece}`;
    });
  }

  fill(script: Script): Script {
    const filled = this.node(script, false) as Script;
    if (this.unused.size === 0) return filled;
    const start = this.text.search(
      new RegExp(this.standIn.source.replace('(\\d+)', String([...this.unused][0]))),
    );
    throw new Failure('SCRIPT', 'a value of the template cannot stand here', {
      span: { start, end: start + 1 },
    });
  }

  private node(node: unknown, inShell: boolean): unknown {
    if (Array.isArray(node)) return node.flatMap((item) => this.node(item, inShell));
    if (typeof node !== 'object' || node === null) return node;
    const { kind, text, source, name, value, span } = node as Node & { span: Span };
    if (kind === 'text')
      return inShell
        ? this.parts(text, (text) => ({ kind, text }), NOWHERE)
        : { kind, text: this.plain(text) };
    if (kind === 'syntax') return this.parts(source, (source) => ({ kind, source, span }), span);
    if (kind === 'regex' && source)
      return { ...node, source: this.plain(source, (text) => text.replace(ERE_SPECIAL, '\\$&')) };
    if (kind === 'string') return { ...node, value: this.plain(value) };
    if (kind === 'variable') return this.variable(node, name as string, span);
    if (kind === 'y') {
      const { from, to, address } = node as Node;
      return { ...node, address: this.node(address, false), from: this.plain(from), to: this.plain(to) };
    }
    this.refuseInShell(node as Node);
    const entries = Object.entries(node).map(([key, child]) => [
      key,
      this.node(child, kind === 'e' && key === 'command'),
    ]);
    return Object.fromEntries(entries);
  }

  /** The result of `s///e` is a command, in which a value would not stay text. */
  private refuseInShell({ kind, after, replacement, span }: Node): void {
    if (
      kind !== 's' ||
      !(after as string[]).includes('e') ||
      JSON.stringify(replacement).search(this.standIn) < 0
    )
      return;
    throw new Failure('SCRIPT', 'a value of the template cannot be part of s///e', { span: span as Span });
  }

  private variable(node: object, name: string, span: Span): object {
    const [before, index, after] = name.split(this.standIn);
    return before === '' && after === '' ? literal(this.take(index), span) : node;
  }

  private plain(text: unknown, escape = (value: string) => value): string {
    return (text as string).replace(this.standIn, (_, index: string) => escape(String(this.take(index))));
  }

  private parts(text: unknown, partOf: (text: string) => object, span: Span): object[] {
    return (text as string).split(this.standIn).flatMap((piece, place) => {
      if (place % 2) return [{ kind: 'value', value: literal(String(this.take(piece)), span) }];
      return piece === '' ? [] : [partOf(piece)];
    });
  }

  private take(index: string): string | number {
    this.unused.delete(Number(index));
    return this.values[Number(index)] as string | number;
  }
}

const NOWHERE: Span = { start: 0, end: 0 };

function literal(value: string | number, span: Span): Expression {
  return typeof value === 'number' ? { kind: 'number', value, span } : { kind: 'string', value, span };
}
