import type { ast } from '../../api/command-line.js';
import { counted, ordinal, type Phrases } from './phrases.js';

const SCOPES = { file: 'each file', stream: 'the whole input', range: 'each run of the enclosing range' };

/** Such as "lines 2 to 5, within each file". `scope` holds where the address names none. */
export function describeAddress(
  address: ast.Address,
  negated: boolean,
  scope: ast.Scope,
  phrases: Phrases,
): string {
  const whole = SCOPES[address.scope ?? scope];
  if (address.kind === 'edge') {
    if (address.edge === 'BETWEEN') return 'between files that are not empty';
    return `once ${address.edge === 'BEGIN' ? 'before' : 'after'} ${whole}`;
  }
  const { start } = address;
  if (start.kind === 'regex' && start.presence) {
    const count = (start.presence === 'has') === negated ? 'no' : 'some';
    return `all through ${whole}, if ${count} line of it matches ${phrases.regex(start.regex)}`;
  }
  return `${negated ? 'on every line except' : 'on'} ${describeLines(address, phrases)}, within ${whole}`;
}

function describeLines({ start, end }: ast.LineAddress, phrases: Phrases): string {
  if (start.kind === 'line' && start.line === 0) {
    return end ? `the lines from the very start ${describeEnd(end, phrases)}` : 'the place before line 1';
  }
  const from = describePoint(start, 'each', phrases);
  return end ? `the lines from ${from} ${describeEnd(end, phrases)}` : from;
}

function describeEnd(end: ast.Point | ast.RelativeEnd, phrases: Phrases): string {
  if (!('count' in end)) return `to ${describePoint(end, 'the next', phrases)}`;
  if (end.kind === 'following') return `to ${counted(end.count, 'line')} later`;
  return `to a line whose number is a multiple of ${end.count}`;
}

function describePoint(point: ast.Point, which: 'each' | 'the next', phrases: Phrases): string {
  switch (point.kind) {
    case 'line':
      return `line ${point.line}`;
    case 'step':
      if (point.step <= 0) return `line ${point.first}`;
      return `${which} line among ${[0, 1, 2].map((turn) => (point.first || point.step) + turn * point.step).join(', ')} ...`;
    case 'last':
      return shifted('the last line', point.offset);
    case 'regex': {
      const regex = phrases.regex(point.regex);
      return shifted(
        point.pick ? describePick(point.pick, regex) : `${which} line that matches ${regex}`,
        point.offset,
      );
    }
    case 'condition':
      if (point.condition.kind === 'regex')
        return `${which} line that matches ${phrases.code(point.condition)}`;
      return `${which} line where ${phrases.code(point.condition)} is true`;
  }
}

function shifted(line: string, offset = 0): string {
  if (offset === 0) return line;
  const distance = Math.abs(offset) === 1 ? 'just' : counted(Math.abs(offset), 'line');
  return `the line ${distance} ${offset < 0 ? 'before' : 'after'} ${line}`;
}

function describePick({ from = 1, to = -1 }: ast.Pick, regex: string): string {
  const place = (index: number): string =>
    index === -1 ? 'last' : index < 0 ? `${ordinal(-index)} last` : ordinal(index);
  return `the ${from === to ? place(from) : `${place(from)} to the ${place(to)}`} line that matches ${regex}`;
}
