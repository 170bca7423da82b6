import { type Conversion, type Format, type Measure, parseFormat } from '../../compile/expressions/format.js';
import type { Span, TermOf } from '../../compile/expressions/term.js';
import { Failure } from '../../failure.js';
import type { ByteString } from '../../text/bytes.js';
import { BoundedCache } from '../bounded-cache.js';
import { asValue } from './code.js';
import { converterFor } from './conversions.js';
import type { Scope } from './scope.js';
import { numberOf, type Value } from './value.js';

type Formatter = (values: readonly Value[]) => ByteString;

const WIDEST = 100_000_000;

const measured = (measure: Measure, values: readonly Value[]): number =>
  typeof measure === 'number' ? measure : Math.trunc(numberOf(values[measure.argument])) || 0;

function conversionFormatter(conversion: Conversion, span: Span, { symbols, context }: Scope): Formatter {
  const convert = converterFor(conversion, symbols.utf8);
  const padsRight = conversion.flags.includes('-');
  const precisionCuts = conversion.letter === 's' || conversion.letter === 'c';
  return (values) => {
    const width = measured(conversion.width, values);
    const precision = measured(conversion.precision, values);
    const size = Math.max(Math.abs(width), precisionCuts ? 0 : precision);
    if (size > WIDEST) throw new Failure('LIMIT', `a width or precision cannot be over ${WIDEST}`, { span });
    context.memory?.check(size);
    context.meter?.spend(1 + (size >> 4));
    return convert(values[conversion.argument], padsRight ? -Math.abs(width) : width, precision);
  };
}

function formatter({ pieces }: Format, span: Span, scope: Scope): Formatter {
  const parts = pieces.map((piece) =>
    typeof piece === 'string' ? piece : conversionFormatter(piece, span, scope),
  );
  const { memory } = scope.context;
  return (values) => {
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      text += typeof part === 'string' ? part : part(values);
      memory?.check(text.length);
    }
    return text;
  };
}

export function sprintf({ format, args, span }: TermOf<'sprintf'>, scope: Scope): () => ByteString {
  const closures = args.map((argument) => asValue(scope.scanned(argument)));
  // A term never runs inside itself, so one array serves every call.
  const values: Value[] = args.map(() => undefined);
  const evaluate = (): Value[] => {
    for (let index = 0; index < closures.length; index++) values[index] = closures[index]();
    return values;
  };
  if (format.kind === 'format') {
    const show = formatter(format, span, scope);
    return () => show(evaluate());
  }
  const source = scope.text(format);
  const formatters = new BoundedCache((text) =>
    formatter(parseFormat(text, args.length, span, 'RUNTIME'), span, scope),
  );
  return () => formatters.get(source())(evaluate());
}
