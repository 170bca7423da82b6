import type { ByteString } from '../../text/bytes.js';
import { extend, partOf } from '../../text/rope.js';
import { replaceInBlock } from '../../text/search.js';
import type { Machine } from '../machine.js';
import type { Site } from '../step.js';
import { LONGEST_ADDITION, type Stretch } from './stretch.js';

/** `h` and `H` on a stretch come to one change of the hold space, as long as nothing on the way reads it. */
export function foreseeHolding({ here, next, shared }: Site, command: 'h' | 'H'): void {
  shared.foresights[here] = (stretch) => {
    if (stretch.rewriters.length > 0 || stretch.holding) return undefined;
    stretch.holding = command;
    return next;
  };
}

/** Called before the cursor passes the stretch. */
export function holdStretch(machine: Machine, { holding, lines: count }: Stretch): void {
  const { text, lines, taken, next, separator } = machine.cursor;
  const last = taken + count - 1;
  const { hold } = machine;
  machine.hold =
    holding === 'h'
      ? text.slice(lines.startOf(last), lines.ends[last])
      : extend(hold, partOf(hold, separator + text.slice(next, lines.ends[last])));
  machine.holdTerminated = true;
}

export function foreseeAppendingHold({ machine, here, next, shared }: Site): void {
  const { separator } = machine.rules;
  const appendHold = (lines: ByteString): ByteString =>
    replaceInBlock(lines, separator, separator + machine.hold + separator);
  shared.foresights[here] = (stretch) => {
    if (
      !stretch.mayRewrite ||
      stretch.holding ||
      !machine.holdTerminated ||
      machine.hold.length > LONGEST_ADDITION
    )
      return undefined;
    stretch.rewriters.push(appendHold);
    stretch.mayRewrite = false;
    return next;
  };
}
