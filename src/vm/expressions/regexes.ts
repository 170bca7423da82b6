import { isRegexSeparator } from '../../compile/expressions/field-separator.js';
import { compilePattern } from '../../compile/expressions/patterns.js';
import type { CompiledPattern, Span } from '../../compile/expressions/term.js';
import { Failure } from '../../failure.js';
import type { Meter } from '../../regex/matcher.js';
import { type ByteString, toText } from '../../text/bytes.js';
import { BoundedCache } from '../bounded-cache.js';
import {
  splitAtBlanks,
  splitAtMatches,
  splitAtText,
  splitIntoCharacters,
  type Splitter,
} from './splitting.js';

const MOST_BYTES_SHOWN = 60;
/** Compiling a byte of a regex takes about as long as this many commands. */
const STEPS_PER_BYTE = 20;

/** The regexes and separators that a run makes from text. */
export class Regexes {
  private readonly patterns: BoundedCache<CompiledPattern>;

  constructor(
    private readonly utf8: boolean,
    private readonly meter: Meter | undefined,
  ) {
    this.patterns = new BoundedCache((source) => {
      meter?.spend(source.length * STEPS_PER_BYTE);
      return compilePattern(source, utf8);
    });
  }

  pattern(source: ByteString, span: Span | undefined): CompiledPattern {
    try {
      return this.patterns.get(source);
    } catch (error) {
      if (!(error instanceof Failure) || error.code !== 'REGEX') throw error;
      const shown =
        toText(source.slice(0, MOST_BYTES_SHOWN)) + (source.length > MOST_BYTES_SHOWN ? '...' : '');
      throw new Failure('RUNTIME', `"${shown}" is not a valid regex: ${error.message}`, { span });
    }
  }

  /** Reads a separator as awk reads FS. */
  splitter(separator: ByteString, span: Span | undefined): Splitter {
    const { utf8 } = this;
    if (separator === ' ') return splitAtBlanks;
    if (separator === '') return splitIntoCharacters(utf8);
    const isPlain = !isRegexSeparator(separator, utf8) || !/[\\^$.[\]|()*+?{}]/.test(separator);
    return isPlain
      ? splitAtText(separator)
      : splitAtMatches(this.pattern(separator, span).matcher, utf8, this.meter);
  }
}
