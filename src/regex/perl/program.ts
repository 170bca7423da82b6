/** A Perl regex as instructions for `backtracker.ts`. Counted repeats are written out, except those of a set. */

import { ByteSet } from '../backtracking/program.js';
import { type CharSet, NOTHING } from '../char-set.js';
import {
  type Assertion,
  contains,
  hasFixedLength,
  type Look,
  type Node,
  type Pattern,
  type Repeat,
} from '../tree.js';

// prettier-ignore
export const enum Op {
  Take, Run, LazyRun, Split, Open, Close, Unset, BeginRound, EndRound,
  Assert, Resume, Keep, Copy, IfSet, Look, Atomic, Accept, Return, Fail,
}

/** All have one shape, which keeps the loop that runs them fast. */
export class Instruction {
  next: Instruction = this;
  /** The second choice; the way on after an empty round, or where a condition is false. */
  other: Instruction = this;
  /** Of a look or an atomic group: a search of its own, up to a `Return`. */
  body: Instruction = this;
  min = 0;
  max = 0;
  groups: readonly number[] = [];
  assertion: Assertion = 'start';
  ignoreCase = false;
  isBehind = false;

  constructor(
    readonly op: Op,
    readonly id: number,
    public members: ByteSet,
  ) {}
}

/** The group that a repeat unsets when it makes no round. Perl does so for a lone group of fixed length. */
export function groupUnsetBy({ body, min }: Repeat): number | undefined {
  if (min > 0 || body.kind !== 'group' || body.shortest === 0 || !hasFixedLength(body)) return undefined;
  return contains(body.body, ({ kind }) => kind === 'group' || kind === 'reference') ? undefined : body.index;
}

export class Program {
  readonly instructions: Instruction[] = [];
  readonly start: Instruction;
  private readonly byteSets = new Map<CharSet, ByteSet>();
  private readonly fail: Instruction;

  constructor(private readonly pattern: Pattern) {
    this.fail = this.add(Op.Fail, {});
    this.start = this.node(pattern.root, this.add(Op.Accept, {}));
  }

  private add(op: Op, fields: Partial<Instruction>, set = NOTHING): Instruction {
    const members = this.byteSets.get(set) ?? new ByteSet(set, this.pattern.utf8);
    this.byteSets.set(set, members);
    const instruction = Object.assign(new Instruction(op, this.instructions.length, members), fields);
    this.instructions.push(instruction);
    return instruction;
  }

  private node(node: Node, next: Instruction): Instruction {
    switch (node.kind) {
      case 'set':
        return this.add(Op.Take, { next }, node.set);
      case 'sequence':
        return node.items.reduceRight((rest, item) => this.node(item, rest), next);
      case 'choice':
        return node.branches
          .map((branch) => this.node(branch, next))
          .reduceRight((other, first) => this.add(Op.Split, { next: first, other }));
      case 'repeat':
        return this.repeat(node, next);
      case 'group': {
        const groups = [node.index];
        return this.add(Op.Open, {
          groups,
          next: this.node(node.body, this.add(Op.Close, { groups, next })),
        });
      }
      case 'reference':
        return this.add(Op.Copy, { groups: [node.group.index], next });
      case 'copy':
        return this.add(Op.Copy, { groups: node.groups, ignoreCase: node.ignoreCase, next });
      case 'assert':
        return this.add(Op.Assert, { assertion: node.assertion, next });
      case 'keep':
        return this.add(Op.Keep, { next });
      case 'resume':
        return this.add(Op.Resume, { next });
      case 'atomic':
        return this.add(Op.Atomic, { body: this.node(node.body, this.add(Op.Return, {})), next });
      case 'look':
        return this.look(node, next, this.fail);
      case 'condition': {
        const [yes, no] = [this.node(node.yes, next), this.node(node.no, next)];
        if ('kind' in node.test) return this.look(node.test, yes, no);
        return this.add(Op.IfSet, { groups: node.test, next: yes, other: no });
      }
    }
  }

  private look({ body, isBehind, isNegated }: Look, yes: Instruction, no: Instruction): Instruction {
    const [next, other] = isNegated ? [no, yes] : [yes, no];
    const search = this.node(body, this.add(Op.Return, {}));
    return this.add(Op.Look, { body: search, isBehind, min: body.shortest, max: body.longest, next, other });
  }

  private repeat(node: Repeat, next: Instruction): Instruction {
    const { body, min, max, isLazy } = node;
    if (body.kind === 'set') return this.add(isLazy ? Op.LazyRun : Op.Run, { min, max, next }, body.set);
    const either = (more: Instruction, leave: Instruction): Partial<Instruction> =>
      isLazy ? { next: leave, other: more } : { next: more, other: leave };
    // Once there are enough rounds, an empty one is the last.
    const round = (again: Instruction): Instruction => {
      if (body.shortest > 0 || again === next) return this.node(body, again);
      const end = this.add(Op.EndRound, { next: again, other: next });
      return this.add(Op.BeginRound, { next: this.node(body, end) });
    };
    const unset = groupUnsetBy(node);
    const none = unset === undefined || max === 0 ? next : this.add(Op.Unset, { groups: [unset], next });

    let rest = next;
    if (max === Infinity) {
      const loop = this.add(Op.Split, {});
      rest = round(loop);
      Object.assign(loop, either(rest, next));
    } else if (max > 0) {
      for (let count = max; count > Math.max(min, 1); count--)
        rest = this.add(Op.Split, either(round(rest), next));
      rest = round(rest);
    } else return next;
    for (let count = 1; count < min; count++) rest = this.node(body, rest);
    return min > 0 ? rest : this.add(Op.Split, either(rest, none));
  }
}
