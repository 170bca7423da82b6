import type { Span, Variable } from '../../../grammar/ast.js';
import { Failure } from '../../failure.js';
import { nearestName } from '../../suggest.js';
import { isBuiltin } from './signatures.js';
import { type PositionName, PRESET_SLOTS, type Slot } from './term.js';

const POSITION_NAMES: readonly string[] = ['NR', 'FNR', 'FILENAME', 'FILENUM'] satisfies PositionName[];

export const isPositionName = (name: string): name is PositionName => POSITION_NAMES.includes(name);

/** Whether a variable from outside the script would hide a value that sedge works out. */
export const isComputedName = (name: string): boolean =>
  isPositionName(name) || name === 'NF' || name === 'ENVIRON' || name === 'length';

export type Shape = 'scalar' | 'array';

interface Entry {
  readonly slot: number;
  shape?: Shape;
  isSet: boolean;
  firstUse?: Span;
}

/** Gives each variable a slot, and holds it to one shape. */
export class Names {
  private readonly entries = new Map<string, Entry>();

  constructor(given: Iterable<string>) {
    for (const [name, slot] of Object.entries(PRESET_SLOTS)) {
      this.entries.set(name, { slot, shape: name === 'ENVIRON' ? 'array' : 'scalar', isSet: true });
    }
    for (const name of given) {
      if (isComputedName(name)) throw new Failure('USAGE', `${name} cannot be given a value`);
      Object.assign(this.entry(name), { shape: 'scalar', isSet: true });
    }
  }

  /** The slot of a name. Without a shape, either will do. */
  use({ name, span }: Variable, shape: Shape | undefined, sets: boolean): number {
    const entry = this.entry(name);
    if (isComputedName(name) && name !== 'ENVIRON') entry.shape = 'scalar';
    if (shape && entry.shape && shape !== entry.shape) {
      throw shape === 'array'
        ? new Failure('SCRIPT', `${name} is a scalar, but is used as an array`, { span })
        : new Failure('SCRIPT', `${name} is an array, but is used as a scalar`, {
            span,
            hint: `name one element, as in ${name}[key]`,
          });
    }
    if (sets && isComputedName(name)) throw new Failure('SCRIPT', `${name} cannot be set`, { span });
    entry.shape ??= shape;
    entry.isSet ||= sets;
    entry.firstUse ??= span;
    return entry.slot;
  }

  finish(): Slot[] {
    return [...this.entries].map(([name, { shape, isSet, firstUse }]) => {
      if (isSet) return { name, isArray: shape === 'array' };
      throw new Failure('SCRIPT', `${name} is read but set nowhere`, {
        span: firstUse,
        hint: this.hint(name),
      });
    });
  }

  private entry(name: string): Entry {
    const entry = this.entries.get(name) ?? { slot: this.entries.size, isSet: false };
    this.entries.set(name, entry);
    return entry;
  }

  private hint(unset: string): string {
    const known = [...this.entries].filter(([, { isSet }]) => isSet).map(([name]) => name);
    const nearest = nearestName(unset, [...known, ...POSITION_NAMES, 'NF']);
    if (nearest) return `did you mean ${nearest}?`;
    if (isBuiltin(unset)) return `to call the function, write ${unset}(...)`;
    return `set it with let or -v ${unset}=VALUE, or write "${unset}" for the text`;
  }
}
