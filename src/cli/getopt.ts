import { nearestName } from '../api/command-line.js';
import { Failure } from '../failure.js';
import { FLAGS, type FlagName, type KnownFlag, longNames } from './flags.js';

/** An option or an operand of the command line. */
export interface Word {
  readonly name: FlagName | 'operand';
  /** Empty where an option has no argument. */
  readonly value: string;
  /** The NEW of `--replace`. */
  readonly second?: string;
}

export function usageFailure(message: string, hint = "'sedge --help' lists the options"): Failure {
  return new Failure('USAGE', message, { hint });
}

const topicIn = (arg = ''): string => (arg.startsWith('-') ? '' : arg);

/** An option, with the argument that is attached to it or comes next. */
export function wordOf(
  flag: KnownFlag,
  spelling: string,
  attached: string | undefined,
  takeNext: () => string | undefined,
): Word {
  if (attached !== undefined && !flag.value) throw usageFailure(`${spelling} takes no argument`);
  const value = attached ?? (flag.value && !flag.optional ? takeNext() : '');
  if (flag.name === 'help') return { name: flag.name, value: attached ?? topicIn(takeNext()) };
  if (flag.second) {
    const second = takeNext();
    if (value !== undefined && second !== undefined) return { name: flag.name, value, second };
    throw usageFailure(`${spelling} needs two arguments: ${spelling} ${flag.value} ${flag.second}`);
  }
  if (value === undefined) throw usageFailure(`${spelling} needs an argument: ${spelling} ${flag.value}`);
  if (flag.choices && !(flag.optional && value === '') && !flag.choices.includes(value)) {
    throw usageFailure(`${spelling} takes ${flag.choices.join(' or ')}, not '${value}'`);
  }
  return { name: flag.name, value };
}

/**
 * Reads arguments as GNU's getopt does. It stops at `--help` and `--version`, since nothing after them counts,
 * and at `--awk`, which has them read in another way.
 * Without `permute`, the first operand ends the options.
 */
export function readWords(args: readonly string[], permute: boolean): Word[] {
  const words: Word[] = [];
  let next = 0;

  function add(flag: KnownFlag, spelling: string, attached: string | undefined): void {
    words.push(wordOf(flag, spelling, attached, () => args[next++]));
  }

  function readLong(arg: string): void {
    const equals = arg.indexOf('=');
    const flag = findLong(arg.slice(2, equals < 0 ? undefined : equals));
    add(flag, `--${flag.name}`, equals < 0 ? undefined : arg.slice(equals + 1));
  }

  function readCluster(arg: string): void {
    for (let at = 1; at < arg.length; at++) {
      const flag = FLAGS.find(({ letters }) => letters?.includes(arg[at]));
      if (!flag) throw unknownLetter(arg, at);
      if (flag.value) return add(flag, `-${arg[at]}`, arg.slice(at + 1) || undefined);
      words.push({ name: flag.name, value: '' });
      if (flag.name === 'awk') return;
    }
  }

  while (next < args.length) {
    const arg = args[next++];
    if (arg === '--') break;
    if (arg.startsWith('--')) readLong(arg);
    else if (arg.startsWith('-') && arg !== '-') readCluster(arg);
    else words.push({ name: 'operand', value: arg });

    const { name } = words[words.length - 1];
    if (name === 'help' || name === 'version' || name === 'awk') return words;
    if (name === 'operand' && !permute) break;
  }
  while (next < args.length) words.push({ name: 'operand', value: args[next++] });
  return words;
}

/** An abbreviation that GNU sed or our first release understands keeps its meaning, whatever options we add. */
export function findLong(name: string): KnownFlag {
  const exact = FLAGS.find((flag) => longNames(flag).includes(name));
  if (exact) return exact;
  const isLonger = (long: string): boolean => long.startsWith(name);
  const all = FLAGS.filter((flag) => longNames(flag).some(isLonger));
  const gnu = all.filter((flag) => flag.gnu);
  const candidates = [gnu, all.filter((flag) => !flag.recent)].find(({ length }) => length > 0) ?? all;
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) throw usageFailure(`unknown option --${name}`, suggestLong(name));
  const choices = all.flatMap(longNames).filter(isLonger);
  throw usageFailure(`--${name} is ambiguous`, `it could be --${choices.join(', --')}`);
}

/** What other tools call our options. */
function synonymOf(name: string): FlagName | undefined {
  if (/^(dry-?run|preview)$/.test(name)) return 'diff';
  if (/^(hidden|no-ignore)$/.test(name)) return 'all';
  if (/^(extended|regexp?$)/.test(name)) return 'regexp-extended';
  if (name === 'backup' || name === 'write') return 'in-place';
  return name === 'h' ? 'help' : name === 'V' ? 'version' : undefined;
}

function suggestLong(name: string): string | undefined {
  const known = FLAGS.flatMap(longNames);
  const nearest = known.includes(name) ? name : (synonymOf(name) ?? nearestName(name, known));
  return nearest && `did you mean --${nearest}?`;
}

function unknownLetter(cluster: string, at: number): Failure {
  const [letter] = cluster.slice(at);
  const hint =
    suggestLong(cluster.slice(1)) ??
    (cluster.length > 2 ? 'put -- before a file whose name starts with a dash' : undefined);
  return usageFailure(`unknown option -${letter}${cluster.length > 2 ? ` in ${cluster}` : ''}`, hint);
}
