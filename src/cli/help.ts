import manifest from '../../package.json' with { type: 'json' };
import { type Flag, FLAGS } from './flags.js';

const HELP_COLUMNS = 79;

export const VERSION = manifest.version;

const AWK_USAGE = '--awk [OPTION]... {PROGRAM | -f FILE...} [FILE | NAME=VALUE]...';

export const USAGE = [
  '[OPTION]... SCRIPT [FILE]...',
  '[OPTION]... {-e SCRIPT | -f FILE}... [FILE]...',
  '[OPTION]... {--replace OLD NEW}... [FILE]...',
  AWK_USAGE,
];

export const AWK_OPTIONS: readonly (readonly [synopsis: string, summary: string])[] = [
  ['-f FILE, -e TEXT', 'add to the program; every operand is then an argument'],
  ['-E FILE', 'like -f, and end the options'],
  ['-F FS', 'split fields at FS'],
  ['-v NAME=VALUE', 'set a variable before BEGIN; the value has escapes'],
  ['-b', 'characters, CR and byte-order marks are plain bytes'],
  ['-k, --csv', 'records and fields are those of CSV'],
  ['-i inplace', 'edit the files; -v inplace::suffix=.bak keeps backups'],
  ['-S, --sandbox', 'refuse redirections, pipes and system()'],
  ['-R DIR, -o FILE', 'read the files under DIR; write to FILE'],
];

export const EXAMPLES: readonly (readonly [command: string, purpose: string])[] = [
  [`sedge 's/old/new/g' notes.txt`, 'replace, and print the result'],
  [`sedge -i 's/old/new/g' -R src`, 'edit a whole tree in place'],
  [`sedge -i 'last/^import/ a import x' a.py`, 'add a line after the last match'],
  [`sedge -nF, '($3 > 9) print $1' data.csv`, 'fields and conditions, as in awk'],
  [`sedge -i --eol lf *.txt`, 'convert files, with no script'],
  [`sedge -v to="$PWD" '@s/DIR/\${to}/' conf`, 'use any text, with no escaping'],
];

/** Build scripts look for "GNU" or "(GNU sed) 4" in this line before they use GNU's extensions. */
export const versionText = (isAwk = false): string =>
  `sedge ${VERSION}, compatible with ${isAwk ? 'GNU Awk 5.2' : 'sed (GNU sed) 4.9'}\n`;

/** Such as `-e, --expression=SCRIPT`. */
export function synopsis({ letters = '', name, value, second, optional }: Flag): string {
  if (second) return `--${name} ${value} ${second}`;
  const argument = value ? (optional ? `[=${value}]` : `=${value}`) : '';
  return [...[...letters].map((letter) => `-${letter}`), `--${name}${argument}`].join(', ');
}

function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

/** Lines of a list, none wider than the help. */
function wrap(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const fits = lines.length > 0 && lines[lines.length - 1].length + item.length + 2 <= HELP_COLUMNS;
    lines.push(`${fits ? lines.pop() : ''}  ${item}`);
  }
  return lines;
}

export function helpText(): string {
  return [
    'Examples:',
    ...columns(EXAMPLES),
    '',
    `Usage: sedge ${USAGE[0]}`,
    ...columns(FLAGS.filter(({ rare }) => !rare).map((flag) => [synopsis(flag), flag.summary])),
    'More options:',
    ...wrap(FLAGS.filter(({ rare }) => rare).map(synopsis)),
    '',
    "Scripts are GNU sed's, and more. See 'man sedge', and docs/ in the package.",
    '',
  ].join('\n');
}

export function awkHelpText(): string {
  return [
    `Usage: sedge ${AWK_USAGE}`,
    ...columns(AWK_OPTIONS),
    '',
    "sedge's long options work too, such as --in-place, --diff and --encoding.",
    "See 'sedge --help', 'man sedge', and docs/awk.md in the package.",
    '',
  ].join('\n');
}
