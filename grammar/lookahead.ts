import {
  Alternation,
  type BaseParser,
  type IOrAlt,
  type IProduction,
  type IToken,
  LLkLookaheadStrategy,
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

type Group = IProduction & { readonly idx?: number; readonly definition: readonly IProduction[] };

interface Decision {
  readonly rule: Rule;
  readonly prodOccurrence: number;
}

const groupClasses = {
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
};

function findGroup(
  within: Group,
  type: abstract new (...args: never[]) => object,
  idx: number,
): Group | undefined {
  for (const production of within.definition) {
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    const group = production as Group;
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
    const { definition } = production as Group;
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
  markStarts((group as Group).definition, starts);
  return starts;
}

function nextType(parser: BaseParser): number {
  return (parser as BaseParser & { LA(ahead: number): IToken }).LA(1).tokenTypeIdx;
}

/**
 * Decides by the next token, with a table that is made when a script first reaches the decision.
 * Chevrotain's own strategy, whose validations this one keeps, makes all tables at start-up and takes
 * several milliseconds. No alternative may be empty.
 */
export class LazyLookahead extends LLkLookaheadStrategy {
  constructor() {
    super({ maxLookahead: 1 });
  }

  override buildLookaheadForAlternation({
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

  override buildLookaheadForOptional(
    decision: Decision & { prodType: OptionalProductionType },
  ): () => boolean {
    let starts: boolean[] | undefined;
    return function (this: BaseParser): boolean {
      starts ??= startsOf(findGroup(decision.rule, groupClasses[decision.prodType], decision.prodOccurrence));
      return starts[nextType(this)] === true;
    };
  }
}
