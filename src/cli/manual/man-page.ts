import { type Flag, FLAGS } from '../flags.js';
import { AWK_OPTIONS, EXAMPLES, synopsis, USAGE, VERSION } from '../help.js';
import {
  ADDRESSES,
  AWK,
  COMMANDS,
  DESCRIPTION,
  type Entries,
  ENVIRONMENT,
  EXIT_STATUSES,
  SLIPS,
} from './reference.js';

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

const list = (entries: Entries): string[] =>
  entries.flatMap(([term, meaning]) => ['.TP', `\\fB${escape(term)}\\fR`, escape(meaning)]);

function options(group: Flag['group']): string[] {
  const entries: Entries = FLAGS.filter((flag) => flag.group === group).map((flag) => [
    [synopsis(flag), ...(flag.aliases ?? []).map((alias) => `--${alias}`)].join(', '),
    flag.summary,
  ]);
  return [`.SS ${group}`, ...list(entries)];
}

export function manPage(): string {
  return [
    `.TH SEDGE 1 "" "sedge ${VERSION}" "User Commands"`,
    '.nh',
    '.ad l',
    '.SH NAME',
    'sedge \\- stream editor, compatible with GNU sed',
    '.SH SYNOPSIS',
    USAGE.map((usage) => `.B sedge\n${escape(usage)}`).join('\n.br\n'),
    '.SH DESCRIPTION',
    DESCRIPTION.map(escape).join('\n.PP\n'),
    '.SH EXAMPLES',
    ...list(EXAMPLES),
    '.SH OPTIONS',
    ...[...new Set(FLAGS.map(({ group }) => group))].flatMap(options),
    '.SH ADDRESSES',
    ...list(ADDRESSES),
    '.SH COMMANDS',
    ...list(COMMANDS),
    '.SH AWK',
    escape(AWK),
    ...list(AWK_OPTIONS),
    '.SH SLIPS',
    escape(
      'A call that nobody can have meant, and that would do harm, is refused before anything is touched. --posix turns that off.',
    ),
    ...list(SLIPS),
    '.SH EXIT STATUS',
    ...list(EXIT_STATUSES),
    '.SH ENVIRONMENT',
    ...list(ENVIRONMENT),
    '.SH SEE ALSO',
    '.BR sed (1),',
    '.BR awk (1).',
    'The docs folder of the package has the language reference and a cookbook.',
    '',
  ].join('\n');
}
