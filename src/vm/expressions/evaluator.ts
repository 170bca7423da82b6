import type { ArrayRef, Place, Symbols, Term } from '../../compile/expressions/term.js';
import type { ByteString } from '../../text/bytes.js';
import type { ExpressionContext } from '../expression-context.js';
import { accumulation } from './assignment.js';
import { asCondition, asNumber, asText, type Code, mapText } from './code.js';
import { Fields } from './fields.js';
import { codeOf } from './operations.js';
import { access } from './places.js';
import { Regexes } from './regexes.js';
import type { Scope } from './scope.js';
import { Storage, type Variables } from './storage.js';
import { InputText } from './value.js';

/** Holds the variables of one run, and turns terms into closures over them. */
export class Evaluator implements Scope {
  readonly storage: Storage;
  private madeRegexes: Regexes | undefined;
  private madeFields: Fields | undefined;

  /** `vars` override the variables that the script was compiled with. */
  constructor(
    readonly symbols: Symbols,
    readonly context: ExpressionContext,
    vars?: ReadonlyMap<string, string | number>,
  ) {
    this.storage = new Storage(symbols, context, vars);
  }

  get regexes(): Regexes {
    return (this.madeRegexes ??= new Regexes(this.symbols.utf8, this.context.meter));
  }

  get fields(): Fields {
    return (this.madeFields ??= new Fields(this.context, this.storage, this.regexes, this.symbols.utf8));
  }

  code(term: Term): Code {
    return codeOf(term, this);
  }

  scanned(term: Term): Code {
    const code = this.code(term);
    const { meter } = this.context;
    if (!meter) return code;
    return mapText(code, (text) => {
      meter.spend(text.length >> 4);
      return text;
    });
  }

  text(term: Term): () => ByteString {
    return asText(this.scanned(term));
  }

  number(term: Term): () => number {
    return asNumber(this.scanned(term));
  }

  condition(term: Term): () => boolean {
    return asCondition(this.scanned(term));
  }

  effect(term: Term): () => void {
    return accumulation(term, this) ?? this.code(term).run;
  }

  /** Sets the variable of a `for`. A key that looks like a number compares as one. */
  setter(loopVariable: Term): (value: ByteString | number) => void {
    const { set } = access(loopVariable as Place, this);
    return (value) => set(typeof value === 'number' ? value : new InputText(value), false);
  }

  /** The keys that an array has at the moment, in the order in which they came. */
  keys(array: ArrayRef): () => readonly ByteString[] {
    const table = this.storage.table(array.slot);
    return () => {
      this.context.meter?.spend(table.size);
      return table.keys();
    };
  }

  variables(): Variables {
    return this.storage.export();
  }
}
