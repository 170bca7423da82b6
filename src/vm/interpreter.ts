/**
 * The VM says what the language means, as plainly as it can: `commands.ts` for instructions, `addresses.ts` for
 * addresses and `evaluator.ts` for terms. All its state is the run's or the thread's. It knows no trick for speed,
 * and nothing of the JIT, which has to agree with it.
 */

import type { Instruction, Op } from '../compile/program.js';
import type { TermOf } from '../compile/term.js';
import { Failure } from '../failure.js';
import { Thread } from '../runtime/frames.js';
import type { Task } from '../runtime/ports.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Value } from '../runtime/values.js';
import { isBytewise } from '../text/translation.js';
import { COMMANDS, type Context } from './commands.js';
import { Evaluator } from './evaluator.js';

/** These lead out of the instruction that they are in the middle of, or wait for input there. */
const LEAVES: Partial<Record<Op, string>> = {
  next: 'next',
  nextfile: 'nextfile',
  quit: 'exit',
  getline: 'getline',
};

/** Runs the instructions of one thread. */
export class Interpreter implements Context {
  readonly evaluate: Evaluator;

  constructor(
    readonly run: Runtime,
    readonly thread: Thread,
  ) {
    this.evaluate = new Evaluator(run, thread, (call, args) => invoke(run, call, args));
  }

  /** Runs the next instruction. A task that it returns has to be finished before the one after. */
  step(): Task | void {
    const { run, thread } = this;
    const instruction = (thread.instruction = thread.frame.routine.instructions[thread.frame.pc++]);
    run.budget.spend(costOf(instruction, run));
    const task = (COMMANDS[instruction.op] as (context: Context, instruction: Instruction) => Task | void)(
      this,
      instruction,
    );
    if (run.budget.limitsBytes) run.budget.check(run.pattern.text.length + run.hold.text.length);
    return task;
  }
}

/** One step, and more for the text that the instruction goes through. Terms and regexes add their own. */
// prettier-ignore
function costOf(instruction: Instruction, { pattern, utf8 }: Runtime): number {
  switch (instruction.op) {
    case 'endCycle': case 'flush': return 0;
    case 'P': case 'W': case 'D': return 1 + (pattern.text.length >>> 10);
    case 'guard': {
      const { selector } = instruction;
      return 1 + (selector.kind === 'single' && selector.test.kind === 'regex' ? pattern.text.length >>> 6 : 0);
    }
    case 's': return 1 + (pattern.text.length >>> 6);
    case 'y': return 1 + (pattern.text.length >>> (isBytewise(instruction.mapping, utf8) ? 6 : 2));
    case 'l': return 1 + pattern.text.length;
    default: return 1;
  }
}

/** Where a call is in the middle of an instruction, for the message when it tries to leave. */
interface Occasion extends Pick<Failure['details'], 'span' | 'hint'> {
  readonly during: string;
}

const refusal = (what: string, { during, ...details }: Occasion): Failure =>
  new Failure('RUNTIME', `${what} cannot be used while ${during}`, details);

/** A call in the argument of a sed command, which the compiler cannot make an instruction of. */
export function invoke(run: Runtime, call: TermOf<'call' | 'getline'>, args: Value[]): Value {
  const occasion = {
    during: 'the argument of a sed command is worked out',
    span: call.span,
    hint: 'put the value into a variable first, with let or in @{ }',
  };
  if (call.kind === 'getline') throw refusal('getline', occasion);
  return runToEnd(run, call.callee, args, occasion);
}

/** Calls a function of the script. The run cannot pause in it. */
export function runToEnd(run: Runtime, callee: number, args: Value[], occasion: Occasion): Value {
  const thread = new Thread(run.program.functions[callee], args, run.budget);
  const interpreter = new Interpreter(run, thread);
  while (!thread.isDone) {
    const leaves = LEAVES[thread.frame.routine.instructions[thread.frame.pc].op];
    if (leaves) throw refusal(leaves, occasion);
    interpreter.step();
  }
  return thread.result;
}
