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
  /** `--help` only names it, to stay within a screen. */
  readonly rare?: boolean;
  readonly group: 'Script' | 'Input' | 'Output' | 'In place' | 'Text' | 'Help';
  readonly summary: string;
}

// prettier-ignore
const TABLE = [
  { group: 'Script', gnu: true, letters: 'e', name: 'expression', value: 'SCRIPT', summary: 'add these commands to the script' },
  { group: 'Script', gnu: true, letters: 'f', name: 'file', value: 'FILE', summary: 'add the commands in FILE to the script' },
  { group: 'Script', recent: true, name: 'replace', value: 'OLD', second: 'NEW', summary: 'replace plain text; repeatable, in one pass' },
  { group: 'Script', recent: true, name: 'word', rare: true, summary: '--replace takes whole words only' },
  { group: 'Script', recent: true, name: 'keep-case', rare: true, summary: '--replace follows user_id, userId, USER_ID ...' },
  { group: 'Script', gnu: true, letters: 'Er', name: 'regexp-extended', summary: 'use extended regexes: ( ) | + ? { }' },
  { group: 'Script', recent: true, letters: 'P', name: 'perl-regexp', summary: "use Perl's regexes: \\d .*? (?=x) \\K" },
  { group: 'Script', gnu: true, letters: 'n', name: 'quiet', aliases: ['silent'], summary: 'print only what the script prints' },
  { group: 'Script', letters: 'v', name: 'var', value: 'NAME=VALUE', summary: 'set a variable; the value is plain text' },
  { group: 'Script', letters: 'F', name: 'field-separator', value: 'FS', summary: 'split $1, $2 ... at FS, as awk does' },
  { group: 'Script', recent: true, letters: 'A', name: 'awk', summary: "run an awk program, with awk's options" },
  { group: 'Script', gnu: true, name: 'sandbox', rare: true, summary: 'refuse commands that reach files or programs' },
  { group: 'Script', gnu: true, name: 'posix', rare: true, summary: "turn off GNU's extensions, and refuse no slip" },

  { group: 'Input', gnu: true, letters: 's', name: 'separate', summary: 'count lines and find $ in each file alone' },
  { group: 'Input', letters: 'R', name: 'recursive', value: 'DIR', summary: 'read the files under DIR' },
  { group: 'Input', name: 'include', value: 'GLOB', summary: 'in walks and globs, take only these files' },
  { group: 'Input', name: 'exclude', value: 'GLOB', summary: 'in walks and globs, skip these files' },
  { group: 'Input', name: 'all', rare: true, summary: 'walk hidden, git-ignored and binary files too' },
  { group: 'Input', name: 'files-from', rare: true, value: 'FILE', summary: 'read the files and folders that FILE lists' },
  { group: 'Input', name: 'sort', rare: true, summary: 'read the files in natural order: 2 before 10' },
  { group: 'Input', name: 'reverse', rare: true, summary: "read each file's lines from last to first" },

  { group: 'Output', letters: 'o', name: 'output', value: 'FILE', summary: 'write to FILE, which may be an input' },
  { group: 'Output', name: 'output-dir', rare: true, value: 'DIR', summary: 'where the output command puts its files' },
  { group: 'Output', gnu: true, letters: 'u', name: 'unbuffered', rare: true, summary: 'read no further than needed, write at once' },
  { group: 'Output', gnu: true, letters: 'l', name: 'line-length', rare: true, value: 'N', summary: 'wrap the l command at N columns; 0 never wraps' },
  { group: 'Output', name: 'fsync', rare: true, summary: 'sync results to disk before they replace files' },
  { group: 'Output', recent: true, name: 'stats', rare: true, summary: 'end with the counts of files and replacements' },

  { group: 'In place', gnu: true, letters: 'i', name: 'in-place', value: 'SUFFIX', optional: true, summary: 'edit the files; with SUFFIX, keep backups' },
  { group: 'In place', name: 'overwrite', rare: true, summary: 'like -i, but write only from the first change' },
  { group: 'In place', name: 'diff', summary: 'change nothing, show what -i would do' },
  { group: 'In place', name: 'check', summary: 'list the files -i would change; exit 3 if any' },
  { group: 'In place', recent: true, name: 'confirm', rare: true, summary: 'show each change, and ask before making it' },
  { group: 'In place', recent: true, name: 'create', rare: true, summary: 'take a missing file for empty, and make it' },
  { group: 'In place', name: 'require-change', rare: true, summary: 'exit 3 if no file changed' },
  { group: 'In place', gnu: true, name: 'follow-symlinks', rare: true, summary: "edit a symbolic link's target (the default)" },
  { group: 'In place', name: 'no-follow-symlinks', rare: true, summary: 'replace a symbolic link with a file' },

  { group: 'Text', gnu: true, letters: 'z', name: 'null-data', aliases: ['zero-terminated'], summary: 'lines end with NUL' },
  { group: 'Text', gnu: true, letters: 'b', name: 'binary', rare: true, summary: 'treat CR and byte-order marks as plain bytes' },
  { group: 'Text', recent: true, name: 'csv', summary: 'records and fields are those of CSV or TSV' },
  { group: 'Text', recent: true, name: 'header', summary: 'the first record names the fields: $"price"' },
  { group: 'Text', recent: true, name: 'paragraphs', rare: true, summary: 'a record is a run of lines between empty ones' },
  { group: 'Text', recent: true, name: 'whole', rare: true, summary: 'each file is one record' },
  { group: 'Text', name: 'encoding', value: 'NAME', summary: 'the encoding of inputs that have no mark' },
  { group: 'Text', name: 'output-encoding', rare: true, value: 'NAME', summary: 'convert the result to this encoding' },
  { group: 'Text', name: 'eol', value: 'lf|crlf', choices: ['lf', 'crlf'], summary: 'rewrite every line ending' },

  { group: 'Help', name: 'explain', summary: 'describe the script in words, and do not run it' },
  { group: 'Help', name: 'dump', rare: true, value: 'js', optional: true, choices: ['js'], summary: 'print the instructions, or the generated code' },
  { group: 'Help', gnu: true, name: 'debug', rare: true, summary: 'trace each cycle on standard error' },
  { group: 'Help', gnu: true, letters: 'h', name: 'help', rare: true, summary: 'show examples and options' },
  { group: 'Help', gnu: true, name: 'version', rare: true, summary: 'show the version' },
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
