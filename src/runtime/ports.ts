import type { Failure } from '../failure.js';
import type { Bytes, ByteString } from '../text/bytes.js';

/** Work that may have to wait for input, or that is long enough to be done in slices. */
export type Task<Result = void> = Generator<'paused' | 'starved', Result, void>;

/** Takes output. A failure is thrown as a `Failure`. */
export interface Sink {
  /** An array is valid only during the call. */
  write(bytes: Bytes): void;
}

/** Takes the new content of a file that is edited in place. */
export interface EditSink extends Sink {
  /**
   * Stands for writing the original's bytes from `from` up to `to`, without reading them. Returns false,
   * having done nothing, unless the output so far is exactly the original's first `from` bytes.
   */
  keep(from: number, to: number): boolean;
  /** The content is complete. */
  close(): void;
  /** The content is not to be used: the file stays as it is. */
  abandon(): void;
}

/** A file that the script reads. */
export interface Reader {
  /** The next bytes, or undefined at the end. */
  read(): ByteString | undefined;
  close(): void;
}

/** Bytes that can be read in any order. */
export interface RandomAccess {
  readonly size: number;
  readAt(position: number, length: number): ByteString;
}

export interface Seekable extends RandomAccess {
  /** Where `read` goes on. */
  readonly position: number;
  seek(position: number): void;
  /** Puts what `read` would give next into a buffer, without moving on. Returns how much that is. */
  peekInto(buffer: Uint8Array): number;
}

/** Scratch space for what must not stay in memory. Writes go to its end. */
export interface Spool extends Sink, RandomAccess {
  close(): void;
}

/** The answer of a source that has nothing yet. The run then stops until it is run again. */
export const NOT_YET: unique symbol = Symbol('not yet');

export interface Input {
  /** `-` for standard input. */
  readonly name: string;
  /** Its place in the list of inputs: the same from `next` and from `remainingReversed`. */
  readonly index: number;
  /** The next bytes, cut anywhere, or undefined at the end. */
  read(): ByteString | typeof NOT_YET | undefined;
  /** Lets a little time pass after `NOT_YET`, for a caller that cannot come back later. */
  wait?(): void;
  /** Present for a regular file. */
  readonly seekable?: Seekable;
  /** Present under `-i`: starts the file's new content. */
  edit?(): EditSink;
  /** The script has got to this input, and all that it wrote to a file of `output` so far is flushed. */
  begin?(): void;
  /** Present if it is several files in one: where a line of it comes from. */
  locate?(line: number): { file: string; inputLine: number };
  /** The input is not valid UTF-8, and the script has text that is not ASCII. */
  noteNotUtf8?(): void;
  /** The run has finished reading; it may still call `edit`. */
  close(): void;
  /** Under `-i`: this file could not be edited, and the run goes on with the rest. */
  fail?(failure: Failure): void;
  /** The script quit, leaving this many of the bytes that it was given unused. Comes before `close`. */
  unread?(byteCount: number): void;
}

/** The inputs as an awk program sees them: by the names in ARGV, which it may change. */
export interface Operands {
  /** What ARGV starts with, from 1 on. */
  readonly names: readonly string[];
  /** Whether it is known to be a file's name, even if it looks like `name=value`. */
  isFile(name: string): boolean;
  /** Opens what the name stands for, one file at a time. A failure has the file's name in its details. */
  open(name: string): Iterator<Input | Failure, void>;
  standardInput(): Input | undefined;
  /** The program has not passed over a file that failed to open. Throws if the run is to stop. */
  report(failure: Failure): void;
}

export interface FileOpening {
  readonly appends: boolean;
  /** Where the name comes from. One made from `data` has to stay in the folder for outputs, and a `free` one if the user named a folder. */
  readonly naming: 'constant' | 'data' | 'free';
}

export interface WrittenFile extends Sink {
  /** What is written will not be at its start. */
  readonly hasContent: boolean;
  close(): void;
}

export interface CommandSetup {
  /** Without it, the command gets that of the process. */
  readonly environment: Iterable<readonly [name: string, value: string]> | undefined;
  /** The command must not write to standard output by itself. A host may keep the output in any case. */
  readonly keepsOutput: boolean;
}

export interface CommandOutcome {
  /** 256 and its number for a signal. */
  readonly status: number;
  /** What it wrote, if that was kept. */
  readonly output?: Reader;
}

/** A running command. `close` waits for its end. */
export interface PipeTo {
  /** Tells whether the command is still reading. */
  write(bytes: Bytes): boolean;
  close(): CommandOutcome;
}

export interface PipeFrom {
  read(): ByteString | undefined;
  close(): CommandOutcome;
}

export interface Inputs {
  /** An awk program uses these instead of `next`. Without them, it can name only what `next` gives. */
  readonly operands?: Operands;
  /** Opens the next input that can be read; undefined after the last. */
  next(): Input | undefined;
  /**
   * Opens the inputs that `next` has not given yet, last first, for a look from the end. Each has its
   * `name`, and the caller closes it. Undefined stands for one that is not a regular file.
   */
  remainingReversed?(): Iterable<Input | undefined>;
}

/** Everything outside the engine. Names are Unicode, as in the syntax tree. A sandbox is a host that says no. */
export interface Host {
  readonly stdout: Sink;
  /** For `r`, `R`, `printfile`, `readfile` and `readline`; `/dev/stdin` is standard input. Throws if it cannot. */
  openReader(name: string): Reader;
  /** For `printfile "-"`: standard input, from its start each time. */
  replayStdin(): Reader;
  /** For `w`: empties the file now, and what is written can be read back at once. `/dev/stderr` is known. */
  openWriter(name: string, nameIsConstant: boolean): Sink;
  /** For `output`: the file is put in place when the run ends well. Two names of one file give the same sink. */
  openOutput(name: string, nameIsConstant: boolean): Sink;
  /** For `print >` and `>>`; `/dev/stderr` and `/dev/fd/N` are known. */
  openFile(name: string, opening: FileOpening): WrittenFile;
  exists(name: string): boolean;
  system(command: ByteString, setup: CommandSetup): CommandOutcome;
  pipeTo(command: ByteString, setup: CommandSetup): PipeTo;
  pipeFrom(command: ByteString, setup: CommandSetup): PipeFrom;
  /** Runs a shell command, and returns its standard output. */
  execute(command: ByteString): ByteString;
  /** Makes a value one word of a shell command. */
  quoteWord(value: ByteString): ByteString;
  environment(): Iterable<readonly [name: string, value: string]>;
  /** The value of `TZ` that the process was started with. */
  readonly timeZone?: string;
  /** For PROCINFO: `pid`, `uid` and the like. */
  describeProcess?(): Record<string, string | number | undefined>;
  absolutePath(name: string): string;
  createSpool(): Spool;
  /** Something that the user should know, and that does not stop the run. */
  warn(message: string): void;
}

/** What a tracer can see of a run. */
export interface Snapshot {
  readonly pattern: ByteString;
  readonly hold: ByteString;
  /** The script's own variables, by name and subscripts. An array of more than `mostElements` gives only its size. */
  variables(
    mostElements: number,
  ): Iterable<readonly [path: readonly string[], value: string | number | { size: number }]>;
}

/** Follows a run whose program was compiled with `trace`. */
export interface Tracer {
  /** A cycle starts. `line` counts within the file. */
  startCycle(file: string, line: number, state: Snapshot): void;
  /** The command with this span is about to run: its address has selected the line. */
  command(span: { readonly start: number; readonly end: number }, state: Snapshot): void;
  endCycle(state: Snapshot): void;
}

/** A run in progress. */
export interface Running {
  /**
   * Does a bounded slice of work. `starved` means that an input gave `NOT_YET`. Buffers are flushed before
   * `starved` and `done`, and before an input that is not seekable is read. Throws a `Failure` to stop the run.
   */
  resume(): 'paused' | 'starved' | 'done';
  /** The status given to `q` or `Q`. */
  readonly exitCode: number;
  /** Lets go of whatever an unfinished run holds. */
  abandon(): void;
}
