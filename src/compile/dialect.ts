/** Every way in which an awk program means something else than the same words in a sedge script. */
export interface Dialect {
  readonly name: 'sed' | 'awk';
  /** The variables that every program has, with their first values; `null` is an array. */
  readonly presets: Readonly<Record<string, string | number | null>>;
  /** A name that is read but set nowhere is an error, and `NR`, `ENVIRON` and their kin cannot be set. */
  readonly checksNames: boolean;
  /** The keys that a `for` gives count as input, and so compare as numbers where they look like them. */
  readonly keysAreInput: boolean;
  /** Setting a field always joins the line with OFS, and the field keeps the type of its value. */
  readonly rebuildsLines: boolean;
  /** A new FS holds for the current line too. */
  readonly splitsAtOnce: boolean;
  /** `END` and its kin start with an empty pattern space. */
  readonly clearsAtEdges: boolean;
}

const SED: Dialect = {
  name: 'sed',
  presets: { FS: ' ', OFS: ' ', SUBSEP: '\x1c', RSTART: 0, RLENGTH: 0, ENVIRON: null },
  checksNames: true,
  keysAreInput: true,
  rebuildsLines: false,
  splitsAtOnce: true,
  clearsAtEdges: true,
};

const OF_INPUT = { RS: '\n', RT: '', ARGV: null, ARGC: 1, ARGIND: 0, ERRNO: '' };

const AWK: Dialect = {
  name: 'awk',
  presets: { ...SED.presets, RLENGTH: -1, ORS: '\n', CONVFMT: '%.6g', OFMT: '%.6g', ...OF_INPUT },
  checksNames: false,
  keysAreInput: false,
  rebuildsLines: true,
  splitsAtOnce: false,
  clearsAtEdges: false,
};

export const DIALECTS = { sed: SED, awk: AWK } as const;
