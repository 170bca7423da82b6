import type { Term, TermOf } from '../../compile/expressions/term.js';
import { Failure } from '../../failure.js';
import { type ByteString, toBytes, toText } from '../../text/bytes.js';
import { lowerCase, upperCase } from '../../text/case.js';
import { characterSeeker, countCharacters, positionOf, skipCharacters } from './characters.js';
import {
  anyCode,
  asValue,
  booleanCode,
  type Code,
  derived,
  inputCode,
  mapText,
  numberCode,
  textCode,
} from './code.js';
import { isSpace } from './numbers.js';
import { basename, dirname, stem } from './paths.js';
import type { Scope } from './scope.js';
import { exportValue, type Value } from './value.js';

export function length({ subject }: TermOf<'length'>, scope: Scope): () => number {
  const { slots, utf8 } = scope.symbols;
  if (subject.kind === 'variable' && slots[subject.slot].isArray) {
    const table = scope.storage.table(subject.slot);
    return () => table.size;
  }
  return derived(scope.text(subject), (text) => countCharacters(text, utf8));
}

/** As in gawk, fractions are dropped, and a start before the first character is the first. */
function substr(args: readonly Term[], scope: Scope): () => ByteString {
  const subject = scope.text(args[0]);
  const start = scope.number(args[1]);
  const most = args.length > 2 ? scope.number(args[2]) : () => Infinity;
  const { utf8 } = scope.symbols;
  const seek = characterSeeker(utf8);
  return () => {
    const text = subject();
    const position = start();
    const count = most();
    if (!(count >= 1)) return '';
    const from = position >= 2 ? seek(text, Math.trunc(position) - 1) : 0;
    return text.slice(from, skipCharacters(text, from, Math.trunc(count), utf8));
  };
}

function index(args: readonly Term[], scope: Scope): () => number {
  const [subject, part] = args.map((argument) => scope.text(argument));
  const { utf8 } = scope.symbols;
  return () => {
    const text = subject();
    const offset = text.indexOf(part());
    return offset < 0 ? 0 : positionOf(text, offset, utf8);
  };
}

function trim(text: ByteString): ByteString {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export function call({ name, args, span }: TermOf<'call'>, scope: Scope): Code {
  const { context } = scope;
  const { utf8 } = scope.symbols;
  const ofText = <T>(apply: (text: ByteString) => T): (() => T) => {
    const text = scope.text(args[0]);
    return () => apply(text());
  };
  const ofFile = <T>(apply: (path: ByteString) => T): (() => T) =>
    ofText((path) => {
      try {
        return apply(path);
      } catch (error) {
        const { code, message, details } = Failure.from(error);
        throw new Failure(code === 'INPUT' || code === 'IO' ? 'RUNTIME' : code, message, {
          span,
          ...details,
        });
      }
    });
  const inCase = (convert: typeof upperCase): Code =>
    textCode(
      ofText((text) => {
        // It goes character by character, which is far slower than the scan that an argument pays for.
        context.meter?.spend(text.length >> 2);
        return convert(text, utf8);
      }),
    );
  const ofNumber = (apply: (number: number) => number): Code => {
    const number = scope.number(args[0]);
    return numberCode(() => apply(number()));
  };
  const folded = (combine: (left: number, right: number) => number): Code => {
    const [first, ...rest] = args.map((argument) => scope.number(argument));
    return numberCode(() => rest.reduce((result, next) => combine(result, next()), first()));
  };

  switch (name) {
    case 'substr':
      return textCode(substr(args, scope));
    case 'index':
      return numberCode(index(args, scope));
    case 'toupper':
      return inCase(upperCase);
    case 'tolower':
      return inCase(lowerCase);
    case 'trim':
      return mapText(scope.scanned(args[0]), trim);
    case 'int':
      return ofNumber(Math.trunc);
    case 'sqrt':
    case 'exp':
    case 'log':
    case 'abs':
      return ofNumber(Math[name]);
    case 'min':
    case 'max':
      return folded(Math[name]);
    case 'basename':
      return textCode(ofText(basename));
    case 'dirname':
      return textCode(ofText(dirname));
    case 'stem':
      return textCode(ofText(stem));
    case 'abspath':
      return textCode(ofFile((path) => toBytes(context.host.absolutePath(toText(path)))));
    case 'readfile':
      return textCode(ofFile((path) => context.files.readWhole(path)));
    case 'readline':
      return inputCode(ofFile((path) => context.files.readLine(path) ?? ''));
    case 'eof':
      return booleanCode(ofFile((path) => context.files.atEnd(path)));
  }
}

export function hostCall({ name, call, args, span }: TermOf<'host'>, scope: Scope): Code {
  const closures = args.map((argument) => asValue(scope.scanned(argument)));
  const { memory } = scope.context;
  const invoke = (values: (string | number)[]): unknown => {
    try {
      return call(...values);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Failure('RUNTIME', `the function ${name} failed: ${reason}`, { span, cause });
    }
  };
  return anyCode((): Value => {
    const result = invoke(closures.map((closure) => exportValue(closure())));
    if (typeof result === 'number' || typeof result === 'boolean') return Number(result);
    if (result === undefined || result === null) return undefined;
    if (typeof result !== 'string') {
      const kind = result instanceof Promise ? 'a promise' : `a value of type ${typeof result}`;
      throw new Failure('RUNTIME', `the function ${name} returned ${kind}, not text or a number`, { span });
    }
    memory?.check(result.length);
    return toBytes(result);
  });
}
