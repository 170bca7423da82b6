/** Writes a backtracking matcher over bytes for a regex's tree. */

import { CharSet, EVERYTHING, LAST_ASCII, NOTHING as NO_CHARACTER } from '../regex/char-set.js';
import { wordsAtEdges } from '../regex/classes.js';
import { edgeSet } from '../regex/facts.js';
import { wordCharacters } from '../regex/perl/sets.js';
import {
  type Assertion,
  contains,
  type Look,
  type Node,
  type Pattern,
  type Repeat,
  repeat,
} from '../regex/tree.js';
import { encode } from '../regex/utf8.js';
import { byteTableOf, startBefore, wideStep } from './characters.js';
import type { Memory } from './memory.js';
import { joinJs, js, type Js, NOTHING, Unit } from './source.js';

export const NO_MATCH = -1;
/** The attempt took too long, or went too deep. */
export const GAVE_UP = -2;

/** A search has an array, `groups`, with these two, and then the start and the end of each group from 1 on. */
export const WORK_LEFT = 0;
export const MATCH_END = 1;
/** After the groups come two for Perl's regexes: where `\K` was passed, and the least end that a match may have. */
export const keptSlot = ({ groupCount }: Pattern): number => 2 * groupCount + 2;
export const leastEndSlot = (pattern: Pattern): number => keptSlot(pattern) + 1;

/** Each round of a repeated group is a call. */
const MOST_ROUNDS = 1000;

/** The code for the rest of the regex, from a position on. `fail` is the statement that backtracks. */
type Next = (at: Js, fail: Js) => Js;

/** What a node has to know of its place in the regex. */
interface Setting {
  /** The rest of the regex fails where the next character is not one of these. */
  readonly follow: CharSet;
  /** The match may go round the node, so that its groups have to be put back on the way out. */
  readonly isOptional: boolean;
  readonly next: Next;
}

const ACCEPT: Next = (at) => js`return ${at};`;

/** The bytes of a set that is one character. */
export function spellingOf(node: Node, utf8: boolean): number[] | undefined {
  const code = node.kind === 'set' ? node.set.only : undefined;
  if (code === undefined) return undefined;
  return utf8 ? Array.from(encode(code), (byte) => byte.charCodeAt(0)) : [code];
}

function firstOf(node: Node, follow: CharSet): CharSet {
  if (node.shortest > 0) return edgeSet(node, 'start');
  if (node.kind === 'assert' && node.assertion === 'end') return NO_CHARACTER;
  if (contains(node, ({ kind }) => kind === 'assert' || kind === 'look' || kind === 'atomic'))
    return EVERYTHING;
  return CharSet.union([edgeSet(node, 'start'), follow]);
}

export class AttemptWriter {
  readonly unit = new Unit();
  /** A table did not fit into memory. */
  hasFailed = false;
  /** Known once the code is written. */
  mayGiveUp = false;
  hasOptionalGroups = false;
  keeps = false;

  constructor(
    private readonly pattern: Pattern,
    private readonly memory: Memory,
    groups: Int32Array,
    /** Its work is not known to be linear, and so it is counted. */
    private readonly isMetered: boolean,
  ) {
    this.unit.constant(memory.bytes, js`bytes`);
    this.unit.constant(groups, js`groups`);
  }

  /** Declares `attempt(at, start, end, 0)`, which gives the end of the first match that it finds at `at`, `NO_MATCH` or `GAVE_UP`. */
  write(): void {
    const { pattern } = this;
    const acceptLate: Next = (at, fail) =>
      js`if (${at} < groups[${leastEndSlot(pattern)}]) ${fail}\n${ACCEPT(at, fail)}`;
    const next = pattern.perl && pattern.root.shortest === 0 ? acceptLate : ACCEPT;
    const setting = { follow: NO_CHARACTER, isOptional: false, next };
    this.function(js`attempt`, (at, fail) => this.node(this.pattern.root, at, fail, setting));
  }

  private function(name: Js, body: Next): Js {
    this.unit.declare(
      js`function ${name}(at, start, end, depth) {\n${body(js`at`, js`return ${NO_MATCH};`)}\n}`,
    );
    return name;
  }

  private call(name: Js, at: Js, fail: Js, depth = js`depth`): Js {
    const result = js`r${this.unit.unique()}`;
    return js`${this.spend(js`1`)}
      const ${result} = ${name}(${at}, start, end, ${depth});
      if (${result} !== ${NO_MATCH}) return ${result};
      ${fail}`;
  }

  /** The same continuation, in a form that can be written many times. */
  private shared(next: Next): Next {
    if (next === ACCEPT) return next;
    const name = this.function(js`rest${this.unit.unique()}`, next);
    return (at, fail) => this.call(name, at, fail);
  }

  /** Code that, when it fails, goes on with what follows it. */
  private tried(code: (fail: Js) => Js): Js {
    const label = js`try${this.unit.unique()}`;
    return js`${label}: {\n${code(js`break ${label};`)}\n}`;
  }

  private spend(work: Js): Js {
    this.mayGiveUp ||= this.isMetered;
    return this.isMetered ? js`if ((groups[${WORK_LEFT}] -= ${work}) < 0) return ${GAVE_UP};` : NOTHING;
  }

  private position(): Js {
    return js`p${this.unit.unique()}`;
  }

  private node(node: Node, at: Js, fail: Js, setting: Setting): Js {
    switch (node.kind) {
      case 'set':
        return this.sequence([node], at, fail, setting);
      case 'sequence':
        return this.sequence(node.items, at, fail, setting);
      case 'assert':
        return js`if (!(${this.assertion(node.assertion, at)})) ${fail}\n${setting.next(at, fail)}`;
      case 'group': {
        const { isOptional, next } = setting;
        const close: Next = (end, fail) => this.mark(2 * node.index + 1, end, fail, isOptional, next);
        const body: Next = (start, fail) => this.node(node.body, start, fail, { ...setting, next: close });
        return this.mark(2 * node.index, at, fail, isOptional, body);
      }
      case 'choice': {
        const inner = { ...setting, isOptional: true, next: this.shared(setting.next) };
        return js`${node.branches.map((branch) => this.tried((fail) => this.node(branch, at, fail, inner)))}\n${fail}`;
      }
      case 'repeat':
        return node.body.kind === 'set'
          ? this.run(node, node.body.set, at, fail, setting)
          : this.rounds(node, at, fail, setting);
      case 'reference':
        return this.reference(node.group.index, at, fail, setting.next);
      case 'keep':
        this.keeps = true;
        return this.mark(keptSlot(this.pattern), at, fail, true, setting.next);
      case 'atomic':
        return this.inner(
          node.body,
          at,
          fail,
          (end, fail) => js`if (${end} < 0) ${fail}\n${setting.next(end, fail)}`,
        );
      case 'look':
        return this.look(node, at, fail, setting.next);
      default:
        throw new TypeError(`no code is written for a ${node.kind}`);
    }
  }

  /** Searches a body once, from `at` unless that is negative. `next` gets its end, or `NO_MATCH`. */
  private inner(body: Node, at: Js, fail: Js, next: Next): Js {
    const setting = { follow: NO_CHARACTER, isOptional: true, next: ACCEPT };
    const name = this.function(js`inner${this.unit.unique()}`, (at, fail) =>
      this.node(body, at, fail, setting),
    );
    const end = this.position();
    let code = (
      fail: Js,
    ): Js => js`const ${end} = ${at} < 0 ? ${NO_MATCH} : ${name}(${at}, start, end, depth);
      if (${end} === ${GAVE_UP}) return ${GAVE_UP};
      ${next(end, fail)}`;
    // What the body has set is put back if the rest fails.
    const slots: number[] = [];
    contains(body, (node) => {
      if (node.kind === 'group') slots.push(2 * node.index, 2 * node.index + 1);
      else if (node.kind === 'keep') slots.push(keptSlot(this.pattern));
      return false;
    });
    for (const slot of slots) {
      const rest = code;
      code = (fail) => this.mark(slot, js`groups[${slot}]`, fail, true, (_, fail) => rest(fail));
    }
    return code(fail);
  }

  /** The body of a look-behind has a fixed length here, so where it starts settles where it ends. */
  private look({ body, isBehind, isNegated }: Look, at: Js, fail: Js, next: Next): Js {
    const decide: Next = (end, fail) =>
      js`if (${end} ${isNegated ? js`>=` : js`<`} 0) ${fail}\n${next(at, fail)}`;
    if (!isBehind) return this.inner(body, at, fail, decide);
    const from = this.position();
    const wide = js`bytes[${from} - 1] > 127 ? ${this.unit.constant(startBefore, js`startBefore`)}(bytes, start, ${from}) : `;
    return js`let ${from} = ${at};
      for (let count = 0; count < ${body.longest}; count++)
        ${from} = ${from} <= start ? -1 : ${this.pattern.utf8 ? wide : NOTHING}${from} - 1;
      ${this.inner(body, from, fail, decide)}`;
  }

  /** Neighbouring characters of known length share one test of the bounds. */
  private sequence(items: readonly Node[], at: Js, fail: Js, setting: Setting): Js {
    if (items.length === 0) return setting.next(at, fail);
    const tests: Js[] = [];
    let count = 0;
    for (const item of items) {
      const byte = (): Js => js`bytes[${at} + ${tests.length}]`;
      const spelling = spellingOf(item, this.pattern.utf8);
      if (spelling) for (const code of spelling) tests.push(js`${byte()} === ${code}`);
      else if (item.kind === 'set' && this.isNarrow(item.set)) tests.push(this.test(item.set, byte()));
      else break;
      count++;
    }

    const rest = items.slice(Math.max(count, 1));
    const next: Next =
      rest.length === 0 ? setting.next : (at, fail) => this.sequence(rest, at, fail, setting);
    const [first] = items;
    if (first.kind !== 'set') {
      const follow = rest.reduceRight((after, item) => firstOf(item, after), setting.follow);
      return this.node(first, at, fail, { ...setting, follow, next });
    }
    const after = this.position();
    const take =
      count > 0
        ? js`const ${after} = ${at} + ${tests.length};\nif (${after} > end || !(${joinJs(tests, js` && `)})) ${fail}`
        : js`const ${after} = ${at} < end ? ${this.step(first.set, at)} : -1;\nif (${after} < 0) ${fail}`;
    return js`${take}\n${next(after, fail)}`;
  }

  /** A repeated set takes all that it can, and then gives back as much as the rest needs. */
  private run({ min, max, body, isLazy }: Repeat, set: CharSet, at: Js, fail: Js, setting: Setting): Js {
    const isNarrow = this.isNarrow(set);
    if (min > 0 && !isNarrow)
      return this.sequence([body, repeat(body, min - 1, max - 1, isLazy)], at, fail, setting);
    if (isLazy && min < max) return this.lazyRun(min, max, set, at, fail, setting.next);

    const to = this.position();
    let take: Js;
    if (max === Infinity && set.hasAllFrom(0)) take = js`${to} = end;`;
    else if (isNarrow || (max === Infinity && set.hasAllFrom(LAST_ASCII + 1))) {
      const isWithin = max === Infinity ? js`${to} < end` : js`${to} < end && ${to} - ${at} < ${max}`;
      take = js`while (${isWithin} && ${this.test(set, js`bytes[${to}]`)}) ${to}++;`;
    } else {
      const isWithin = max === Infinity ? js`${to} < end` : js`${to} < end && count++ < ${max}`;
      take = js`for (let count = 0, after; ${isWithin} && (after = ${this.step(set, to)}) >= 0; ) ${to} = after;`;
    }
    const head = js`let ${to} = ${at};
      ${take}
      ${this.spend(js`${to} - ${at} + 1`)}
      ${min > 0 ? js`if (${to} - ${at} < ${min}) ${fail}` : NOTHING}`;
    if (min === max || !set.overlaps(setting.follow)) return js`${head}\n${setting.next(to, fail)}`;

    const before = js`${this.unit.constant(startBefore, js`startBefore`)}(bytes, ${at}, ${to})`;
    return js`${head}
      for (;;) {
        ${this.tried((fail) => setting.next(to, fail))}
        if (${to} - ${at} <= ${min}) ${fail}
        ${to} = ${isNarrow ? js`${to} - 1` : js`bytes[${to} - 1] < 128 ? ${to} - 1 : ${before}`};
      }`;
  }

  /** A lazy one takes one more each time that the rest fails. */
  private lazyRun(min: number, max: number, set: CharSet, at: Js, fail: Js, next: Next): Js {
    const [to, count] = [this.position(), this.position()];
    return js`for (let ${to} = ${at}, ${count} = 0; ; ${count}++) {
        if (${count} >= ${min}) ${this.tried((fail) => next(to, fail))}
        ${this.spend(js`1`)}
        if (${to} === end || ${max < Infinity ? js`${count} === ${max} || ` : NOTHING}(${to} = ${this.step(set, to)}) < 0) ${fail}
      }`;
  }

  /** Any other repeat. No round is empty, since `search.ts` does not take such a regex. */
  private rounds({ body, min, max, isLazy }: Repeat, at: Js, fail: Js, setting: Setting): Js {
    this.hasOptionalGroups = true;
    if (max === 0) return setting.next(at, fail);
    if (min > 0) return this.sequence([body, repeat(body, min - 1, max - 1, isLazy)], at, fail, setting);
    const follow = CharSet.union([firstOf(body, setting.follow), setting.follow]);
    const leave = this.shared(setting.next);
    const either =
      (again: Next): Next =>
      (at, fail) => {
        const more: Next = (at, fail) => this.node(body, at, fail, { follow, isOptional: true, next: again });
        const [first, second] = isLazy ? [leave, more] : [more, leave];
        return js`${this.tried((fail) => first(at, fail))}\n${second(at, fail)}`;
      };
    if (max < Infinity) {
      const fewer = { ...setting, isOptional: true, next: leave };
      return either((at, fail) => this.rounds(repeat(body, 0, max - 1, isLazy) as Repeat, at, fail, fewer))(
        at,
        fail,
      );
    }
    this.mayGiveUp = true;
    const name = js`round${this.unit.unique()}`;
    const round = either((at, fail) => this.call(name, at, fail, js`depth + 1`));
    this.function(name, (at, fail) => js`if (depth > ${MOST_ROUNDS}) return ${GAVE_UP};\n${round(at, fail)}`);
    return this.call(name, at, fail);
  }

  private mark(index: number, at: Js, fail: Js, isUndone: boolean, next: Next): Js {
    if (!isUndone) return js`groups[${index}] = ${at};\n${next(at, fail)}`;
    this.hasOptionalGroups = true;
    const old = this.position();
    return js`const ${old} = groups[${index}];
      groups[${index}] = ${at};
      ${this.tried((fail) => next(at, fail))}
      groups[${index}] = ${old};
      ${fail}`;
  }

  private reference(group: number, at: Js, fail: Js, next: Next): Js {
    const [from, to] = [this.position(), this.position()];
    this.mayGiveUp ||= this.pattern.utf8;
    // A stray byte in the group is not the first byte of a whole character.
    const mayEndInCharacter = js`${to} < end && (bytes[${to}] & 0xc0) === 0x80`;
    return js`let ${from} = groups[${2 * group}], ${to} = ${at};
      if (${from} < 0) ${fail}
      while (${from} < groups[${2 * group + 1}] && ${to} < end && bytes[${from}] === bytes[${to}]) ${from}++, ${to}++;
      ${this.spend(js`${to} - ${at}`)}
      if (${from} < groups[${2 * group + 1}]) ${fail}
      ${this.pattern.utf8 ? js`if (${mayEndInCharacter}) return ${GAVE_UP};` : NOTHING}
      ${next(to, fail)}`;
  }

  // prettier-ignore
  private assertion(assertion: Assertion, at: Js): Js {
    const { separator, utf8, perl } = this.pattern;
    const word = perl ? wordCharacters(utf8) : wordsAtEdges(utf8);
    const isWord = (at: Js): Js => js`${this.step(word, at)} >= 0`;
    const ahead = (): Js => js`(${at} < end && ${isWord(at)})`;
    const behind = (): Js => {
      const last = js`bytes[${at} - 1]`;
      const wide = js`${this.unit.constant(startBefore, js`startBefore`)}(bytes, start, ${at})`;
      return js`(${at} > start && (${utf8 ? js`${last} > 127 ? ${isWord(wide)} : ` : NOTHING}${this.test(word, last)}))`;
    };
    switch (assertion) {
      case 'start': return js`${at} === start`;
      case 'end': return js`${at} === end`;
      case 'lineStart': return js`${at} === start || bytes[${at} - 1] === ${separator}`;
      case 'lineEnd': return js`${at} === end || bytes[${at}] === ${separator}`;
      case 'wordStart': return js`${ahead()} && !${behind()}`;
      case 'wordEnd': return js`!${ahead()} && ${behind()}`;
      case 'boundary': return js`${ahead()} !== ${behind()}`;
      case 'noBoundary': return js`${ahead()} === ${behind()}`;
    }
  }

  /** Each member is one byte. */
  private isNarrow(set: CharSet): boolean {
    return !this.pattern.utf8 || set.isAscii;
  }

  /** The end of the character at a position if it is a member, and else -1. */
  private step(set: CharSet, at: Js): Js {
    const narrow = js`(${this.test(set, js`bytes[${at}]`)} ? ${at} + 1 : -1)`;
    if (this.isNarrow(set)) return narrow;
    return js`(bytes[${at}] < 128 ? ${narrow} : ${this.unit.constant(wideStep(this.memory.bytes, set))}(${at}, end))`;
  }

  /** Whether a byte is a member, or may be part of one. */
  test(set: CharSet, byte: Js): Js {
    const table = byteTableOf(set, this.pattern.utf8);
    const [first, last, gap] = [table.indexOf(1), table.lastIndexOf(1), table.indexOf(0)];
    if (gap < 0 || first < 0) return js`${gap < 0}`;
    if (gap === table.lastIndexOf(0)) return js`${byte} !== ${gap}`;
    if (first === last) return js`${byte} === ${first}`;
    if (!table.subarray(first, last).includes(0)) return js`(${byte} - ${first}) >>> 0 <= ${last - first}`;
    const address = this.memory.constant(table);
    this.hasFailed ||= address < 0;
    return js`bytes[${address} + ${byte}] !== 0`;
  }
}
