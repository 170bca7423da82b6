/** Reads awk's command line into the same words as sedge's own. */

import { FLAGS, type FlagName } from './flags.js';
import { findLong, usageFailure, type Word, wordOf } from './getopt.js';

/** One of gawk's options: what it is to us, or why we cannot obey it. With neither, it changes nothing. */
interface GawkFlag {
  readonly letter?: string;
  readonly name: string;
  readonly takes?: 'value' | 'optional';
  readonly means?: FlagName | 'exec' | 'library';
  readonly lacks?: string;
}

// prettier-ignore
const GAWK_FLAGS: readonly GawkFlag[] = [
  { letter: 'f', name: 'file', takes: 'value', means: 'file' },
  { letter: 'F', name: 'field-separator', takes: 'value', means: 'field-separator' },
  { letter: 'v', name: 'assign', takes: 'value', means: 'var' },
  { letter: 'e', name: 'source', takes: 'value', means: 'expression' },
  { letter: 'E', name: 'exec', takes: 'value', means: 'exec' },
  { letter: 'i', name: 'include', takes: 'value', means: 'library' },
  { letter: 'b', name: 'characters-as-bytes', means: 'binary' },
  { letter: 'k', name: 'csv', means: 'csv' },
  { letter: 'S', name: 'sandbox', means: 'sandbox' },
  { letter: 'h', name: 'help', means: 'help' },
  { letter: 'V', name: 'version', means: 'version' },
  { letter: 'C', name: 'copyright', means: 'version' },
  { letter: 'c', name: 'traditional' },
  { letter: 'P', name: 'posix' },
  { letter: 'r', name: 're-interval' },
  { letter: 'O', name: 'optimize' },
  { letter: 's', name: 'no-optimize' },
  { letter: 'N', name: 'use-lc-numeric' },
  { letter: 't', name: 'lint-old' },
  { letter: 'L', name: 'lint', takes: 'optional' },
  { letter: 'M', name: 'bignum', lacks: 'numbers of any precision' },
  { letter: 'n', name: 'non-decimal-data', lacks: 'octal and hexadecimal input; strtonum() reads it' },
  { letter: 'l', name: 'load', takes: 'optional', lacks: "gawk's extensions" },
  { letter: 'D', name: 'debug', takes: 'optional', lacks: 'a debugger; --debug traces a run' },
  { letter: 'I', name: 'trace', lacks: "gawk's byte code; --debug traces a run" },
  { letter: 'p', name: 'profile', takes: 'optional', lacks: 'a profiler' },
  { letter: 'd', name: 'dump-variables', takes: 'optional', lacks: 'a dump of the variables' },
  { letter: 'g', name: 'gen-pot', lacks: 'translations' },
  { name: 'pretty-print', takes: 'optional', lacks: 'a pretty-printer' },
];

/** Those of sedge's letters that keep their meaning. */
const OWN_LETTERS = 'ARou';
const IN_PLACE_LIBRARY = /^inplace(\.awk)?$/;
const BACKUP_SUFFIX = /^(?:inplace::suffix|INPLACE_SUFFIX)=/;

/** After the program, most words that look like options are the program's own. These are not. */
function isLateOption(arg: string): boolean {
  const name = /^--([^=]+)/.exec(arg)?.[1];
  const flag = FLAGS.find((each) => each.name === name);
  return arg === '-R' || (flag !== undefined && (!flag.gnu || name === 'in-place' || name === 'sandbox'));
}

class AwkWordReader {
  readonly words: Word[] = [];
  private next = 0;
  /** All that follows is an operand. */
  private isOver = false;

  constructor(private readonly args: readonly string[]) {}

  read(): Word[] {
    const { args, words } = this;
    let hasOperand = false;
    while (this.next < args.length && !this.has('help', 'version')) {
      const arg = args[this.next++];
      const isOption = !this.isOver && (hasOperand ? isLateOption(arg) : /^-./.test(arg));
      if (arg === '--' && isOption) this.isOver = true;
      else if (!isOption || !(arg.startsWith('--') ? this.readLong(arg.slice(2)) : this.readCluster(arg))) {
        words.push({ name: 'operand', value: arg });
        hasOperand = true;
        this.isOver ||= arg === '--';
      }
    }
    return words;
  }

  private has(...names: Word['name'][]): boolean {
    return names.includes(this.words.at(-1)?.name as FlagName);
  }

  /** As in gawk, an unknown option after `-f` or `-e` is the program's first argument. */
  private unknown(failure: unknown): false {
    if (!this.words.some(({ name }) => name === 'file' || name === 'expression')) throw failure;
    return false;
  }

  private readLong(option: string): boolean {
    const [, name, attached] = /^([^=]*)(?:=([^]*))?$/.exec(option) as (string | undefined)[] as [
      string,
      string,
      string?,
    ];
    const isLibrary = name === 'include' && IN_PLACE_LIBRARY.test(attached ?? this.args[this.next]);
    const own = FLAGS.find((flag) => flag.name === name && name !== 'posix' && !isLibrary);
    const longer = GAWK_FLAGS.filter((flag) => flag.name.startsWith(name));
    const gawk = longer.find((flag) => flag.name === name) ?? (longer.length === 1 ? longer[0] : undefined);
    if (gawk && !own) return this.addGawk(gawk, `--${gawk.name}`, attached);
    let flag = own;
    try {
      flag ??= findLong(name);
    } catch (failure) {
      return this.unknown(failure);
    }
    this.words.push(wordOf(flag, `--${flag.name}`, attached, () => this.args[this.next++]));
    return true;
  }

  private readCluster(arg: string): boolean {
    for (let at = 1; at < arg.length; at++) {
      const [letter, rest] = [arg[at], arg.slice(at + 1) || undefined];
      if (letter === 'W') return this.readLong(rest ?? this.value('-W'));
      const gawk = GAWK_FLAGS.find((flag) => flag.letter === letter);
      const own = OWN_LETTERS.includes(letter) ? FLAGS.find(({ letters }) => letters === letter) : undefined;
      const takesRest = Boolean(gawk?.takes ?? own?.value);
      const attached = takesRest ? rest : undefined;
      if (gawk) this.addGawk(gawk, `-${letter}`, attached);
      else if (own) this.words.push(wordOf(own, `-${letter}`, attached, () => this.args[this.next++]));
      else return this.unknown(usageFailure(`unknown option -${letter} for an awk program`));
      if (takesRest) break;
    }
    return true;
  }

  private value(spelling: string): string {
    if (this.next === this.args.length) throw usageFailure(`${spelling} needs an argument`);
    return this.args[this.next++];
  }

  private addGawk({ takes, means, lacks }: GawkFlag, spelling: string, attached: string | undefined): true {
    if (lacks) throw usageFailure(`gawk's ${spelling} cannot be used: sedge does not have ${lacks}`);
    const value = attached ?? (takes === 'value' ? this.value(spelling) : '');
    if (means === 'library' && !IN_PLACE_LIBRARY.test(value)) {
      throw usageFailure(
        `in awk, ${spelling} names a library, and the only one is inplace`,
        'to edit files, use -i inplace or --in-place; to add a file to the program, use -f',
      );
    }
    this.isOver ||= means === 'exec';
    if (means === 'library') this.words.push({ name: 'in-place', value: '' });
    else if (means) this.words.push({ name: means === 'exec' ? 'file' : means, value });
    return true;
  }
}

/** gawk's way to ask for backups is a variable, given by `-v` or among the files. */
function withBackupSuffix(words: readonly Word[]): readonly Word[] {
  const isSuffix = ({ name, value }: Word): boolean =>
    (name === 'var' || name === 'operand') && BACKUP_SUFFIX.test(value);
  const suffix = words.findLast(isSuffix)?.value.replace(BACKUP_SUFFIX, '');
  if (suffix === undefined || !words.some(({ name }) => name === 'in-place')) return words;
  return [...words.filter((word) => !isSuffix(word)), { name: 'in-place', value: suffix }];
}

export function readAwkWords(args: readonly string[]): readonly Word[] {
  const words = withBackupSuffix(new AwkWordReader(args).read());
  const qualified = words.find(
    ({ name, value }) => (name === 'var' || name === 'operand') && /^\w+::\w+=/.test(value),
  );
  if (!qualified) return [{ name: 'awk', value: '' }, ...words];
  throw usageFailure(
    `${qualified.value.split('=', 1)[0]} is in one of gawk's namespaces, which sedge does not have`,
    'the only such variable is inplace::suffix, with -i inplace',
  );
}
