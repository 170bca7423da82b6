/** Picks and offsets, worked out naively on lines that are all in memory. Lines count from 1. */

function spellPoint({ kind, letter, pick, offset, line, first, step, count }) {
  const shift = offset === undefined ? '' : offset < 0 ? offset : `+${offset}`;
  const picked = !pick ? '' : pick.single ? `[${pick.from}]` : `[${pick.from ?? ''}..${pick.to ?? ''}]`;
  return {
    regex: `/${letter}/${picked}${shift}`,
    last: `$${shift}`,
    line,
    step: `${first}~${step}`,
    following: `+${count}`,
    multiple: `~${count}`,
  }[kind];
}

export const spellAddress = ({ start, end }) => [start, end].filter(Boolean).map(spellPoint).join(',');

export const hasPickOrOffset = ({ start, end }) =>
  [start, end].some((one) => one?.pick || one?.offset !== undefined);

function linesOf({ kind, letter, pick, line, first, step }, lines) {
  const numbers = lines.map((_, index) => index + 1);
  if (kind === 'line') return [line];
  if (kind === 'last') return [lines.length];
  if (kind === 'step') return numbers.filter((number) => number >= first && (number - first) % step === 0);
  const matches = numbers.filter((number) => lines[number - 1].includes(letter));
  const ordinal = (bound) => (bound < 0 ? matches.length + bound + 1 : bound);
  const from = ordinal(pick?.from ?? 1);
  const to = ordinal((pick?.single ? pick.from : pick?.to) ?? Infinity);
  return matches.filter((_, index) => index + 1 >= from && index + 1 <= to);
}

function intervalsOf({ start, end }, lines) {
  const isPlain = !hasPickOrOffset({ start, end });
  const shift = start.offset ?? 0;
  const starts = linesOf(start, lines);
  if (!end) return starts.map((line) => [line + shift, line + shift]);
  if (end.kind === 'following' && !isPlain)
    return starts.map((line) => [line + shift, line + shift + end.count]);
  const ends = 'count' in end ? [] : linesOf(end, lines);
  const hasLastLine = end.kind === 'line' || end.pick?.single || end.pick?.to !== undefined;
  const intervals = [];
  let previous = 0;
  for (const line of starts) {
    if (line <= previous) continue;
    const earliest = end.kind === 'regex' && !end.pick ? line + 1 : line;
    const found =
      'count' in end
        ? line + end.count - (end.kind === 'multiple' ? line % end.count : 0)
        : (ends.find((candidate) => candidate >= earliest) ??
          (hasLastLine ? ends.at(-1) : undefined) ??
          Infinity);
    intervals.push([line + shift, isPlain ? Math.max(line, found) : found + (end.offset ?? 0)]);
    previous = Math.max(line, found);
  }
  return intervals;
}

/** The first and last line of each run, not yet clamped. With `needsEnd`, one that never ends is left out. */
export function runsOf(address, lines, needsEnd = false) {
  const merged = [];
  for (const [from, to] of intervalsOf(address, lines)) {
    if (to < from || (needsEnd && to === Infinity)) continue;
    if (merged.length > 0 && from <= merged.at(-1)[1]) merged.at(-1)[1] = Math.max(merged.at(-1)[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

export const neverEnds = (address, lines) =>
  intervalsOf(address, lines).some(
    ([from, to]) => to === Infinity && lines.length > 0 && from - (address.start.offset ?? 0) <= lines.length,
  );

/** For each line: whether the address selects it, and whether a range ends on it. */
export function fates(address, lines, needsEnd = false) {
  const merged = runsOf(address, lines, needsEnd);
  return lines.map((_, index) => {
    const interval = merged.find(([from, to]) => from <= index + 1 && index + 1 <= to);
    const ends = interval && interval[1] !== Infinity && Math.min(interval[1], lines.length) === index + 1;
    return { selected: Boolean(interval), ends };
  });
}
