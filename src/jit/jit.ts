/**
 * The JIT only makes a run fast. It writes a JavaScript function for each routine, which works on bytes in the
 * kernel's memory (`workspace.ts`), and calls the run-time for all that has a meaning of its own. Where it meets
 * something rare, or an instruction that it does not know, it leaves the thread as the VM would have left it.
 * No text of a script or an input can get into what it writes (`source.ts`).
 */

import { type Instruction, type Routine, routinesOf } from '../compile/program.js';
import { type Frame, MOST_FRAMES, type Thread } from '../runtime/frames.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Value } from '../runtime/values.js';
import { startKernel } from '../text/kernel/kernel.js';
import { type Invoke, WritingContext } from './context.js';
import { writeRoutine } from './routine.js';
import { indented, joinJs, js, type Js } from './source.js';
import { Workspace } from './workspace.js';

/** Deeper calls go on in frames on the heap, so that JavaScript's own stack never overflows. */
const MOST_NESTED_CALLS = 256;
/** V8 takes longer to compile a larger script than it saves, and may not manage at all. */
const MOST_INSTRUCTIONS = 20_000;
const MOST_ENTRIES = 600;
const MOST_LOCALS = 200;

type Generated = (pc: number, depth: number, ...locals: Frame['locals']) => Value;

/** The run whose data is in the kernel's memory. */
let owner: Jit | undefined;
/** Its code is running, and may have called a function of the host's that starts another run. */
let isBusy = false;

export class Jit {
  /** How many lines generated code has taken, and how often it has been entered. */
  readonly counts = { lines: 0, entries: 0 };
  private readonly compiled = new Map<Routine, { entries: ReadonlySet<number>; code?: Generated }>();
  private readonly instructions: Instruction[] = [];
  private readonly exports: Js;

  private constructor(
    private readonly run: Runtime,
    private readonly workspace: Workspace,
    private readonly context: WritingContext,
  ) {
    const { program } = run;
    const names = routinesOf(program).map((routine, index) => {
      const callee = program.functions.indexOf(routine);
      const name = callee >= 0 ? js`f${callee}` : index === 0 ? js`cycle` : js`edge${index}`;
      this.compiled.set(routine, { entries: writeRoutine(context, routine, name, this.instructions.length) });
      for (const instruction of routine.instructions) this.instructions.push(instruction);
      return name;
    });
    this.exports = js`[${joinJs(names)}]`;
  }

  /** Undefined where there is no kernel, code may not be generated, or the script is too large. */
  static start(run: Runtime, invoke: Invoke, isEager: boolean): Jit | undefined {
    const routines = routinesOf(run.program);
    const size = routines.reduce((sum, { instructions }) => sum + instructions.length, 0);
    const isTooLarge =
      size > MOST_INSTRUCTIONS || routines.some(({ localCount }) => localCount > MOST_LOCALS);
    const kernel = isTooLarge ? undefined : startKernel();
    if (!kernel) return undefined;
    try {
      const workspace = new Workspace(run, kernel);
      const jit = new Jit(run, workspace, new WritingContext(run, workspace, invoke, isEager));
      return jit.link() ? jit : undefined;
    } catch (error) {
      // The second is V8's parser running out of stack.
      if (error instanceof EvalError || error instanceof RangeError) return undefined;
      throw error;
    }
  }

  /** All the generated code, for people. */
  get source(): string {
    const { unit, searchers } = this.context;
    const regexes = [...searchers.values()].filter(({ source }) => source !== '');
    return [unit.source(this.exports), ...regexes.map(({ source }) => `// A regex\n${source}`)]
      .map(indented)
      .join('\n');
  }

  /** Takes the thread as far as generated code can, which may be nowhere. */
  advance(thread: Thread): void {
    if (!this.codeFor(thread.frame) || isBusy || this.run.outputs.current.isImmediate) return;
    // An operand can set IGNORECASE after the code was written.
    if (this.run.coercion.ignoresCase && !this.run.program.symbols?.mayIgnoreCase) return;
    const { workspace } = this;
    const { cursor } = this.run;
    const firstLine = cursor.streamLine;
    this.claimMemory();
    workspace.load();
    isBusy = true;
    try {
      this.runFrames(thread);
    } catch (error) {
      thread.instruction = this.instructions[workspace.at];
      throw error;
    } finally {
      isBusy = false;
      workspace.store();
      this.counts.lines += cursor.streamLine - firstLine;
    }
  }

  /** Lets go of the memory, and so of the run. */
  stop(): void {
    if (owner === this) owner = undefined;
  }

  private link(): boolean {
    const routines = [...this.compiled.values()];
    if (routines.some(({ entries }) => entries.size > MOST_ENTRIES)) return false;
    this.context.unit.run<Generated[]>(this.exports).forEach((code, index) => (routines[index].code = code));
    return true;
  }

  private codeFor({ routine, pc }: Frame): Generated | undefined {
    const compiled = this.compiled.get(routine);
    return compiled?.entries.has(pc) ? compiled.code : undefined;
  }

  private claimMemory(): void {
    if (owner === this) return;
    owner?.workspace.memory.setOwner(false);
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    owner = this;
    this.workspace.memory.setOwner(true);
    this.workspace.block.forget();
  }

  private runFrames(thread: Thread): void {
    const { workspace } = this;
    for (let code; !thread.isDone && (code = this.codeFor(thread.frame));) {
      const depth = Math.min(MOST_NESTED_CALLS, MOST_FRAMES - thread.callers.length);
      this.counts.entries++;
      const result = code(thread.frame.pc, depth, ...thread.frame.locals);
      if (workspace.isSuspending) return this.takeFrames(thread);
      thread.return(result);
    }
  }

  private takeFrames(thread: Thread): void {
    const { suspended } = this.workspace;
    this.workspace.isSuspending = false;
    thread.frame = suspended.pop() as Frame;
    for (let frame; (frame = suspended.pop());) thread.push(frame);
  }
}
