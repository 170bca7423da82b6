/** A session is one run of a program. It is the one place that knows both tiers, and lets them take turns. */

import type { EdgeName, Instruction, Op, Program, Routine } from '../compile/program.js';
import { Failure } from '../failure.js';
import { Jit } from '../jit/jit.js';
import { Thread } from '../runtime/frames.js';
import { DEFAULT_OPTIONS, type SessionOptions } from '../runtime/options.js';
import type { Host, Inputs, Running, Task } from '../runtime/ports.js';
import { Runtime } from '../runtime/runtime.js';
import { makeSpace } from '../runtime/space.js';
import { toText } from '../text/bytes.js';
import { Interpreter, invoke, runToEnd } from '../vm/interpreter.js';

/** The steps that the VM takes in about the time that it takes to start the JIT, and to compile one instruction. */
const WARM_UP = 3000;
const WARM_UP_PER_INSTRUCTION = 100;

const OPENS_FILES = new Set<Op>(['r', 'R', 'readNow', 'w', 'W', 'printfile', 'output', 'e', 'evaluate']);

const opensFiles = (instruction: Instruction): boolean =>
  OPENS_FILES.has(instruction.op) || ('destination' in instruction && instruction.destination !== undefined);

/** Its `resume` does a bounded slice of work, so that a driver can wait for a pipe, a slow reader or a signal in between. */
export class Session implements Running {
  readonly run: Runtime;
  /** Undefined before it has started, and where it cannot. */
  jit: Jit | undefined = undefined;
  /** The steps after which the JIT starts. */
  private jitDue: number;
  private readonly task: Task;

  constructor(program: Program, host: Host, inputs: Inputs, options: SessionOptions = {}) {
    this.run = new Runtime(program, host, inputs, options, {
      runEdges: (name) => this.runEdges(name),
      matcherOf: (regex) => this.interpreterFor(program.cycle).evaluate.matcher(regex),
      callFunction: (callee, args) => runToEnd(this.run, callee, args, { during: 'an array is sorted' }),
    });
    const { tier = DEFAULT_OPTIONS.tier, warmUp, tracer } = options;
    // Generated code neither counts its steps nor reports them.
    if (tier === 'vm' || tracer || this.run.budget.isLimited) this.jitDue = Infinity;
    else if (tier === 'jit') this.jitDue = 0;
    else this.jitDue = warmUp ?? WARM_UP + WARM_UP_PER_INSTRUCTION * program.cycle.instructions.length;
    this.task = this.runAll();
  }

  get exitCode(): number {
    return this.run.exitCode;
  }

  resume(): 'paused' | 'starved' | 'done' {
    this.run.budget.startSlice();
    const state = this.task.next().value ?? 'done';
    if (this.run.options.isWatched) this.run.outputs.flushStandard();
    return state;
  }

  abandon(): void {
    this.jit?.stop();
    this.run.input.close();
    this.run.files.close();
    this.closeRedirections();
  }

  private *runAll(): Task {
    const { program, variables, input, outputs, host } = this.run;
    try {
      this.openWrittenFiles();
      variables.start(host);
      this.run.columns.useSeparator();
      yield* input.begin();
      yield* this.runRoutine(program.cycle);
      yield* input.end();
      this.run.openRedirections?.closeAll();
    } catch (error) {
      this.flushAfterFailure();
      throw error;
    }
    outputs.flush();
    this.abandon();
  }

  private *runRoutine(routine: Routine): Task {
    const { budget } = this.run;
    const interpreter = this.interpreterFor(routine);
    const { thread } = interpreter;
    try {
      while (!thread.isDone) {
        if (budget.spent >= this.jitDue) this.startJit();
        this.jit?.advance(thread);
        const task = thread.isDone ? undefined : interpreter.step();
        if (task) yield* task;
        if (budget.isTurnDue) yield 'paused';
      }
    } catch (error) {
      throw this.located(error, thread.instruction);
    }
  }

  /** Leaving from one of them skips the others. They may run in the middle of `N`, whose pattern space is put back. */
  private *runEdges(name: EdgeName): Task {
    const { run } = this;
    const { pattern, program } = run;
    const { space } = pattern;
    for (const routine of program.edges[name]) {
      if (program.dialect.clearsAtEdges) pattern.space = makeSpace('', run.cursor.ending);
      run.replaced = false;
      yield* this.runRoutine(routine);
      if (run.input.leaving) break;
    }
    if (program.dialect.clearsAtEdges) pattern.space = space;
  }

  private interpreterFor(routine: Routine): Interpreter {
    return new Interpreter(this.run, new Thread(routine, [], this.run.budget));
  }

  private startJit(): void {
    const { run } = this;
    const isEager = this.jitDue === 0;
    this.jitDue = Infinity;
    this.jit = Jit.start(run, (call, args) => invoke(run, call, args), isEager);
  }

  private openWrittenFiles(): void {
    for (const { name, span } of this.run.program.writtenFiles) {
      try {
        this.run.outputs.writer(name, true);
      } catch (error) {
        throw Failure.from(error).at({ span });
      }
    }
  }

  private closeRedirections(): void {
    try {
      this.run.openRedirections?.closeAll();
    } catch {
      // The run has failed or been stopped already.
    }
  }

  /** What was printed before a failure is still delivered. */
  private flushAfterFailure(): void {
    const { outputs } = this.run;
    try {
      outputs.current = outputs.stdout;
      outputs.flush();
      this.closeRedirections();
      outputs.flush();
    } catch {
      // The first failure is the one to report.
    }
  }

  /** Names the command and the input line, unless the failure has nothing to do with them. */
  private located(error: unknown, instruction: Instruction | undefined): Failure {
    const failure = Failure.from(error);
    const isOfOutput = failure.code === 'IO' && !(instruction && opensFiles(instruction));
    const isOfInput = instruction?.op === 'read' && failure.details.file !== undefined;
    if (isOfOutput || isOfInput || failure.details.inputLine) return failure;
    const { fileName, fileLine, inputLine, isCounted, origin } = this.run.cursor;
    if (instruction && instruction.span.end > 0) failure.at({ span: instruction.span });
    if (isCounted && fileLine > 0)
      Object.assign(failure.details, origin?.locate?.(fileLine) ?? { file: toText(fileName), inputLine });
    return failure;
  }
}
