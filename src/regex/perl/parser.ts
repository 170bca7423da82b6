/** Reads Perl's syntax into the tree that all regexes share. */

import { CharSet, EVERYTHING, NOTHING, STRAY } from '../char-set.js';
import type { PatternOptions, PatternPiece } from '../matcher.js';
import { refuseExpansion, refuseNesting } from '../syntax/parser.js';
import { Reader, VALUE } from '../syntax/reader.js';
import * as tree from '../tree.js';
import type { Group, Look, Node, Pattern } from '../tree.js';
import {
  invalid,
  listedSet,
  type Modifiers,
  readBrackets,
  readEscape,
  take,
  unsupported,
} from './characters.js';
import { anySpelling, lettersOf } from './long-folds.js';
import { verticalSpace, wordCharacters } from './sets.js';

/** These two limits are Perl's. */
const MOST_REPEATS = 65534;
const LONGEST_BEHIND = 255;

const [NEWLINE, RETURN] = [0x0a, 0x0d];
const COUNTS = /\{[ \t]*(?=,?[ \t]*\d)(\d*)[ \t]*(?:,[ \t]*(\d*)[ \t]*)?\}/y;

/** What may follow a `(`, and is refused. */
const MISSING: readonly (readonly [RegExp, string])[] = [
  [/\?(?:R|[+-]?\d|&|P>|\((?:R|DEFINE\)))/y, 'recursion'],
  [/\?\(?\??\{|\*\{/y, 'code in a regex'],
  [/\?\[/y, 'extended classes'],
  [/\*[A-Za-z_:]+/y, 'verbs'],
];

const LOOKS_IN_WORDS = /\*(?:([pn])l([ab])|(?:(p)ositive|(n)egative)_look(?:(a)head|(b)ehind)):/y;

const single = (code: number): Node => tree.oneOf(CharSet.single(code));
const ahead = (body: Node, isNegated = false): Node => tree.look(body, false, isNegated);
const behind = (body: Node, isNegated = false): Node => tree.look(body, true, isNegated);
/** `$` and `\Z` also match before a final newline. */
const finalEnd = (): Node => ahead(tree.sequence([tree.repeat(single(NEWLINE), 0, 1), tree.assert('end')]));

/** `(?<=a|bc)` as looks of one length each, for which the JIT can write code. */
function byBranch(look: Look): Node {
  const { body, isBehind, isNegated } = look;
  if (!isBehind || body.kind !== 'choice' || tree.contains(body, ({ kind }) => kind === 'group')) return look;
  const looks = body.branches.map((branch) => behind(branch, isNegated));
  return isNegated ? tree.sequence(looks) : tree.atomic(tree.choice(looks));
}

export function parsePerl(pieces: readonly PatternPiece[], options: PatternOptions): Pattern {
  return new PerlParser(new Reader(pieces, options), options).pattern();
}

class PerlParser {
  private modifiers: Modifiers;
  private groupCount = 0;
  private readonly closed = new Map<number, Group>();
  private readonly names = new Map<string, number[]>();
  /** A group may be named before it is reached, so the lists are filled in at the end. */
  private readonly mentions: (readonly [group: number | string, groups: number[], isTest: boolean])[] = [];
  /** The nodes of characters whose case is ignored. */
  private readonly foldedLetters = new Map<Node, readonly number[]>();
  private depth = 0;
  private openLooks = 0;
  private expansion = 0;

  constructor(
    private readonly reader: Reader,
    private readonly options: PatternOptions,
  ) {
    this.modifiers = new Set((options.ignoreCase ? 'i' : '') + (options.multiline ? 'm' : ''));
  }

  pattern(): Pattern {
    const root = tree.choice(this.branches());
    if (!this.reader.atEnd) throw invalid('a ) in the regex closes no group');
    for (const [group, groups, isTest] of this.mentions) {
      // A condition may ask for a number that no group has.
      if (isTest && typeof group === 'number' && group > this.groupCount) continue;
      const found = typeof group === 'string' ? this.names.get(group) : [group];
      if (!found || found[0] < 1 || found[0] > this.groupCount)
        throw invalid(`the regex refers to a group that it does not have: ${group}`);
      groups.push(...found);
    }
    return {
      root,
      groupCount: this.groupCount,
      referenced: [...new Set(this.mentions.flatMap(([, groups]) => groups))],
      referencesIgnoreCase: false,
      utf8: this.options.utf8,
      namesStrayByte: false,
      separator: NEWLINE,
      perl: { names: this.names },
    };
  }

  private take(syntax: RegExp): RegExpExecArray | null {
    return take(this.reader, syntax);
  }

  /** In `(?|…)` the branches share the numbers of their groups. */
  private branches(sharesNumbers = false): Node[] {
    const branches: Node[] = [];
    const before = this.groupCount;
    let most = before;
    do {
      if (sharesNumbers) this.groupCount = before;
      branches.push(this.branch());
      most = Math.max(most, this.groupCount);
    } while (this.reader.skip('|'));
    this.groupCount = most;
    return branches;
  }

  private branch(): Node {
    const { reader } = this;
    const items: Node[] = [];
    for (this.skipComments(); !reader.atEnd && !'|)'.includes(reader.peek()); this.skipComments()) {
      const switched = this.take(/\(\?(\^?[a-z]*(?:-[a-z]*)?)\)/y);
      if (switched) this.modify(switched[1]);
      else items.push(this.repeated(this.atom()));
    }
    return this.joinLetters(items);
  }

  private skipComments(): void {
    for (;;) {
      const skipped =
        this.take(/\(\?#[^)]*\)/y) ?? (this.modifiers.has('x') && this.take(/[ \t-\r]+|#[^\n]*/y));
      if (!skipped) return;
      if (skipped[0].includes(VALUE)) throw invalid('a value stands in a comment of the regex');
    }
  }

  private modify(letters: string): void {
    if (!/^(?:\^[imnsxpalu]*|[imnsxpadluogc]*(?:-[imnsxpogc]*)?)$/.test(letters))
      throw invalid(`(?${letters}) has a letter that is no modifier there`);
    if (letters.includes('l')) throw unsupported('the modifier (?l)');
    const [on, off = ''] = letters.split('-');
    const modifiers = new Set(on.startsWith('^') ? '' : this.modifiers);
    if (/[adu]/.test(on)) for (const letter of 'aA') modifiers.delete(letter);
    if (letters.includes('x')) modifiers.delete('X');
    for (const letter of on) modifiers.add(letter);
    if (/x.*x/.test(on) && !off.includes('x')) modifiers.add('X');
    if (/a.*a/.test(on)) modifiers.add('A');
    for (const letter of off) modifiers.delete(letter);
    this.modifiers = modifiers;
  }

  private atom(): Node {
    const { reader, modifiers } = this;
    if (reader.sees(VALUE)) return this.joinLetters(reader.value().map((code) => this.character(code)));
    if ('*+?'.includes(reader.peek()))
      throw invalid(`nothing comes before ${reader.peek()} for it to repeat`);
    if (reader.skip('(')) return this.parenthesized();
    if (reader.skip('[')) return this.brackets();
    if (reader.skip('.')) return tree.oneOf(modifiers.has('s') ? EVERYTHING : EVERYTHING.without(NEWLINE));
    if (reader.skip('$')) return modifiers.has('m') ? tree.assert('lineEnd') : finalEnd();
    if (reader.skip('\\')) return this.escape();
    if (!reader.skip('^')) return this.character(reader.character());
    if (!modifiers.has('m')) return tree.assert('start');
    // No line starts after a final newline.
    const afterLastLine = tree.sequence([tree.assert('end'), behind(single(NEWLINE))]);
    return tree.sequence([tree.assert('lineStart'), ahead(afterLastLine, true)]);
  }

  private character(code: number): Node {
    const { modifiers, options } = this;
    if (!this.foldsFully || code >= STRAY)
      return tree.oneOf(listedSet([[code, code]], options.utf8, modifiers));
    const letters = lettersOf(code);
    const node = anySpelling(letters);
    this.foldedLetters.set(node, letters);
    return node;
  }

  private get foldsFully(): boolean {
    return this.options.utf8 && this.modifiers.has('i') && !this.modifiers.has('A');
  }

  /** Neighbouring letters may be matched by one character. */
  private joinLetters(items: readonly Node[]): Node {
    const joined: Node[] = [];
    let run: number[] = [];
    for (const item of items) {
      const letters = this.foldedLetters.get(item);
      if (letters) for (const letter of letters) run.push(letter);
      else {
        if (run.length > 0) joined.push(anySpelling(run));
        joined.push(item);
        run = [];
      }
    }
    return tree.sequence(run.length > 0 ? [...joined, anySpelling(run)] : joined);
  }

  /** A character that is listed by itself also matches the letters that it folds to. */
  private brackets(): Node {
    const { set, singles } = readBrackets(this.reader, this.modifiers);
    const long = this.foldsFully ? singles.map(lettersOf).filter(({ length }) => length > 1) : [];
    return tree.choice([...long.sort((a, b) => b.length - a.length).map(anySpelling), tree.oneOf(set)]);
  }

  private escape(): Node {
    const { reader } = this;
    if (this.take(/[bB]\{/y)) throw unsupported('the boundaries \\b{…}');
    if (this.take(/[XC]/y)) throw unsupported(`\\${reader.peek(-1)}`);
    if (reader.skip('A')) return tree.assert('start');
    if (reader.skip('z')) return tree.assert('end');
    if (reader.skip('Z')) return finalEnd();
    if (reader.skip('G')) return tree.marker('resume');
    if (this.take(/[bB]/y)) return this.boundary(reader.peek(-1) === 'B');
    if (reader.skip('K')) {
      if (this.openLooks > 0) throw invalid('\\K cannot stand in a look-ahead or look-behind');
      return tree.marker('keep');
    }
    if (reader.skip('R')) {
      const pair = tree.sequence([single(RETURN), single(NEWLINE)]);
      return tree.atomic(tree.choice([pair, tree.oneOf(verticalSpace(this.options.utf8))]));
    }
    if (this.take(/N(?!\{(?![ \t]*[\d,]))/y)) return tree.oneOf(EVERYTHING.without(NEWLINE));
    const group = this.referredGroup();
    if (group !== undefined) return this.reference(group);
    const meaning = readEscape(reader, this.modifiers);
    return typeof meaning === 'number' ? this.character(meaning) : tree.oneOf(meaning);
  }

  private boundary(isNegated: boolean): Node {
    if (!this.modifiers.has('a')) return tree.assert(isNegated ? 'noBoundary' : 'boundary');
    const word = tree.oneOf(wordCharacters(false));
    return tree.choice([
      tree.sequence([behind(word), ahead(word, !isNegated)]),
      tree.sequence([behind(word, true), ahead(word, isNegated)]),
    ]);
  }

  /** After a backslash. */
  private referredGroup(): number | string | undefined {
    const { reader } = this;
    let found;
    if ((found = this.take(/[1-9]\d*/y))) {
      // `\10` is octal unless that many groups have been opened.
      const number = Number(found[0]);
      if (number <= Math.max(9, this.groupCount) || /^[89]/.test(found[0])) return number;
      reader.at = found.index;
    } else if ((found = this.take(/g(?:(-?[1-9]\d*)|\{[ \t]*(-?[1-9]\d*)[ \t]*\})/y))) {
      const number = Number(found[1] ?? found[2]);
      return number < 0 ? this.groupCount + 1 + number : number;
    } else if ((found = this.take(/[gk]\{[ \t]*(\w+)[ \t]*\}|k<(\w+)>|k'(\w+)'/y))) {
      return found[1] ?? found[2] ?? found[3];
    } else if (this.take(/g[<']/y)) throw unsupported('recursion, as in \\g<…>');
    else if (this.take(/[gk]/y)) throw invalid(`a \\${reader.peek(-1)} in the regex names no group`);
    return undefined;
  }

  private mention(group: number | string, isTest = false): number[] {
    const groups: number[] = [];
    this.mentions.push([group, groups, isTest]);
    return groups;
  }

  private reference(group: number | string): Node {
    const groups = this.mention(group);
    const ignoreCase = this.modifiers.has('i');
    const target = typeof group === 'number' ? this.closed.get(group) : undefined;
    const isLikePosix = target && !ignoreCase && !this.reader.text.includes('(?|');
    return isLikePosix ? tree.reference(target) : tree.copy(groups, ignoreCase);
  }

  private parenthesized(): Node {
    const { modifiers } = this;
    refuseNesting(++this.depth);
    const node = this.inside();
    if (!this.reader.skip(')')) throw invalid('a ( in the regex is never closed');
    this.depth--;
    this.modifiers = modifiers;
    return node;
  }

  private inside(): Node {
    const { reader } = this;
    const body = (): Node => tree.choice(this.branches());
    const look = this.look();
    if (look) return byBranch(look);
    if (this.take(/\?>|\*atomic:/y)) return tree.atomic(body());
    if (this.take(/\*F(?:AIL)?(?=\))/y)) return tree.oneOf(NOTHING);
    if (reader.skip('?|')) return tree.choice(this.branches(true));
    let found;
    for (const [syntax, what] of MISSING)
      if ((found = this.take(syntax))) throw unsupported(`${what}, as in (${found[0]}…`);
    if (reader.skip('?(')) return this.condition();
    if ((found = this.take(/\?P=(\w+)(?=\))/y))) return this.reference(found[1]);
    if ((found = this.take(/\?(?:P?<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)')/y)))
      return this.group(found[1] ?? found[2]);
    if ((found = this.take(/\?(\^?[a-z]*(?:-[a-z]*)?):/y))) this.modify(found[1]);
    else if (reader.sees('?')) throw invalid('a (? in the regex starts no kind of group that Perl knows');
    return found || this.modifiers.has('n') ? body() : this.group(undefined);
  }

  private group(name: string | undefined): Node {
    const index = ++this.groupCount;
    if (name) this.names.set(name, [...new Set(this.names.get(name)).add(index)]);
    const group = tree.group(index, tree.choice(this.branches()));
    this.closed.set(index, group);
    return group;
  }

  private look(): Look | undefined {
    const opening = (this.take(/\?(<?)([=!])/y) ?? this.take(LOOKS_IN_WORDS))?.slice(1).join('');
    if (!opening) return undefined;
    const isBehind = /[<b]/.test(opening);
    this.openLooks++;
    const body = tree.choice(this.branches());
    this.openLooks--;
    if (isBehind && body.longest > LONGEST_BEHIND) {
      const hint = 'x\\K matches x and leaves it out of the match, whatever its length';
      throw invalid(`a look-behind can take no more than ${LONGEST_BEHIND} characters`, hint);
    }
    return tree.look(body, isBehind, /[!n]/.test(opening));
  }

  /** After `(?(`. */
  private condition(): Node {
    const found = this.take(/([1-9]\d*)|<(\w+)>|'(\w+)'/y);
    const test = found ? this.mention(found[2] ?? found[3] ?? Number(found[1]), true) : this.look();
    if (!test || !this.reader.skip(')'))
      throw invalid('the condition of (?(…)…) must be a group, a look-ahead or a look-behind');
    const [yes, no = tree.sequence([]), ...more] = this.branches();
    if (more.length > 0) throw invalid('(?(…)…) has more than two branches');
    return tree.condition(test, yes, no);
  }

  private repeated(atom: Node): Node {
    const bounds = this.bounds();
    if (!bounds) return atom;
    const [min, max] = bounds;
    this.skipComments();
    const manner = this.take(/[?+]/y)?.[0];
    if (this.bounds())
      throw invalid('a repeat cannot be repeated', 'put the first one in a group: (?:a*){2}');
    if (min > max) return tree.sequence([tree.oneOf(NOTHING), atom]);
    const node = tree.repeat(atom, min, max, manner === '?');
    if (atom.kind !== 'set') refuseExpansion((this.expansion += node.size - atom.size));
    return manner === '+' ? tree.atomic(node) : node;
  }

  /** A brace that starts no count is text. */
  private bounds(): [min: number, max: number] | undefined {
    this.skipComments();
    if (this.reader.skip('*')) return [0, Infinity];
    if (this.reader.skip('+')) return [1, Infinity];
    if (this.reader.skip('?')) return [0, 1];
    const counts = this.take(COUNTS);
    if (!counts) return undefined;
    const [min, max] = [Number(counts[1]), Number(counts[2] ?? counts[1])];
    if (Math.max(min, max) > MOST_REPEATS) throw invalid(`a repeat count is over ${MOST_REPEATS}`);
    return [min, counts[2] === '' ? Infinity : max];
  }
}
