import { type ByteString, characterLength, fromArray, isAscii, toArray } from '../../text/bytes.js';
import { extend } from '../../text/rope.js';
import type { Linkers } from '../step.js';

type Mapping = ReadonlyMap<ByteString, ByteString>;
type Translate = (text: ByteString) => ByteString;

/** Below this length, going through an array costs more than it saves. */
const SHORT = 24;

function byteTranslator(mapping: Mapping): Translate {
  const table = Uint8Array.from({ length: 256 }, (_, code) => code);
  for (const [from, to] of mapping) if (from.length === 1) table[from.charCodeAt(0)] = to.charCodeAt(0);
  return (text) => {
    if (text.length < SHORT) {
      let result = '';
      for (let at = 0; at < text.length; at++) result += String.fromCharCode(table[text.charCodeAt(at)]);
      return result;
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

export const TRANSLITERATION: Linkers<'y'> = {
  y({ machine, here, next, shared }, { mapping }) {
    const isBytewise =
      !machine.program.settings.utf8 || [...mapping].every(([from, to]) => isAscii(from + to));
    const translate = isBytewise ? byteTranslator(mapping) : characterTranslator(mapping);
    if (![...mapping].flat().includes(machine.rules.separator)) {
      shared.foresights[here] = (stretch) => {
        if (!stretch.mayRewrite) return undefined;
        stretch.rewriters.push(translate);
        return next;
      };
    }
    return () => {
      if (isBytewise) machine.chargeFor(machine.pattern);
      else machine.chargeByCharacter(machine.pattern);
      machine.pattern = translate(machine.pattern);
      return next;
    };
  },
};
