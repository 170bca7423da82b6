import { readAwkWords } from './awk-getopt.js';
import { type FlagName, USEFUL_WITHOUT_SCRIPT } from './flags.js';
import { readWords, usageFailure, type Word } from './getopt.js';
import { joinDetachedSuffix } from './macos-suffix.js';

export type Environment = Readonly<Record<string, string | undefined>>;

const ONE_KIND = 'each says what a record is';

/** Each option, and those that it cannot go with. */
const CONFLICTS: readonly (readonly [FlagName, readonly FlagName[], string])[] = [
  ['output', ['in-place', 'overwrite'], '-o writes one new file, while in-place editing rewrites each input'],
  ['output', ['diff', 'check'], 'to keep the report, redirect it with >'],
  ['overwrite', ['no-follow-symlinks'], '--overwrite writes through a link, and -i can replace it'],
  ['eol', ['null-data'], 'under -z, lines end with NUL'],
  ['replace', ['awk'], 'in awk, gsub replaces text'],
  ['confirm', ['diff', 'check'], 'they change nothing, so there is nothing to ask'],
  ['confirm', ['output-encoding'], 'a file cannot be converted in part'],
  ['null-data', ['awk'], 'in awk, RS = "\\0" does that'],
  ['csv', ['paragraphs', 'whole', 'null-data'], ONE_KIND],
  ['paragraphs', ['whole', 'null-data'], ONE_KIND],
  ['whole', ['null-data'], ONE_KIND],
  ['whole', ['header'], 'the header would be all of the file'],
];

const isAwkName = (name: string): boolean => /awk(\.js)?$/.test(name);

/** A command line that has been read, with the script among its options even where it came as an operand. */
export class Options {
  readonly words: readonly Word[];
  /** The script, where it came without `-e`. */
  readonly bareScript?: string;

  /** `name` is that under which the command was started. */
  static parse(args: readonly string[], environment: Environment, name = 'sedge'): Options {
    const words = isAwkName(name) ? undefined : readWords(args, environment.POSIXLY_CORRECT === undefined);
    const isAwk = !words || words.at(-1)?.name === 'awk';
    return new Options(isAwk ? readAwkWords(args) : joinDetachedSuffix(words), environment);
  }

  /** Whether the command line is awk's, even if it cannot be read to its end. */
  static isAwk(args: readonly string[], name: string): boolean {
    try {
      return isAwkName(name) || readWords(args, true).at(-1)?.name === 'awk';
    } catch {
      return false;
    }
  }

  private constructor(
    private readonly given: readonly Word[],
    readonly environment: Environment,
  ) {
    this.words = given;
    const first = given.find(({ name }) => name === 'operand');
    if (!first || this.has('expression') || this.has('file') || this.has('replace')) return;
    // It goes last, because every -E applies to it.
    this.words = [...given.filter((word) => word !== first), { name: 'expression', value: first.value }];
    this.bareScript = first.value;
  }

  /** The same command line, in which every operand is a file. */
  withEmptyScript(): Options {
    return new Options([...this.given, { name: 'expression', value: '' }], this.environment);
  }

  get scriptIsOptional(): boolean {
    // Under -n, and in awk, the empty script would empty the files that it writes.
    if (this.has('awk')) return false;
    if (this.has('quiet') && (this.editsInPlace || this.has('output'))) return false;
    return USEFUL_WITHOUT_SCRIPT.some((name) => this.has(name));
  }

  has(wanted: Word['name']): boolean {
    return this.words.some(({ name }) => name === wanted);
  }

  /** The argument of an option; a later one replaces an earlier one. */
  last(wanted: FlagName): string | undefined {
    return this.words.findLast(({ name }) => name === wanted)?.value;
  }

  all(wanted: FlagName): string[] {
    return this.words.filter(({ name }) => name === wanted).map(({ value }) => value);
  }

  /** In awk, the operands that are `name=value`. */
  get assignments(): Word[] {
    const isAwk = this.has('awk');
    return this.words.filter(
      ({ name, value }) => isAwk && name === 'operand' && /^[A-Za-z_]\w*=/.test(value),
    );
  }

  get editsInPlace(): boolean {
    return this.has('in-place') || this.has('overwrite') || this.has('diff') || this.has('check');
  }

  /** Refuses options that contradict each other or cannot take effect. */
  check(): void {
    for (const [name, rivals, hint] of CONFLICTS) {
      const rival = this.has(name) && rivals.find((other) => this.has(other));
      if (rival) throw usageFailure(`--${name} cannot be used with --${rival}`, hint);
    }
    for (const name of ['require-change', 'create', 'confirm'] as const) {
      if (this.has(name) && !this.editsInPlace)
        throw usageFailure(`--${name} applies to in-place editing`, 'add -i');
    }
    for (const name of ['word', 'keep-case'] as const) {
      if (this.has(name) && !this.has('replace'))
        throw usageFailure(`--${name} applies to --replace`, 'add --replace OLD NEW');
    }
    if (this.has('sort') && this.assignments.length > 0) {
      throw usageFailure('--sort cannot keep an assignment between two files', 'give it with -v');
    }
    if (this.all('output').length > 1) {
      throw usageFailure('-o is given more than once', 'the output command writes to several files');
    }
    for (const name of ['output', 'output-dir', 'encoding', 'output-encoding'] as const) {
      if (this.last(name) === '') throw usageFailure(`the argument of --${name} is empty`);
    }
  }
}
