import type { Substitute } from '../../compile/program.js';
import type { Match, Matcher } from '../../regex/matcher.js';
import { type ByteString, characterLength } from '../../text/bytes.js';
import { extend, flatten } from '../../text/rope.js';
import type { Machine } from '../machine.js';
import { linkPattern } from '../operands.js';
import { Rewriting } from '../shortcuts/rewriting.js';
import { Seeker } from '../shortcuts/seeker.js';
import type { Linkers } from '../step.js';
import { type Expander, linkReplacement } from './replacement.js';

/** After this many replacements their pieces are joined, since each piece takes more room than its text. */
const BATCH = 1024;

/** Replaces the matches that the flags ask for, from the first one on. Undefined if that is none of them. */
function replaceMatches(
  machine: Machine,
  { global, occurrence }: Substitute,
  matcher: Matcher,
  expand: Expander,
  first: Match,
  rewriting: Rewriting | undefined,
): ByteString | undefined {
  const { pattern: subject, meter, memory, program } = machine;
  let joined = '';
  let batch = '';
  let copied = 0;
  let count = 0;
  let previousEnd = -1;
  let latest = first;
  for (let match: Match | null = first; match;) {
    const { index } = match;
    const end = index + match[0].length;
    // An empty match right after a match is not one.
    if (end !== previousEnd && ++count >= occurrence) {
      batch += subject.slice(copied, index) + expand(match);
      copied = end;
      latest = match;
      memory?.check(joined.length + batch.length);
      if (!global) break;
      if (count % BATCH === 0) {
        joined = extend(joined, flatten(batch));
        batch = '';
      }
    }
    if (end === subject.length) break;
    previousEnd = end;
    const from = end > index ? end : end + (program.settings.utf8 ? characterLength(subject, end) : 1);
    match = matcher.exec(subject, from, meter);
  }
  machine.fuel -= count;
  rewriting?.noteMatches(count);
  if (count < occurrence) return undefined;
  if (program.symbols) machine.lastMatch.set(latest);
  return joined + batch + subject.slice(copied);
}

export const SUBSTITUTION: Linkers<'substitute'> = {
  substitute({ machine, here, next, shared }, instruction) {
    const { pattern, replacement, target } = instruction;
    const currentMatcher = linkPattern(machine, pattern);
    const expand = linkReplacement(machine, replacement);
    const { meter } = machine;
    const seeker = Seeker.for(machine, pattern);
    const rewriting = seeker && Rewriting.for(machine, instruction);
    // The flags that act after a replacement need to know of each line whether there was one.
    const hasFlags = target !== next;
    shared.foresights[here] =
      seeker &&
      ((stretch) => {
        const matcher = currentMatcher();
        const isRewritten = !hasFlags && rewriting?.addTo(stretch, matcher);
        return isRewritten || seeker.foreseeNoMatch(matcher, stretch) === false ? target : undefined;
      });
    return () => {
      const matcher = (machine.previousRegex = currentMatcher());
      if (seeker?.rulesOut(matcher)) return target;
      machine.chargeFor(machine.pattern);
      const first = matcher.exec(machine.pattern, 0, meter);
      if (first === null) return target;
      const result =
        rewriting?.rewriteIfDense(matcher, machine.pattern) ??
        replaceMatches(machine, instruction, matcher, expand, first, rewriting);
      if (result === undefined) return target;
      machine.setEdited(result);
      machine.replaced = true;
      return next;
    };
  },
};
