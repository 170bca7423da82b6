import type { ByteString } from '../../text/bytes.js';
import { type CharSet, EVERYTHING, LAST_ASCII } from '../char-set.js';
import { isAnchored, leadingRun, looksAtWords, needsOneAttempt } from '../facts.js';
import type { Match } from '../matcher.js';
import { contains, hasFixedLength, type Node, oneOf, type Pattern, rewrite } from '../tree.js';
import { type Cost, costOf } from './cost.js';
import { firstMatchIsLongest, withLongerWordsFirst } from './longest.js';
import { notAfter, type Source, sourceOf } from './source.js';

/** V8 compiles by recursion, and refuses a regex that is too large for it only when it first runs. */
const MOST_SOURCE = 20_000;
const MOST_DEPTH = 50;
const MOST_OPERATORS = 500;
/** A repeat of characters of several lengths takes room on V8's stack for each. */
const MOST_DECODED = 2 ** 18;

/** Whether the pattern asks which of all characters are letters and the like: a regex over bytes cannot say. */
export function needsUnicode({ root, utf8 }: Pattern): boolean {
  return utf8 && (looksAtWords(root) || contains(root, (node) => node.kind === 'set' && !!node.set.filter));
}

/** Whether a back-reference ignores case, which V8 does as sed would only in ASCII. */
export const comparesAnyCase = (pattern: Pattern): boolean =>
  pattern.referencesIgnoreCase && pattern.referenced.length > 0;

/** A pattern as a V8 regex, with what its tree proves about V8's answers. */
export class Native {
  /** On more bytes than this, a search could take too long or overflow. */
  readonly longestSubject: number;
  /** Its work on n bytes may grow as n to this power. */
  readonly degree: number;
  /** Whether a match that is the longest also has the right groups. */
  readonly hasRightGroups: boolean;
  private readonly regex: RegExp;
  /** A leading run that is tried only from its start, and the regex for a search that begins inside one. */
  private readonly run: CharSet | undefined;
  private insideRun: RegExp | undefined = undefined;
  private longest: boolean | undefined = undefined;

  /** For any subject; undefined where V8 cannot be trusted even to say whether there is a match. */
  static of(pattern: Pattern, onlyAscii = false): Native | undefined {
    const { root, referenced } = pattern;
    let operators = 0;
    const tooMany = contains(root, (node) => node.kind !== 'set' && ++operators > MOST_OPERATORS);
    if (tooMany || root.depth > MOST_DEPTH || needsUnicode(pattern)) return undefined;
    if ((comparesAnyCase(pattern) && !onlyAscii) || (referenced.length > 0 && mayReferToUnsetGroup(root)))
      return undefined;
    const ordered = { ...pattern, root: withLongerWordsFirst(root) };
    const source = sourceOf(ordered);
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
    return Native.of({ ...pattern, root, utf8: false }, true);
  }

  private constructor(
    private readonly pattern: Pattern,
    private readonly source: Source,
    cost: Cost,
  ) {
    const { root } = pattern;
    const oneAttempt = needsOneAttempt(pattern);
    this.run = oneAttempt || cost.degree < 2 ? undefined : leadingRun(pattern);
    this.regex = this.compile(
      (this.run ? notAfter(this.run, pattern) : '') + source.text,
      oneAttempt ? 'y' : 'g',
    );
    this.longestSubject = Math.floor(
      Math.min(cost.longestSubject, source.decodes && root.longest > MOST_DECODED ? MOST_DECODED : Infinity),
    );
    this.degree = cost.degree;
    this.hasRightGroups = cost.sameOrder && !mayForgetGroup(root);
    if (cost.predictable || hasFixedLength(root) || isAnchored(root, 'end')) this.longest = true;
  }

  /** Whether every match is the longest. The proof is put off until a match leaves room for doubt. */
  get findsLongest(): boolean {
    return (this.longest ??= this.pattern.referenced.length === 0 && firstMatchIsLongest(this.pattern));
  }

  private compile(source: string, flags: string): RegExp {
    return new RegExp(source, comparesAnyCase(this.pattern) ? `${flags}i` : flags);
  }

  test(subject: ByteString): boolean {
    this.regex.lastIndex = 0;
    return this.regex.test(subject);
  }

  exec(subject: ByteString, from: number): Match | null {
    if (from > 0 && this.run?.has(subject.charCodeAt(from - 1))) {
      this.insideRun ??= this.compile(this.source.text, 'y');
      this.insideRun.lastIndex = from;
      const match = this.insideRun.exec(subject);
      if (match) return match;
    }
    this.regex.lastIndex = from;
    return this.regex.exec(subject);
  }
}

/** The groups that are set once the node has matched, given those that were before. */
function setAfter(node: Node, before: readonly number[], onUnset: () => void): readonly number[] {
  switch (node.kind) {
    case 'sequence':
      return node.items.reduce((known, item) => setAfter(item, known, onUnset), before);
    case 'choice':
      for (const branch of node.branches) setAfter(branch, before, onUnset);
      return before;
    case 'repeat': {
      const after = setAfter(node.body, before, onUnset);
      return node.min > 0 ? after : before;
    }
    case 'group':
      return [...setAfter(node.body, before, onUnset), node.index];
    case 'reference':
      if (!before.includes(node.group.index)) onUnset();
      return before;
    default:
      return before;
  }
}

/** A reference to a group that took no part matches nothing in POSIX, and the empty string in V8. */
function mayReferToUnsetGroup(root: Node): boolean {
  let may = false;
  setAfter(root, [], () => (may = true));
  return may;
}

/** V8 clears the groups inside a repeat at each round; in sed they keep their text. */
function mayForgetGroup(root: Node): boolean {
  return contains(root, (node) => {
    if (node.kind !== 'repeat' || node.max < 2 || node.body.kind === 'set') return false;
    const always = setAfter(node.body, [], () => undefined);
    return contains(node.body, (inner) => inner.kind === 'group' && !always.includes(inner.index));
  });
}
