/** What the compiler makes, and both tiers run. */

import type { BareCommandName, Pick, Presence, Redirection, Scope, Spanned } from '../../grammar/ast.js';
import type { Matcher, PatternOptions, PatternPiece } from '../regex/index.js';
import type { ByteString } from '../text/bytes.js';
import type { TextRules } from '../text/rules.js';
import type { Dialect } from './dialect.js';
import type { Slot } from './names.js';
import type { ReplacementTable } from './replacements.js';
import type { Settings } from './settings.js';
import type { Place, Term } from './term.js';

export type { Scope };

/** A compiled script. It never changes, so any number of runs can share it. */
export interface Program {
  /** Reads line after line, and does the script's work on each. */
  readonly cycle: Routine;
  readonly edges: Readonly<Record<EdgeName, readonly Routine[]>>;
  readonly functions: readonly Routine[];
  /** Guards refer to these two by index, and so does the state that a run keeps for them. */
  readonly ranges: readonly RangeAddress[];
  readonly lookaheads: readonly LookaheadAddress[];
  readonly upserts: readonly UpsertPlan[];
  /** The files of `w`, which are emptied before anything runs. */
  readonly writtenFiles: readonly WrittenFile[];
  /** Absent where the script has no expression. */
  readonly symbols?: Symbols;
  readonly quiet: boolean;
  /** False for an awk program that has only BEGIN rules and functions. */
  readonly readsInput: boolean;
  /** The scope of an address that names none. */
  readonly scope: Scope;
  /**
   * Present if the script touches only lines that are found from the end, and never asks for their numbers.
   * `printed` tells what becomes of the rest.
   */
  readonly tailOnly?: { readonly printed: boolean };
  readonly text: TextRules;
  readonly dialect: Dialect;
  readonly settings: Settings;
}

/** At the two that complete a scope, `upsert` adds what is missing from it. */
export type EdgeName =
  'beginStream' | 'beginFile' | 'between' | 'completeFile' | 'endFile' | 'completeStream' | 'endStream';

export interface Routine {
  /** For the dump. */
  readonly name: string;
  /**
   * The cycle starts with `read`, after any additions of `upsert` to the line before, and ends with `endCycle`.
   * Any other routine ends with `return`.
   */
  readonly instructions: readonly Instruction[];
  /** The first locals of a frame are its parameters, and the rest hold loops and results. */
  readonly parameterCount: number;
  readonly localCount: number;
}

export const routinesOf = ({ cycle, edges, functions }: Program): Routine[] => [
  cycle,
  ...Object.values(edges).flat(),
  ...functions,
];

/** Where `d` and `next` lead: to the next cycle, or to the end of an edge. */
export const skipTarget = ({ instructions }: Routine): number =>
  instructions[instructions.length - 1].op === 'endCycle' ? 0 : instructions.length - 1;

/** Where `D` leads: to the script's first command. */
export const restartTarget = ({ cycle }: Program): number =>
  cycle.instructions.findIndex(({ op }) => op === 'read') + 1;

/** What the expressions of one script have in common. */
export interface Symbols {
  readonly slots: readonly Slot[];
  /** From `-F`, its escapes resolved. */
  readonly fieldSeparator: ByteString | undefined;
  /** One of `\0` to `\9` is read. */
  readonly usesGroups: boolean;
  readonly readsEnvironment: boolean;
  /** A field other than `$0` may be set. */
  readonly setsFields: boolean;
  /** `IGNORECASE`, and `PROCINFO["sorted_in"]`, may be set. */
  readonly mayIgnoreCase: boolean;
  readonly maySortKeys: boolean;
  /** `RT` is named. */
  readonly usesTerminator: boolean;
  /** `NR` or `FNR` is read. */
  readonly usesLineNumbers: boolean;
  /** Something can fail at run time. */
  readonly mayFail: boolean;
}

export interface WrittenFile extends Spanned {
  readonly name: ByteString;
}

// Operands

/** An argument: its fixed text, and the values to put between. */
export type Text = readonly (ByteString | Term)[];

export function fixedText(text: readonly unknown[]): ByteString | undefined {
  let fixed = '';
  for (const part of text) {
    if (typeof part !== 'string') return undefined;
    fixed += part;
  }
  return fixed;
}

export type RegexOperand =
  | { readonly kind: 'fixed'; readonly matcher: Matcher }
  /** The empty regex. */
  | (Spanned & { readonly kind: 'previous' })
  | InterpolatedRegex;

export interface InterpolatedRegex extends Spanned {
  readonly kind: 'interpolated';
  /** A number stands for that one of the values. */
  readonly pieces: readonly (PatternPiece | number)[];
  readonly values: readonly Term[];
  readonly options: PatternOptions;
}

export interface CaseChange {
  readonly kind: 'case';
  readonly change: 'U' | 'L' | 'u' | 'l' | 'E';
}

/** Text, a group by number, a value, or a change of case. */
export type Replacement = readonly (ByteString | number | Term | CaseChange)[];

// Addresses

/** A test of the current line. */
export type Test =
  | { readonly kind: 'line'; readonly line: number }
  | { readonly kind: 'step'; readonly first: number; readonly step: number }
  | { readonly kind: 'last' }
  | { readonly kind: 'regex'; readonly regex: RegexOperand }
  | { readonly kind: 'condition'; readonly term: Term };

/** `+N` or `~N` */
export interface CountedEnd {
  readonly kind: 'following' | 'multiple';
  readonly count: number;
}

export const isCounted = (end: { kind: string }): end is CountedEnd =>
  end.kind === 'following' || end.kind === 'multiple';

export type Selector =
  | { readonly kind: 'single'; readonly test: Test; readonly scope: Scope }
  | { readonly kind: 'range' | 'lookahead'; readonly index: number };

export interface RangeAddress {
  readonly start: Test;
  readonly end: Test | CountedEnd;
  readonly scope: Scope;
}

export type Endpoint = Exclude<Test, { kind: 'condition' }> & {
  readonly pick?: Pick;
  readonly offset: number;
};

/** An address that is decided on the input as it was read. */
export interface LookaheadAddress {
  readonly start: Endpoint;
  readonly end?: Endpoint | CountedEnd;
  /** Under `of range`, that of the outermost range. */
  readonly scope: Scope;
  /** For `of range`: the address, earlier in the list, in whose runs it counts. */
  readonly within?: number;
  readonly presence?: Presence;
  /** It stands at an edge, and so may be asked after the script has left its scope. */
  readonly isAtEdge?: boolean;
  /** It has no pick and no offset, and so keeps sed's rules for a counted or a numbered end. */
  readonly isPlain?: boolean;
  /** A range whose end never comes selects nothing. */
  readonly needsEnd?: boolean;
}

/** What tells whether an `upsert` has to add its text. The numbers are indexes of look-ahead addresses. */
export interface UpsertPlan extends Spanned {
  readonly scope: Scope;
  /** Its own address, or one that selects a line as late as that does. */
  readonly address?: number;
  /** For `of range`. */
  readonly run?: {
    /** The last line that is not blank, and the last line. */
    readonly lastFilled: number;
    readonly last: number;
    /** The enclosing range, if other blocks can keep the script from it. */
    readonly gate?: number;
  };
}

// Instructions

/** The commands that have no operand, and the instructions that are like them. */
type BareOp =
  /** `d` is a jump. */
  | Exclude<BareCommandName, 'd'>
  /** Writes the append queue, and takes the next line into the pattern space. Ends the routine if there is none. */
  | 'read'
  /** Prints the pattern space unless the script is quiet, and goes back to `read`. */
  | 'endCycle'
  /** Writes the append queue. */
  | 'flush'
  /** Leaves all functions, and acts as `d`. */
  | 'next'
  | 'nextfile'
  | 'trace';

export interface Destination {
  readonly mode: Redirection['mode'];
  readonly name: Term;
  /** The script spells the name out. */
  readonly isConstant: boolean;
}

/** A `target` is an index in the routine. */
export type Operation =
  | { [Op in BareOp]: { readonly op: Op } }[BareOp]
  /** Goes to `target` unless the address selects the line. */
  | { readonly op: 'guard'; readonly selector: Selector; readonly negated: boolean; target: number }
  /** Goes to `target` if the condition is `when`. */
  | { readonly op: 'branch'; readonly condition: Term; readonly when: boolean; target: number }
  | { readonly op: 'jump'; target: number }
  | { readonly op: 't' | 'T'; target: number }
  /** The text has its final newline. */
  | { readonly op: 'a' | 'i'; readonly text: Text }
  /** Goes to `target` unless this is the last line of the range. */
  | { readonly op: 'unlessRangeEnds'; readonly selector: Selector & { index: number }; target: number }
  /** An `upsert` has written its text. */
  | { readonly op: 'upserted'; readonly upsert: number }
  /** Where the scope of an `upsert` ends without its text, notes that the text is owed. */
  | { readonly op: 'owe'; readonly upsert: number }
  /** Goes to `target` unless the text is owed, which it then no longer is. */
  | { readonly op: 'unlessOwed'; readonly upsert: number; target: number }
  | { readonly op: 'r' | 'R' | 'readNow' | 'w' | 'W'; readonly file: Text }
  | { readonly op: 'e'; readonly command: Text }
  /** Runs the pattern space as a command: the bare `e`, or the flag of `s`. */
  | { readonly op: 'evaluate'; readonly isFlag: boolean }
  | { readonly op: 'l'; readonly width: number }
  /** Ends the run. Without a status, it keeps the one that it has. */
  | { readonly op: 'quit'; readonly status?: Term }
  | { readonly op: 'y'; readonly mapping: ReadonlyMap<ByteString, ByteString> }
  | {
      readonly op: 's';
      readonly regex: RegexOperand;
      readonly replacement: Replacement;
      readonly global: boolean;
      readonly occurrence: number;
      /** Where to go when nothing was replaced: past the instructions of the `p`, `e` and `w` flags. */
      target: number;
    }
  /** `--replace`. If it is all that the script does, it prints its result itself and goes back to `read`. */
  | { readonly op: 'replace'; readonly table: ReplacementTable; readonly isAlone: boolean }
  | { readonly op: 'effect' | 'printfile'; readonly term: Term }
  | { readonly op: 'print'; readonly values: readonly Term[]; readonly destination?: Destination }
  | { readonly op: 'printf'; readonly term: Term; readonly destination?: Destination }
  | { readonly op: 'output'; readonly term: Term; readonly constant: boolean }
  /** Each puts a loop into the local `loop`, for `loopStep` to go through. */
  | { readonly op: 'loopOverKeys'; readonly loop: number; readonly array: Place }
  | { readonly op: 'loopOverNumbers'; readonly loop: number; readonly from: Term; readonly to: Term }
  | { readonly op: 'loopStep'; readonly loop: number; readonly variable: Place; target: number }
  /** Each leaves its value in the local `result`. */
  | { readonly op: 'call'; readonly callee: number; readonly args: readonly Term[]; readonly result: number }
  | { readonly op: 'getline'; readonly place?: Place; readonly result: number }
  | { readonly op: 'return'; readonly value?: Term };

export type Instruction = Spanned & Operation;
export type Op = Instruction['op'];
export type InstructionOf<Name extends Op> = Instruction & { readonly op: Name };
