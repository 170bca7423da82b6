import type { PosixMode } from '../../grammar/source.js';
import type { RecordKind } from '../text/rules.js';

/** A function of the host's that expressions can call. */
export type HostFunction = (
  ...args: (string | number)[]
) => string | number | boolean | null | undefined | void;

export type TextPair = readonly [old: string, fresh: string];

/** `--replace`, `--word` and `--keep-case`. */
export interface ReplaceSettings {
  readonly pairs: readonly TextPair[];
  readonly word: boolean;
  readonly keepCase: boolean;
  /** Its place among the commands, as an offset in the script. */
  readonly position: number;
}

/** Everything besides the script that decides what a program does. */
export interface Settings {
  readonly dialect: 'sed' | 'awk';
  readonly quiet: boolean;
  /** `-s`; in-place editing implies it. */
  readonly separate: boolean;
  readonly inPlace: boolean;
  readonly nullData: boolean;
  readonly binary: boolean;
  /** Records and fields are those of CSV. */
  readonly csv: boolean;
  readonly paragraphs: boolean;
  /** Each file is one record. */
  readonly whole: boolean;
  /** The first record of each file names its columns. */
  readonly header: boolean;
  /** Characters are UTF-8 sequences; otherwise they are bytes. */
  readonly utf8: boolean;
  readonly posix: PosixMode;
  /** The width of `l`; 0 never wraps. */
  readonly lineWrap: number;
  readonly encoding?: string;
  readonly outputEncoding?: string;
  readonly eol?: 'lf' | 'crlf';
  /** As given to `-F`, escapes and all. */
  readonly fieldSeparator?: string;
  readonly replace?: ReplaceSettings;
  readonly vars: ReadonlyMap<string, string | number>;
  readonly functions: ReadonlyMap<string, HostFunction>;
  /** What is refused before anything runs. `--sandbox` denies all but the environment. */
  readonly denied: ReadonlySet<Capability>;
  /** Report each command to the run's tracer. */
  readonly trace: boolean;
}

/** Without a header, an awk program has gawk's CSV, which is cut as awk's other records are. */
export function recordKindOf({ csv, header, dialect, paragraphs, whole }: Settings): RecordKind {
  if (csv) return dialect === 'awk' && !header ? 'lines' : 'csv';
  return paragraphs ? 'paragraphs' : whole ? 'whole' : 'lines';
}

export type Capability = 'read' | 'write' | 'exec' | 'env';

export const DEFAULT_SETTINGS: Settings = {
  dialect: 'sed',
  quiet: false,
  separate: false,
  inPlace: false,
  nullData: false,
  binary: false,
  csv: false,
  paragraphs: false,
  whole: false,
  header: false,
  utf8: true,
  posix: 'extended',
  lineWrap: 70,
  // V8 is many times slower to spread an object when that adds a property.
  encoding: undefined,
  fieldSeparator: undefined,
  replace: undefined,
  vars: new Map(),
  functions: new Map(),
  denied: new Set(),
  trace: false,
};
