import { isComputedName, type Slot } from '../compile/names.js';
import type { Program } from '../compile/program.js';
import type { Span } from '../compile/term.js';
import { Failure } from '../failure.js';
import { toBytes, toText } from '../text/bytes.js';
import { numericValue } from '../text/numbers.js';
import type { Budget } from './budget.js';
import { DEFAULT_TIME_FORMAT } from './library/time.js';
import type { Characters } from './characters.js';
import type { Host, Snapshot } from './ports.js';
import { keyOfText, type Ledger, Table } from './table.js';
import {
  exportValue,
  importValue,
  InputText,
  numberOf,
  sizeOf,
  type Value,
  type ValueTable,
} from './values.js';

/** Programs ask for it to learn which of gawk's features they can use. */
const GAWK_VERSION = '5.2.1';

export interface Exported {
  [name: string]: string | number | Exported;
}

/** A global variable. A number has a field of its own, where V8 can change it without making a new one. */
export class Cell {
  /** Counts only while `other` is null. It starts as no integer, so that V8 makes room for any number. */
  number = NaN;
  other: Exclude<Value, number> | null = undefined;

  /** The latest input that has been read as a number, and what came of it. */
  private read: InputText | undefined = undefined;
  private readAs = NaN;

  get value(): Value {
    return this.other === null ? this.number : this.other;
  }

  set value(value: Value) {
    if (typeof value === 'number') this.number = value;
    this.other = typeof value === 'number' ? null : value;
  }

  /** The number that input is compared as; NaN for any other value. Options and fields often give loops their bounds. */
  inputNumber(): number {
    const { other } = this;
    if (!(other instanceof InputText)) return NaN;
    if (other !== this.read) this.readAs = numericValue((this.read = other).text) ?? NaN;
    return this.readAs;
  }

  /** The value in arithmetic, where it is not `number`. */
  otherNumber(): number {
    const number = this.inputNumber();
    return Number.isNaN(number) ? numberOf(this.other as Value) : number;
  }
}

/** Hears of each new value of a preset variable, such as FS. The span is that of the assignment. */
export type PresetListener = (name: string, value: Value, span: Span | undefined) => void;

/** The global variables of one run. */
export class Variables {
  readonly cells: readonly Cell[];
  /** PROCINFO, in a dialect that has it. */
  processInfo: ValueTable | undefined = undefined;
  private readonly slots: readonly Slot[];
  private readonly ledger: Ledger<Value> | undefined;
  /** By the caller of `compile`, and then of the run. */
  readonly given: ReadonlyMap<string, string | number>;

  constructor(
    private readonly program: Program,
    vars: ReadonlyMap<string, string | number> | undefined,
    budget: Budget,
    private readonly characters: Characters,
    private readonly onPreset: PresetListener,
  ) {
    const { symbols, settings } = program;
    this.slots = symbols?.slots ?? [];
    this.cells = this.slots.map(() => new Cell());
    this.ledger = budget.limitsBytes ? { hold: (bytes) => budget.hold(bytes), sizeOf } : undefined;
    this.given = vars?.size ? new Map([...settings.vars, ...vars]) : settings.vars;
  }

  /** Gives the variables their first values. */
  start(host: Host): void {
    const { symbols, dialect } = this.program;
    if (!symbols) return;
    for (const [name, value] of this.given) this.noteGiven(name, importValue(value));
    this.characters.note(symbols.fieldSeparator ?? '');
    for (const name of dialect.checksNames ? this.given.keys() : []) {
      if (isComputedName(name)) throw new Failure('USAGE', `${name} cannot be given a value`);
    }
    this.slots.forEach(({ name, isArray, isPreset }, slot) => {
      const given = this.given.get(name);
      if (isArray && given !== undefined)
        throw new Failure('USAGE', `${name} is an array, and cannot be given a value`);
      if (isPreset && name === 'PROCINFO')
        this.cells[slot].value = this.processInfo = this.describeProcess(host);
      else if (isArray) this.cells[slot].value = this.newTable();
      else if (isPreset) this.preset(slot, dialect.presets[name] ?? undefined);
      if (name === 'FS' && symbols.fieldSeparator !== undefined) this.set(slot, symbols.fieldSeparator);
      if (given !== undefined) this.set(slot, importValue(given));
    });
    if (symbols.readsEnvironment) this.importEnvironment(host);
  }

  set(slot: number, value: Value, span?: Span): void {
    const cell = this.cells[slot];
    this.ledger?.hold(sizeOf(value) - sizeOf(cell.value));
    cell.value = value;
    if (this.slots[slot].isPreset) this.onPreset(this.slots[slot].name, value, span);
  }

  /** The cell of a preset variable. */
  named(name: string): Cell {
    return this.cells[this.slots.findIndex((slot) => slot.name === name)];
  }

  /** For what the run tells an awk program, and a sed script need not have. */
  setIfKnown(name: string, value: Value): void {
    const slot = this.slots.findIndex((each) => each.name === name);
    if (slot < 0) return;
    if (this.slots[slot].isArray)
      throw new Failure('RUNTIME', `${name} is an array, and cannot be given a value`);
    this.noteGiven(name, value);
    this.set(slot, value);
  }

  private noteGiven(name: string, value: Value): void {
    // A format can make any character.
    if (value instanceof InputText) this.characters.note(name === 'CONVFMT' ? '\x80' : value.text);
  }

  newTable(): ValueTable {
    return new Table(this.ledger);
  }

  export(): Exported {
    return Object.fromEntries([...this.given, ...this.own().map(([name, value]) => [name, exported(value)])]);
  }

  flattened(mostElements: number): ReturnType<Snapshot['variables']> {
    return this.own().flatMap(([name, value]) => [...flattened([name], value, mostElements)]);
  }

  /** The script's own variables that have a value, and those that were given. */
  private own(): [name: string, value: Value][] {
    return this.slots.flatMap(({ name, isPreset }, slot) => {
      const { value } = this.cells[slot];
      const isOwn = !isPreset && !name.startsWith('(');
      return value !== undefined && (isOwn || this.given.has(name)) ? [[name, value]] : [];
    });
  }

  /** Some act in one way when they have been set, and in another when they have not. */
  private preset(slot: number, value: Value): void {
    if (['OFS', 'FPAT', 'FIELDWIDTHS'].includes(this.slots[slot].name)) this.cells[slot].value = value;
    else this.set(slot, value);
  }

  private describeProcess(host: Host): ValueTable {
    const table = this.newTable();
    const facts = {
      version: GAWK_VERSION,
      FS: 'FS',
      strftime: DEFAULT_TIME_FORMAT,
      ...host.describeProcess?.(),
    };
    for (const [name, value] of Object.entries(facts)) if (value !== undefined) table.set(name, value);
    if (this.program.settings.csv) table.set('CSV', 1);
    return table;
  }

  private importEnvironment(host: Host): void {
    const table = this.named('ENVIRON').value as ValueTable;
    for (const [name, value] of host.environment())
      table.set(keyOfText(toBytes(name)), new InputText(toBytes(value)));
  }
}

function exported(value: Value): Exported[string] {
  if (!(value instanceof Table)) return exportValue(value);
  return Object.fromEntries(value.keys().map((key) => [toText(`${key}`), exported(value.get(key))]));
}

function* flattened(path: readonly string[], value: Value, most: number): ReturnType<Snapshot['variables']> {
  if (!(value instanceof Table)) yield [path, exportValue(value)];
  else if (value.size > most) yield [path, { size: value.size }];
  else for (const key of value.keys()) yield* flattened([...path, toText(`${key}`)], value.get(key), most);
}
