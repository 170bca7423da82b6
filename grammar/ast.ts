/**
 * The syntax tree of a script.
 *
 * Text in the tree is Unicode. A byte that is not part of a character, such as the one that `\xE9`
 * stands for, is held as a lone surrogate: U+DC00 plus the byte.
 */

/** A range of the script, in UTF-16 offsets; `end` is exclusive. Several sources count as joined by newlines. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Spanned {
  readonly span: Span;
}

export interface Script {
  readonly commands: readonly Command[];
  /** Lines are not printed by themselves: the script starts with the line `#n`, or is an awk program. */
  readonly quiet: boolean;
  /** An awk program says `@include "inplace"`. */
  readonly inPlace?: true;
}

// Templates

/** Plain text, its escapes resolved. */
export interface TextPart {
  readonly kind: 'text';
  readonly text: string;
}

/** `${…}` in an argument of a command that is marked with `@`. */
export interface ValuePart {
  readonly kind: 'value';
  readonly value: Expression;
}

export type Template = readonly (TextPart | ValuePart)[];

/** Regex syntax as written, except that an escaped delimiter has been resolved. */
export interface SyntaxPart extends Spanned {
  readonly kind: 'syntax';
  readonly source: string;
}

export interface Regex extends Spanned {
  /** None for the empty regex, which stands for the last one used. */
  readonly parts: readonly (SyntaxPart | ValuePart)[];
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
}

export type ReplacementPart =
  | TextPart
  | ValuePart
  /** `&` is group 0. Under `-P`, `\g{name}` gives a name. */
  | (Spanned & { readonly kind: 'group'; readonly group: number | string })
  | { readonly kind: 'case'; readonly change: 'U' | 'L' | 'u' | 'l' | 'E' };

// Addresses

/** A run of the matching lines, both ends included. Negative counts from the end; absent is open. */
export interface Pick {
  readonly from?: number;
  readonly to?: number;
}

/** Asks whether any line of the scope matches. */
export type Presence = 'has' | 'lacks';

/** One end of a range, or a whole single address. `offset` is absent where none is written. */
export type Point = Spanned &
  (
    | { readonly kind: 'line'; readonly line: number }
    | { readonly kind: 'step'; readonly first: number; readonly step: number }
    | { readonly kind: 'last'; readonly offset?: number }
    | {
        readonly kind: 'regex';
        readonly regex: Regex;
        readonly pick?: Pick;
        readonly offset?: number;
        readonly presence?: Presence;
      }
    | { readonly kind: 'condition'; readonly condition: Expression }
  );

/** `+N` and `~N`, which count from the start of their range. */
export interface RelativeEnd extends Spanned {
  readonly kind: 'following' | 'multiple';
  readonly count: number;
}

export type Scope = 'file' | 'stream';

export interface LineAddress extends Spanned {
  readonly kind: 'lines';
  readonly start: Point;
  readonly end?: Point | RelativeEnd;
  /** From `of file`, `of stream` or `of range`. */
  readonly scope?: Scope | 'range';
}

/** `BEGINFILE` and `ENDFILE` are `BEGIN` and `END` with the scope `file`. */
export interface EdgeAddress extends Spanned {
  readonly kind: 'edge';
  readonly edge: 'BEGIN' | 'END' | 'BETWEEN';
  readonly scope?: Scope;
}

export type Address = LineAddress | EdgeAddress;

// Commands

/** A command's span starts at its `@` or its name, after the address. */
export type Command = Spanned & { readonly address?: Address; readonly negated: boolean } & Action;

export type BareCommandName =
  '=' | 'd' | 'D' | 'F' | 'g' | 'G' | 'h' | 'H' | 'n' | 'N' | 'p' | 'P' | 'x' | 'z';

export interface Substitution {
  readonly kind: 's';
  readonly regex: Regex;
  readonly replacement: readonly ReplacementPart[];
  readonly global: boolean;
  /** The number flag; 1 without it. */
  readonly occurrence: number;
  /** The `p` and `e` flags in the order in which they act. */
  readonly after: readonly ('p' | 'e')[];
  readonly write?: Template;
}

export type Action =
  | { readonly kind: BareCommandName | 'nextfile' }
  | { readonly kind: 'block'; readonly body: readonly Command[] }
  /** `text` has no final newline. It is absent for a bare `a\` at the end of the script. */
  | { readonly kind: 'a' | 'i' | 'c' | 'upsert'; readonly text?: Template }
  | { readonly kind: 'label'; readonly label: string }
  | { readonly kind: 'b' | 't' | 'T'; readonly label?: string }
  | { readonly kind: 'r' | 'R' | 'w' | 'W'; readonly file: Template }
  | { readonly kind: 'e'; readonly command?: Template }
  | { readonly kind: 'l'; readonly width?: number }
  | { readonly kind: 'q' | 'Q'; readonly status: number }
  | { readonly kind: 'v'; readonly version?: string }
  | { readonly kind: 'y'; readonly from: string; readonly to: string }
  | Substitution
  | { readonly kind: 'let'; readonly assignment: Assignment }
  /** `printf` has at least one value, its format. */
  | { readonly kind: 'print' | 'printf'; readonly values: readonly Expression[] }
  | { readonly kind: 'printfile' | 'output'; readonly file: Expression }
  | { readonly kind: 'delete'; readonly target: Variable | Element }
  | {
      readonly kind: 'forKeys';
      readonly variable: Variable;
      readonly array: Variable;
      readonly body: readonly Command[];
    }
  | {
      readonly kind: 'forRange';
      readonly variable: Variable;
      readonly from: Expression;
      readonly to: Expression;
      readonly body: readonly Command[];
    }
  /** The action of an awk rule, or `@{ … }`. */
  | { readonly kind: 'statements'; readonly body: readonly Statement[] }
  | {
      readonly kind: 'function';
      readonly name: string;
      readonly parameters: readonly Variable[];
      readonly body: readonly Statement[];
    };

// awk's statements

export interface Redirection {
  readonly mode: '>' | '>>' | '|';
  readonly target: Expression;
}

export interface SwitchCase {
  /** A number, a string or a regex; absent for `default`. */
  readonly value?: Expression;
  readonly body: readonly Statement[];
}

/** Braces and empty statements leave no node: what they hold joins the list around them. */
export type Statement = Spanned &
  (
    | { readonly kind: 'expression'; readonly expression: Expression }
    | {
        readonly kind: 'print' | 'printf';
        readonly values: readonly Expression[];
        readonly redirection?: Redirection;
      }
    | {
        readonly kind: 'if';
        readonly condition: Expression;
        readonly then: readonly Statement[];
        readonly otherwise?: readonly Statement[];
      }
    | { readonly kind: 'while' | 'do'; readonly condition: Expression; readonly body: readonly Statement[] }
    | {
        readonly kind: 'for';
        readonly initial?: Statement;
        readonly condition?: Expression;
        readonly step?: Statement;
        readonly body: readonly Statement[];
      }
    | {
        readonly kind: 'forIn';
        readonly variable: Variable;
        readonly array: Variable | Element;
        readonly body: readonly Statement[];
      }
    | { readonly kind: 'switch'; readonly subject: Expression; readonly cases: readonly SwitchCase[] }
    | { readonly kind: 'break' | 'continue' | 'next' | 'nextfile' }
    | { readonly kind: 'exit' | 'return'; readonly value?: Expression }
    | { readonly kind: 'delete'; readonly target: Variable | Element }
  );

// Expressions

export interface Variable extends Spanned {
  readonly kind: 'variable';
  readonly name: string;
}

/** The subscripts that lead to an array within an array: `[i]` and `[j, k]` in `a[i][j, k][l]`. */
export type Path = readonly (readonly Expression[])[];

export interface Element extends Spanned {
  readonly kind: 'element';
  readonly array: Variable;
  readonly path?: Path;
  readonly keys: readonly Expression[];
}

export interface Field extends Spanned {
  readonly kind: 'field';
  readonly index: Expression;
}

export type Target = Variable | Element | Field;
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '^';
export type ComparisonOperator = '<' | '<=' | '==' | '!=' | '>=' | '>';

export type Assignment = Spanned &
  (
    | {
        readonly kind: 'assign';
        readonly target: Target;
        /** The `+` of `+=`. */
        readonly operator?: ArithmeticOperator;
        readonly value: Expression;
      }
    | { readonly kind: 'increment'; readonly target: Target; readonly by: 1 | -1; readonly prefix: boolean }
  );

export type Expression =
  | Target
  | Assignment
  | (Spanned &
      (
        | { readonly kind: 'number'; readonly value: number }
        | { readonly kind: 'string'; readonly value: string }
        /** Always extended; `\/` has been resolved. */
        | { readonly kind: 'regex'; readonly source: string }
        /** `@/re/`, a regex as a value. */
        | { readonly kind: 'typedRegex'; readonly source: string }
        | { readonly kind: 'group'; readonly group: number }
        | { readonly kind: 'unary'; readonly operator: '-' | '+' | '!'; readonly operand: Expression }
        | {
            readonly kind: 'binary';
            readonly operator: ArithmeticOperator | ComparisonOperator | '~' | '!~' | '&&' | '||';
            readonly left: Expression;
            readonly right: Expression;
          }
        | { readonly kind: 'concat'; readonly parts: readonly Expression[] }
        | {
            readonly kind: 'in';
            readonly keys: readonly Expression[];
            readonly array: Variable;
            readonly path?: Path;
          }
        | {
            readonly kind: 'conditional';
            readonly condition: Expression;
            readonly then: Expression;
            readonly otherwise: Expression;
          }
        | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
        | {
            readonly kind: 'getline';
            readonly from?: { readonly kind: 'file' | 'command'; readonly name: Expression };
            readonly target?: Target;
          }
      ));
