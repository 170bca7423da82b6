import manifest from '../../../package.json' with { type: 'json' };
import type { Topic } from '../../reference.js';
import { TOPICS, USAGE } from './topics.js';

const DESCRIPTION = [
  'sedge reads its input line by line, runs the script on each line, and prints the result. ' +
    'With no FILE, or where FILE is -, it reads standard input. ' +
    'A FILE that does not exist and has glob characters is expanded, ** included.',
  'It runs the scripts of GNU sed 4.9. Its additions are all spelled in ways that GNU sed rejects, ' +
    'so they change the meaning of no existing script.',
  '--replace OLD NEW replaces plain text by plain text, and takes the place of the script as -e does. ' +
    'Several are made in one pass, longest first. A newline in either stands for any line ending.',
];

/** Left alone, roff would turn these into typographic marks that no shell understands. */
const ROFF_ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '"': '\\(dq',
  '^': '\\(ha',
  '~': '\\(ti',
};

const escape = (text: string): string =>
  text.replace(/[\\\-'"^~]/g, (character) => ROFF_ESCAPES[character]).replace(/^\./, '\\&.');

const section = ({ title, introduction, entries }: Topic): string[] => [
  `.SH ${title.toUpperCase()}`,
  ...(introduction ? [escape(introduction)] : []),
  ...entries.flatMap(([term, meaning]) => ['.TP', `\\fB${escape(term)}\\fR`, escape(meaning)]),
];

export function manPage(): string {
  return [
    `.TH SEDGE 1 "" "sedge ${manifest.version}" "User Commands"`,
    '.nh',
    '.ad l',
    '.SH NAME',
    'sedge \\- stream editor, compatible with GNU sed',
    '.SH SYNOPSIS',
    USAGE.map((usage) => `.B sedge\n${escape(usage)}`).join('\n.br\n'),
    '.SH DESCRIPTION',
    DESCRIPTION.map(escape).join('\n.PP\n'),
    ...TOPICS.flatMap(section),
    '.SH SEE ALSO',
    '.BR sed (1),',
    '.BR awk (1).',
    'The docs folder of the package has the language reference and a cookbook.',
    '',
  ].join('\n');
}
