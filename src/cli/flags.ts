/** One option of the command. The parser, `--help`, the man page and the completions all read this table. */
export interface Flag {
  /** The long name. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** Its short names, a letter each. */
  readonly letters?: string;
  /** What its argument is called, if it takes one. */
  readonly value?: string;
  /** What its second argument is called. */
  readonly second?: string;
  /** The argument may be left out, so it must be attached: `-i.bak`. */
  readonly optional?: boolean;
  /** The only arguments that it takes. */
  readonly choices?: readonly string[];
  /** GNU sed has it too. */
  readonly gnu?: boolean;
  /** It came after the first release, whose abbreviations keep their meaning. */
  readonly recent?: boolean;
  /** `--help` only names it, to stay within a screen, and `--help options` describes it. */
  readonly rare?: boolean;
  readonly summary: string;
}

// prettier-ignore
const TABLE = [
  { gnu: true, letters: 'e', name: 'expression', value: 'SCRIPT', summary: 'add these commands to the script' },
  { gnu: true, letters: 'f', name: 'file', value: 'FILE', summary: 'add the commands in FILE to the script' },
  { recent: true, name: 'replace', value: 'OLD', second: 'NEW', summary: 'replace plain text; repeatable, in one pass' },
  { recent: true, name: 'word', rare: true, summary: '--replace takes whole words only' },
  { recent: true, name: 'keep-case', rare: true, summary: '--replace follows user_id, userId, USER_ID ...' },
  { gnu: true, letters: 'Er', name: 'regexp-extended', summary: 'use extended regexes: ( ) | + ? { }' },
  { recent: true, letters: 'P', name: 'perl-regexp', summary: "use Perl's regexes: \\d .*? (?=x) \\K" },
  { gnu: true, letters: 'n', name: 'quiet', aliases: ['silent'], summary: 'print only what the script prints' },
  { letters: 'v', name: 'var', value: 'NAME=VALUE', summary: 'set a variable; the value is plain text' },
  { letters: 'F', name: 'field-separator', value: 'FS', summary: 'split $1, $2 ... at FS, as awk does' },
  { recent: true, letters: 'A', name: 'awk', summary: "run an awk program, with awk's options" },
  { gnu: true, name: 'sandbox', rare: true, summary: 'refuse commands that reach files or programs' },
  { gnu: true, name: 'posix', rare: true, summary: "turn off GNU's extensions, and refuse no slip" },

  { gnu: true, letters: 's', name: 'separate', rare: true, summary: 'count lines and find $ in each file alone' },
  { letters: 'R', name: 'recursive', value: 'DIR', summary: 'read the files under DIR' },
  { name: 'include', rare: true, value: 'GLOB', summary: 'in walks and globs, take only these files' },
  { name: 'exclude', rare: true, value: 'GLOB', summary: 'in walks and globs, skip these files' },
  { name: 'all', rare: true, summary: 'walk hidden, git-ignored and binary files too' },
  { name: 'files-from', rare: true, value: 'FILE', summary: 'read the files and folders that FILE lists' },
  { name: 'sort', rare: true, summary: 'read the files in natural order: 2 before 10' },
  { name: 'reverse', rare: true, summary: "read each file's lines from last to first" },

  { letters: 'o', name: 'output', value: 'FILE', summary: 'write to FILE, which may be an input' },
  { name: 'output-dir', rare: true, value: 'DIR', summary: 'where the output command puts its files' },
  { gnu: true, letters: 'u', name: 'unbuffered', rare: true, summary: 'read no further than needed, write at once' },
  { gnu: true, letters: 'l', name: 'line-length', rare: true, value: 'N', summary: 'wrap the l command at N columns; 0 never wraps' },
  { name: 'fsync', rare: true, summary: 'sync results to disk before they replace files' },
  { recent: true, name: 'stats', rare: true, summary: 'end with the counts of files and replacements' },

  { gnu: true, letters: 'i', name: 'in-place', value: 'SUFFIX', optional: true, summary: 'edit the files; with SUFFIX, keep backups' },
  { name: 'overwrite', rare: true, summary: 'like -i, but write only from the first change' },
  { name: 'diff', summary: 'change nothing, show what -i would do' },
  { name: 'check', rare: true, summary: 'list the files -i would change; exit 3 if any' },
  { recent: true, name: 'confirm', rare: true, summary: 'show each change, and ask before making it' },
  { recent: true, name: 'create', rare: true, summary: 'take a missing file for empty, and make it' },
  { name: 'require-change', rare: true, summary: 'exit 3 if no file changed' },
  { gnu: true, name: 'follow-symlinks', rare: true, summary: "edit a symbolic link's target (the default)" },
  { name: 'no-follow-symlinks', rare: true, summary: 'replace a symbolic link with a file' },

  { gnu: true, letters: 'z', name: 'null-data', aliases: ['zero-terminated'], rare: true, summary: 'lines end with NUL' },
  { gnu: true, letters: 'b', name: 'binary', rare: true, summary: 'treat CR and byte-order marks as plain bytes' },
  { recent: true, name: 'csv', summary: 'records and fields are those of CSV or TSV' },
  { recent: true, name: 'header', summary: 'the first record names the fields: $"price"' },
  { recent: true, name: 'paragraphs', rare: true, summary: 'a record is a run of lines between empty ones' },
  { recent: true, name: 'whole', rare: true, summary: 'each file is one record' },
  { name: 'encoding', rare: true, value: 'NAME', summary: 'the encoding of inputs that have no mark' },
  { name: 'output-encoding', rare: true, value: 'NAME', summary: 'convert the result to this encoding' },
  { name: 'eol', rare: true, value: 'lf|crlf', choices: ['lf', 'crlf'], summary: 'rewrite every line ending' },

  { name: 'explain', summary: 'describe the script in words, and do not run it' },
  { name: 'dump', rare: true, value: 'js', optional: true, choices: ['js'], summary: 'print the instructions, or the generated code' },
  { gnu: true, name: 'debug', rare: true, summary: 'trace each cycle on standard error' },
  { gnu: true, letters: 'h', name: 'help', rare: true, value: 'TOPIC', optional: true, summary: 'show examples and options, or one topic' },
  { gnu: true, name: 'version', rare: true, summary: 'show the version' },
] as const satisfies readonly Flag[];

export type FlagName = (typeof TABLE)[number]['name'];
export type KnownFlag = Flag & { readonly name: FlagName };

export const FLAGS: readonly KnownFlag[] = TABLE;

/** These give the empty script a use, so that with one of them the script may be left out. */
export const USEFUL_WITHOUT_SCRIPT: readonly FlagName[] = [
  'eol',
  'encoding',
  'output-encoding',
  'reverse',
  'sort',
  'output',
  'recursive',
  'files-from',
];

export const longNames = (flag: Flag): string[] => [flag.name, ...(flag.aliases ?? [])];
