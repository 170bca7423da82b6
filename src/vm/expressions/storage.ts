import { isComputedName } from '../../compile/expressions/names.js';
import { PRESET_SLOTS, type Symbols } from '../../compile/expressions/term.js';
import { Failure } from '../../failure.js';
import { type ByteString, toBytes, toText } from '../../text/bytes.js';
import type { ExpressionContext, MemoryLimit } from '../expression-context.js';
import { exportValue, importValue, InputText, textOf, type Value } from './value.js';

export type Variables = Record<string, string | number | Record<string, string | number>>;

/** V8 copies a shorter slice by itself. */
const SHORTEST_SLICE = 13;
/** A longer text is a fair share of any block of input that it holds on to. */
const LONGEST_COPY = 4096;
/** About what V8 needs for an entry of an array, apart from its text. */
const ENTRY_BYTES = 64;

/** A copy of text that may be a slice, which would keep its whole block of input alive. */
export function detach(text: ByteString): ByteString {
  if (text.length < SHORTEST_SLICE || text.length > LONGEST_COPY) return text;
  return [text[0], text.slice(1)].join('');
}

const sizeOf = (value: Value): number => (typeof value === 'number' ? 0 : textOf(value).length);

/** Holds a variable or an element, so that an update finds it once. */
export class Cell {
  value: Value = undefined;

  set(value: Value, memory: MemoryLimit | undefined): void {
    memory?.hold(sizeOf(value) - sizeOf(this.value));
    this.value = value;
  }
}

/** An array of the script. */
export class Table {
  private cells = new Map<ByteString, Cell>();

  constructor(private readonly memory: MemoryLimit | undefined) {}

  get size(): number {
    return this.cells.size;
  }

  has(key: ByteString): boolean {
    return this.cells.has(key);
  }

  /** As in awk, naming an element creates it. */
  cell(key: ByteString): Cell {
    return this.cells.get(key) ?? this.add(key);
  }

  set(key: ByteString, value: Value): void {
    this.cell(key).set(value, this.memory);
  }

  delete(key: ByteString): void {
    if (this.memory && this.has(key))
      this.memory.hold(-(ENTRY_BYTES + key.length + sizeOf(this.cell(key).value)));
    this.cells.delete(key);
  }

  clear(): void {
    if (this.memory) for (const key of this.cells.keys()) this.delete(key);
    if (this.size > 0) this.cells = new Map();
  }

  keys(): ByteString[] {
    return [...this.cells.keys()];
  }

  export(): Record<string, string | number> {
    return Object.fromEntries([...this.cells].map(([key, { value }]) => [toText(key), exportValue(value)]));
  }

  private add(key: ByteString): Cell {
    this.memory?.hold(ENTRY_BYTES + key.length);
    const cell = new Cell();
    this.cells.set(detach(key), cell);
    return cell;
  }
}

/** The variables of one run. */
export class Storage {
  private readonly cells: Cell[];
  private readonly tables: Table[] = [];
  private readonly given: ReadonlyMap<string, string | number>;
  /** Whether the script or its caller has set OFS, to whatever value. */
  hasOutputSeparator: boolean;

  constructor(
    private readonly symbols: Symbols,
    private readonly context: ExpressionContext,
    vars?: ReadonlyMap<string, string | number>,
  ) {
    this.given = vars?.size ? new Map([...symbols.given, ...vars]) : symbols.given;
    this.hasOutputSeparator = this.given.has('OFS');
    this.cells = symbols.slots.map(() => new Cell());
    this.cell(PRESET_SLOTS.FS).set(symbols.fieldSeparator ?? ' ', context.memory);
    this.cell(PRESET_SLOTS.OFS).set(' ', context.memory);
    this.cell(PRESET_SLOTS.SUBSEP).set('\x1c', context.memory);
    this.cell(PRESET_SLOTS.RSTART).value = this.cell(PRESET_SLOTS.RLENGTH).value = 0;
    if (this.given.size > 0) this.setGiven();
  }

  cell(slot: number): Cell {
    return this.cells[slot];
  }

  table(slot: number): Table {
    return (this.tables[slot] ??= this.createTable(slot));
  }

  /** The script's own variables that have a value, and those that were given. */
  export(): Variables {
    const variables = new Map<string, Variables[string]>(this.given);
    this.symbols.slots.forEach(({ name, isArray }, slot) => {
      if (Object.hasOwn(PRESET_SLOTS, name) && !this.given.has(name)) return;
      const { value } = this.cell(slot);
      if (isArray) variables.set(name, this.table(slot).export());
      else if (value !== undefined) variables.set(name, exportValue(value));
    });
    return Object.fromEntries(variables);
  }

  private setGiven(): void {
    for (const name of this.given.keys()) {
      if (isComputedName(name)) throw new Failure('USAGE', `${name} cannot be given a value`);
    }
    this.symbols.slots.forEach(({ name, isArray }, slot) => {
      const value = this.given.get(name);
      if (value === undefined) return;
      if (isArray) throw new Failure('USAGE', `${name} is an array, and cannot be given a value`);
      this.cell(slot).set(importValue(value), this.context.memory);
    });
  }

  private createTable(slot: number): Table {
    const table = new Table(this.context.memory);
    if (slot !== PRESET_SLOTS.ENVIRON) return table;
    for (const [name, value] of this.context.host.environment()) {
      table.set(toBytes(name), new InputText(toBytes(value)));
    }
    return table;
  }
}
