/** `strftime` and `mktime`, as the GNU C library has them in the C locale. */

import { Failure } from '../../failure.js';
import type { ByteString } from '../../text/bytes.js';
import type { Budget } from '../budget.js';
import { offsetText, type Zone } from './time-zones.js';

export const DEFAULT_TIME_FORMAT = '%a %b %e %H:%M:%S %Z %Y';

export const now = (): number => Math.floor(Date.now() / 1000);

const DAY = 86_400;
/** A `Date` reaches a little further, in both directions. */
const LATEST = 8.6e12;
const WIDEST = 1000;
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';
const MONTHS = 'January February March April May June July August September October November December';

const ABBREVIATIONS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** Text, or a number with the width that it is padded to, and what with. */
type Item = string | readonly [number: number, width: number, padding?: ' '];

/** Days since the first of January. */
function dayOfYear(date: Date): number {
  return Math.round((date.getTime() - new Date(date).setUTCMonth(0, 1)) / (DAY * 1000));
}

/** `clock` shows the local time as if it were UTC. */
// prettier-ignore
function itemFor(letter: string, clock: Date, time: number, zone: Zone): Item | undefined {
  const [year, weekday, hour] = [clock.getUTCFullYear(), clock.getUTCDay(), clock.getUTCHours()];
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = (): Date => new Date(clock.getTime() + (3 - sinceMonday) * DAY * 1000);
  const inCentury = (year: number): Item => [((year % 100) + 100) % 100, 2];
  switch (letter) {
    case 'a': return WEEKDAYS.split(' ')[weekday].slice(0, 3);
    case 'A': return WEEKDAYS.split(' ')[weekday];
    case 'b': case 'h': return MONTHS.split(' ')[clock.getUTCMonth()].slice(0, 3);
    case 'B': return MONTHS.split(' ')[clock.getUTCMonth()];
    case 'C': return [Math.floor(year / 100), 1];
    case 'd': return [clock.getUTCDate(), 2];
    case 'e': return [clock.getUTCDate(), 2, ' '];
    case 'g': return inCentury(thursday().getUTCFullYear());
    case 'G': return [thursday().getUTCFullYear(), 1];
    case 'H': return [hour, 2];
    case 'I': return [hour % 12 || 12, 2];
    case 'j': return [dayOfYear(clock) + 1, 3];
    case 'k': return [hour, 2, ' '];
    case 'l': return [hour % 12 || 12, 2, ' '];
    case 'm': return [clock.getUTCMonth() + 1, 2];
    case 'M': return [clock.getUTCMinutes(), 2];
    case 'n': return '\n';
    case 'p': return hour < 12 ? 'AM' : 'PM';
    case 'P': return hour < 12 ? 'am' : 'pm';
    case 's': return `${time}`;
    case 'S': return [clock.getUTCSeconds(), 2];
    case 't': return '\t';
    case 'u': return [sinceMonday + 1, 1];
    case 'U': return [Math.floor((dayOfYear(clock) + 7 - weekday) / 7), 2];
    case 'V': return [Math.floor(dayOfYear(thursday()) / 7) + 1, 2];
    case 'w': return [weekday, 1];
    case 'W': return [Math.floor((dayOfYear(clock) + 7 - sinceMonday) / 7), 2];
    case 'y': return inCentury(year);
    case 'Y': return [year, 1];
    case 'z': return offsetText(zone.offsetAt(time));
    case 'Z': return zone.nameAt(time);
    case '%': return '%';
    default: return undefined;
  }
}

interface Conversion {
  /** As it is written, which is what it shows if its letter means nothing. */
  readonly source: string;
  readonly letter: string;
  readonly flags: string;
  readonly width: number;
  /** The last of the flags `-`, `_` and `0`. */
  readonly padding: string | undefined;
  /** What an abbreviation stands for. */
  readonly expansion: TimeFormat | undefined;
}

type TimeFormat = readonly (ByteString | Conversion)[];

export function parseTimeFormat(format: ByteString): TimeFormat {
  return format.split(/(%[-_0^#]*\d*[EO]?[^])/).flatMap<TimeFormat[number]>((source, index) => {
    if (index % 2 === 0) return source === '' ? [] : [source];
    const [, flags, width] = /^%([-_0^#]*)(\d*)/.exec(source) as RegExpExecArray;
    if (Number(width) > WIDEST)
      throw new Failure('LIMIT', `a width in a time format cannot be over ${WIDEST}`);
    const letter = source.slice(-1);
    const expansion = letter in ABBREVIATIONS ? parseTimeFormat(ABBREVIATIONS[letter]) : undefined;
    return [
      { source, letter, flags, width: Number(width), padding: flags.replace(/[#^]/g, '').at(-1), expansion },
    ];
  });
}

function show(item: Item, { flags, width, padding }: Conversion): string {
  if (typeof item !== 'string') {
    const [number, usualWidth, usualPadding = '0'] = item;
    if (padding === '-') return `${number}`.padStart(width);
    return `${number}`.padStart(
      Math.max(width, usualWidth),
      padding === '_' ? ' ' : (padding ?? usualPadding),
    );
  }
  const lowers = flags.includes('#') && /^[A-Z]+$/.test(item);
  const text = lowers ? item.toLowerCase() : /[#^]/.test(flags) ? item.toUpperCase() : item;
  return text.padStart(width, padding === '0' ? '0' : ' ');
}

export function formatTime(format: TimeFormat, seconds: number, zone: Zone, budget: Budget): ByteString {
  if (!(Math.abs(seconds) <= LATEST)) return '';
  const time = Math.trunc(seconds);
  const clock = new Date((time + zone.offsetAt(time)) * 1000);
  const convert = (conversion: Conversion): string => {
    const { source, letter, expansion } = conversion;
    const item = expansion ? expand(expansion) : itemFor(letter, clock, time, zone);
    return item === undefined ? source : show(item, conversion);
  };
  const expand = (pieces: TimeFormat): string => {
    let text = '';
    budget.spend(pieces.length);
    for (const piece of pieces)
      budget.check((text += typeof piece === 'string' ? piece : convert(piece)).length);
    return text;
  };
  return expand(format);
}

/** Reads `YYYY MM DD HH MM SS [DST]`, where a part that is out of range carries over. Gives -1 if it cannot. */
export function parseTime(text: ByteString, zone: Zone): number {
  const parts = text.match(/\s*[-+]?\d+/gy)?.map(Number) ?? [];
  if (parts.length < 6) return -1;
  const [year, month, day, hour, minute, second, summerTime = -1] = parts;
  const clock = new Date(0).setUTCFullYear(year, month - 1, day) / 1000 + hour * 3600 + minute * 60 + second;
  if (!(Math.abs(clock) <= LATEST)) return -1;
  if (summerTime >= 0) {
    const offsets = [-182, -91, 0, 91, 182].map((days) => zone.offsetAt(clock + days * DAY));
    const winter = Math.min(...offsets);
    return clock - (summerTime === 0 ? winter : (offsets.find((offset) => offset > winter) ?? winter + 3600));
  }
  // A time that a change of the clocks skips or repeats is read with the offset from before the change.
  const [before, after] = [zone.offsetAt(clock - DAY), zone.offsetAt(clock + DAY)];
  const isAfter = zone.offsetAt(clock - before) !== before && zone.offsetAt(clock - after) === after;
  return clock - (isAfter ? after : before);
}
