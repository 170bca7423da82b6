import type { ByteString } from './bytes.js';
import type { Codec } from './codec.js';
import type { Encoding } from './encodings.js';

/** What ends a line inside the engine. */
export type Separator = '\n' | '\0';

/** What ends a line in a file. */
export type Ending = Separator | '\r\n' | '\r';

/** A letter for each, so that those of many lines make a string. */
export const ENDING_CODES: Record<Ending, string> = { '\n': 'n', '\r\n': 'c', '\r': 'r', '\0': '0' };
const ENDINGS: Record<string, Ending> = { n: '\n', c: '\r\n', r: '\r', 0: '\0' };
export const endingOfCode = (code: string): Ending => ENDINGS[code];

export type RecordKind = 'lines' | 'paragraphs' | 'whole' | 'csv';

/** How one program reads and writes text. */
export interface TextRules {
  readonly separator: Separator;
  /** What the main input is cut into. For awk's RS, and for gawk's CSV, it is `lines`, and the run cuts further. */
  readonly records: RecordKind;
  /** The first record of each file names its columns. */
  readonly hasHeader: boolean;
  /** Without it, each file of CSV tells its own. */
  readonly csvSeparator?: ByteString;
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

/** Whether the script sees every line of the input, each as a record. Only then can a file be read from its end. */
export const seesPlainLines = ({ records, hasHeader }: TextRules): boolean =>
  records === 'lines' && !hasHeader;
