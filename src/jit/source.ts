/** The only way in which JavaScript source is made and run. No string can get into it: only numbers, and literals of ours. */

const SEALED = Symbol('made by js');

/** A piece of source. */
export interface Js {
  readonly [SEALED]: string;
}

type Part = Js | number | boolean | readonly Js[];

function spell(part: Part): string {
  if (typeof part === 'boolean') return `${part}`;
  if (typeof part === 'number') return part < 0 || Object.is(part, -0) ? `(-${-part})` : `${part}`;
  if (Array.isArray(part)) return part.map(spell).join('\n');
  if (typeof part === 'object' && SEALED in part) return part[SEALED];
  throw new TypeError('only numbers and source may go into source');
}

/** A list stands for its pieces, one to a line. */
export function js(literals: TemplateStringsArray, ...parts: readonly Part[]): Js {
  let source = literals[0];
  parts.forEach((part, index) => (source += spell(part) + literals[index + 1]));
  return { [SEALED]: source };
}

export function joinJs(pieces: readonly Js[], separator: Js = js`, `): Js {
  return { [SEALED]: pieces.map(spell).join(spell(separator)) };
}

export const NOTHING = js``;

/** V8 gives equal sources one compiled form, and specializes none that is shared. */
let unitCount = 0;

/** Source that is run as a whole, and the table through which it reaches everything else. */
export class Unit {
  private readonly table: unknown[] = [];
  private readonly names = new Map<unknown, Js>();
  private readonly declarations: Js[] = [];
  private nameCount = 0;

  /** The name under which the source has a value. */
  constant(value: unknown, name = js`k${this.table.length}`): Js {
    const known = this.names.get(value);
    if (known) return known;
    this.declare(js`const ${name} = table[${this.table.push(value) - 1}];`);
    this.names.set(value, name);
    return name;
  }

  declare(declaration: Js): void {
    this.declarations.push(declaration);
  }

  /** A number that no other name in the unit has. */
  unique(): number {
    return ++this.nameCount;
  }

  source(result: Js): string {
    return spell(js`'use strict';\n${this.declarations}\nreturn ${result};\n`);
  }

  /** Throws an `EvalError` where code may not be generated. */
  run<Result>(result: Js): Result {
    // eslint-disable-next-line no-new-func
    return new Function('table', `${this.source(result)}// ${++unitCount}`)(this.table);
  }
}

/** Source laid out by its braces, for people. It has no strings, so every brace counts. */
export function indented(source: string): string {
  let depth = 0;
  const lines = source.split('\n').flatMap((untrimmed) => {
    const line = untrimmed.trim();
    const indent = '  '.repeat(Math.max(0, line.startsWith('}') ? depth - 1 : depth));
    depth += line.split('{').length - line.split('}').length;
    return line === '' ? [] : [`${indent}${line}\n`];
  });
  return lines.join('');
}
