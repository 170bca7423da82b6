/** The language in brief. `--help`, the man page and the playground all show these tables. */

export type Entries = readonly (readonly [term: string, meaning: string])[];

export interface Topic {
  /** The word after `--help`. */
  readonly name: string;
  readonly title: string;
  readonly introduction?: string;
  readonly entries: Entries;
}

// prettier-ignore
const ADDRESSES: Topic = {
  name: 'addresses',
  title: 'Addresses',
  introduction: 'An address before a command selects the lines that it runs on. With none, it runs on every line.',
  entries: [
    ['3  $  1~2', 'Line 3, the last line, every second line from line 1.'],
    ['/re/  \\%re%', 'Each line that matches. The flag I ignores case; M lets ^ and $ match at newlines.'],
    ['A,B  A,+N  A,~N  0,/re/', 'A range: from A to B, to N lines later, to a multiple of N; to the first match.'],
    ['A!', 'The lines that A does not select.'],
    ['first/re/  last/re/', 'The first, the last line that matches.'],
    ['/re/[3]  /re/[-2]  /re/[2..4]', 'Picks: some of the matching lines, counted from either end.'],
    ['$-2  /re/+1  last/re/-1', 'Offsets: the line that far before or after. /a/+1,/b/-1 is what lies between two markers.'],
    ['has/re/  lacks/re/', 'Every line and edge, if some line of the input matches, or if none does.'],
    ['(expr)', 'Each line where the expression is true, as in ($3 > 9).'],
    ['A of file  A of stream', 'Count A within each file, or within the whole input, whatever -s and -i say.'],
    ['A of range', 'Count A within each run of the range of the enclosing block, as in /a/,/b/ { last/x/ of range d }.'],
    ['BEGIN  END', 'Edges: once before and after the input, even an empty one. Under -s and -i, for each file.'],
    ['BEGINFILE  ENDFILE  BETWEEN', 'Before and after each file, and between files.'],
  ],
};

// prettier-ignore
const COMMANDS: Topic = {
  name: 'commands',
  title: 'Commands',
  introduction:
    'Commands are separated by ; or newlines. They work on the pattern space, which starts as the current line and ' +
    'is printed at the end unless -n is given, and can keep text in the hold space. A text or a file name takes ' +
    'the rest of its line, with any ; or }, so what follows it goes into another -e.',
  entries: [
    ['s/re/text/flags', 'Replace a match. In the text, & is the match, \\1 a group, and \\U \\L \\u change case. Flags: g (all), a number (that match), i (ignore case), m (multi-line), p (print), e (run), w FILE (write).'],
    ['y/abc/xyz/', 'Change each character to its counterpart.'],
    ['a text  i text  c text', 'Add text after the line, before it, or in its place.'],
    ['upsert text', 'As c; and if the address selects nothing, add the text at the end.'],
    ['d  D  z', 'Delete the pattern space, delete its first line, empty it.'],
    ['p  P  l  =  F', 'Print the pattern space, its first line, it with escapes, the line number, the file name.'],
    ['n  N', 'Read the next line in place of the pattern space, or onto its end.'],
    ['h  H  g  G  x', 'Copy or append to the hold space, copy or append from it, swap with it.'],
    ['r FILE  R FILE', 'Add a file, or its next line, after the line.'],
    ['w FILE  W FILE', 'Write the pattern space, or its first line, to a file.'],
    [':label  b  t  T', 'Mark a place; jump always, after a replacement, or after none.'],
    ['q  Q  nextfile', 'Stop after printing, stop at once, go on with the next file.'],
    ['e  e command', 'Run the pattern space or a command in the shell.'],
    ['{ ... }', 'Group commands under one address.'],
    ['let x = expr  delete a[k]', 'Set or remove a variable, an element or a field. Also += -= *= /= ++ --.'],
    ['print expr, ...  printf format, ...', 'Write a line, or formatted text, at once.'],
    ['printfile "name"', 'Write a whole file at once, so before the line.'],
    ['output expr', 'Send all further output to the file of that name.'],
    ['for k in a { }  for i in 1..n { }', 'Loop over keys, oldest first, or upwards over whole numbers.'],
    ['@{ statements }', "Run awk's statements: if, while, getline, print > file and the rest."],
    ['function f(x) { ... }', 'Define a function for any expression.'],
    ['@s/${a}/${b}/  @/${a}/', '@ before a regex address or s, a, i, c, upsert, r, R, w, W or e turns on ${expr} in its arguments. The value stays plain text.'],
  ],
};

// prettier-ignore
const REGEXES: Topic = {
  name: 'regexes',
  title: 'Regular expressions',
  introduction: 'They are shown as -E and expressions read them. Otherwise + ? { } ( ) | need a backslash to be operators.',
  entries: [
    ['.  [a-z]  [^,]  [[:digit:]]', 'Any character; one in a list, not in it, in a class.'],
    ['x*  x+  x?  x{2,5}', 'Any number of x, at least one, at most one, two to five.'],
    ['(x)  x|y  \\1', 'A group; either; the text of the first group again.'],
    ['^  $  \\b  \\<  \\>', "The start, the end; a word's edge, start and end."],
    ['\\w  \\s  \\W  \\S  \\n  \\t', 'A word character, white space, their opposites; a newline, a tab.'],
    ['\\d  .*?  (?=x)  (?<=x)  \\K', "With -P: digits, lazy repeats, looking ahead and behind, and the rest of Perl's."],
  ],
};

// prettier-ignore
const EXPRESSIONS: Topic = {
  name: 'expressions',
  title: 'Expressions',
  introduction: "They are awk's. Variables are global, and are set with let or -v.",
  entries: [
    ['$0  $1  $NF  NF', 'The pattern space, its first and last field, the number of fields.'],
    ['$"name"', 'With --header, the field in the column of that name.'],
    ['\\0 ... \\9', 'The latest match, and its groups.'],
    ['NR  FNR', 'The number of the line in the whole input, and in its file.'],
    ['FILENAME  FILENUM', 'The name of the current file, and its number.'],
    ['FS  OFS', 'What separates fields in the input (-F), and values in print.'],
    ['ENVIRON["X"]', 'A variable of the environment.'],
    ['a[k]  k in a', 'An element of an array; whether there is one.'],
    ['+  -  *  /  %  ^', 'Arithmetic. Values side by side are joined as text.'],
    ['<  <=  ==  !=  >=  >  ~  !~', 'Comparisons; whether a regex matches, or does not.'],
    ['!  &&  ||  c ? x : y', 'Not, and, or; one value or the other.'],
  ],
};

// prettier-ignore
const FUNCTIONS: Topic = {
  name: 'functions',
  title: 'Functions',
  entries: [
    ['length(s)  index(s, part)', 'The length of a text or an array; where a part starts, or 0.'],
    ['substr(s, start, n)', 'At most n characters from start on, counted from 1.'],
    ['toupper(s)  tolower(s)  trim(s)', 'The text in one case; without white space at its ends.'],
    ['sprintf(format, ...)', 'What printf would write.'],
    ['match(s, re, a)', 'Where a match starts, or 0. Sets RSTART and RLENGTH, and puts the groups into a.'],
    ['replace(s, re, to)', 'The text with every match replaced by plain text.'],
    ['sub(re, to, x)  gsub(re, to, x)', 'Replace the first or every match in x, by default in $0.'],
    ['gensub(re, to, which, s)', 'The text with that match replaced, or all for "g". In to, \\\\1 is a group.'],
    ['split(s, a, sep)  patsplit(s, a, re)', 'Put the pieces between separators, or the matches, into a. Give their number.'],
    ['asort(a, b, order)  asorti(a, b, order)', 'Put the sorted values or keys of a into b[1] ... An order is such as "@val_num_desc".'],
    ['typeof(x)  isarray(x)', 'What kind of value it is.'],
    ['int(x)  abs(x)  min(x, y)  max(x, y)', 'The whole part, the size, the least, the greatest.'],
    ['sqrt(x)  exp(x)  log(x)  sin(x)  cos(x)  atan2(y, x)', 'As in C.'],
    ['rand()  srand(seed)  strtonum(s)', 'A number below 1; a new series; a number that may be hexadecimal or octal.'],
    ['and(x, y)  or(x, y)  xor(x, y)  compl(x)  lshift(x, n)  rshift(x, n)', 'Operations on bits.'],
    ['systime()  strftime(format, time)  mktime("Y M D h m s")', 'The seconds since 1970; a time as text; a time as seconds.'],
    ['basename(p)  dirname(p)  stem(p)  abspath(p)', 'Of a/b.txt: b.txt, a, b, and the whole path.'],
    ['readfile(p)  readline(p)  eof(p)  exists(p)', 'A whole file; its next line; whether there is none; whether the file is there.'],
    ['system(command)  close(name)  fflush()', 'Run a shell command; end a file or a pipe; write what waits.'],
  ],
};

export const LANGUAGE: readonly Topic[] = [ADDRESSES, COMMANDS, REGEXES, EXPRESSIONS, FUNCTIONS];
