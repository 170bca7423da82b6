import type { Substitute } from '../../compile/program.js';
import type { LineRewriter, Matcher, PlainReplacement } from '../../regex/matcher.js';
import type { Machine } from '../machine.js';
import { isValue } from '../operands.js';
import type { Seeker } from './seeker.js';
import type { Foresight } from './skipper.js';

interface RewritingPlan {
  readonly matcher: Matcher;
  readonly replacement: PlainReplacement;
  readonly rewriter: LineRewriter | undefined;
  /** To a later rewriter, a line break that this one puts in would look like the end of the line. */
  readonly breaksLines: boolean;
}

const isSame = (one: PlainReplacement, other: PlainReplacement): boolean =>
  one === other || one.every((part, index) => part === other[index]);

/** Kept from run to run, since on a short text it takes longer to plan a rewriter than to use it. */
const latestPlans = new WeakMap<Substitute, RewritingPlan>();

/** The replacement as text and groups, where it is the same for every line. */
function linkPlainReplacement(
  machine: Machine,
  { replacement }: Substitute,
): (() => PlainReplacement) | undefined {
  if (replacement.every((part) => typeof part !== 'object')) return () => replacement;
  const parts: (() => PlainReplacement[number])[] = [];
  for (const part of replacement) {
    if (typeof part !== 'object') parts.push(() => part);
    else if (isValue(part) && part.steady) parts.push(machine.evaluator.text(part.term));
    else return undefined;
  }
  return () => parts.map((part) => part());
}

/**
 * An `s` is done on a whole stretch where the regex can do that. Otherwise the stretch is cut to the lines
 * that do not match. `standsAlone` says that no flag acts after a replacement.
 */
export function foreseeSubstitution(
  machine: Machine,
  instruction: Substitute,
  currentMatcher: () => Matcher,
  seeker: Seeker,
  standsAlone: boolean,
): Foresight {
  const { global, occurrence, target } = instruction;
  const currentReplacement =
    standsAlone && occurrence === 1 ? linkPlainReplacement(machine, instruction) : undefined;
  let latest = latestPlans.get(instruction);

  return (stretch) => {
    const matcher = currentMatcher();
    if (currentReplacement && stretch.mayRewrite) {
      const replacement = currentReplacement();
      if (latest?.matcher !== matcher || !isSame(latest.replacement, replacement)) {
        const breaksLines = replacement.some(
          (part) => typeof part === 'string' && part.includes(machine.rules.separator),
        );
        latest = { matcher, replacement, rewriter: matcher.lineRewriter(replacement, global), breaksLines };
        latestPlans.set(instruction, latest);
      }
      if (latest.rewriter) {
        stretch.rewriters.push(latest.rewriter);
        stretch.mayRewrite = !latest.breaksLines;
        return target;
      }
    }
    return seeker.foreseeNoMatch(matcher, stretch) === false ? target : undefined;
  };
}
