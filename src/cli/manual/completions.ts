import { type Flag, FLAGS, longNames } from '../flags.js';

const COMMON_ENCODINGS = [
  ...['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be', 'latin1', 'iso-8859-15'],
  ...['windows-1250', 'windows-1251', 'windows-1252', 'koi8-r', 'macintosh', 'cp437'],
  ...['shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'big5'],
];

/** How each shell completes the kinds of argument. */
interface Completers {
  readonly file: string;
  readonly folder: string;
  readonly nothing: string;
  oneOf(words: string): string;
}

function completerOf({ value, choices }: Flag, completers: Completers): string {
  const words = choices ?? (value === 'NAME' ? COMMON_ENCODINGS : undefined);
  if (words) return completers.oneOf(words.join(' '));
  return value === 'FILE' ? completers.file : value === 'DIR' ? completers.folder : completers.nothing;
}

const shortSpellings = (flag: Flag): string[] => [...(flag.letters ?? '')].map((letter) => `-${letter}`);
const longSpellings = (flag: Flag): string[] => longNames(flag).map((name) => `--${name}`);
const spellings = (flag: Flag): string[] => [...shortSpellings(flag), ...longSpellings(flag)];
const needsValue = (flag: Flag): boolean => flag.value !== undefined && !flag.optional;
const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export function bashCompletion(): string {
  const completers: Completers = {
    file: 'compopt -o default',
    folder: 'compopt -o dirnames',
    nothing: ':',
    oneOf: (words) => `COMPREPLY=($(compgen -W ${quote(words)} -- "$word"))`,
  };
  const cases = FLAGS.filter(needsValue).map(
    (flag) => `    ${spellings(flag).join('|')}) ${completerOf(flag, completers)} ;;`,
  );
  return `_sedge() {
  local word=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]}
  # bash splits --name=value into three words.
  if [[ $word == = ]]; then word=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  COMPREPLY=()
  if ((COMP_CWORD > 2)) && [[ \${COMP_WORDS[COMP_CWORD-2]} == --replace ]]; then return; fi
  case $previous in
${cases.join('\n')}
    *) if [[ $word == -* ]]; then
         ${completers.oneOf(FLAGS.flatMap(spellings).join(' '))}
       else
         ${completers.file}
       fi ;;
  esac
}
complete -F _sedge sedge
`;
}

function zshSpecifications(flag: Flag): string[] {
  const completers: Completers = {
    file: '_files',
    folder: '_files -/',
    nothing: ' ',
    oneOf: (words) => `(${words})`,
  };
  const summary = `[${flag.summary.replace(/[[\]:]/g, '\\$&')}]`;
  const argument = flag.value
    ? `:${flag.optional ? ':' : ''}${flag.value}:${completerOf(flag, completers)}${flag.second ? `:${flag.second}: ` : ''}`
    : '';
  const [shortJoint, longJoint] = !flag.value ? ['', ''] : flag.optional ? ['-', '=-'] : ['+', '='];
  return [
    ...shortSpellings(flag).map((spelling) => spelling + shortJoint),
    ...longSpellings(flag).map((spelling) => spelling + longJoint),
  ].map((spelling) => `${needsValue(flag) ? '*' : ''}${spelling}${summary}${argument}`);
}

export function zshCompletion(): string {
  const specifications = [...FLAGS.flatMap(zshSpecifications), '*:script or file:_files'];
  return `#compdef sedge\n\n_arguments -s -S \\\n  ${specifications.map(quote).join(' \\\n  ')}\n`;
}

export function fishCompletion(): string {
  const completers: Completers = {
    file: '-r',
    folder: "-x -a '(__fish_complete_directories)'",
    nothing: '-x',
    oneOf: (words) => `-x -a ${quote(words)}`,
  };
  const lines = FLAGS.map((flag) => [
    'complete -c sedge',
    ...[...(flag.letters ?? '')].map((letter) => `-s ${letter}`),
    ...longNames(flag).map((name) => `-l ${name}`),
    ...(needsValue(flag) ? [completerOf(flag, completers)] : []),
    `-d ${quote(flag.summary)}`,
  ]);
  return lines.map((words) => `${words.join(' ')}\n`).join('');
}
