/** What `--help TOPIC` and the man page say of the command. The language is in `src/reference.ts`. */

import { type Entries, LANGUAGE, type Topic } from '../../reference.js';
import { type Flag, FLAGS, USEFUL_WITHOUT_SCRIPT } from '../flags.js';

export const USAGE = [
  '[OPTION]... SCRIPT [FILE]...',
  '[OPTION]... {-e SCRIPT | -f FILE}... [FILE]...',
  '[OPTION]... {--replace OLD NEW}... [FILE]...',
  '--awk [OPTION]... {PROGRAM | -f FILE...} [FILE | NAME=VALUE]...',
];

/** Such as `-e, --expression=SCRIPT`. */
export function synopsis({ letters = '', name, value, second, optional }: Flag): string {
  if (second) return `--${name} ${value} ${second}`;
  const argument = value ? (optional ? `[=${value}]` : `=${value}`) : '';
  return [...[...letters].map((letter) => `-${letter}`), `--${name}${argument}`].join(', ');
}

export const FIRST_EXAMPLES: Entries = [
  [`sedge 's/old/new/g' notes.txt`, 'replace, and print the result'],
  [`sedge -i --replace 'a[0]' 'b/c' -R src`, 'replace plain text in a whole tree'],
  [`sedge -i 'last/^import/ a import x' a.py`, 'add a line after the last match'],
  [`sedge -nF, '($3 > 9) print $1' data.csv`, 'fields and conditions, as in awk'],
  [`sedge -v to="$PWD" '@s/DIR/\${to}/' conf`, 'use any text, with no escaping'],
];

export const EXAMPLES: Topic = {
  name: 'examples',
  title: 'Examples',
  entries: [
    ...FIRST_EXAMPLES,
    [`sedge -i 'BEGIN i # header' notes.txt`, 'prepend, even to an empty file'],
    [`sedge -i '/^port=/ upsert port=80' conf`, 'set a key, there or not'],
    [`sedge -n '/start/+1,/stop/-1 p' notes.txt`, 'print what lies between two markers'],
    [`sedge '$-2,$ d' notes.txt`, 'drop the last three lines'],
    [`sedge '(seen[$0]++) d' notes.txt`, 'drop repeated lines'],
    [`sedge -n 'let n[$1]++; END for k in n { print k, n[k] }' notes.txt`, 'count by the first field'],
    [`sedge --csv --header 'let $"price" *= 2' data.csv`, 'change a column of CSV'],
    [`sedge 'BETWEEN i ---' -R src -o all.txt`, 'merge files in natural order, with a line between'],
    [`sedge -E '/^# (.+)/ output \\1 ".md"' notes.txt`, 'split into files named by their headings'],
    [`sedge --whole -P 's|(?s)/\\*.*?\\*/||g' notes.txt`, 'match across lines'],
    [`sedge -i --eol lf *.txt`, 'convert line endings, with no script'],
    [`sedge --awk '{ sum += $2 } END { print sum }' notes.txt`, 'run an awk program'],
  ],
};

const OPTIONS: Topic = {
  name: 'options',
  title: 'Options',
  entries: FLAGS.map((flag) => [
    [synopsis(flag), ...(flag.aliases ?? []).map((alias) => `--${alias}`)].join(', '),
    flag.summary,
  ]),
};

const AWK: Topic = {
  name: 'awk',
  title: 'awk',
  introduction:
    "With --awk, or under a name that ends in awk such as sedge-awk, the script is an awk program and the options are awk's. " +
    "They end at the program, but for -R and sedge's own long options, such as --in-place, --diff and --encoding. " +
    'Every error has the exit status 2.',
  entries: [
    ['-f FILE, -e TEXT', 'add to the program; every operand is then an argument'],
    ['-E FILE', 'like -f, and end the options'],
    ['-F FS', 'split fields at FS'],
    ['-v NAME=VALUE', 'set a variable before BEGIN; the value has escapes'],
    ['-b', 'characters, CR and byte-order marks are plain bytes'],
    ['-k, --csv', 'records and fields are those of CSV'],
    ['-i inplace', 'edit the files; -v inplace::suffix=.bak keeps backups'],
    ['-S, --sandbox', 'refuse redirections, pipes and system()'],
    ['-R DIR, -o FILE', 'read the files under DIR; write to FILE'],
  ],
};

// prettier-ignore
const SLIPS: Topic = {
  name: 'slips',
  title: 'Slips',
  introduction:
    'A call that nobody can have meant, and that would do harm, is refused before anything is touched. --posix turns that off.',
  entries: [
    ['sedge -i --eol lf *.txt', `The script may be left out with ${USEFUL_WITHOUT_SCRIPT.map((name) => `--${name}`).join(', ')}.`],
    ['sedge -i ch1.txt ch2.txt', 'Refused: the script is the name of a file. -e says that it is meant.'],
    ['if (  while (  else  exit  count[$1]++', 'Refused: sed would read the first letter as a command. A blank after that letter says that it is meant.'],
    ["sedge -n -i 's/a/b/' FILE", 'Refused: nothing is printed, so the file would be emptied.'],
    ["sedge 'w FILE' FILE", 'Refused: the input would be emptied before it is read.'],
  ],
};

const EXIT_STATUSES: Topic = {
  name: 'status',
  title: 'Exit status',
  entries: [
    ['0', 'Success, unless q or Q gave another status.'],
    ['1', 'The script or the options are not valid, or are refused as a slip.'],
    ['2', 'An input could not be found or opened; the others were done.'],
    ['3', '--check found a file to change, or --require-change found none.'],
    ['4', 'Reading, writing or the script failed while running.'],
  ],
};

// prettier-ignore
const ENVIRONMENT: Topic = {
  name: 'environment',
  title: 'Environment',
  entries: [
    ['LC_ALL  LC_CTYPE  LANG', 'If the first that is set is C or POSIX, characters are bytes. Otherwise they are UTF-8.'],
    ['POSIXLY_CORRECT', "Follow POSIX where GNU's extensions conflict with it. Options end at the first operand."],
    ['AWKPATH', 'With --awk, the folders in which -f looks for a bare name.'],
    ['COLS', 'Without -l, the l command wraps one column short of this.'],
    ['NO_COLOR', 'Turn colours off.'],
  ],
};

export const TOPICS: readonly Topic[] = [
  EXAMPLES,
  OPTIONS,
  ...LANGUAGE,
  AWK,
  SLIPS,
  EXIT_STATUSES,
  ENVIRONMENT,
];
