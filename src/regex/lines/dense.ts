import { type ByteString, fromArray, toArray } from '../../text/bytes.js';
import { LAST_ASCII } from '../char-set.js';
import type { LineRewriter } from '../matcher.js';
import { itemsOf, type Node, type Pattern, type SetNode } from '../tree.js';
import type { Substitution } from './rewriters.js';

const SAMPLE = 512;
/** A match costs V8 about as much as this many bytes cost the loop. */
const BYTES_PER_MATCH = 16;
const LONGEST_REPLACEMENT = 16;
const LARGEST_BLOCK = 2 ** 20;

const OUTSIDE = 0;
const MEMBER = 1;
/** It may be part of a multibyte member, which the loop cannot handle. */
const UNSURE = 2;

/** `x`, or a run of them: `x+` or `xx*`. */
function shapeOf({ root }: Pattern): { node: SetNode; run: boolean } | undefined {
  const [first, second, third]: readonly (Node | undefined)[] = itemsOf(root);
  if (first?.kind === 'set' && !second) return { node: first, run: false };
  const loop = second ?? first;
  if (third || loop?.kind !== 'repeat' || loop.max < Infinity || loop.body.kind !== 'set') return undefined;
  if (!second) return loop.min === 1 ? { node: loop.body, run: true } : undefined;
  const same =
    first?.kind === 'set' &&
    !first.set.filter &&
    !loop.body.set.filter &&
    first.set.ranges.join() === loop.body.set.ranges.join();
  return same && loop.min === 0 ? { node: loop.body, run: true } : undefined;
}

/**
 * A loop over bytes for a global `s` of one character or a run, such as `s/,/;/g` or `s/[0-9]+/N/g`. It pays
 * by the byte where V8 pays by the match, so it declines lines with few matches.
 */
export function denseRewriter(
  pattern: Pattern,
  { replacement, global }: Substitution,
): LineRewriter | undefined {
  const shape = global ? shapeOf(pattern) : undefined;
  if (!shape || replacement.some((part) => typeof part !== 'string')) return undefined;
  const substitute = toArray(replacement.join(''));
  if (substitute.length > LONGEST_REPLACEMENT) return undefined;

  const {
    node: { set },
    run,
  } = shape;
  const beyondAscii = set.isAscii ? OUTSIDE : run && set.hasAllFrom(LAST_ASCII + 1) ? MEMBER : UNSURE;
  const kinds = Uint8Array.from({ length: 256 }, (_, byte) =>
    pattern.utf8 && byte > LAST_ASCII ? beyondAscii : set.has(byte) ? MEMBER : OUTSIDE,
  );
  kinds[pattern.separator] = OUTSIDE;
  let output = new Uint8Array(0);

  return (lines) => {
    if (lines.length < SAMPLE || lines.length > LARGEST_BLOCK || !isDense(lines, kinds, run))
      return undefined;
    const room = lines.length * Math.max(1, substitute.length);
    if (output.length < room) output = new Uint8Array(room);
    const length = rewrite(toArray(lines), output, kinds, substitute, run);
    return length < 0 ? undefined : fromArray(output.subarray(0, length));
  };
}

function isDense(lines: ByteString, kinds: Uint8Array, run: boolean): boolean {
  let matches = 0;
  for (let at = 0, previous = OUTSIDE; at < SAMPLE; at++) {
    const kind = kinds[lines.charCodeAt(at)];
    if (kind === MEMBER && !(run && previous === MEMBER)) matches++;
    previous = kind;
  }
  return matches * BYTES_PER_MATCH >= SAMPLE;
}

/** Returns the length of the output, or -1. The input ends in a separator, which stops any run. */
function rewrite(
  input: Uint8Array,
  output: Uint8Array,
  kinds: Uint8Array,
  substitute: Uint8Array,
  run: boolean,
): number {
  let length = 0;
  for (let at = 0; at < input.length; at++) {
    const byte = input[at];
    const kind = kinds[byte];
    if (kind === OUTSIDE) output[length++] = byte;
    else if (kind === UNSURE) return -1;
    else {
      for (let next = 0; next < substitute.length; next++) output[length++] = substitute[next];
      if (run) while (kinds[input[at + 1]] === MEMBER) at++;
    }
  }
  return length;
}
