/** Where a run stands in its routines. It is all on the heap, so a run can pause, or change its tier, anywhere. */

import type { Instruction, InstructionOf, Routine } from '../compile/program.js';
import { Failure } from '../failure.js';
import type { Budget } from './budget.js';
import type { Key } from './table.js';
import { InputText, sizeOf, type Value } from './values.js';

/** The deepest that the script's functions may call each other. */
export const MOST_FRAMES = 1_000_000;

const LOCAL_BYTES = 16;

/** What a `for` has left to go through. `next` gives undefined at the end. */
export interface Loop {
  next(): Value;
}

export class KeyLoop implements Loop {
  private index = 0;

  constructor(
    private readonly keys: readonly Key[],
    private readonly areInput: boolean,
  ) {}

  next(): Value {
    if (this.index === this.keys.length) return undefined;
    const key = `${this.keys[this.index++]}`;
    return this.areInput ? new InputText(key) : key;
  }
}

export class NumberLoop implements Loop {
  private number: number;

  constructor(
    from: number,
    private readonly to: number,
  ) {
    this.number = Math.ceil(from);
  }

  next(): Value {
    return this.number <= this.to ? this.number++ : undefined;
  }
}

export interface Frame {
  readonly routine: Routine;
  /** The index of the instruction that comes next. */
  pc: number;
  locals: (Value | Loop)[];
}

/** One routine in progress, with the functions that it has called. */
export class Thread {
  /** The innermost. */
  frame: Frame;
  /** Outermost first. The `pc` of each is just past its `call`. */
  readonly callers: Frame[] = [];
  /** The instruction that was begun last, which a failure is blamed on. */
  instruction: Instruction | undefined = undefined;
  isDone = false;
  result: Value = undefined;

  constructor(
    routine: Routine,
    args: Value[],
    private readonly budget: Budget,
  ) {
    this.frame = this.frameFor(routine, args);
  }

  setLocal(index: number, value: Value | Loop): void {
    const { locals } = this.frame;
    this.budget.hold(sizeOf(value) - sizeOf(locals[index]));
    locals[index] = value;
  }

  call(routine: Routine, args: Value[]): void {
    if (this.callers.length >= MOST_FRAMES)
      throw new Failure('LIMIT', `calls are nested too deep: the limit is ${MOST_FRAMES}`, {
        hint: 'a function may be calling itself without end',
      });
    this.push(this.frameFor(routine, args));
  }

  push(frame: Frame): void {
    this.callers.push(this.frame);
    this.frame = frame;
  }

  return(value: Value): void {
    this.account(this.frame, -1);
    const caller = this.callers.pop();
    if (!caller) return void ([this.isDone, this.result] = [true, value]);
    this.frame = caller;
    this.setLocal((caller.routine.instructions[caller.pc - 1] as InstructionOf<'call'>).result, value);
  }

  /** Leaves all functions. */
  unwind(): void {
    while (this.callers.length > 0) this.return(undefined);
  }

  private frameFor(routine: Routine, args: Value[]): Frame {
    const frame = { routine, pc: 0, locals: args.slice(0, routine.parameterCount) };
    this.account(frame, 1);
    return frame;
  }

  private account({ routine, locals }: Frame, sign: number): void {
    if (!this.budget.limitsBytes) return;
    this.budget.hold(
      sign * locals.reduce<number>((sum, local) => sum + sizeOf(local), routine.localCount * LOCAL_BYTES),
    );
  }
}
