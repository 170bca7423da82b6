/** How a line becomes fields: by whichever of FS, FPAT and FIELDWIDTHS was set last, or as CSV. */

import type { Span } from '../compile/term.js';
import { Failure } from '../failure.js';
import { type ByteString, toText } from '../text/bytes.js';
import type { Budget } from './budget.js';
import type { Regexes } from './regexes.js';
import { type Column, splitAtEither, splitByContent, splitByWidths, type Splitter } from './splitting.js';
import type { Coercion, Value } from './values.js';

export type FieldVariable = 'FS' | 'FPAT' | 'FIELDWIDTHS';

interface Context {
  readonly utf8: boolean;
  readonly budget: Budget;
  readonly coercion: Coercion;
  readonly regexes: Regexes;
}

export class FieldRules {
  variable: FieldVariable = 'FS';
  value: Value = ' ';
  /** RS is empty. A newline then separates fields too, as long as FS is one character. */
  inParagraphs = false;
  /** Under `--csv`, the variables do not count. */
  csv: Splitter | undefined = undefined;

  constructor(private readonly context: Context) {}

  splitter(span: Span | undefined): Splitter {
    const { utf8, budget, coercion, regexes } = this.context;
    const { variable, value } = this;
    if (this.csv) return this.csv;
    if (variable === 'FPAT') return splitByContent(regexes.of(value, span).matcher, utf8, budget.meter);
    if (variable === 'FIELDWIDTHS') return splitByWidths(columnsOf(coercion.text(value), span), utf8);
    const splitter = regexes.splitter(value, span);
    const { character = ' ' } = splitter;
    return this.inParagraphs && character !== ' ' ? splitAtEither(character, '\n') : splitter;
  }
}

function columnsOf(widths: ByteString, span: Span | undefined): Column[] {
  return (widths.match(/[^ \t\n]+/g) ?? []).map((word, index, words) => {
    const [, skip = 0, width] = /^(?:\+?(0*[1-9]\d*):)?\+?(0*[1-9]\d*|\*)$/.exec(word) ?? [];
    if (width === '*' ? index === words.length - 1 : width)
      return { skip: Number(skip), width: width === '*' ? Infinity : Number(width) };
    throw new Failure('RUNTIME', `FIELDWIDTHS cannot have "${toText(word)}" for field ${index + 1}`, {
      span,
      hint: 'a field is WIDTH or SKIP:WIDTH, both above 0, and the last width may be *',
    });
  });
}
