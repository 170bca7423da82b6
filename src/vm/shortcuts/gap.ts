import type { Gap, InputFile } from '../input/backlog.js';
import type { Machine } from '../machine.js';
import type { EditSink, RandomAccess } from '../ports.js';
import { DEFAULT_PIECE_SIZE } from '../run-options.js';
import type { Task } from '../step.js';

/** Writes the lines that the reader jumped over. An edit that has changed nothing so far need not even read them. */
export function* copyGap(
  machine: Machine,
  file: InputFile,
  { from, to }: Gap,
  edit: EditSink | undefined,
): Task {
  machine.cursor.isCounted = false;
  if (machine.leaving || !machine.program.plan.tailOnly?.printed) return;
  machine.out.flush();
  if (edit?.keep(from, to)) return;
  const stored = file.input.seekable as RandomAccess;
  for (let at = from; at < to; at += DEFAULT_PIECE_SIZE) {
    machine.out.verbatim(stored.readAt(at, Math.min(DEFAULT_PIECE_SIZE, to - at)));
    yield 'paused';
  }
}
