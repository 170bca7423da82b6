import type { Substitute } from '../../compile/program.js';
import type { LineRewriter, Matcher, PlainReplacement } from '../../regex/matcher.js';
import type { ByteString } from '../../text/bytes.js';
import type { Machine } from '../machine.js';
import { isValue } from '../operands.js';
import { LONGEST_ADDITION, type Stretch } from './stretch.js';

interface Plan {
  readonly matcher: Matcher;
  readonly replacement: PlainReplacement;
  readonly rewriter: LineRewriter | undefined;
  /** To a later rewriter, a line break that this one puts in would look like the end of the line. */
  readonly breaksLines: boolean;
}

/** Kept from run to run, since on a short text it takes longer to plan a rewriter than to use it. */
const latestPlans = new WeakMap<Substitute, Plan>();

/** From this many matches on, one call of a rewriter beats a search for each. */
const MANY_MATCHES = 4;
/** A rewriter does not count, so after this many lines the matches are counted again. */
const LINES_PER_COUNT = 32;

const isSame = (one: PlainReplacement, other: PlainReplacement): boolean =>
  one === other || one.every((part, index) => part === other[index]);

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

/** Does an `s` in one go, on a stretch of lines or on a line with many matches. */
export class Rewriting {
  private plan: Plan | undefined;
  private denseLines = 0;

  private constructor(
    private readonly machine: Machine,
    private readonly instruction: Substitute,
    private readonly currentReplacement: () => PlainReplacement,
  ) {
    this.plan = latestPlans.get(instruction);
  }

  /** A rewriter does not report its matches, so there is none where an expression may ask for their groups. */
  static for(machine: Machine, instruction: Substitute): Rewriting | undefined {
    if (instruction.occurrence !== 1 || machine.program.symbols?.usesGroups) return undefined;
    const currentReplacement = linkPlainReplacement(machine, instruction);
    return currentReplacement && new Rewriting(machine, instruction, currentReplacement);
  }

  /** Has a stretch rewritten, if the regex can do that. */
  addTo(stretch: Stretch, matcher: Matcher): boolean {
    if (!stretch.mayRewrite) return false;
    const { rewriter, breaksLines } = this.planFor(matcher);
    if (!rewriter) return false;
    stretch.rewriters.push(rewriter);
    stretch.mayRewrite = !breaksLines;
    return true;
  }

  noteMatches(count: number): void {
    if (count >= MANY_MATCHES) this.denseLines = LINES_PER_COUNT;
  }

  /** The result for a pattern space that is one line, while recent ones have had many matches. */
  rewriteIfDense(matcher: Matcher, pattern: ByteString): ByteString | undefined {
    if (this.denseLines === 0) return undefined;
    this.denseLines--;
    const { separator } = this.machine.rules;
    return pattern.includes(separator)
      ? undefined
      : this.planFor(matcher)
          .rewriter?.(pattern + separator)
          ?.slice(0, -1);
  }

  private planFor(matcher: Matcher): Plan {
    const { plan, instruction } = this;
    const replacement = this.currentReplacement();
    if (plan?.matcher === matcher && isSame(plan.replacement, replacement)) return plan;
    const { separator } = this.machine.rules;
    const breaksLines = replacement.some((part) => typeof part === 'string' && part.includes(separator));
    this.plan = {
      matcher,
      replacement,
      rewriter:
        replacement.join('').length > LONGEST_ADDITION
          ? undefined
          : matcher.lineRewriter(replacement, instruction.global),
      breaksLines,
    };
    latestPlans.set(instruction, this.plan);
    return this.plan;
  }
}
