import type * as ast from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import type { OperandCompiler } from './operands.js';
import {
  type CountedEnd,
  type Endpoint,
  isCounted,
  type LookaheadAddress,
  type RangeAddress,
  type Scope,
  type Selector,
  type Test,
} from './program.js';

type End = ast.Point | ast.RelativeEnd;

const offsetOf = (end: End | undefined): number | undefined =>
  end && 'offset' in end ? end.offset : undefined;
const pickOf = (end: End | undefined): ast.Pick | undefined => (end?.kind === 'regex' ? end.pick : undefined);

/** An address with a pick or an offset anywhere in it is decided on the input as it was read. */
function needsLookahead({ start, end }: ast.LineAddress): boolean {
  return [start, end].some((point) => pickOf(point) !== undefined || offsetOf(point) !== undefined);
}

/** How the input has to be read for an address. On a pipe, `backwards` becomes `held back`. */
export function readingOf(address: ast.Address): 'streamed' | 'held back' | 'backwards' {
  if (address.kind === 'edge') return 'streamed';
  const points = [address.start, address.end];
  if (points.some((point) => Math.min(pickOf(point)?.from ?? 0, pickOf(point)?.to ?? 0) < 0))
    return 'backwards';
  return points.some((point) => (offsetOf(point) ?? 0) < 0) ? 'held back' : 'streamed';
}

export class AddressCompiler {
  readonly ranges: RangeAddress[] = [];
  readonly lookaheads: LookaheadAddress[] = [];

  constructor(
    private readonly operands: OperandCompiler,
    private readonly defaultScope: Scope,
  ) {}

  compile(address: ast.LineAddress): Selector {
    const { start, end, scope = this.defaultScope } = address;
    if (needsLookahead(address)) {
      const lookahead = { start: this.endpoint(start), end: end && this.end(end, this.endpoint), scope };
      return { kind: 'lookahead', index: this.lookaheads.push(lookahead) - 1 };
    }
    if (!end) return { kind: 'single', test: this.test(start), scope };
    const range = { start: this.test(start), end: this.end(end, this.test), scope };
    return { kind: 'range', index: this.ranges.push(range) - 1 };
  }

  private end<T>(end: End, compilePoint: (point: ast.Point) => T): T | CountedEnd {
    return isCounted(end) ? { kind: end.kind, count: end.count } : compilePoint.call(this, end as ast.Point);
  }

  private test(point: ast.Point): Test {
    switch (point.kind) {
      case 'regex':
        return { kind: 'regex', regex: this.operands.regex(point.regex) };
      case 'condition':
        return { kind: 'condition', term: this.operands.expressions.term(point.condition) };
      default:
        return point;
    }
  }

  private endpoint(point: ast.Point): Endpoint {
    const test = this.test(point);
    if (test.kind === 'condition' || (test.kind === 'regex' && test.regex.kind === 'previous')) {
      const what = test.kind === 'condition' ? 'a condition' : 'the empty regex';
      throw new Failure('SCRIPT', `${what} cannot be part of an address that has a pick or an offset`, {
        span: point.span,
        hint: 'such an address is decided on the input, before any command runs',
      });
    }
    return { pick: pickOf(point), offset: offsetOf(point) ?? 0, ...test };
  }
}
