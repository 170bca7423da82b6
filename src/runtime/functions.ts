/** The bodies of the built-in functions. Their arguments come converted, as `compile/builtins.ts` says. */

import { type BuiltinName, signatureOf } from '../compile/builtins.js';
import type { Regex } from '../compile/patterns.js';
import type { Span, TermOf } from '../compile/term.js';
import { Failure } from '../failure.js';
import { groupLocator } from '../regex/group-starts.js';
import type { Match } from '../regex/index.js';
import { type ByteString, toBytes, toText } from '../text/bytes.js';
import { lowerCase, upperCase } from '../text/case.js';
import { characterSeeker, countCharacters, positionOf, skipCharacters } from '../text/characters.js';
import { isSpace, numericValue } from '../text/numbers.js';
import { detach } from '../text/rope.js';
import { BoundedCache } from './bounded-cache.js';
import { IO_FUNCTIONS } from './io-functions.js';
import { gensub, gensubReplacement } from './library/gensub.js';
import { BIT_FUNCTIONS, strtonum } from './library/numbers.js';
import { sortedElements } from './library/sorting.js';
import { DEFAULT_TIME_FORMAT, formatTime, now, parseTime, parseTimeFormat } from './library/time.js';
import { fixedZone, type Zone, zoneNamed } from './library/time-zones.js';
import { basename, dirname, stem } from './paths.js';
import { formatter } from './printf.js';
import type { Runtime } from './runtime.js';
import { DONE, Pieces, splitByContent, type Splitter, textOfPiece } from './splitting.js';
import { ALL_MATCHES } from './substitution.js';
import { Table } from './table.js';
import {
  exportValue,
  InputText,
  isTrue,
  numberOf,
  numericOf,
  typeName,
  type Value,
  type ValueTable,
} from './values.js';

/** An argument, or a result, whose type the signature tells. */
export type Operand = Value | Splitter | boolean;
export type Body = (...args: Operand[]) => Operand;

/** Makes the body for one call in the script, so that it can remember something from one time to the next. */
type Maker = (run: Runtime, call: TermOf<'builtin'>) => (...args: never[]) => Operand;

/** How many pieces `split` finds before it looks at the limits again. */
const PIECES_AT_ONCE = 4096;

const stored = (text: ByteString): Value => new InputText(detach(text));

const length: Maker = ({ utf8, characters, coercion }) => {
  let [last, count] = ['', 0];
  return (value: Value) => {
    if (typeof value !== 'string' && value instanceof Table) return value.size;
    const text = typeof value === 'string' ? value : coercion.text(value);
    if (!characters.mayBeWide) return text.length;
    if (text !== last) count = countCharacters(text, utf8);
    last = text;
    return count;
  };
};

/** As in gawk, fractions are dropped, and a start before the first character is the first. */
const substr: Maker = ({ utf8, characters }) => {
  const seek = characterSeeker(utf8);
  return (text: ByteString, position: number, count = Infinity) => {
    if (!(count >= 1)) return '';
    const skipped = position >= 2 ? Math.trunc(Math.min(position, text.length + 1)) - 1 : 0;
    if (!characters.mayBeWide) {
      const end = skipped + Math.trunc(Math.min(count, text.length));
      return count === 1 ? text.charAt(skipped | 0) : text.substring(skipped | 0, end | 0);
    }
    const from = seek(text, skipped);
    return text.slice(from, skipCharacters(text, from, Math.trunc(count), utf8));
  };
};

function trimmed(text: ByteString): ByteString {
  let [start, end] = [0, text.length];
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

const inCase =
  (convert: typeof upperCase, ofAscii: (text: string) => string): Maker =>
  ({ utf8, characters, budget }) =>
  (text: ByteString) => {
    // It goes character by character, which is far slower than the scan that an argument pays for.
    budget.spend(text.length >> 2);
    return characters.areAscii ? ofAscii(text) : convert(text, utf8);
  };

/** A variable that was never set is passed over. */
const extreme =
  (choose: (...numbers: number[]) => number): Maker =>
  () =>
  (...values: Value[]) => {
    const numbers = values.filter((value) => value !== undefined).map(numberOf);
    return numbers.length === 0 ? 0 : choose(...numbers);
  };

const split: Maker = ({ budget, fieldRules }, { args: [, array] }) => {
  const pieces = new Pieces();
  // A global array can keep only one block of input alive.
  const isGlobal = array.kind === 'argument' && array.place.kind === 'variable';
  return (
    text: ByteString,
    table: ValueTable,
    splitter = fieldRules.csv as Splitter,
    separators?: ValueTable,
  ) => {
    pieces.reset(isGlobal ? text : detach(text));
    table.clear();
    for (let index = 1; pieces.resume !== DONE;) {
      splitter.split(pieces, pieces.count + PIECES_AT_ONCE);
      budget.spend(pieces.count + 1 - index);
      for (; index <= pieces.count; index++)
        table.push(new InputText(textOfPiece(pieces.piece(index), splitter)));
    }
    if (separators) storeSeparators(separators, pieces, splitter.character === ' ');
    return pieces.count;
  };
};

/** What stands after each piece. Blanks before the first and after the last count too. */
function storeSeparators(table: ValueTable, { text, count, starts, ends }: Pieces, atBlanks: boolean): void {
  table.clear();
  for (let index = 0; index <= count; index++) {
    const separator = text.slice(ends[index], index < count ? starts[index + 1] : text.length);
    const isBetween = index > 0 && index < count;
    if (isBetween || (atBlanks && separator !== '')) table.set(index, stored(separator));
  }
}

const patsplit: Maker = ({ utf8, budget }) => {
  const pieces = new Pieces();
  return (text: ByteString, table: ValueTable, { matcher }: Regex, separators?: ValueTable) => {
    pieces.reset(text);
    if (pieces.resume !== DONE) splitByContent(matcher, utf8, budget.meter).split(pieces, Infinity);
    const { count, starts, ends } = pieces;
    budget.spend(count);
    table.clear();
    separators?.clear();
    for (let index = 0; index <= count && text !== ''; index++) {
      if (index > 0) table.set(index, stored(pieces.piece(index)));
      separators?.set(
        index,
        stored(text.slice(ends[index], index < count ? starts[index + 1] : text.length)),
      );
    }
    return count;
  };
};

/** `asort` keeps the values, and `asorti` the keys. */
const sort =
  (keeps: 'values' | 'keys'): Maker =>
  (run) => {
    const copyOf = (value: Value): Value => {
      if (!(value instanceof Table)) return value;
      const copy = run.variables.newTable();
      for (const key of value.keys()) copy.set(key, copyOf(value.get(key)));
      return copy;
    };
    return (source: ValueTable, target = source, order = '') => {
      const sorted = sortedElements(
        source,
        order || (keeps === 'keys' ? '@ind_str_asc' : '@val_type_asc'),
        run,
      );
      const kept = sorted.map(({ key, value }) =>
        keeps === 'keys' ? `${key}` : target === source ? value : copyOf(value),
      );
      target.clear();
      for (const value of kept) target.push(value);
      return kept.length;
    };
  };

/** Gives the zone for a call: the one that `ENVIRON["TZ"]` names, where the script uses ENVIRON, or else the machine's. */
function zoneFinder({ variables, coercion, host }: Runtime): (isUtc: Value) => Zone {
  const zones = new BoundedCache((name) => zoneNamed(name, name === host.timeZone));
  let local: Zone | undefined;
  return (isUtc) => {
    if (isTrue(isUtc)) return fixedZone('GMT', 0);
    const name = (variables.named('ENVIRON').value as ValueTable).peek('TZ');
    return name === undefined ? (local ??= zoneNamed(host.timeZone, true)) : zones.get(coercion.text(name));
  };
}

const strftime: Maker = (run) => {
  const zoneFor = zoneFinder(run);
  const formats = new BoundedCache(parseTimeFormat);
  const usualFormat = (): ByteString =>
    run.coercion.text(run.variables.processInfo?.peek('strftime') ?? DEFAULT_TIME_FORMAT);
  return (format = usualFormat(), time = now(), isUtc?: Value) =>
    formatTime(formats.get(format), time, zoneFor(isUtc), run.budget);
};

const mktime: Maker = (run) => {
  const zoneFor = zoneFinder(run);
  return (text: ByteString, isUtc?: Value) => parseTime(text, zoneFor(isUtc));
};

const match: Maker = (run) => {
  const { characters, budget, variables, regexes } = run;
  const [start, size] = [variables.named('RSTART'), variables.named('RLENGTH')];
  const storeGroups = groupStore(run);
  return (text: ByteString, regex: Regex, groups?: ValueTable) => {
    const found = regex.matcher.exec(text, 0, budget.meter);
    start.value = found ? positionOf(text, found.index, characters.mayBeWide) : 0;
    size.value = found ? countCharacters(found[0], characters.mayBeWide) : -1;
    groups?.clear();
    if (found && groups) storeGroups(groups, regex, text, found);
    if (found) regexes.noteMatch(found);
    return start.value;
  };
};

/** Fills the array of `match` with the text, the start and the length of each group. */
function groupStore({ utf8, budget, variables, coercion }: Runtime) {
  const locators = new WeakMap<Regex, ReturnType<typeof groupLocator>>();
  const subscriptSeparator = variables.named('SUBSEP');
  return (table: ValueTable, regex: Regex, subject: ByteString, found: Match): void => {
    const joint = coercion.text(subscriptSeparator.value);
    let starts: number[] | undefined;
    const locate = (group: number): number => {
      if (!locators.has(regex)) locators.set(regex, groupLocator(regex.matcher.pattern));
      return (starts ??= locators.get(regex)?.(subject, found.index, budget.meter) ?? [])[group];
    };
    for (let group = 0; group <= regex.matcher.groupCount; group++) {
      const text = found[group];
      if (text === undefined) continue;
      const first = found[0].indexOf(text);
      // Text that occurs once in the match tells its own place.
      const start = first === found[0].lastIndexOf(text) ? found.index + first : locate(group);
      table.set(group, stored(text));
      table.set(`${group}${joint}start`, positionOf(subject, start, utf8));
      table.set(`${group}${joint}length`, countCharacters(text, utf8));
    }
  };
}

const sprintf: Maker = (run, { args, span }) => {
  const formatters = new BoundedCache((format) => formatter(format, args.length - 1, span, run));
  return (format: ByteString, ...values: Value[]) => formatters.get(format)(values);
};

/** Text that is no number names a column. So does a string that the script has made, if a column has that name. */
const fieldNumber: Maker =
  ({ columns, coercion }, { span }) =>
  (value: Value) => {
    const text = typeof value === 'string' ? value : undefined;
    return (
      numericOf(value) ?? columns.numberOf(coercion.text(value), span, text ? numericValue(text) : undefined)
    );
  };

const MAKERS: Record<BuiltinName, Maker> = {
  ...IO_FUNCTIONS,
  '(column)':
    ({ columns }, { span }) =>
    (name: ByteString) =>
      columns.numberOf(name, span),
  '(field)': fieldNumber,
  '(cell)':
    ({ columns, coercion }) =>
    (value: Value, isAlone: number) =>
      columns.cell(coercion.printed(value), isAlone === 1),
  length,
  substr,
  split,
  match,
  sprintf,
  replace:
    ({ replacer }) =>
    (text: ByteString, { matcher }: Regex, to: ByteString) =>
      replacer.replace(text, matcher, ALL_MATCHES, to)?.text ?? text,
  index:
    ({ characters, coercion }) =>
    (text: ByteString, part: ByteString) => {
      if (coercion.ignoresCase) [text, part] = [coercion.folded(text), coercion.folded(part)];
      const offset = text.indexOf(part);
      return offset < 0 ? 0 : positionOf(text, offset, characters.mayBeWide);
    },
  gensub: (run) => {
    const replacements = new BoundedCache(gensubReplacement);
    return ({ matcher }: Regex, to: ByteString, which: ByteString, text: ByteString) =>
      gensub(run, matcher, replacements.get(to), which, text);
  },
  patsplit,
  asort: sort('values'),
  asorti: sort('keys'),
  typeof: () => typeName,
  isarray: () => (value: Value) => value instanceof Table,
  toupper: inCase(upperCase, (text) => text.toUpperCase()),
  tolower: inCase(lowerCase, (text) => text.toLowerCase()),
  trim: () => (value: Value) => {
    if (value instanceof InputText) return new InputText(trimmed(value.text));
    return typeof value === 'string' ? trimmed(value) : value;
  },
  int: () => Math.trunc,
  sqrt: () => Math.sqrt,
  exp: () => Math.exp,
  log: () => Math.log,
  sin: () => Math.sin,
  cos: () => Math.cos,
  atan2: () => Math.atan2,
  rand:
    ({ random }) =>
    () =>
      random.next(),
  srand:
    ({ random }) =>
    (seed = now()) =>
      random.reseed(seed),
  strtonum:
    ({ coercion }) =>
    (value: Value) =>
      strtonum(value, coercion),
  and: () => BIT_FUNCTIONS.and,
  or: () => BIT_FUNCTIONS.or,
  xor: () => BIT_FUNCTIONS.xor,
  compl: () => BIT_FUNCTIONS.compl,
  lshift: () => BIT_FUNCTIONS.lshift,
  rshift: () => BIT_FUNCTIONS.rshift,
  systime: () => now,
  strftime,
  mktime,
  '(fail)':
    (_, { span }) =>
    (message: ByteString, hint?: ByteString) => {
      throw new Failure('RUNTIME', toText(message), { span, hint: hint && toText(hint) });
    },
  abs: () => Math.abs,
  min: extreme(Math.min),
  max: extreme(Math.max),
  basename: () => basename,
  dirname: () => dirname,
  stem: () => stem,
  abspath: (run) => (path: ByteString) => toBytes(run.host.absolutePath(toText(path))),
  readfile: (run) => (path: ByteString) => run.files.readWhole(path),
  readline: (run) => (path: ByteString) => run.files.readLine(path) ?? '',
  eof: (run) => (path: ByteString) => run.files.atEnd(path),
};

/** A file that a function cannot read is the script's failure, and not the input's. */
function blaming(span: Span, body: Body): Body {
  return (...args) => {
    try {
      return body(...args);
    } catch (error) {
      const { code, message, details } = Failure.from(error);
      throw new Failure(code === 'INPUT' || code === 'IO' ? 'RUNTIME' : code, message, { span, ...details });
    }
  };
}

function hostBody({ budget }: Runtime, { name, call, span }: TermOf<'host'>): Body {
  const invoke = (args: (string | number)[]): unknown => {
    try {
      return call(...args);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Failure('RUNTIME', `the function ${name} failed: ${reason}`, { span, cause });
    }
  };
  return (...args) => {
    const result = invoke((args as Value[]).map(exportValue));
    if (typeof result === 'number' || typeof result === 'boolean') return Number(result);
    if (result === undefined || result === null) return undefined;
    if (typeof result !== 'string') {
      const kind = result instanceof Promise ? 'a promise' : `a value of type ${typeof result}`;
      throw new Failure('RUNTIME', `the function ${name} returned ${kind}, not text or a number`, { span });
    }
    budget.check(result.length);
    return toBytes(result);
  };
}

function makeBody(run: Runtime, call: TermOf<'builtin' | 'host'>): Body {
  if (call.kind === 'host') return hostBody(run, call);
  const body = MAKERS[call.name](run, call) as Body;
  return signatureOf(call.name).needs ? blaming(call.span, body) : body;
}

/** The body for one call in the script, which is the same in both tiers. */
export function bodyOf(run: Runtime, call: TermOf<'builtin' | 'host'>): Body {
  if (!run.bodies.has(call)) run.bodies.set(call, makeBody(run, call));
  return run.bodies.get(call) as Body;
}
