import type * as ast from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import type { Nesting } from './nesting.js';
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

function hasPickOrOffset({ start, end }: ast.LineAddress): boolean {
  return [start, end].some((point) => pickOf(point) !== undefined || offsetOf(point) !== undefined);
}

export const presenceOf = ({ start }: ast.LineAddress): ast.Presence | undefined =>
  start.kind === 'regex' ? start.presence : undefined;

/** A lone regex or condition looks at the pattern space, whatever its scope. */
const countsInRuns = ({ start, end, scope }: ast.LineAddress): boolean =>
  scope === 'range' && (end !== undefined || (start.kind !== 'regex' && start.kind !== 'condition'));

/** How the input has to be read for an address. On a pipe, `backwards` becomes `held back`. */
export function readingOf(address: ast.Address): 'streamed' | 'held back' | 'backwards' {
  if (address.kind === 'edge') return 'streamed';
  const points = [address.start, address.end];
  const needsEnd = points.some(
    (point) => point?.kind === 'last' || Math.min(pickOf(point)?.from ?? 0, pickOf(point)?.to ?? 0) < 0,
  );
  if (presenceOf(address) || (address.scope === 'range' && needsEnd)) return 'held back';
  if (points.some((point) => Math.min(pickOf(point)?.from ?? 0, pickOf(point)?.to ?? 0) < 0))
    return 'backwards';
  return points.some((point) => (offsetOf(point) ?? 0) < 0) ? 'held back' : 'streamed';
}

export class AddressCompiler {
  readonly ranges: RangeAddress[] = [];
  readonly lookaheads: LookaheadAddress[] = [];
  private readonly compiled = new Map<ast.LineAddress, Selector>();

  constructor(
    private readonly operands: OperandCompiler,
    private readonly defaultScope: Scope,
    private readonly nesting: Nesting,
  ) {}

  /** An address has one selector, however often it is asked for. */
  compile(address: ast.LineAddress): Selector {
    const selector = this.compiled.get(address) ?? this.selector(address);
    this.compiled.set(address, selector);
    return selector;
  }

  /** The scope in which its lines are numbered, and for `of range` the index of the enclosing range. */
  placeOf(address: ast.LineAddress): { scope: Scope; within?: number } {
    const { scope = this.defaultScope } = address;
    if (scope !== 'range') return { scope };
    const { index } = this.compile(this.nesting.rangeAround(address)) as Selector & { index: number };
    return { scope: this.lookaheads[index].scope, within: index };
  }

  addLookahead(address: LookaheadAddress): number {
    return this.lookaheads.push(address) - 1;
  }

  private selector(address: ast.LineAddress): Selector {
    const { end } = address;
    // `0r` runs on line 1, and writes before it.
    const start =
      address.start.kind === 'line' && !end
        ? { ...address.start, line: address.start.line || 1 }
        : address.start;
    const { scope, within } = this.placeOf(address);
    const reason = this.reasonToLookAhead(address);
    if (reason) {
      const endpoint = (point: ast.Point): Endpoint => this.endpoint(point, reason);
      const index = this.addLookahead({
        start: endpoint(start),
        end: end && this.end(end, endpoint),
        scope,
        within,
        presence: presenceOf(address),
        isAtEdge: this.nesting.atEdges.has(address),
        isPlain: !hasPickOrOffset(address),
        needsEnd: (end?.kind === 'regex' || end?.kind === 'step') && this.nesting.replacedRanges.has(address),
      });
      return { kind: 'lookahead', index };
    }
    if (!end) return { kind: 'single', test: this.test(start), scope };
    const range = { start: this.test(start), end: this.end(end, (point) => this.test(point)), scope };
    return { kind: 'range', index: this.ranges.push(range) - 1 };
  }

  /** What it is that is decided on the input as it was read, if this is. */
  private reasonToLookAhead(address: ast.LineAddress): string | undefined {
    if (hasPickOrOffset(address)) return 'an address that has a pick or an offset';
    if (countsInRuns(address)) return 'a range that is "of range"';
    if (this.nesting.countedRanges.has(address)) return 'a range that "of range" counts in';
    return this.nesting.replacedRanges.has(address) ? 'the range of "upsert"' : presenceOf(address);
  }

  private end<T>(end: End, compilePoint: (point: ast.Point) => T): T | CountedEnd {
    return isCounted(end) ? { kind: end.kind, count: end.count } : compilePoint(end as ast.Point);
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

  private endpoint(point: ast.Point, whole: string): Endpoint {
    const test = this.test(point);
    if (test.kind === 'condition' || (test.kind === 'regex' && test.regex.kind === 'previous')) {
      const what = test.kind === 'condition' ? 'a condition' : 'the empty regex';
      throw new Failure('SCRIPT', `${what} cannot be part of ${whole}`, {
        span: point.span,
        hint: 'such an address is decided on the input, before any command runs',
      });
    }
    // One match answers `has` and `lacks`.
    return {
      pick: 'presence' in point ? { from: 1, to: 1 } : pickOf(point),
      offset: offsetOf(point) ?? 0,
      ...test,
    };
  }
}
