/** Writes the code of `print`, `printf` and `i`, which put their pieces into memory one by one and make no string of them. */

import { type Conversion, parseFormat } from '../compile/format.js';
import type { Destination, InstructionOf, Text } from '../compile/program.js';
import { constantField, isPure, type Span, type Term, type TermOf } from '../compile/term.js';
import { Failure } from '../failure.js';
import { conversionFormatter } from '../runtime/printf.js';
import type { ByteString } from '../text/bytes.js';
import type { WritingContext } from './context.js';
import type { ExpressionWriter } from './expressions.js';
import { AWAY, CAPACITY } from './memory.js';
import { joinJs, js, type Js } from './source.js';

/** All values are worked out first, so that one which fails leaves no part of a line behind. */
export class PrintWriter {
  private readonly computes: Js[] = [];
  private readonly writes: Js[] = [];

  constructor(
    private readonly context: WritingContext,
    private readonly expressions: ExpressionWriter,
  ) {}

  insert(text: Text): Js {
    for (const part of text) {
      if (typeof part === 'string') this.constant(part);
      else this.writes.push(js`printer.text(${this.computed(this.expressions.text(part))});`);
    }
    return this.finish();
  }

  print(instruction: InstructionOf<'print'>): Js {
    const { expressions } = this;
    const { values, destination } = instruction;
    if (destination) {
      const texts = values.map((value) => js`coercion.printed(${expressions.value(value)})`);
      return this.redirected(destination, texts, js`run.pattern.outputSeparator`, js`run.recordEnd`);
    }
    const mayWait = values.every(isPure);
    values.forEach((value, index) => {
      if (index > 0) this.writes.push(js`printer.text(run.pattern.outputSeparator);`);
      if (value.kind === 'concat' || value.kind === 'text') this.text(value, mayWait);
      else if (value.kind === 'field' && mayWait) this.field(value);
      else if (
        value.kind === 'builtin' &&
        value.name === '(cell)' &&
        value.args[0].kind === 'field' &&
        mayWait
      )
        this.cell(value.args[0], values.length === 1);
      else this.writes.push(js`printer.value(${this.computed(expressions.value(value))});`);
    });
    this.writes.push(js`printer.text(run.recordEnd);`);
    if (values.length > 1 || constantField(values[0]) !== 0) return this.finish();
    const isLine = js`!(pattern.flags & ${AWAY}) && run.recordEnd === ${this.context.constant(this.context.run.cursor.separator)}`;
    const separator = this.context.run.cursor.separator.charCodeAt(0);
    const isEnded = this.context.hasOddTerminators
      ? js`(bytes[pattern.end] === ${separator} || !pattern.isInBlock)`
      : js`true`;
    return js`if (${isLine} && ${isEnded}) printer.line(pattern.start, pattern.end);\nelse {\n${this.finish()}\n}`;
  }

  printf({ term, destination }: InstructionOf<'printf'>): Js {
    if (destination) return this.redirected(destination, [this.expressions.text(term)], js`''`, js`''`);
    const [format, ...args] = term.kind === 'builtin' && term.name === 'sprintf' ? term.args : [];
    const pieces = format?.kind === 'text' ? piecesOf(format.value, args.length) : undefined;
    const conversions = pieces?.filter((piece) => typeof piece !== 'string') ?? [];
    const isInOrder =
      conversions.length === args.length && conversions.every((one, index) => isFixed(one, index));
    if (!pieces || !isInOrder) return this.insert([term]);

    const mayWait = args.every(isPure);
    for (const piece of pieces) {
      if (typeof piece === 'string') this.constant(piece);
      else this.conversion(piece, args[piece.argument], term.span, mayWait);
    }
    return this.finish();
  }

  private conversion(conversion: Conversion, term: Term, span: Span, mayWait: boolean): void {
    const { context, expressions, writes } = this;
    const { letter, flags, width, precision } = conversion as Conversion & {
      width: number;
      precision: number;
    };
    const formatter = context.constant(
      conversionFormatter({ ...conversion, argument: 0 }, span, context.run),
    );
    const isPlain = flags === '' || flags === '-';
    const mark = expressions.temporary();
    const start = width === 0 ? js`0` : js`${mark} = printer.mark()`;
    const pad = width === 0 ? js`0` : js`printer.pad(${mark}, ${flags === '-' ? -width : width})`;
    if (isPlain && letter === 's' && precision < 0) {
      if (width === 0) return this.text(term, mayWait);
      const text = this.computed(expressions.text(term));
      writes.push(
        js`if (${text}.length > ${CAPACITY}) printer.text(${text});\nelse ${start}, printer.text(${text}), ${pad};`,
      );
    } else if (isPlain && (letter === 'f' || ('di'.includes(letter) && precision < 0))) {
      const number = this.computed(expressions.number(term));
      const write =
        letter === 'f'
          ? js`printer.fixed(${number}, ${precision < 0 ? 6 : precision})`
          : js`printer.integer(${number})`;
      writes.push(js`if (${start}, ${write}) ${pad};\nelse printer.text(${formatter}([${number}]));`);
    } else {
      writes.push(js`printer.text(${this.computed(js`${formatter}([${expressions.value(term)}])`)});`);
    }
  }

  /** Standard output may be where it goes, or a command that shares it. */
  private redirected(destination: Destination, texts: readonly Js[], joint: Js, end: Js): Js {
    const name = this.computed(this.expressions.text(destination.name));
    const line = joinJs(
      texts.map((text) => this.computed(text)),
      js` + ${joint} + `,
    );
    return js`${this.computes}\nprinter.drain();\nrun.print(${line} + ${end}, ${this.context.constant(destination)}, ${name});`;
  }

  /** `mayWait`: no later value changes anything, so that a field can be copied when its turn comes. */
  private text(term: Term, mayWait: boolean): void {
    // A field that has been set to a number has another text than the one that `print` shows.
    if (term.kind === 'field' && mayWait && !this.context.program.symbols?.setsFields) this.field(term);
    else if (term.kind === 'text') this.constant(term.value);
    else if (term.kind === 'concat') for (const part of term.parts) this.text(part, mayWait);
    else this.writes.push(js`printer.text(${this.computed(this.expressions.text(term))});`);
  }

  private field(term: TermOf<'field'>): void {
    this.writes.push(js`fields.print(${this.computed(this.expressions.fieldIndex(term))});`);
  }

  private cell(term: TermOf<'field'>, isAlone: boolean): void {
    this.writes.push(js`fields.printCell(${this.computed(this.expressions.fieldIndex(term))}, ${isAlone});`);
  }

  private constant(text: ByteString): void {
    if (text.length === 1) return void this.writes.push(js`printer.byte(${text.charCodeAt(0)});`);
    const address = this.context.workspace.memory.constant(text);
    this.writes.push(
      address < 0
        ? js`printer.text(${this.context.constant(text)});`
        : js`printer.range(${address}, ${address + text.length});`,
    );
  }

  private computed(code: Js): Js {
    const name = this.expressions.temporary();
    this.computes.push(js`${name} = ${code};`);
    return name;
  }

  private finish(): Js {
    return js`${this.computes}\nprinter.settle();\n${this.writes}`;
  }
}

const WIDEST = 1000;

/** Whether a conversion takes the next value and nothing else, and cannot fail. */
function isFixed({ argument, width, precision }: Conversion, index: number): boolean {
  return (
    argument === index && [width, precision].every((amount) => typeof amount === 'number' && amount <= WIDEST)
  );
}

/** Undefined for a bad format, which is to fail only if it is used. */
function piecesOf(format: ByteString, valueCount: number): ReturnType<typeof parseFormat> | undefined {
  try {
    return parseFormat(format, valueCount, undefined, 'RUNTIME');
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
