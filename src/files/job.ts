import type { Failure } from '../failure.js';
import type { Sink } from '../runtime/ports.js';

/** Where inputs come from, in order. Names are Unicode, with stray bytes as in `toText`. */
export type Operand =
  /** A file, `-`, or a glob if no file has this name. */
  | { readonly kind: 'path'; readonly path: string }
  /** awk's `name=value`. */
  | { readonly kind: 'assignment'; readonly path: string }
  /** `-R`. */
  | { readonly kind: 'tree'; readonly path: string }
  /** `--files-from`. */
  | { readonly kind: 'list'; readonly path: string };

export interface FindOptions {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly all?: boolean;
  readonly sort?: boolean;
}

export interface InPlaceOptions {
  /** `replace` is `-i`. `diff` and `check` change nothing. */
  readonly mode: 'replace' | 'overwrite' | 'diff' | 'check';
  /** The suffix of `-i`; each `*` in it stands for the file's name. */
  readonly backup?: string;
  /** True unless it is set. */
  readonly followSymlinks?: boolean;
  /** A named file that is missing is an empty input, and is made if it gets content. */
  readonly create?: boolean;
}

export interface Hunk {
  readonly path: string;
  /** From its `@@` line on, as in a unified diff. */
  readonly diff: string;
}

/** `all` and `quit` are yes and no for this hunk and all that follow, in any file. */
export type Answer = 'yes' | 'no' | 'all' | 'quit';

/** What a script may reach: everything, nothing, or what lies in some folders. */
export interface JobPermissions {
  readonly read?: boolean | readonly string[];
  readonly write?: boolean | readonly string[];
  readonly exec?: boolean;
  readonly env?: boolean;
}

/** One run of a script over files. */
export interface FileJob extends FindOptions {
  /** None means standard input. */
  readonly operands: readonly Operand[];
  /** The program may take an operand for something else than a file, so a glob that finds nothing is just a name. */
  readonly isAwk?: boolean;
  readonly inPlace?: InPlaceOptions;
  /** In place, only the hunks that this accepts are written. */
  readonly confirm?: (hunk: Hunk) => Promise<Answer>;
  /** `-o`. */
  readonly outputFile?: string;
  readonly outputDir?: string;
  /** Stands in for standard output: the library never prints. */
  readonly stdout?: Sink;
  readonly reverse?: boolean;
  readonly fsync?: boolean;
  readonly unbuffered?: boolean;
  readonly allow: JobPermissions;
  readonly signal?: AbortSignal;
  readonly listener: JobListener;
}

export interface JobListener {
  /** One input or file failed, and the run goes on with the rest. */
  problem(failure: Failure): void;
  warning(message: string): void;
  /** The script has got to an input. */
  began?(path: string): void;
  /** A file has been edited in place, or looked at under `diff` or `check`. */
  edited?(path: string, changed: boolean): void;
  /** The next piece of a file's unified diff, as a byte string of whole lines. Comes before `edited`. */
  diff?(path: string, lines: string): void;
  /** Called many times a second while work goes on. */
  progress?(progress: Progress): void;
  /**
   * Called before the first temporary file is made, and from then on the run stays responsive
   * to `signal`. Until then, a process that is simply killed leaves nothing behind.
   */
  needsCleanUp?(): void;
}

export interface Progress {
  readonly file: string;
  readonly filesDone: number;
  readonly fileCount: number;
  /** Of the current file. Its size is undefined for a pipe. */
  readonly bytesDone: number;
  readonly size?: number;
}
