import type { ByteString } from '../../text/bytes.js';
import { EVERYTHING, LAST_ASCII } from '../char-set.js';
import { isAnchored, looksAtWords, needsOneAttempt } from '../facts.js';
import type { Match } from '../matcher.js';
import { contains, hasFixedLength, oneOf, type Pattern, rewrite } from '../tree.js';
import { type Cost, costOf } from './cost.js';
import { mayForgetGroup, mayReferToUnsetGroup } from './groups.js';
import { firstMatchIsLongest, withLongerWordsFirst } from './longest.js';
import { type Source, sourceOf } from './source.js';

/** V8 compiles by recursion, and refuses a regex that is too large for it only when it first runs. */
const MOST_SOURCE = 20_000;
const MOST_DEPTH = 50;
/** A repeat of characters of several lengths takes room on V8's stack for each. */
const MOST_DECODED = 2 ** 18;

/** Whether the pattern asks which of all characters are letters and the like: a regex over bytes cannot say. */
export function needsUnicode({ root, utf8 }: Pattern): boolean {
  return utf8 && (looksAtWords(root) || contains(root, (node) => node.kind === 'set' && !!node.set.filter));
}

/** A pattern as a V8 regex, with what its tree proves about V8's answers. */
export class Native {
  /** On more bytes than this, a search could take too long or overflow. */
  readonly longestSubject: number;
  readonly linear: boolean;
  /** Whether a match that is the longest also has the right groups. */
  readonly hasRightGroups: boolean;
  private readonly regex: RegExp;
  private confinedRegex: RegExp | undefined = undefined;
  private longest: boolean | undefined = undefined;

  /** For any subject; undefined where V8 cannot be trusted even to say whether there is a match. */
  static of(pattern: Pattern): Native | undefined {
    const { root, referenced } = pattern;
    if (root.depth > MOST_DEPTH || needsUnicode(pattern)) return undefined;
    if (referenced.length > 0) {
      if (pattern.referencesIgnoreCase || mayReferToUnsetGroup(root)) return undefined;
    }
    const ordered = { ...pattern, root: withLongerWordsFirst(root) };
    const source = sourceOf(ordered, false);
    if (source.text.length > MOST_SOURCE) return undefined;
    const cost = costOf(ordered);
    return cost.longestSubject < 0 ? undefined : new Native(ordered, source, cost);
  }

  /** For subjects that are all ASCII. */
  static forAscii(pattern: Pattern): Native | undefined {
    const root = rewrite(pattern.root, (node) => {
      if (node.kind !== 'set' || node.set.isAscii || node.set === EVERYTHING) return undefined;
      return oneOf(node.set.between(0, LAST_ASCII));
    });
    return Native.of({ ...pattern, root, utf8: false });
  }

  private constructor(
    private readonly pattern: Pattern,
    source: Source,
    cost: Cost,
  ) {
    const { root } = pattern;
    this.regex = new RegExp(source.text, needsOneAttempt(pattern) ? 'y' : 'g');
    this.longestSubject = Math.floor(Math.min(cost.longestSubject, source.decodes ? MOST_DECODED : Infinity));
    this.linear = cost.linear;
    this.hasRightGroups = cost.sameOrder && !mayForgetGroup(root);
    if (cost.predictable || hasFixedLength(root) || isAnchored(root, 'end')) this.longest = true;
  }

  /** Whether every match is the longest. The proof is put off until a match leaves room for doubt. */
  get findsLongest(): boolean {
    return (this.longest ??= this.pattern.referenced.length === 0 && firstMatchIsLongest(this.pattern));
  }

  /** For a search of many lines at once, none of them longer than `longestSubject`. */
  get confined(): RegExp {
    return (this.confinedRegex ??= new RegExp(sourceOf(this.pattern, true).text, 'g'));
  }

  test(subject: ByteString): boolean {
    this.regex.lastIndex = 0;
    return this.regex.test(subject);
  }

  exec(subject: ByteString, from: number): Match | null {
    this.regex.lastIndex = from;
    return this.regex.exec(subject);
  }
}
