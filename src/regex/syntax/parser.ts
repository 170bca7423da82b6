import { Failure } from '../../failure.js';
import { CharSet, EVERYTHING, LAST_ASCII, LAST_CODE, NOTHING, type Range, STRAY } from '../char-set.js';
import { namedClass, wordClass } from '../classes.js';
import { anyCase, upper } from '../folding.js';
import type { PatternOptions, PatternPiece } from '../matcher.js';
import * as tree from '../tree.js';
import type { Assertion, Group, Node, Pattern } from '../tree.js';
import { byteSequences } from '../utf8.js';
import { readBrackets } from './brackets.js';
import { Reader, VALUE } from './reader.js';

const MOST_NESTING = 250;
const MOST_REPEATS = 32767;
/** How much counted repeats may add to a regex when they are written out. */
const MOST_EXPANSION = 1_100_000;

const NEWLINE = 0x0a;

const WORD_ASSERTIONS = new Map<string, Assertion>([
  ['<', 'wordStart'],
  ['>', 'wordEnd'],
  ['b', 'boundary'],
  ['B', 'noBoundary'],
]);

/** Nodes of ASCII characters, one table for each way to treat case: most of a regex is made of them. */
const asciiNodes: (Node | undefined)[][] = [[], [], []];

export function parse(pieces: readonly PatternPiece[], options: PatternOptions): Pattern {
  return new Parser(new Reader(pieces, options), options).pattern();
}

class Parser {
  /** What operators other than `*` are prefixed with. */
  private readonly prefix: string;
  private readonly extended: boolean;
  private readonly awk: boolean;
  private readonly gnu: boolean;
  /** With `M` and `-z`, each part between NULs is searched alone. */
  private readonly splitAtNul: boolean;
  private readonly referenced: number[] = [];
  /** The groups that a back-reference may name at this point. */
  private closed: Group[] = [];
  private groupCount = 0;
  private openGroups = 0;
  private expansion = 0;
  private namesStrayByte = false;

  constructor(
    private readonly reader: Reader,
    private readonly options: PatternOptions,
  ) {
    this.extended = options.dialect !== 'basic';
    this.prefix = this.extended ? '' : '\\';
    this.awk = options.dialect === 'awk';
    this.gnu = options.posix !== 'strict' || this.awk;
    this.splitAtNul = options.multiline && options.separator === '\0';
  }

  pattern(): Pattern {
    const root = this.alternatives();
    return {
      root: this.namesStrayByte ? inBytes(root) : root,
      groupCount: this.groupCount,
      referenced: this.referenced,
      referencesIgnoreCase: this.options.ignoreCase,
      utf8: this.options.utf8 && !this.namesStrayByte,
      namesStrayByte: this.namesStrayByte,
      separator: this.options.separator.charCodeAt(0),
    };
  }

  /** The operator that far ahead, without its backslash, or the empty string. */
  private operator(ahead = 0): string {
    const first = this.reader.peek(ahead);
    if (first === '*') return first;
    if (!this.extended && first !== '\\') return '';
    const name = this.extended ? first : this.reader.peek(ahead + 1);
    return (this.extended || this.gnu ? '(){|+?' : '(){').includes(name) ? name : '';
  }

  private take(operator: string): boolean {
    if (this.operator() !== operator) return false;
    this.reader.at += operator === '*' ? 1 : this.prefix.length + 1;
    return true;
  }

  private alternatives(): Node {
    const closedBefore = this.closed;
    const branches: Node[] = [];
    const closedHere: Group[] = [];
    do {
      this.closed = [...closedBefore];
      branches.push(this.branch());
      closedHere.push(...this.closed.slice(closedBefore.length));
    } while (this.take('|'));
    this.closed = [...closedBefore, ...closedHere];
    // The C library tries an empty first branch after the second.
    if (branches.length > 1 && tree.itemsOf(branches[0]).length === 0)
      branches.unshift(...branches.splice(1, 1));
    return tree.choice(branches);
  }

  private branch(): Node {
    const items: Node[] = [];
    while (!this.reader.atEnd) {
      const operator = this.operator();
      if (operator === '|' || (operator === ')' && this.openGroups > 0)) break;
      const assertion = operator ? undefined : this.assertion(items.length === 0);
      items.push(
        assertion ? tree.assert(assertion) : this.repeated(operator ? this.opening(operator) : this.atom()),
      );
    }
    return tree.sequence(items);
  }

  private assertion(startsBranch: boolean): Assertion | undefined {
    const assertion = this.assertionAhead(startsBranch);
    if (assertion) this.reader.at += this.reader.peek() === '\\' ? 2 : 1;
    return assertion;
  }

  private assertionAhead(startsBranch: boolean): Assertion | undefined {
    const { multiline } = this.options;
    switch (this.reader.peek()) {
      case '^':
        return this.extended || startsBranch ? (multiline ? 'lineStart' : 'start') : undefined;
      case '$': {
        const endsBranch = this.reader.peek(1) === '' || this.operator(1) === '|' || this.operator(1) === ')';
        return this.extended || endsBranch ? (multiline ? 'lineEnd' : 'end') : undefined;
      }
      case '\\': {
        if (!this.gnu) return undefined;
        const name = this.reader.peek(1);
        if (name === '`') return this.splitAtNul ? 'lineStart' : 'start';
        if (name === "'") return this.splitAtNul ? 'lineEnd' : 'end';
        return WORD_ASSERTIONS.get(this.awk && name === 'y' ? 'b' : name);
      }
      default:
        return undefined;
    }
  }

  /** An operator where an atom is due: a group, a plain character or a mistake. */
  private opening(operator: string): Node {
    this.take(operator);
    if (operator === '(') return this.group();
    if (operator === ')' && this.options.posix === 'extended' && !this.awk) {
      throw new Failure('REGEX', `a ${this.prefix}) in the regex closes no group`);
    }
    if (operator !== ')' && !this.awk && (this.extended || operator === '{')) {
      throw new Failure('REGEX', `nothing comes before ${this.prefix}${operator} for it to repeat`);
    }
    return this.character(operator.charCodeAt(0));
  }

  private group(): Node {
    const index = ++this.groupCount;
    refuseNesting(++this.openGroups);
    const group = tree.group(index, this.alternatives());
    if (!this.take(')')) throw new Failure('REGEX', `a ${this.prefix}( in the regex is never closed`);
    this.openGroups--;
    refuseNesting(group.depth);
    if (index <= 9) this.closed.push(group);
    return group;
  }

  private atom(): Node {
    const { reader } = this;
    if (reader.skip('.')) return this.allBut(NOTHING);
    if (reader.skip('[')) {
      const { members, negated } = readBrackets(reader);
      return negated ? this.allBut(members) : this.oneOf(members);
    }
    if (reader.sees(VALUE)) return tree.sequence(reader.value().map((code) => this.character(code)));
    return reader.skip('\\') ? this.escape() : this.character(reader.character());
  }

  private escape(): Node {
    const name = this.reader.peek();
    if (name === '' || name === VALUE) throw new Failure('REGEX', 'the regex ends in a lone backslash');
    const code = this.reader.character();
    if (name >= '1' && name <= '9') return this.reference(Number(name));
    if (!this.gnu || !'wWsS'.includes(name)) return this.character(code);
    const { utf8 } = this.options;
    const set = ('sS'.includes(name) && namedClass('space', utf8)) || wordClass(utf8);
    return this.oneOf('WS'.includes(name) ? set.complement() : set);
  }

  private reference(index: number): Node {
    const group = this.closed.find((closed) => closed.index === index);
    if (!group) throw new Failure('REGEX', `\\${index} names no group that ends before it in its branch`);
    if (!this.referenced.includes(index)) this.referenced.push(index);
    return tree.reference(group);
  }

  private character(code: number): Node {
    const { ignoreCase, utf8 } = this.options;
    const known = asciiNodes[ignoreCase ? (utf8 ? 2 : 1) : 0];
    const shared = code > 0 && code <= LAST_ASCII;
    if (shared && known[code]) return known[code];
    this.namesStrayByte ||= code >= STRAY;
    const node = this.oneOf(
      ignoreCase ? anyCase(CharSet.single(upper(code, utf8)), utf8) : CharSet.single(code),
    );
    if (shared) known[code] = node;
    return node;
  }

  private allBut(excluded: CharSet): Node {
    const set = excluded === NOTHING ? EVERYTHING : excluded.complement();
    return this.oneOf(this.options.multiline ? set.without(NEWLINE) : set);
  }

  private oneOf(set: CharSet): Node {
    return tree.oneOf(this.splitAtNul ? set.without(0) : set);
  }

  private repeated(atom: Node): Node {
    let node = atom;
    for (let bounds = this.bounds(); bounds; bounds = this.bounds()) {
      const { size } = node;
      node = tree.repeat(node, ...bounds);
      refuseNesting(node.depth);
      refuseExpansion((this.expansion += node.size - size));
      if (!this.extended && (this.operator() === '*' || this.operator() === '{')) {
        throw new Failure('REGEX', 'a repeat cannot be repeated in a basic regex', {
          hint: 'put the first one in a group, as in \\(a*\\)\\{2\\}',
        });
      }
    }
    return node;
  }

  private bounds(): [min: number, max: number] | undefined {
    if (this.take('*')) return [0, Infinity];
    if (this.take('+')) return [1, Infinity];
    if (this.take('?')) return [0, 1];
    return this.operator() === '{' ? readInterval(this.reader, this.prefix) : undefined;
  }
}

export function refuseExpansion(items: number): void {
  if (items > MOST_EXPANSION) {
    throw new Failure('LIMIT', `the regex is too large: its repeats come to over ${MOST_EXPANSION} items`);
  }
}

export function refuseNesting(depth: number): void {
  if (depth > MOST_NESTING) {
    throw new Failure('LIMIT', `the regex nests groups and repeats more than ${MOST_NESTING} deep`);
  }
}

function readInterval(reader: Reader, prefix: string): [min: number, max: number] | undefined {
  const start = reader.at + prefix.length + 1;
  const end = reader.text.indexOf(`${prefix}}`, start);
  const counts = end > start ? /^(\d*)(?:,(\d*))?$/.exec(reader.text.slice(start, end)) : null;
  if (!counts) {
    if (reader.options.dialect === 'awk') return undefined;
    const problem = end < 0 ? 'is never closed' : 'must hold a count such as 2 or 2,5';
    throw new Failure('REGEX', `a ${prefix}{ in the regex ${problem}`, {
      hint: `a plain brace is written ${prefix ? '{' : '\\{'}`,
    });
  }
  reader.at = end + prefix.length + 1;
  const min = Number(counts[1]);
  const max = counts[2] === '' ? Infinity : Number(counts[2] ?? min);
  if (min > max) throw new Failure('REGEX', `the repeat count {${counts[0]}} runs backwards`);
  if ((counts[2] === '' ? min : max) > MOST_REPEATS) {
    throw new Failure('LIMIT', `a repeat count is over ${MOST_REPEATS}`);
  }
  return [min, max];
}

/**
 * Spells a UTF-8 pattern in bytes. A pattern that names part of a character, as `\xc3` does, finds that
 * byte anywhere, so it cannot be matched character by character.
 */
function inBytes(root: Node): Node {
  return tree.rewrite(root, (node) => {
    if (node.kind === 'set') return spellInBytes(node.set);
    if (node.kind !== 'repeat' || node.body.kind !== 'set' || node.max < Infinity) return undefined;
    return node.min <= 1 && node.body.set.hasAllFrom(LAST_ASCII + 1)
      ? tree.repeat(node.body, node.min, node.max)
      : undefined;
  });
}

function spellInBytes(set: CharSet): Node {
  const ascii = set.between(0, LAST_ASCII);
  if (set.filter) return tree.oneOf(ascii);
  const strays = set.between(STRAY + LAST_ASCII + 1, LAST_CODE).ranges;
  const bytes = [...ascii.ranges, ...strays.map(([first, last]): Range => [first - STRAY, last - STRAY])];
  const spellings = byteSequences(set).map((ranges) =>
    tree.sequence(ranges.map((range) => tree.oneOf(CharSet.of([range])))),
  );
  if (bytes.length > 0 || spellings.length === 0) spellings.push(tree.oneOf(CharSet.of(bytes)));
  return tree.choice(spellings);
}
