import type { BareCommandName, Pick, Scope, Spanned } from '../../grammar/ast.js';
import type { Matcher, PatternOptions, PatternPiece } from '../regex/matcher.js';
import type { ByteString } from '../text/bytes.js';
import type { TextRules } from '../text/rules.js';
import type { ArrayRef, Symbols, Term } from './expressions/index.js';
import type { Settings } from './settings.js';

export type { Scope };

/** A compiled script. It never changes, so any number of runs can share it. */
export interface Program {
  /** What is done to each line. */
  readonly cycle: Routine;
  readonly edges: Readonly<Record<EdgeName, readonly Routine[]>>;
  /** The addresses that have a pick or an offset. Guards refer to them by index. */
  readonly placements: readonly Placement[];
  /** The files of `w`, which are emptied before anything runs. */
  readonly writtenFiles: readonly WrittenFile[];
  /** Absent where the script has no expression. */
  readonly symbols?: Symbols;
  readonly quiet: boolean;
  /** The scope of an address that names none. */
  readonly scope: Scope;
  readonly plan: Plan;
  readonly text: TextRules;
  readonly settings: Settings;
}

export type EdgeName = 'beginStream' | 'beginFile' | 'between' | 'endFile' | 'endStream';

export type Routine = readonly Instruction[];

/** What the compiler has proved about the script, for the VM's shortcuts. */
export interface Plan {
  /** No cycle depends on the regex that an earlier cycle used last, so cycles may be left out. */
  readonly skipsCycles: boolean;
  /**
   * The script touches only lines that are found from the end, and never asks for their numbers.
   * `printed` tells what becomes of the rest.
   */
  readonly tailOnly?: { readonly printed: boolean };
}

export interface WrittenFile extends Spanned {
  readonly name: ByteString;
}

export interface Value {
  readonly term: Term;
  /** It can only change when a command runs, not with the line. */
  readonly steady: boolean;
}

/** An argument: its fixed text, and the values to put between. */
export type Text = readonly (ByteString | Value)[];

export type Pattern =
  | { readonly kind: 'fixed'; readonly matcher: Matcher }
  /** The empty regex. */
  | (Spanned & { readonly kind: 'previous' })
  | (Spanned & {
      readonly kind: 'interpolated';
      readonly pieces: readonly (PatternPiece | Value)[];
      readonly options: PatternOptions;
    });

export type CaseChange = 'U' | 'L' | 'u' | 'l' | 'E';

/** Text, a group by number, a value, or a change of case. */
export type Replacement = readonly (ByteString | number | Value | { readonly change: CaseChange })[];

/** A test of the current line. */
export type Test =
  | { readonly kind: 'line'; readonly line: number }
  | { readonly kind: 'step'; readonly first: number; readonly step: number }
  | { readonly kind: 'last' }
  | { readonly kind: 'regex'; readonly pattern: Pattern }
  | { readonly kind: 'condition'; readonly term: Term };

export interface RelativeEnd {
  readonly kind: 'following' | 'multiple';
  readonly count: number;
}

export const isRelative = (end: { kind: string }): end is RelativeEnd =>
  end.kind === 'following' || end.kind === 'multiple';

export type Address =
  | { readonly kind: 'single'; readonly test: Test; readonly scope: Scope }
  | { readonly kind: 'range'; readonly start: Test; readonly end: Test | RelativeEnd; readonly scope: Scope }
  | { readonly kind: 'placed'; readonly placement: number };

/** One end of an address that is decided on the input as it was read. */
export type Landmark = Exclude<Test, { kind: 'condition' }> & {
  readonly pick?: Pick;
  readonly offset: number;
};

export interface Placement {
  readonly start: Landmark;
  readonly end?: Landmark | RelativeEnd;
  readonly scope: Scope;
}

export interface Substitute {
  readonly op: 'substitute';
  readonly pattern: Pattern;
  readonly replacement: Replacement;
  readonly global: boolean;
  readonly occurrence: number;
  /** Where to go when nothing was replaced: past the instructions of the `p`, `e` and `w` flags. */
  target: number;
}

/** A `target` is an index in the routine; its length stands for the end. */
export type Operation =
  | { readonly op: BareCommandName | 'nextfile' | 'trace' }
  /** Goes to `target` unless the address selects the line. */
  | { readonly op: 'guard'; readonly address: Address; readonly negated: boolean; target: number }
  | { readonly op: 'b' | 't' | 'T'; target: number }
  | { readonly op: 'a' | 'i'; readonly text?: Text }
  /** `range` is the index of the guard of its own range: the text is written only where that ends. */
  | { readonly op: 'c'; readonly text?: Text; readonly range?: number }
  | { readonly op: 'r' | 'R' | 'readNow' | 'w' | 'W'; readonly file: Text }
  | { readonly op: 'e'; readonly command: Text }
  /** Runs the pattern space as a command: the bare `e`, or the flag of `s`. */
  | { readonly op: 'evaluate'; readonly isFlag: boolean }
  | { readonly op: 'l'; readonly width: number }
  | { readonly op: 'q' | 'Q'; readonly status: number }
  | { readonly op: 'y'; readonly mapping: ReadonlyMap<ByteString, ByteString> }
  | Substitute
  | { readonly op: 'effect' | 'print' | 'printf' | 'printfile'; readonly term: Term }
  | { readonly op: 'output'; readonly term: Term; readonly constant: boolean }
  /** Sets up the loop that the next instruction steps through. */
  | { readonly op: 'loopOverKeys'; readonly array: ArrayRef }
  | { readonly op: 'loopOverNumbers'; readonly from: Term; readonly to: Term }
  | { readonly op: 'loopStep'; readonly variable: Term; target: number };

export type Instruction = Spanned & Operation;
