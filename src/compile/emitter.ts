import type { Instruction, Operation, Routine } from './program.js';
import {
  containsTerm,
  mapOperands,
  numberTerm,
  operandsOf,
  type Place,
  type Span,
  type Term,
} from './term.js';

/** An instruction whose target is not known yet. */
export interface Jump {
  target: number;
}

const isCall = ({ kind }: Term): boolean => kind === 'call' || kind === 'getline';
const hasCall = (term: Term): boolean => containsTerm(term, isCall);

/**
 * Collects the instructions of one routine, and hands out its locals.
 *
 * A call may run for ever, recurse deeply or wait for input, so it has to be an instruction, between which
 * a run can pause. `lower` takes the calls out of a term, and keeps what was worked out before them in locals.
 */
export class Emitter {
  private readonly instructions: Instruction[] = [];
  private localsInUse: number;
  private localCount: number;

  constructor(private readonly parameterCount = 0) {
    this.localsInUse = this.localCount = parameterCount;
  }

  get here(): number {
    return this.instructions.length;
  }

  emit(operation: Operation, span: Span): void {
    this.instructions.push(Object.assign(operation, { span }));
  }

  /** For an operation that may go elsewhere. */
  emitJump(operation: Operation & Jump, span: Span): Jump {
    this.emit(operation, span);
    return operation;
  }

  jump(span: Span, target = 0): Jump {
    return this.emitJump({ op: 'jump', target }, span);
  }

  branch(condition: Term, when: boolean, span = condition.span): Jump {
    return this.emitJump({ op: 'branch', condition: this.lower(condition), when, target: 0 }, span);
  }

  /** Makes the jumps lead to the next instruction. */
  land(...jumps: (Jump | undefined)[]): void {
    for (const jump of jumps) if (jump) jump.target = this.here;
  }

  effect(term: Term, span = term.span): void {
    const rest = this.lower(term);
    if (rest.kind !== 'local') this.emit({ op: 'effect', term: rest }, span);
  }

  newLocal(span: Span): Place & { readonly index: number } {
    this.localCount = Math.max(this.localCount, this.localsInUse + 1);
    return { kind: 'local', index: this.localsInUse++, span };
  }

  /** The locals that `emit` takes are free again afterwards. */
  withLocals(emit: () => void): void {
    const { localsInUse } = this;
    emit();
    this.localsInUse = localsInUse;
  }

  /** Works a term out now, and gives one that stands for its value. */
  keep(term: Term): Term {
    if (term.kind === 'number' || term.kind === 'text' || term.kind === 'regex') return term;
    if (term.kind === 'local' && term.index >= this.parameterCount) return term;
    const target = this.newLocal(term.span);
    this.assign(target, term);
    return target;
  }

  /** Emits the calls in a term, and gives what is left of it. */
  lower(term: Term): Term {
    if (!hasCall(term)) return term;
    const { span } = term;
    if (term.kind === 'conditional') {
      const result = this.newLocal(span);
      const otherwise = this.branch(term.condition, false);
      this.assign(result, term.then);
      const done = this.jump(span);
      this.land(otherwise);
      this.assign(result, term.otherwise);
      this.land(done);
      return result;
    }
    if (term.kind === 'logical') {
      const [no, yes] = [numberTerm(0, span), numberTerm(1, span)];
      const right: Term = { kind: 'conditional', condition: term.right, then: yes, otherwise: no, span };
      const [then, otherwise] = term.operator === '&&' ? [right, no] : [yes, right];
      return this.lower({ kind: 'conditional', condition: term.left, then, otherwise, span });
    }

    const operands = this.lowerAll(operandsOf(term)).reverse();
    const lowered = mapOperands(term, () => operands.pop() as Term);
    if (lowered.kind !== 'call' && lowered.kind !== 'getline') return lowered;
    const result = this.newLocal(span);
    this.emit(
      lowered.kind === 'call'
        ? { op: 'call', callee: lowered.callee, args: lowered.args, result: result.index }
        : { op: 'getline', place: lowered.target, result: result.index },
      span,
    );
    return result;
  }

  /** The same for terms that are worked out from left to right. */
  lowerAll(terms: readonly Term[]): Term[] {
    const lastCall = terms.findLastIndex(hasCall);
    return terms.map((term, index) => (index < lastCall ? this.keep(this.lower(term)) : this.lower(term)));
  }

  finish(name: string): Routine {
    const { instructions, parameterCount, localCount } = this;
    return { name, instructions, parameterCount, localCount };
  }

  private assign(target: Place, value: Term): void {
    this.effect({ kind: 'assign', target, value, span: value.span });
  }
}
