import { USEFUL_WITHOUT_SCRIPT } from '../flags.js';

export type Entries = readonly (readonly [term: string, meaning: string])[];

export const DESCRIPTION = [
  'sedge reads its input line by line, runs the script on each line, and prints the result. ' +
    'With no FILE, or where FILE is -, it reads standard input. ' +
    'A FILE that does not exist and has glob characters is expanded, ** included.',
  'It runs the scripts of GNU sed 4.9. Its additions are all spelled in ways that GNU sed rejects, ' +
    'so they change the meaning of no existing script.',
  '--replace OLD NEW replaces plain text by plain text, and takes the place of the script as -e does. ' +
    'Several are made in one pass, longest first. A newline in either stands for any line ending.',
  'A script is a list of commands, separated by ; or newlines. A command may have an address before it, ' +
    'which selects the lines that it applies to. ' +
    'Commands work on the pattern space, which starts as the current line, and can keep text in the hold space.',
];

export const ADDRESSES: Entries = [
  ['3, $, 1~2', 'Line 3, the last line, every second line from line 1.'],
  ['/re/, \\%re%', 'Each line that matches. The flag I ignores case; M lets ^ and $ match at newlines.'],
  [
    'A,B  A,+N  A,~N  0,/re/',
    'A range: from A to B, to N lines later, to a multiple of N; to the first match.',
  ],
  ['A!', 'The lines that A does not select.'],
  [
    'first/re/, last/re/, /re/[3], /re/[-2], /re/[2..4]',
    'Some of the matching lines, counted from either end.',
  ],
  ['$-2, /re/+1, last/re/-1', 'The line that far before or after.'],
  ['has/re/, lacks/re/', 'Every line and edge, if some line of the input matches, or if none does.'],
  ['(expr)', 'Each line where the expression is true.'],
  ['A of file, A of stream', 'Count A within each file, or within the whole input, whatever -s and -i say.'],
  ['A of range', 'Count A within each run of the range of the enclosing block.'],
  ['BEGIN, END, BEGINFILE, ENDFILE, BETWEEN', 'Before and after the input or each file, and between files.'],
];

export const COMMANDS: Entries = [
  [
    's/re/text/flags',
    'Replace a match. In the text, & is the match and \\1 a group. Flags: g (all), a number (that match), ' +
      'i (ignore case), m (multi-line), p (print), e (run), w FILE (write).',
  ],
  ['y/abc/xyz/', 'Change each character to its counterpart.'],
  ['a text, i text, c text', 'Add text after the line, before it, or in its place.'],
  ['upsert text', 'As c; and if the address selects nothing, add the text at the end.'],
  ['d, D, z', 'Delete the pattern space, delete its first line, empty it.'],
  [
    'p, P, l, =, F',
    'Print the pattern space, its first line, it with escapes, the line number, the file name.',
  ],
  ['n, N', 'Read the next line in place of the pattern space, or onto its end.'],
  ['h, H, g, G, x', 'Copy or append to the hold space, copy or append from it, swap with it.'],
  [
    'r FILE, R FILE, w FILE, W FILE',
    'Add a file or its next line; write the pattern space or its first line.',
  ],
  [':label, b, t, T', 'Mark a place; jump always, after a replacement, or after none.'],
  ['q, Q, nextfile', 'Stop after printing, stop at once, go on with the next file.'],
  ['e, e command', 'Run the pattern space or a command in the shell.'],
  ['{ ... }', 'Group commands under one address.'],
  ['let x = expr, delete a[k]', "Set or remove a variable, an element or a field. Expressions are awk's."],
  ['print expr, printf format, printfile name', 'Write a line, formatted text, or a whole file.'],
  ['output name', 'Send further output to that file.'],
  ['for k in a { ... }, for i in 1..n { ... }', 'Loop over keys or whole numbers.'],
  ['@{ statements }, function f(x) { ... }', "Run awk's statements; define a function for any expression."],
  [
    '@',
    'Before a regex address or s, a, i, c, r, R, w, W or e, turns on ${expr} in its arguments. The value stays plain text.',
  ],
];

export const AWK =
  "With --awk, or under a name that ends in awk such as sedge-awk, the script is an awk program and the options are awk's. " +
  "They end at the program, but for -R and sedge's own long options. Every error has the exit status 2.";

export const SLIPS: Entries = [
  [
    'sedge -i --eol lf *.txt',
    `The script may be left out with ${USEFUL_WITHOUT_SCRIPT.map((name) => `--${name}`).join(', ')}.`,
  ],
  ['sedge -i ch1.txt ch2.txt', 'Refused: the script is the name of a file. -e says that it is meant.'],
  [
    'if (, while (, else, exit, count[$1]++',
    'Refused: sed would read the first letter as a command. A blank after that letter says that it is meant.',
  ],
  ["sedge -n -i 's/a/b/' FILE", 'Refused: nothing is printed, so the file would be emptied.'],
  ["sedge 'w FILE' FILE", 'Refused: the input would be emptied before it is read.'],
];

export const EXIT_STATUSES: Entries = [
  ['0', 'Success, unless q or Q gave another status.'],
  ['1', 'The script or the options are not valid, or are refused as a slip.'],
  ['2', 'An input could not be found or opened; the others were done.'],
  ['3', '--check found a file to change, or --require-change found none.'],
  ['4', 'Reading, writing or the script failed while running.'],
];

export const ENVIRONMENT: Entries = [
  [
    'LC_ALL, LC_CTYPE, LANG',
    'If the first that is set is C or POSIX, characters are bytes. Otherwise they are UTF-8.',
  ],
  [
    'POSIXLY_CORRECT',
    "Follow POSIX where GNU's extensions conflict with it. Options end at the first operand.",
  ],
  ['COLS', 'Without -l, the l command wraps one column short of this.'],
  ['NO_COLOR', 'Turn colours off.'],
];
