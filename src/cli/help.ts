import manifest from '../../package.json' with { type: 'json' };
import type { Entries, Topic } from '../reference.js';
import { wrap } from './display.js';
import { FLAGS } from './flags.js';
import { FIRST_EXAMPLES, synopsis, TOPICS, USAGE } from './manual/topics.js';

const COLUMNS = 80;
/** In a topic, a longer term has its meaning on the next line. */
const WIDEST_TERM = 27;

/** Build scripts look for "GNU" or "(GNU sed) 4" in this line before they use GNU's extensions. */
export const versionText = (isAwk = false): string =>
  `sedge ${manifest.version}, compatible with ${isAwk ? 'GNU Awk 5.2' : 'sed (GNU sed) 4.9'}\n`;

const ADDITIONS: Entries = [
  ['first/re/ last/re/ /re/[2]', 'pick among the lines that match'],
  ['/re/+1 /re/-1 $-2', 'offsets: the line that far after or before'],
  ['BEGIN END BETWEEN', 'before and after the input; between files'],
  ['let n += $2; END print n', 'variables, fields and arithmetic'],
  ['/^key=/ upsert key=1', 'replace the line, or add it if there is none'],
];

function table(entries: Entries, widest = WIDEST_TERM): string[] {
  const width = Math.max(0, ...entries.map(([term]) => (term.length > widest ? 0 : term.length)));
  const margin = ' '.repeat(Math.max(width, 2) + 4);
  return entries.flatMap(([term, meaning]) => {
    const [first, ...rest] = wrap(margin + meaning, COLUMNS, '');
    const head = `  ${term}`;
    return term.length > width ? [head, first, ...rest] : [head + first.slice(head.length), ...rest];
  });
}

/** Lines of a list whose items hold blanks. */
function list(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const fits = lines.length > 0 && lines[lines.length - 1].length + item.length + 2 < COLUMNS;
    lines.push(`${fits ? lines.pop() : ''}  ${item}`);
  }
  return lines;
}

function overview(): string[] {
  const topics = TOPICS.map(({ name }) => name).join(', ');
  return [
    'Examples:',
    ...table(FIRST_EXAMPLES, Infinity),
    "Scripts are GNU sed's, and more:",
    ...table(ADDITIONS),
    '',
    `Usage: sedge ${USAGE[0]}`,
    ...table(FLAGS.filter(({ rare }) => !rare).map((flag) => [synopsis(flag), flag.summary])),
    ...list(FLAGS.filter(({ rare }) => rare).map(synopsis)),
    '',
    ...wrap(`More with --help TOPIC: ${topics}, all, or any word.`, COLUMNS, ''),
  ];
}

function section({ title, introduction, entries }: Topic): string[] {
  return [
    `${title}:`,
    ...(introduction ? [...wrap(`  ${introduction}`, COLUMNS, ''), ''] : []),
    ...table(entries),
  ];
}

/** The topic whose name starts with the word, or else the entries that have the word. */
function topicsFor(word: string): readonly Topic[] {
  if (word === 'all') return TOPICS;
  const named = word.length > 2 && TOPICS.find(({ name }) => name.startsWith(word.toLowerCase()));
  if (named) return [named];
  const has = (text: string): boolean =>
    text.split(/[^\w@-]+/).some((each) => each.replace(/^--/, '') === word);
  const withEntries = (isWanted: (entry: Entries[number]) => boolean): Topic[] =>
    TOPICS.map(({ name, title, entries }) => ({ name, title, entries: entries.filter(isWanted) })).filter(
      ({ entries }) => entries.length > 0,
    );
  const asTerm = withEntries(([term]) => has(term));
  return asTerm.length > 0 ? asTerm : withEntries(([, meaning]) => has(meaning.toLowerCase()));
}

const joined = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

/** A word that is no topic gets the overview, which lists the topics. */
export function helpText(word: string, isAwk = false): string {
  const topics = word ? topicsFor(word) : [];
  if (topics.length > 0) return topics.map((topic) => joined(section(topic))).join('\n');
  return isAwk ? `Usage: sedge ${USAGE.at(-1)}\n\n${helpText('awk')}` : joined(overview());
}
