/** Writes the code of `print`, `printf` and `i`, which put their pieces into memory one by one and make no string of them. */

import { parseFormat } from '../compile/format.js';
import type { InstructionOf, Text } from '../compile/program.js';
import { constantField, isPure, type Term } from '../compile/term.js';
import { Failure } from '../failure.js';
import { conversionFormatter } from '../runtime/printf.js';
import type { ByteString } from '../text/bytes.js';
import type { WritingContext } from './context.js';
import type { ExpressionWriter } from './expressions.js';
import { AWAY } from './memory.js';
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

  print({ values }: InstructionOf<'print'>): Js {
    const mayWait = values.every(isPure);
    values.forEach((value, index) => {
      if (index > 0) this.writes.push(js`printer.text(run.pattern.outputSeparator);`);
      if (value.kind === 'concat') for (const part of value.parts) this.text(part, mayWait);
      else if (value.kind === 'text' || (mayWait && constantField(value) !== undefined)) this.direct(value);
      else this.writes.push(js`printer.value(${this.computed(this.expressions.value(value))});`);
    });
    this.writes.push(js`printer.text(run.recordEnd);`);
    if (values.length > 1 || constantField(values[0]) !== 0) return this.finish();
    const isLine = js`!(pattern.flags & ${AWAY}) && run.recordEnd === ${this.context.constant(this.context.run.cursor.separator)}`;
    return js`if (${isLine}) printer.line(pattern.start, pattern.end);\nelse {\n${this.finish()}\n}`;
  }

  printf({ term }: InstructionOf<'printf'>): Js {
    const { context, expressions } = this;
    const [format, ...args] = term.kind === 'builtin' && term.name === 'sprintf' ? term.args : [];
    const pieces = format?.kind === 'text' ? piecesOf(format.value, args.length) : undefined;
    if (!pieces) return this.insert([term]);

    const names = args.map((argument) => this.computed(expressions.value(argument)));
    for (const piece of pieces) {
      if (typeof piece === 'string') {
        this.constant(piece);
        continue;
      }
      const { letter, flags, width, precision, argument } = piece;
      const isBare = flags === '' && width === 0 && precision === -1;
      const value = names[argument];
      const shown = js`${context.constant(conversionFormatter(piece, term.span, context.run))}([${joinJs(names)}])`;
      let code = shown;
      if (isBare && letter === 's') code = js`coercion.text(${value})`;
      else if (isBare && letter === 'd')
        code = js`typeof ${value} === 'number' && (${value} | 0) === ${value} ? ${value} : ${shown}`;
      this.writes.push(js`printer.value(${this.computed(code)});`);
    }
    return this.finish();
  }

  private text(term: Term, mayWait: boolean): void {
    const isField = mayWait && constantField(term) !== undefined && !this.context.program.symbols?.setsFields;
    if (term.kind === 'text' || isField) this.direct(term);
    else this.writes.push(js`printer.text(${this.computed(this.expressions.text(term))});`);
  }

  /** A constant, or a field with a constant number. */
  private direct(term: Term): void {
    if (term.kind === 'text') this.constant(term.value);
    else if (constantField(term) === 0) this.writes.push(js`fields.printLine();`);
    else if (term.kind === 'field') this.writes.push(js`fields.print(${this.expressions.fieldIndex(term)});`);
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

/** Undefined for a bad format, which is to fail only if it is used. */
function piecesOf(format: ByteString, valueCount: number): ReturnType<typeof parseFormat> | undefined {
  try {
    return parseFormat(format, valueCount, undefined, 'RUNTIME');
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
