import { Failure } from '../failure.js';
import type { Host, Inputs, Running } from '../runtime/ports.js';
import { Editor } from './edit/editor.js';
import { findInputs } from './find/find-inputs.js';
import { DescriptorSink } from './host/descriptor-sink.js';
import { FileHost } from './host/file-host.js';
import { JobInputs } from './input/job-inputs.js';
import type { ScriptFacts } from './input/small-files.js';
import type { FileJob, JobListener } from './job.js';
import { Scheduler } from './scheduler.js';
import { JobContext } from './context.js';

type Start = (host: Host, inputs: Inputs) => Running;

/** One run of a script over files, from finding them to cleaning up. */
class JobRun {
  private readonly job: FileJob;
  private readonly scheduler: Scheduler;
  private readonly context: JobContext;
  private readonly stdout: DescriptorSink;
  private readonly host: FileHost;
  private readonly editor?: Editor;
  private inputs?: JobInputs;
  private running?: Running;
  private hadProblem = false;

  constructor(
    given: FileJob,
    private readonly script?: ScriptFacts,
  ) {
    const job = (this.job = { ...given, listener: this.watch(given.listener) });
    const scheduler = (this.scheduler = new Scheduler(given));
    this.context = new JobContext(scheduler, job.listener.warning, job.unbuffered);
    const isFile = this.context.inspectStdout()?.isFile();
    this.stdout = new DescriptorSink(1, 'standard output', isFile ? undefined : scheduler);
    this.host = new FileHost(job, job.stdout ?? this.stdout, this.context);
    this.editor = job.inPlace && new Editor(job.inPlace, job, scheduler, script?.text);
    scheduler.onTurn = () => {
      const progress = this.inputs?.progress;
      if (progress) given.listener.progress?.(progress);
    };
  }

  async run(start: Start): Promise<number> {
    try {
      await this.runScript(start);
      await this.putOutputsInPlace();
    } catch (error) {
      await this.stop(error);
    } finally {
      this.close();
    }
    return this.running?.exitCode ?? 0;
  }

  private watch(listener: JobListener): JobListener {
    return {
      problem: (failure) => {
        this.hadProblem = true;
        listener.problem(failure);
      },
      warning: (message) => listener.warning(message),
      began: listener.began?.bind(listener),
      edited: listener.edited?.bind(listener),
      diff: listener.diff?.bind(listener),
    };
  }

  private async runScript(start: Start): Promise<void> {
    const { job, scheduler, context, host } = this;
    if (job.inPlace && job.operands.every(({ kind }) => kind === 'assignment'))
      throw new Failure('IO', 'no input files to edit in place');
    const list = await scheduler.finish(findInputs(job, () => context.stdin));
    if (job.outputFile !== undefined && job.outputFile !== '-') host.redirect(job.outputFile);
    this.inputs = new JobInputs(list, job, context, this.editor, this.script);
    const running = (this.running = start(host, this.inputs));
    for (let state = running.resume(); state !== 'done'; state = running.resume()) {
      if (state === 'starved') await scheduler.wait();
      if (scheduler.isBehind) await scheduler.catchUp();
      else scheduler.checkSignal();
    }
    await scheduler.finishQueue();
    if (this.editor) await scheduler.finish(this.editor.finish(), false);
  }

  private async putOutputsInPlace(): Promise<void> {
    const { scheduler, host } = this;
    const { outputs } = host;
    if (outputs && this.hadProblem) {
      // What the outputs lack of the inputs may be nowhere but in the files that they would replace.
      const existing = outputs.firstExisting;
      if (existing !== undefined)
        return host.warn(
          `${existing} is left as it was, and no output is kept, as not all input could be read`,
        );
      if (this.inputs?.openedCount === 0) return;
    }
    await scheduler.finish(host.complete());
    if (!outputs) return;
    // Ctrl-C also ends the program that feeds this one, which looks just like the end of the input.
    await scheduler.awaitSignals();
    await scheduler.finish(outputs.putInPlace(), false);
  }

  /** Files that the script had finished are still written, and so is its output so far. */
  private async stop(error: unknown): Promise<void> {
    // A reader that has seen enough is no failure.
    const isQuiet = this.stdout.isBroken;
    try {
      this.running?.abandon();
      await this.scheduler.finishQueue();
    } catch {
      // The first failure is the one to report.
    }
    if (!isQuiet) throw Failure.from(error);
  }

  private close(): void {
    try {
      this.scheduler.cancel();
    } finally {
      this.editor?.close();
      this.inputs?.close();
      this.host.close();
      this.stdout.release();
    }
  }
}

/** Resolves to the script's own exit status. Rejects with the failure that stopped it, after cleaning up. */
export function runJob(job: FileJob, start: Start, script?: ScriptFacts): Promise<number> {
  return new JobRun(job, script).run(start);
}
