import type { CaseChange, Replacement } from '../../compile/program.js';
import type { Match } from '../../regex/matcher.js';
import { type ByteString, characterLength } from '../../text/bytes.js';
import { lowerCase, upperCase } from '../../text/case.js';
import type { Machine } from '../machine.js';
import { isValue } from '../operands.js';

export type Expander = (match: Match) => ByteString;

type Part = Replacement[number];
type CasePart = Extract<Part, { change: CaseChange }>;

const isCaseChange = (part: Part): part is CasePart => typeof part === 'object' && 'change' in part;

/** Makes the function that gives the replacement for one match. */
export function linkReplacement(machine: Machine, replacement: Replacement): Expander {
  if (replacement.every((part) => typeof part === 'string')) {
    const constant = replacement.join('');
    return () => constant;
  }
  const parts = replacement.map((part) => (isCaseChange(part) ? part.change : linkPart(machine, part)));
  if (replacement.some(isCaseChange)) return (match) => expandWithCase(parts, match, machine);
  if (replacement.some(isValue))
    return (match) => (parts as Expander[]).reduce((text, part) => text + part(match), '');
  return (match) => {
    let text = '';
    for (const part of replacement) text += typeof part === 'string' ? part : (match[part as number] ?? '');
    return text;
  };
}

function linkPart(machine: Machine, part: Exclude<Part, CasePart>): Expander {
  if (typeof part === 'string') return () => part;
  if (typeof part === 'number') return (match) => match[part] ?? '';
  const value = machine.evaluator.text(part.term);
  return (match) => {
    machine.lastMatch.set(match);
    return value();
  };
}

const CONVERTERS = { U: upperCase, u: upperCase, L: lowerCase, l: lowerCase, E: undefined };

function expandWithCase(
  parts: readonly (Expander | CaseChange)[],
  match: Match,
  machine: Machine,
): ByteString {
  const { utf8 } = machine.program.settings;
  let result = '';
  let convertAll: typeof upperCase | undefined;
  let convertFirst: typeof upperCase | undefined;
  let emptyParts = 0;
  for (const part of parts) {
    if (typeof part === 'string') {
      const isForOne = part === 'u' || part === 'l';
      convertFirst = isForOne ? CONVERTERS[part] : undefined;
      convertAll = isForOne ? convertAll : CONVERTERS[part];
      emptyParts = 0;
      continue;
    }
    const text = part(match);
    // As in GNU sed, `\u` and `\l` reach across one empty group.
    if (text === '' && emptyParts++ === 0) continue;
    machine.memory?.check(result.length + text.length);
    machine.chargeByCharacter(text);
    const firstLength = convertFirst ? (utf8 ? characterLength(text, 0) : 1) : 0;
    const rest = text.slice(firstLength);
    if (convertFirst) result += convertFirst(text.slice(0, firstLength), utf8);
    result += convertAll ? convertAll(rest, utf8) : rest;
    convertFirst = undefined;
  }
  return result;
}
