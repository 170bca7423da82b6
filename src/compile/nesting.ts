import type * as ast from '../../grammar/ast.js';
import { visit } from '../../grammar/index.js';
import { Failure } from '../failure.js';

/** The address of a block or a loop. */
export interface Gate {
  readonly address: ast.LineAddress;
  readonly negated: boolean;
}

export type UpsertCommand = ast.Command & Gate & { readonly text?: ast.Template };

/** What the addresses of a script are to each other. It has to be known first: a block's body bears on its range. */
export class Nesting {
  /** The ranges that `of range` counts in, and those that `upsert` replaces. */
  readonly countedRanges = new Set<ast.LineAddress>();
  readonly replacedRanges = new Set<ast.LineAddress>();
  readonly atEdges = new Set<ast.LineAddress>();
  /** Each with the gates around it, outermost first. */
  readonly upserts = new Map<UpsertCommand, readonly Gate[]>();
  private readonly rangesAround = new Map<ast.LineAddress, ast.LineAddress>();

  constructor(commands: readonly ast.Command[]) {
    const path: ast.Command[] = [];
    visit(commands, {
      command: (command, depth) => {
        path.length = depth;
        if (isGate(command)) this.add(command, path);
        path.push(command);
      },
    });
  }

  /** For an address that is `of range`. */
  rangeAround(address: ast.LineAddress): ast.LineAddress {
    return this.rangesAround.get(address) as ast.LineAddress;
  }

  private add(command: ast.Command & Gate, path: readonly ast.Command[]): void {
    const { address, negated } = command;
    if (path[0]?.address?.kind === 'edge') this.atEdges.add(address);
    if (address.scope === 'range') {
      const range = innermostRange(path.filter(isGate), address);
      this.rangesAround.set(address, range);
      this.countedRanges.add(range);
    }
    if (command.kind !== 'upsert') return;
    this.upserts.set(command, path.filter(isGate));
    if (address.end && !negated) this.replacedRanges.add(address);
  }
}

const isGate = (command: ast.Command): command is ast.Command & Gate => command.address?.kind === 'lines';

function innermostRange(gates: readonly Gate[], { span }: ast.LineAddress): ast.LineAddress {
  const gate = gates.findLast(({ address }) => address.end);
  if (gate && !gate.negated) return gate.address;
  const message = gate ? 'cannot count in a range that has "!"' : 'needs a block with a range around it';
  throw new Failure('SCRIPT', `"of range" ${message}`, { span, hint: 'as in /from/,/to/ { $ of range p }' });
}
