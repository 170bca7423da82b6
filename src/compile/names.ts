import type { Variable } from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import { nearestName } from '../../grammar/suggest.js';
import { isBuiltin } from './builtins.js';
import type { Dialect } from './dialect.js';
import { type Shape, type Span, SPECIAL_NAMES, type SpecialName } from './term.js';

export const isSpecialName = (name: string, { specialNames }: Dialect): name is SpecialName =>
  (specialNames as readonly string[]).includes(name);

/** Whether a variable from outside the script would hide a value that sedge works out. */
export const isComputedName = (name: string): boolean =>
  (SPECIAL_NAMES as readonly string[]).includes(name) || name === 'ENVIRON' || name === 'length';

/** A global variable, as a run sees it. */
export interface Slot {
  readonly name: string;
  readonly isArray: boolean;
  /** The dialect gives it a first value, and a meaning. */
  readonly isPreset: boolean;
}

/** What is known of a variable or a parameter. Its shape is settled only once the whole script has been read. */
export interface Binding {
  readonly index: number;
  shape?: Shape;
}

interface Global extends Binding {
  isSet: boolean;
  firstUse?: Span;
}

/** Gives each global variable a slot, and holds it to one shape. */
export class Names {
  private readonly globals = new Map<string, Global>();
  private readonly passed: { argument: Binding; parameter: Binding }[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly given: readonly string[],
  ) {
    for (const [name, value] of Object.entries(dialect.presets))
      this.define(name, value === null ? 'array' : 'scalar');
    for (const name of given) {
      if (dialect.checksNames && isComputedName(name))
        throw new Failure('USAGE', `${name} cannot be given a value`);
      this.define(name, 'scalar');
    }
  }

  /** Notes a use of a global. Without a shape, either will do. */
  use({ name, span }: Variable, shape: 'scalar' | 'array' | undefined, sets: boolean): Binding {
    const global = this.global(name);
    if (isSpecialName(name, this.dialect) || name === 'length') global.shape = 'scalar';
    if (shape && global.shape && shape !== global.shape) {
      throw shape === 'array'
        ? new Failure('SCRIPT', `${name} is a scalar, but is used as an array`, { span })
        : new Failure('SCRIPT', `${name} is an array, but is used as a scalar`, {
            span,
            hint: `name one element, as in ${name}[key]`,
          });
    }
    if (sets && this.dialect.checksNames && isComputedName(name))
      throw new Failure('SCRIPT', `${name} cannot be set`, { span });
    global.shape ??= shape;
    global.isSet ||= sets;
    global.firstUse ??= span;
    return global;
  }

  /** Whether the dialect gives the name a meaning, and the script or its caller names it. */
  usesPreset(name: string): boolean {
    return (
      Object.hasOwn(this.dialect.presets, name) &&
      (this.given.includes(name) || this.global(name).firstUse !== undefined)
    );
  }

  slotOf(name: string): number {
    return this.global(name).index;
  }

  /** A name is passed to a function, which may use it as an array. */
  pass(argument: Binding, parameter: Binding): void {
    this.passed.push({ argument, parameter });
  }

  finish(): Slot[] {
    this.passShapesBack();
    return [...this.globals].map(([name, { shape, isSet, firstUse }]) => {
      if (isSet || !this.dialect.checksNames)
        return { name, isArray: shape === 'array', isPreset: Object.hasOwn(this.dialect.presets, name) };
      throw new Failure('SCRIPT', `${name} is read but set nowhere`, {
        span: firstUse,
        hint: this.hint(name),
      });
    });
  }

  private passShapesBack(): void {
    for (let changed = true; changed;) {
      changed = false;
      for (const { argument, parameter } of this.passed) {
        if (argument.shape || parameter.shape !== 'array') continue;
        argument.shape = 'array';
        changed = true;
      }
    }
    for (const { argument, parameter } of this.passed)
      if ('isSet' in argument && parameter.shape !== 'scalar') argument.isSet = true;
  }

  private define(name: string, shape: Shape): void {
    const global = this.global(name);
    global.shape = shape;
    global.isSet = true;
  }

  private global(name: string): Global {
    let global = this.globals.get(name);
    if (!global) this.globals.set(name, (global = { index: this.globals.size, isSet: false }));
    return global;
  }

  private hint(unset: string): string {
    const known = [...this.globals].filter(([, { isSet }]) => isSet).map(([name]) => name);
    const nearest = nearestName(unset, [...known, ...SPECIAL_NAMES]);
    if (nearest) return `did you mean ${nearest}?`;
    if (isBuiltin(unset)) return `to call the function, write ${unset}(...)`;
    return `set it with let or -v ${unset}=VALUE, or write "${unset}" for the text`;
  }
}
