import type { ArithmeticOperator, ComparisonOperator, Spanned } from '../../../grammar/ast.js';
import type { Matcher } from '../../regex/matcher.js';
import type { ByteString } from '../../text/bytes.js';
import type { HostFunction } from '../settings.js';
import type { Format } from './format.js';
import type { PlainFunction } from './signatures.js';

export type { ArithmeticOperator, ComparisonOperator, Span } from '../../../grammar/ast.js';

export interface ArrayRef {
  readonly slot: number;
}

/** The variables that every program has, with their slots. */
export const PRESET_SLOTS = { FS: 0, OFS: 1, SUBSEP: 2, RSTART: 3, RLENGTH: 4, ENVIRON: 5 } as const;

/** The names that tell where the input stands. */
export type PositionName = 'NR' | 'FNR' | 'FILENAME' | 'FILENUM';

export interface CompiledPattern {
  readonly kind: 'regex';
  readonly source: ByteString;
  readonly matcher: Matcher;
}

/** A regex that was compiled with the script, or the term whose text is one. */
export type Pattern = CompiledPattern | Term;

/** What can be assigned to. */
export type Place = Spanned &
  (
    | { readonly kind: 'variable'; readonly slot: number }
    | { readonly kind: 'element'; readonly array: ArrayRef; readonly key: Term }
    | { readonly kind: 'field'; readonly index: Term }
    | { readonly kind: 'fieldCount' }
  );

type Operation =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'text'; readonly value: ByteString }
  | { readonly kind: 'position'; readonly name: PositionName }
  | { readonly kind: 'group'; readonly group: number }
  | { readonly kind: 'unary'; readonly operator: '-' | '+' | '!'; readonly operand: Term }
  | ({ readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator } & Operands)
  | ({ readonly kind: 'comparison'; readonly operator: ComparisonOperator } & Operands)
  | ({ readonly kind: 'logical'; readonly operator: '&&' | '||' } & Operands)
  | { readonly kind: 'matches'; readonly subject: Term; readonly pattern: Pattern }
  | { readonly kind: 'concat'; readonly parts: readonly Term[] }
  | { readonly kind: 'in'; readonly key: Term; readonly array: ArrayRef }
  | { readonly kind: 'conditional'; readonly condition: Term; readonly then: Term; readonly otherwise: Term }
  | { readonly kind: 'assign'; readonly target: Place; readonly value: Term }
  /** `+=` and its kin. `x++` is one that yields the old value. */
  | {
      readonly kind: 'update';
      readonly target: Place;
      readonly operator: ArithmeticOperator;
      readonly value: Term;
      readonly yieldsOld: boolean;
    }
  | { readonly kind: 'delete'; readonly array: ArrayRef; readonly key?: Term }
  /** A bare name may turn out to be an array. */
  | { readonly kind: 'length'; readonly subject: Term }
  | { readonly kind: 'sprintf'; readonly format: Format | Term; readonly args: readonly Term[] }
  | {
      readonly kind: 'split';
      readonly subject: Term;
      readonly array: ArrayRef;
      readonly separator: Pattern;
      readonly separators?: ArrayRef;
    }
  | { readonly kind: 'match'; readonly subject: Term; readonly pattern: Pattern; readonly groups?: ArrayRef }
  | { readonly kind: 'replace'; readonly subject: Term; readonly pattern: Pattern; readonly to: Term }
  | { readonly kind: 'call'; readonly name: PlainFunction; readonly args: readonly Term[] }
  | {
      readonly kind: 'host';
      readonly name: string;
      readonly call: HostFunction;
      readonly args: readonly Term[];
    };

interface Operands {
  readonly left: Term;
  readonly right: Term;
}

/** An expression whose names are resolved and whose constant regexes and formats are compiled. */
export type Term = Place | (Spanned & Operation);

export type TermOf<Kind extends Term['kind']> = Term & { readonly kind: Kind };

export interface Slot {
  readonly name: string;
  readonly isArray: boolean;
}

/** What the expressions of one script have in common. */
export interface Symbols {
  readonly slots: readonly Slot[];
  /** The variables given when the script was compiled. */
  readonly given: ReadonlyMap<string, string | number>;
  /** From `-F`, its escapes resolved. */
  readonly fieldSeparator: ByteString | undefined;
  readonly utf8: boolean;
  /** One of `\0` to `\9` is read. */
  readonly usesGroups: boolean;
  /** `NR` or `FNR` is read. */
  readonly usesLineNumbers: boolean;
  /** Something can fail at run time. */
  readonly mayFail: boolean;
}
