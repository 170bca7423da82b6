import type { Codec } from './codec.js';
import type { Encoding } from './encodings.js';

/** What ends a line inside the engine. */
export type Separator = '\n' | '\0';

/** What ends a line in a file. */
export type Ending = Separator | '\r\n' | '\r';

/** How one program reads and writes text. */
export interface TextRules {
  readonly separator: Separator;
  /** CRLF and CR end lines, and the script does not see them. */
  readonly hidesCarriageReturns: boolean;
  /** The encodings that are recognised by their marks. */
  readonly markedCodecs: readonly Codec[];
  /** For inputs without a mark. */
  readonly inputEncoding?: Encoding;
  readonly outputEncoding?: Encoding;
  /** Replaces every ending in the output. */
  readonly forcedEnding?: Ending;
  /** The script's expressions meet nothing but ASCII, unless its variables or its main input bring something else. */
  readonly staysAscii: boolean;
  readonly warnsOfUtf16: boolean;
  readonly warnsOfStrays: boolean;
}
