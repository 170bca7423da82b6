/** Values for a script's variables. Text is taken as it is, with no escapes. */
export type Variables = Readonly<Record<string, string | number>>;

/**
 * A function of yours that expressions can call. Fields, groups and other text arrive as strings, and numbers
 * as numbers. It may declare the type that it expects of each.
 */
export type HostFunction = {
  // Only a method's parameters may be declared narrower than this.
  call(...args: (string | number)[]): string | number | boolean | null | undefined | void;
}['call'];

/** What a script may reach outside its input. Everything is off unless it is granted here. */
export interface Permissions {
  /** `r`, `R`, `printfile`, `getline < file` and the file functions: anywhere, or only inside these folders. */
  readonly read?: boolean | readonly string[];
  /** `w`, `W`, `output` and `print > file`: anywhere, or only inside these folders. */
  readonly write?: boolean | readonly string[];
  /** `e`, the `e` flag of `s`, pipes and `system`. A command can do anything that your process can. */
  readonly exec?: boolean;
  /** `ENVIRON`. */
  readonly env?: boolean;
}

/** Bounds on one run. Passing one throws a `SedgeError` with the code `LIMIT`. */
export interface Limits {
  /** About one step for each command, and one for every few dozen bytes that a regex or a function examines. */
  readonly steps?: number;
  /** The text held at once: pattern and hold space, variables, input held back, and the result of `run`. */
  readonly bytes?: number;
}

/** What may differ between runs of one program. */
export interface RunOptions {
  /** Override the values given to `compile`. A variable that the script only reads has to be named there too. */
  readonly vars?: Variables;
  /** Bounds on time and memory. By default there are none. */
  readonly limits?: Limits;
}

export interface AsyncRunOptions extends RunOptions {
  /** Stops the run with the code `ABORTED`. Each file is left whole: the old one or the new one. */
  readonly signal?: AbortSignal;
}

export interface ParseOptions {
  /** `--awk`: with `awk`, the script is an awk program. */
  readonly dialect?: 'sed' | 'awk';
  /** `-E`: regexes are extended. */
  readonly extended?: boolean;
  /** `-P`: the regexes of addresses and `s` are Perl's. */
  readonly perl?: boolean;
}

/** `vars`, `limits` and `signal` hold for every run that is not given its own. */
export interface CompileOptions extends ParseOptions, AsyncRunOptions {
  /** `-n`: lines are printed only when the script says so. */
  readonly quiet?: boolean;
  /** `-s`: each file has its own line numbers and its own `$`. */
  readonly separate?: boolean;
  /** `-z`: NUL ends a line. */
  readonly nullData?: boolean;
  /** `-b`: CR and byte-order marks are text. */
  readonly binary?: boolean;
  /** The encoding of bytes that have no byte-order mark, and of the output. Strings need none. */
  readonly encoding?: string;
  /** `--csv`: records and fields are those of CSV. */
  readonly csv?: boolean;
  /** `--header`: the first record of each input names the columns, for `$"name"`. */
  readonly header?: boolean;
  /** `--paragraphs`: a record is a run of lines between empty ones. */
  readonly paragraphs?: boolean;
  /** `--whole`: each input is one record. */
  readonly whole?: boolean;
  /** `-F`: what separates fields. */
  readonly fieldSeparator?: string;
  /** `--replace`: pairs of plain text, old and new. They are replaced in one pass, before the script's commands. */
  readonly replace?: readonly (readonly [old: string, fresh: string])[] | Readonly<Record<string, string>>;
  /** `--word`: `replace` takes whole words only. */
  readonly word?: boolean;
  /** `--keep-case`: `replace` finds a name in each style, and writes the new one in the same. */
  readonly keepCase?: boolean;
  /** Your own functions, by the names under which expressions call them. */
  readonly functions?: Readonly<Record<string, HostFunction>>;
  /** What the script may reach outside its input. By default, nothing. */
  readonly allow?: Permissions;
  /** Hears what the command would say on standard error without failing, as of input that looks like UTF-16. */
  readonly onWarning?: (message: string) => void;
}

/** A file held in memory. */
export interface MemoryFile<Content = string | Uint8Array> {
  /** What `FILENAME` and `F` give. */
  readonly name: string;
  readonly content: Content;
}

/** The counts of `--stats`. */
export interface Stats {
  readonly filesRead: number;
  /** Those that `editFiles` changed, or in a dry run would. */
  readonly filesChanged: number;
  /** By `s`, `sub`, `gsub` and the `replace` option. */
  readonly replacements: number;
}

export interface Execution<Output> {
  readonly output: Output;
  /** The status given to `q` or `Q`; otherwise 0. */
  readonly exitCode: number;
  /** The variables as the run left them. An array is an object. */
  readonly vars: Record<string, string | number | Record<string, string | number>>;
  /** Not enumerable. */
  readonly stats: Stats;
}

export interface Hunk {
  readonly path: string;
  /** From its `@@` line on, as in a unified diff. */
  readonly diff: string;
}

/** `all` and `quit` are yes and no for this hunk and all that follow, in any file. */
export type Answer = 'yes' | 'no' | 'all' | 'quit';

export interface EditOptions extends AsyncRunOptions {
  /** Changes nothing, and gives each file's diff. */
  readonly dryRun?: boolean;
  /** Keeps each original under its name with this suffix; a `*` in it stands for the name. */
  readonly backup?: string;
  /** `--create`: a named file that is missing is an empty input, and is made if it gets content. */
  readonly create?: boolean;
  /** `--confirm`: is asked about each hunk. A file is written once, with those that were accepted. */
  readonly confirm?: (hunk: Hunk) => Answer | boolean | Promise<Answer | boolean>;
  /** Globs that filter what the patterns find. One with no `/` is tried on the base name. */
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

export interface EditResult {
  readonly path: string;
  readonly changed: boolean;
  /** In a dry run, the unified diff; empty if nothing would change. */
  readonly diff?: string;
  /** How many were made in this file. Not enumerable. */
  readonly replacements: number;
}

/** `stats` is not enumerable. */
export type EditResults = EditResult[] & { readonly stats: Stats };

/** A compiled script. It is immutable, and serves any number of runs at once. */
export interface PortableProgram {
  /** Edits a text, or several files held in memory. The output is a string if all the input is. */
  run(input: string | readonly MemoryFile<string>[], options?: RunOptions): string;
  run(input: Uint8Array | readonly MemoryFile<Uint8Array>[], options?: RunOptions): Uint8Array;
  run(input: string | Uint8Array | readonly MemoryFile[], options?: RunOptions): string | Uint8Array;

  /** Like `run`, but also gives the exit status and the variables. */
  execute(input: string | readonly MemoryFile<string>[], options?: RunOptions): Execution<string>;
  execute(input: Uint8Array | readonly MemoryFile<Uint8Array>[], options?: RunOptions): Execution<Uint8Array>;
  execute(
    input: string | Uint8Array | readonly MemoryFile[],
    options?: RunOptions,
  ): Execution<string | Uint8Array>;

  /** One run as a web stream. Chunks may be cut anywhere, and back-pressure is honoured. */
  webStream(options?: AsyncRunOptions): TransformStream<Uint8Array | string, Uint8Array>;
}

/** Gives the text for one match of `s`. It gets the match and the groups 1 to 9, each empty if there is none. */
export type ReplacementFunction = (match: string, ...groups: string[]) => string | number;

/** Compiles a script whose `${…}` values stay text, wherever they stand. Backslashes need no doubling. */
export interface TemplateTag<Program> {
  (script: TemplateStringsArray, ...values: (string | number | ReplacementFunction)[]): Program;
  /** The same tag with options. */
  with(options: CompileOptions): TemplateTag<Program>;
}
