import {
  Alternation,
  type BaseParser,
  type IOrAlt,
  type IProduction,
  type IToken,
  NonTerminal,
  Option,
  type OptionalProductionType,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  type Rule,
  Terminal,
} from 'chevrotain';

type Compound = IProduction & { readonly idx?: number; readonly definition: readonly IProduction[] };

interface Decision {
  readonly rule: Rule;
  readonly prodOccurrence: number;
}

/** A function, since Chevrotain is still loading when it imports this module. */
const groupClass = (type: OptionalProductionType): abstract new (...args: never[]) => object =>
  ({
    Option,
    Repetition,
    RepetitionMandatory,
    RepetitionMandatoryWithSeparator,
    RepetitionWithSeparator,
  })[type];

function findGroup(
  within: Compound,
  type: abstract new (...args: never[]) => object,
  idx: number,
): Compound | undefined {
  for (const production of within.definition) {
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    const group = production as Compound;
    const found = group.idx === idx && group instanceof type ? group : findGroup(group, type, idx);
    if (found) return found;
  }
  return undefined;
}

/** Marks the token types that `sequence` can start with, and tells whether it can be empty. */
function markStarts(sequence: readonly IProduction[], starts: boolean[]): boolean {
  return sequence.every((production) => {
    if (production instanceof Terminal) {
      const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
      for (const index of [tokenTypeIdx, ...categoryMatches]) starts[index] = true;
      return false;
    }
    const { definition } = production as Compound;
    if (production instanceof Alternation)
      return definition.map((one) => markStarts([one], starts)).includes(true);
    const isOptional = [Option, Repetition, RepetitionWithSeparator].some(
      (type) => production instanceof type,
    );
    return markStarts(definition, starts) || isOptional;
  });
}

function startsOf(group: IProduction | undefined): boolean[] {
  const starts: boolean[] = [];
  markStarts((group as Compound).definition, starts);
  return starts;
}

function nextType(parser: BaseParser): number {
  return (parser as BaseParser & { LA(ahead: number): IToken }).LA(1).tokenTypeIdx;
}

/**
 * Decides by the next token, with a table that is made when a script first reaches the decision.
 * It stands in for Chevrotain's class of this name, which makes all tables at start-up. It serves an LL(1)
 * grammar that has been validated elsewhere, and in which no alternative is empty.
 */
export class LLkLookaheadStrategy {
  buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: Decision): (alternatives?: IOrAlt<unknown>[]) => number | undefined {
    let tables: boolean[][] | undefined;
    return function (this: BaseParser, alternatives?: IOrAlt<unknown>[]): number | undefined {
      tables ??= findGroup(rule, Alternation, prodOccurrence)?.definition.map(startsOf) ?? [];
      const type = nextType(this);
      for (let index = 0; index < tables.length; index++) {
        if (tables[index][type] && alternatives?.[index].GATE?.call(this) !== false) return index;
      }
      return undefined;
    };
  }

  buildLookaheadForOptional(decision: Decision & { prodType: OptionalProductionType }): () => boolean {
    let starts: boolean[] | undefined;
    return function (this: BaseParser): boolean {
      starts ??= startsOf(findGroup(decision.rule, groupClass(decision.prodType), decision.prodOccurrence));
      return starts[nextType(this)] === true;
    };
  }
}
