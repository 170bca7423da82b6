import { numberToText } from '../../compile/expressions/decimal.js';
import {
  type Place,
  PRESET_SLOTS,
  type Span,
  type Term,
  type TermOf,
} from '../../compile/expressions/term.js';
import { Failure } from '../../failure.js';
import { anyCode, type Code, inputCode, numberCode } from './code.js';
import type { Scope } from './scope.js';
import type { Cell } from './storage.js';
import { InputText, numberOf, textOf, type Value } from './value.js';

function wholeNumber(number: number, what: string, span: Span): number {
  if (number > -1) return Math.trunc(number) + 0;
  throw new Failure('RUNTIME', `${what} cannot be ${numberToText(number)}`, { span });
}

/** The `n` of a term that is `$n`. */
export function constantField(term: Term): number | undefined {
  if (term.kind !== 'field' || term.index.kind !== 'number' || term.index.value < 0) return undefined;
  return Math.trunc(term.index.value);
}

function fieldIndex(term: TermOf<'field'>, scope: Scope): () => number {
  const index = scope.number(term.index);
  return () => wholeNumber(index(), 'the number of a field', term.span);
}

function field(term: TermOf<'field'>, scope: Scope): Code {
  const { context } = scope;
  const constant = constantField(term);
  if (constant === 0) return inputCode(() => context.pattern);
  const { fields } = scope;
  if (constant) {
    return inputCode(
      () => fields.text(constant),
      () => fields.number(constant, false) ?? 0,
    );
  }
  const index = fieldIndex(term, scope);
  return inputCode(() => fields.text(index()));
}

export function read(place: Place, scope: Scope): Code {
  switch (place.kind) {
    case 'variable': {
      const cell = scope.storage.cell(place.slot);
      return anyCode(() => cell.value);
    }
    case 'element': {
      const table = scope.storage.table(place.array.slot);
      const key = scope.text(place.key);
      return anyCode(() => table.cell(key()).value);
    }
    case 'field':
      return field(place, scope);
    case 'fieldCount': {
      const { fields } = scope;
      return numberCode(() => fields.count());
    }
  }
}

/** A way to set a place. `get` comes first if at all, and `set` then goes to the same element or field. */
export interface Access {
  get(): Value;
  set(value: Value, afterGet: boolean): void;
}

function variableAccess({ slot, span }: TermOf<'variable'>, scope: Scope): Access {
  const { storage, context } = scope;
  const cell = storage.cell(slot);
  const fields = slot === PRESET_SLOTS.FS ? scope.fields : undefined;
  return {
    get: () => cell.value,
    set(value) {
      cell.set(value, context.memory);
      fields?.separatorChanged(span);
      if (slot === PRESET_SLOTS.OFS) storage.hasOutputSeparator = true;
    },
  };
}

export function access(place: Place, scope: Scope): Access {
  if (place.kind === 'variable') return variableAccess(place, scope);
  if (place.kind === 'element') {
    const table = scope.storage.table(place.array.slot);
    const key = scope.text(place.key);
    const { memory } = scope.context;
    let found: Cell;
    return {
      get: () => (found = table.cell(key())).value,
      set: (value, afterGet) => (afterGet ? found : table.cell(key())).set(value, memory),
    };
  }
  const { fields } = scope;
  const { span } = place;
  if (place.kind === 'fieldCount') {
    return {
      get: () => fields.count(),
      set: (value) => fields.setCount(wholeNumber(numberOf(value), 'NF', span), span),
    };
  }
  const index = fieldIndex(place, scope);
  let found: number;
  return {
    get: () => new InputText(fields.text((found = index()))),
    set: (value, afterGet) => fields.set(afterGet ? found : index(), textOf(value), span),
  };
}
