import { isRegexSeparator, Regex } from '../compile/patterns.js';
import type { InterpolatedRegex } from '../compile/program.js';
import type { Span } from '../compile/term.js';
import { Failure } from '../failure.js';
import { compileRegex, type Match, type Matcher } from '../regex/index.js';
import { type ByteString, toText } from '../text/bytes.js';
import { BoundedCache } from './bounded-cache.js';
import type { Budget } from './budget.js';
import {
  AT_BLANKS,
  splitAtCharacter,
  splitAtMatches,
  splitIntoCharacters,
  type Splitter,
} from './splitting.js';
import type { Coercion, Value } from './values.js';

const MOST_BYTES_SHOWN = 60;
/** Compiling a byte of a regex takes about as long as this many commands. */
const STEPS_PER_SYNTAX_BYTE = 20;
const STEPS_PER_LITERAL_BYTE = 8;
/** No byte string holds this character, so it can stand between values. */
export const BETWEEN_VALUES = '\u0100';

/** The regexes that a run makes from values, and what it remembers of its latest search. */
export class Regexes {
  /** What the empty regex stands for. */
  previous: Matcher | undefined = undefined;
  /** The latest successful match; or, with `matcher`, the search that will find it again if it is asked for. */
  private match: Match | null = null;
  private matcher: Matcher | undefined = undefined;
  private subject: ByteString = '';

  private fromText: BoundedCache<Regex> | undefined = undefined;
  /** Those that mind case, and those that do not. */
  private readonly splitters: (BoundedCache<Splitter> | undefined)[] = [undefined, undefined];
  private interpolations: Map<InterpolatedRegex, BoundedCache<Matcher>> | undefined = undefined;

  constructor(
    private readonly utf8: boolean,
    private readonly budget: Budget,
    private readonly coercion: Coercion,
  ) {}

  lastUsed(span: Span): Matcher {
    if (this.previous) return this.previous;
    throw new Failure('SCRIPT', 'no previous regular expression', {
      span,
      hint: 'the empty regex stands for the one that was used last; to match anywhere, use ^',
    });
  }

  noteMatch(match: Match): void {
    this.match = match;
    this.matcher = undefined;
  }

  /** A successful test. Its groups are only worked out if one is asked for. */
  noteTest(matcher: Matcher, subject: ByteString): void {
    this.matcher = matcher;
    this.subject = subject;
  }

  test(subject: ByteString, matcher: Matcher): boolean {
    const found = matcher.test(subject, this.budget.meter);
    if (found) this.noteTest(matcher, subject);
    return found;
  }

  /** `\0` to `\9` */
  group(index: number): ByteString {
    if (this.matcher) this.match = this.matcher.exec(this.subject, 0, this.budget.meter);
    this.matcher = undefined;
    return this.match?.[index] ?? '';
  }

  /** The regex that a value stands for in an expression. */
  of(value: Value, span?: Span): Regex {
    if (value instanceof Regex) return this.coercion.ignoresCase ? value.inAnyCase : value;
    const source = this.coercion.text(value);
    try {
      return this.of((this.fromText ??= new BoundedCache((text) => this.compile(text))).get(source));
    } catch (error) {
      if (!(error instanceof Failure) || error.code !== 'REGEX') throw error;
      const shown =
        toText(source.slice(0, MOST_BYTES_SHOWN)) + (source.length > MOST_BYTES_SHOWN ? '...' : '');
      throw new Failure('RUNTIME', `"${shown}" is not a valid regex: ${error.message}`, span && { span });
    }
  }

  /** Reads a value as awk reads FS. */
  splitter(value: Value, span?: Span): Splitter {
    if (value instanceof Regex) return splitAtMatches(this.of(value).matcher, this.utf8, this.budget.meter);
    try {
      const cache = (this.splitters[Number(this.coercion.ignoresCase)] ??= new BoundedCache((separator) =>
        this.makeSplitter(separator),
      ));
      return cache.get(this.coercion.text(value));
    } catch (error) {
      throw error instanceof Failure && span ? error.at({ span }) : error;
    }
  }

  /** `values` are those of the regex, with `BETWEEN_VALUES` between them. */
  interpolate(regex: InterpolatedRegex, values: string): Matcher {
    let cache = (this.interpolations ??= new Map()).get(regex);
    if (!cache) this.interpolations.set(regex, (cache = new BoundedCache((key) => this.fillIn(regex, key))));
    return cache.get(values);
  }

  private compile(source: ByteString): Regex {
    this.budget.spend(source.length * STEPS_PER_SYNTAX_BYTE);
    return new Regex(source, this.utf8);
  }

  private makeSplitter(separator: ByteString): Splitter {
    if (separator === ' ') return AT_BLANKS;
    if (separator === '') return splitIntoCharacters(this.utf8);
    return isRegexSeparator(separator, this.utf8)
      ? this.splitter(this.of(separator))
      : splitAtCharacter(separator);
  }

  private fillIn({ pieces, options, span }: InterpolatedRegex, values: string): Matcher {
    const literals = values.split(BETWEEN_VALUES);
    const filled = pieces.map((piece) => (typeof piece === 'number' ? { literal: literals[piece] } : piece));
    for (const piece of filled)
      this.budget.spend(('syntax' in piece ? piece.syntax : piece.literal).length * STEPS_PER_LITERAL_BYTE);
    try {
      return compileRegex(filled, options);
    } catch (error) {
      const { code, message } = Failure.from(error);
      throw new Failure(code === 'REGEX' ? 'RUNTIME' : code, message, { span });
    }
  }
}
