import { type ByteString, characterLength, fromArray, isAscii, toArray } from './bytes.js';
import { kernelFor } from './kernel/kernel.js';
import { extend } from './rope.js';

type Mapping = ReadonlyMap<ByteString, ByteString>;
type Translate = (text: ByteString) => ByteString;

/** Below this length, going through an array costs more than it saves. */
const SHORT = 32;

/** Whether a mapping can be applied to each byte by itself. */
export function isBytewise(mapping: Mapping, utf8: boolean): boolean {
  return !utf8 || [...mapping].every(([from, to]) => isAscii(from + to));
}

/** The function that replaces each character of a text by what a mapping gives for it. */
export function translator(mapping: Mapping, bytewise: boolean): Translate {
  return bytewise ? byteTranslator(mapping) : characterTranslator(mapping);
}

function byteTranslator(mapping: Mapping): Translate {
  const table = new Uint8Array(256).map((_, code) => code);
  for (const [from, to] of mapping) table[from.charCodeAt(0)] = to.charCodeAt(0);
  let rows: Uint8Array | undefined;
  return (text) => {
    if (text.length < SHORT) {
      const codes = new Array<number>(text.length);
      for (let at = 0; at < text.length; at++) codes[at] = table[text.charCodeAt(at)];
      return String.fromCharCode(...codes);
    }
    const kernel = kernelFor(text);
    if (kernel) return (rows ??= rowsOf(table)).length === 0 ? text : kernel.translate(text, rows);
    const array = toArray(text);
    for (let at = 0; at < array.length; at++) array[at] = table[array[at]];
    return fromArray(array);
  };
}

/** The table in the form that the kernel takes. */
function rowsOf(table: Uint8Array): Uint8Array {
  const rows: number[] = [];
  for (let first = 0; first < table.length; first += 16) {
    const changes = table.slice(first, first + 16).map((to, column) => to ^ (first + column));
    if (changes.some(Boolean)) rows.push(...new Array<number>(16).fill(first), ...changes);
  }
  return Uint8Array.from(rows);
}

function characterTranslator(mapping: Mapping): Translate {
  const startsOne = new Uint8Array(256);
  for (const from of mapping.keys()) startsOne[from.charCodeAt(0)] = 1;
  return (text) => {
    let result = '';
    let copied = 0;
    for (let at = 0; at < text.length;) {
      const code = text.charCodeAt(at);
      const end = at + (code < 0x80 ? 1 : characterLength(text, at));
      const to = startsOne[code] ? mapping.get(text.slice(at, end)) : undefined;
      if (to !== undefined) {
        result = extend(result, text.slice(copied, at) + to);
        copied = end;
      }
      at = end;
    }
    return result + text.slice(copied);
  };
}
