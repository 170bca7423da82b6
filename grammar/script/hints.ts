// What to write in place of the usual mistakes. Sed reads any word as one-letter commands, so the fault shows some way after its cause.

import { nearestName } from '../suggest.js';
import { quote } from '../syntax-error.js';

const KEYWORDS =
  'first last has lacks upsert let print printf printfile output for delete function nextfile BEGIN END BEGINFILE ENDFILE BETWEEN';

type Ways = readonly (readonly [words: string, way: string])[];

/** awk's words, and how their job is done without `@{ … }`. */
const AWK_WAYS: Ways = [
  ['if else elif elsif', 'a condition is an address in parentheses, as in `($1 > 0) print $2`'],
  ['while do', 'the loops are `for k in a { … }`, `for i in 1..n { … }`, and a label with `b` or `t`'],
  ['next continue return', '`b` ends the work on this line, and `d` also drops it'],
  ['exit', '`q` quits, and `q5` does so with that status'],
  ['getline', '`n` reads the next line'],
  ['close', 'files are closed when the run ends, so leave it out'],
];

/** Words from plain English, and how their job is done here. */
const WAYS: Ways = [
  ['end', 'what runs after the last line has the address `END`, in capitals'],
  ['echo', '`print "text"` writes a line'],
  ['append insert change', '`a text` appends a line, `i text` inserts one, and `c text` changes it'],
  ['read write', '`r file` reads a file, and `w file` writes to one'],
  ['replace remove', '`s/old/new/` replaces text, and `d` removes a line'],
];

const wayOf = (word: string, ways: Ways): string | undefined =>
  ways.find(([words]) => words.split(' ').includes(word))?.[1];

export function hintForWord(word: string): string | undefined {
  const way = wayOf(word, AWK_WAYS);
  return way ? `awk's statements go in \`@{ … }\`; outside it, ${way}` : wayOf(word, WAYS);
}

export function hintForAssignment(text: string): string {
  return `an assignment starts with \`let\`: ${quote(`let ${text.split(/[;}]/, 1)[0].trim()}`)}`;
}

/** For `text`, which stands where a command or an address was to start. */
export function hintForStart(text: string): string | undefined {
  const word = /^[A-Za-z]{2,}\b/.exec(text)?.[0];
  const keywords = KEYWORDS.split(' ');
  if (!word || keywords.includes(word) || wayOf(word, AWK_WAYS)) return undefined;
  const keyword = word.length > 2 && nearestName(word, keywords);
  return wayOf(word, WAYS) ?? (keyword ? `did you mean \`${keyword}\`?` : undefined);
}

/** For a whole piece of the script that was not meant as it stands. */
export function hintForPiece(text: string): string | undefined {
  if (/^['‘"“]/.test(text)) {
    return 'the quotes reached the script: cmd takes only double quotes, and no shell takes curly ones';
  }
  const isPath = /^(?:~|\.\.?)\/|^(?:\/[\w.-]{2,}){2,}$|\w\.[A-Za-z]\w{0,4}$/;
  if (text.length > 255 || /[^\w./~-]|^[sy]\W/.test(text) || !isPath.test(text)) return undefined;
  return `${quote(text)} looks like a file name: the script goes before the files, and \`-f\` reads one from a file`;
}

/** For an `s` command, given from its name to the end of its line, that has delimiters to spare. */
export function hintForExtraDelimiter(command: string): string {
  const delimiter = command[1];
  const other = [...'|#,:'].find((candidate) => !command.includes(candidate)) ?? '|';
  return (
    `a \`${delimiter}\` in the regex or the replacement ends it: write \`\\${delimiter}\`, ` +
    `or pick another delimiter, as in \`s${other}/old/path${other}/new/path${other}\``
  );
}
