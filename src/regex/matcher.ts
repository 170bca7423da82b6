import type { ByteString } from '../text/bytes.js';
import type { Pattern } from './tree.js';

/** A piece of a pattern: regex syntax, or a value that matches itself, also inside brackets. */
export type PatternPiece = { readonly syntax: ByteString } | { readonly literal: ByteString };

export interface PatternOptions {
  /** `awk` is extended, with awk's escapes. */
  readonly dialect: 'basic' | 'extended' | 'awk' | 'perl';
  readonly posix: 'extended' | 'correct' | 'strict';
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  /** Characters are UTF-8 sequences; otherwise they are bytes. */
  readonly utf8: boolean;
  /** What ends a line: newline, or NUL under `-z`. */
  readonly separator: '\n' | '\0';
}

/** The whole match, then the groups; `index` is a byte offset. V8's own results have this shape. */
export interface Match {
  readonly index: number;
  readonly 0: ByteString;
  /** Where each group starts, or -1. Only Perl's matches say, since their groups can lie outside them. */
  readonly starts?: readonly number[];
  readonly [group: number]: ByteString | undefined;
}

/** Counts the work of a run that has a limit on steps. `spend` throws once the limit is passed. */
export interface Meter {
  spend(steps: number): void;
}

/** What finds the matches that V8 cannot be trusted with. */
export interface Engine {
  test(subject: ByteString, from: number, meter: Meter | undefined): boolean;
  exec(subject: ByteString, from: number, meter: Meter | undefined): Match | null;
  /** No match that starts at `start` ends after this; -1 if there is none. */
  furthestEnd(subject: ByteString, start: number, meter: Meter | undefined): number;
}

/** A compiled pattern. It keeps nothing between calls that a caller could see, so runs may share it. */
export interface Matcher {
  readonly pattern: Pattern;
  readonly groupCount: number;
  test(subject: ByteString, meter?: Meter): boolean;
  /**
   * The leftmost match that starts at or after `from`; what lies before still counts as context. It is the longest,
   * or for a Perl regex the first that does not end before `leastEnd`.
   */
  exec(subject: ByteString, from: number, meter?: Meter, leastEnd?: number): Match | null;
}
