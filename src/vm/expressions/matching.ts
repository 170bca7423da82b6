import { groupLocator } from '../../compile/expressions/group-starts.js';
import {
  type CompiledPattern,
  type Pattern,
  PRESET_SLOTS,
  type TermOf,
} from '../../compile/expressions/term.js';
import type { Match } from '../../regex/matcher.js';
import type { ByteString } from '../../text/bytes.js';
import { BoundedCache } from '../bounded-cache.js';
import { countCharacters, nextCharacter, positionOf } from './characters.js';
import { derived } from './code.js';
import type { Scope } from './scope.js';
import { DONE, Pieces, splitAtBlanks, splitAtMatches, type Splitter } from './splitting.js';
import { detach, type Table } from './storage.js';
import { InputText, textOf } from './value.js';

/** How many pieces `split` finds before it looks at the limits again. */
const PIECES_AT_ONCE = 4096;

function compiled(pattern: Pattern, scope: Scope): () => CompiledPattern {
  if (pattern.kind === 'regex') return () => pattern;
  return derived(scope.text(pattern), (source) => scope.regexes.pattern(source, pattern.span));
}

function splitterOf(pattern: Pattern, scope: Scope): () => Splitter {
  if (pattern.kind !== 'regex') {
    return derived(scope.text(pattern), (separator) => scope.regexes.splitter(separator, pattern.span));
  }
  const splitter = splitAtMatches(pattern.matcher, scope.symbols.utf8, scope.context.meter);
  return () => splitter;
}

const setInput = (table: Table, key: ByteString, text: ByteString): void =>
  table.set(key, new InputText(detach(text)));

export function matches(term: TermOf<'matches'>, scope: Scope): () => boolean {
  const subject = scope.text(term.subject);
  const pattern = compiled(term.pattern, scope);
  const { context } = scope;
  const { usesGroups } = scope.symbols;
  return () => {
    const text = subject();
    const { matcher } = pattern();
    const found = matcher.test(text, context.meter);
    if (found && usesGroups) context.lastMatch.record(matcher, text);
    return found;
  };
}

/** Fills the array of `match` with the text, the start and the length of each group. */
function groupStore(
  table: Table,
  scope: Scope,
): (pattern: CompiledPattern, subject: ByteString, found: Match) => void {
  const { utf8 } = scope.symbols;
  const locators = new BoundedCache((source) => groupLocator(source, utf8));
  return ({ source, matcher }, subject, found) => {
    const joint = textOf(scope.storage.cell(PRESET_SLOTS.SUBSEP).value);
    let starts: number[] | undefined;
    for (let group = 0; group <= matcher.groupCount; group++) {
      const text = found[group];
      if (text === undefined) continue;
      const first = found[0].indexOf(text);
      // Text that occurs once in the match tells its own place.
      const start =
        first === found[0].lastIndexOf(text)
          ? found.index + first
          : (starts ??= locators.get(source)(subject, found.index, scope.context.meter))[group];
      setInput(table, `${group}`, text);
      table.set(`${group}${joint}start`, positionOf(subject, start, utf8));
      table.set(`${group}${joint}length`, countCharacters(text, utf8));
    }
  };
}

export function match(term: TermOf<'match'>, scope: Scope): () => number {
  const subject = scope.text(term.subject);
  const pattern = compiled(term.pattern, scope);
  const { context, storage } = scope;
  const { utf8, usesGroups } = scope.symbols;
  const groups = term.groups && storage.table(term.groups.slot);
  const storeGroups = groups && groupStore(groups, scope);
  return () => {
    const text = subject();
    const regex = pattern();
    const found = regex.matcher.exec(text, 0, context.meter);
    const start = found ? positionOf(text, found.index, utf8) : 0;
    storage.cell(PRESET_SLOTS.RSTART).set(start, context.memory);
    storage.cell(PRESET_SLOTS.RLENGTH).set(found ? countCharacters(found[0], utf8) : -1, context.memory);
    groups?.clear();
    if (found) storeGroups?.(regex, text, found);
    if (found && usesGroups) context.lastMatch.record(regex.matcher, text);
    return start;
  };
}

/** Replaces every match. An empty match right after another does not count. */
export function replace(term: TermOf<'replace'>, scope: Scope): () => ByteString {
  const subject = scope.text(term.subject);
  const pattern = compiled(term.pattern, scope);
  const to = scope.text(term.to);
  const { context } = scope;
  const { utf8 } = scope.symbols;
  return () => {
    const text = subject();
    const { matcher } = pattern();
    const replacement = to();
    let result = '';
    let copied = 0;
    let lastEnd = -1;
    for (let from = 0; from <= text.length;) {
      const found = matcher.exec(text, from, context.meter);
      if (!found) break;
      const end = found.index + found[0].length;
      if (end !== lastEnd) {
        context.meter?.spend(1);
        context.memory?.check(result.length + replacement.length + text.length - copied);
        result += text.slice(copied, found.index) + replacement;
        copied = lastEnd = end;
      }
      from = end > found.index ? end : nextCharacter(text, end, utf8);
    }
    return result + text.slice(copied);
  };
}

/** What stands after each piece. Blanks before the first and after the last count too. */
function storeSeparators(table: Table, { text, count, starts, ends }: Pieces, atBlanks: boolean): void {
  table.clear();
  for (let index = 0; index <= count; index++) {
    const separator = text.slice(ends[index], index < count ? starts[index + 1] : text.length);
    const isBetween = index > 0 && index < count;
    if (isBetween || (atBlanks && separator !== '')) setInput(table, `${index}`, separator);
  }
}

export function split(term: TermOf<'split'>, scope: Scope): () => number {
  const subject = scope.text(term.subject);
  const separator = splitterOf(term.separator, scope);
  const table = scope.storage.table(term.array.slot);
  const separators = term.separators && scope.storage.table(term.separators.slot);
  const { context } = scope;
  const pieces = new Pieces();
  return () => {
    pieces.reset(subject());
    const splitter = separator();
    table.clear();
    for (let index = 1; pieces.resume !== DONE;) {
      splitter(pieces, pieces.count + PIECES_AT_ONCE);
      context.meter?.spend(pieces.count + 1 - index);
      for (; index <= pieces.count; index++) setInput(table, `${index}`, pieces.piece(index));
    }
    if (separators) storeSeparators(separators, pieces, splitter === splitAtBlanks);
    return pieces.count;
  };
}
