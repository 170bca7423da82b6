import { type ByteString, characterLength, fromArray, toArray } from './bytes.js';
import { extend } from './rope.js';

type Mapping = ReadonlyMap<ByteString, ByteString>;
type Translate = (text: ByteString) => ByteString;

/** Below this length, going through an array costs more than it saves. */
const SHORT = 32;

/** Whether a mapping can be applied to each byte by itself. */
export function isBytewise(mapping: Mapping, utf8: boolean): boolean {
  if (utf8) for (const [from, to] of mapping) if (from > '\x7f' || to > '\x7f') return false;
  return true;
}

const translators = new WeakMap<Mapping, Translate>();

/** The function that replaces each character of a text by what a mapping gives for it. */
export function translatorFor(mapping: Mapping, utf8: boolean): Translate {
  let translate = translators.get(mapping);
  if (!translate)
    translate = isBytewise(mapping, utf8) ? byteTranslator(mapping) : characterTranslator(mapping);
  translators.set(mapping, translate);
  return translate;
}

/** What a bytewise mapping gives for each byte. */
export function byteTable(mapping: Mapping): Uint8Array {
  const table = new Uint8Array(256).map((_, code) => code);
  for (const [from, to] of mapping) table[from.charCodeAt(0)] = to.charCodeAt(0);
  return table;
}

function byteTranslator(mapping: Mapping): Translate {
  const table = byteTable(mapping);
  return (text) => {
    if (text.length < SHORT) {
      const codes = new Array<number>(text.length);
      for (let at = 0; at < text.length; at++) codes[at] = table[text.charCodeAt(at)];
      return String.fromCharCode(...codes);
    }
    const array = toArray(text);
    for (let at = 0; at < array.length; at++) array[at] = table[array[at]];
    return fromArray(array);
  };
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
