import type fs from 'node:fs';
import type { Found } from './find/found.js';
import { StandardInput } from './input/standard-input.js';
import { attempt, BLOCK_SIZE, isSameFile, statOpen } from './system.js';
import type { Schedule } from './work.js';

/** What the inputs and the host of one run share. */
export class JobContext {
  /** The inputs that the script has got to, the current one last. */
  readonly begun: Found[] = [];
  private standardInput?: StandardInput;
  private redirection?: fs.Stats;
  private hasWarned = false;

  /** Unbuffered, a pipe is read a byte at a time, which leaves the rest to the next program. */
  constructor(
    readonly schedule: Schedule,
    readonly warn: (message: string) => void,
    private readonly unbuffered = false,
  ) {}

  get streamBlockSize(): number {
    return this.unbuffered ? 1 : BLOCK_SIZE;
  }

  get stdin(): StandardInput {
    this.standardInput ??= new StandardInput(this.schedule, this.streamBlockSize, this.limitOf.bind(this));
    return this.standardInput;
  }

  /** Looks at standard output, before anything is written to it. */
  inspectStdout(): fs.Stats | undefined {
    attempt(() => (this.redirection = statOpen(1)));
    return this.redirection;
  }

  /** The present size of standard output, if that is a file. */
  get outputSize(): number | undefined {
    return this.redirection?.isFile() ? statOpen(1).size : undefined;
  }

  /** How far a file may be read: the one that takes standard output would otherwise never end. */
  limitOf(name: string, stats: fs.Stats): number {
    const { redirection } = this;
    if (!redirection?.isFile() || !isSameFile(redirection, stats)) return Infinity;
    if (redirection.size === 0 && !this.hasWarned) {
      this.hasWarned = true;
      this.warn(`${name} is also the output, and the shell has emptied it: use -o FILE instead of > FILE`);
    }
    return redirection.size;
  }

  /** Another process is about to inherit standard input. */
  shareStdin(): void {
    this.standardInput?.handOver();
  }

  close(): void {
    this.standardInput?.close();
  }
}
