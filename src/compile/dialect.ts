import { SPECIAL_NAMES, type SpecialName } from './term.js';

/** Every way in which an awk program means something else than the same words in a sedge script. */
export interface Dialect {
  readonly name: 'sed' | 'awk';
  /** The variables that every program has, with their first values; `null` is an array. */
  readonly presets: Readonly<Record<string, string | number | null>>;
  /** A name that is read but set nowhere is an error, and `NR`, `ENVIRON` and their kin cannot be set. */
  readonly checksNames: boolean;
  /** A call that cannot work is an error before anything runs, and not only if it is reached. */
  readonly checksCalls: boolean;
  /** The names whose values are worked out from the input. */
  readonly specialNames: readonly SpecialName[];
  /** Names that mean something which sedge does not have. */
  readonly refusedNames: readonly string[];
  /** The keys that a `for` gives count as input, and so compare as numbers where they look like them. */
  readonly keysAreInput: boolean;
  /** Setting a field always joins the line with OFS, and the field keeps the type of its value. */
  readonly rebuildsLines: boolean;
  /** A new FS holds for the current line too. */
  readonly splitsAtOnce: boolean;
  /** `END` and its kin start with an empty pattern space. */
  readonly clearsAtEdges: boolean;
}

/** What `patsplit` finds unless it is told otherwise. */
export const WORDS = '[^[:space:]]+';

const SED: Dialect = {
  name: 'sed',
  presets: { FS: ' ', OFS: ' ', SUBSEP: '\x1c', RSTART: 0, RLENGTH: 0, ENVIRON: null },
  checksNames: true,
  checksCalls: true,
  specialNames: SPECIAL_NAMES,
  refusedNames: [],
  keysAreInput: true,
  rebuildsLines: false,
  splitsAtOnce: true,
  clearsAtEdges: true,
};

const OF_INPUT = { RS: '\n', RT: '', ARGV: null, ARGC: 1, ARGIND: 0, ERRNO: '' };
const OF_OUTPUT = { ORS: '\n', CONVFMT: '%.6g', OFMT: '%.6g' };
const OF_GAWK = { FPAT: WORDS, FIELDWIDTHS: '', IGNORECASE: 0, PROCINFO: null };

const AWK: Dialect = {
  name: 'awk',
  presets: { ...SED.presets, ...OF_INPUT, ...OF_OUTPUT, ...OF_GAWK },
  checksNames: false,
  checksCalls: false,
  specialNames: SPECIAL_NAMES.filter((name) => name !== 'FILENUM'),
  refusedNames: ['SYMTAB', 'FUNCTAB'],
  keysAreInput: false,
  rebuildsLines: true,
  splitsAtOnce: false,
  clearsAtEdges: false,
};

export const DIALECTS = { sed: SED, awk: AWK } as const;
