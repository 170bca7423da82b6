import type { Matcher, Meter } from '../regex/matcher.js';
import type { ByteString } from '../text/bytes.js';
import type { Host } from './ports.js';

/** What expressions see of the running machine. */
export interface ExpressionContext {
  /** The pattern space: `$0`. */
  pattern: ByteString;
  /** `NR`, `FNR`, `FILENAME` and `FILENUM`. */
  readonly position: {
    readonly streamLine: number;
    readonly fileLine: number;
    readonly fileName: ByteString;
    readonly fileNumber: number;
  };
  readonly host: Pick<Host, 'environment' | 'absolutePath'>;
  readonly files: {
    /** Each throws for a file that cannot be read. */
    readWhole(name: ByteString): ByteString;
    /** Undefined at the end of the file. */
    readLine(name: ByteString): ByteString | undefined;
    atEnd(name: ByteString): boolean;
  };
  /** `\0` to `\9`. */
  readonly lastMatch: {
    /** Notes a successful test. The groups are only worked out if one is asked for. */
    record(matcher: Matcher, subject: ByteString): void;
    group(index: number): ByteString;
  };
  /** Present when the run takes shortcuts. */
  readonly fieldFinder?: FieldFinder;
  /** Present when the run has a limit on steps. */
  readonly meter: Meter | undefined;
  /** Present when the run has a limit on memory. */
  readonly memory: MemoryLimit | undefined;
}

export interface FieldFinder {
  /** Whether the pattern space has a field, which then lies in `text`; undefined if it has to be split to tell. */
  find(index: number, separator: ByteString): boolean | undefined;
  readonly text: ByteString;
  readonly start: number;
  readonly end: number;
}

export interface MemoryLimit {
  /** Throws unless a value of this size may be made. */
  check(bytes: number): void;
  /** Counts bytes that stay held, or with a negative number are let go. Throws past the limit. */
  hold(bytes: number): void;
}
