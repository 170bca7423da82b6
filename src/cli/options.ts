import type { FlagName } from './flags.js';
import { readWords, usageFailure, type Word } from './getopt.js';
import { joinDetachedSuffix } from './macos-suffix.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Each option, and those that it cannot go with. */
const CONFLICTS: readonly (readonly [FlagName, readonly FlagName[], string])[] = [
  ['output', ['in-place', 'overwrite'], '-o writes one new file, while in-place editing rewrites each input'],
  ['output', ['diff', 'check'], 'to keep the report, redirect it with >'],
  ['overwrite', ['no-follow-symlinks'], '--overwrite writes through a link, and -i can replace it'],
  ['eol', ['null-data'], 'under -z, lines end with NUL'],
];

/** A command line that has been read, with the script among its options even where it came as an operand. */
export class Options {
  readonly words: readonly Word[];
  /** The script, where it came without `-e`. */
  readonly bareScript?: string;

  constructor(
    args: readonly string[],
    readonly environment: Environment,
  ) {
    this.words = joinDetachedSuffix(readWords(args, environment.POSIXLY_CORRECT === undefined));
    const first = this.words.find(({ name }) => name === 'operand');
    if (!first || this.has('expression') || this.has('file')) return;
    // It goes last, because every -E applies to it.
    this.words = [...this.words.filter((word) => word !== first), { name: 'expression', value: first.value }];
    this.bareScript = first.value;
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

  get editsInPlace(): boolean {
    return this.has('in-place') || this.has('overwrite') || this.has('diff') || this.has('check');
  }

  /** Refuses options that contradict each other or cannot take effect. */
  check(): void {
    for (const [name, rivals, hint] of CONFLICTS) {
      const rival = this.has(name) && rivals.find((other) => this.has(other));
      if (rival) throw usageFailure(`--${name} cannot be used with --${rival}`, hint);
    }
    if (this.has('require-change') && !this.editsInPlace) {
      throw usageFailure('--require-change applies to in-place editing', 'add -i');
    }
    if (this.all('output').length > 1) {
      throw usageFailure('-o is given more than once', 'the output command writes to several files');
    }
    for (const name of ['output', 'output-dir', 'encoding', 'output-encoding'] as const) {
      if (this.last(name) === '') throw usageFailure(`the argument of --${name} is empty`);
    }
  }
}
