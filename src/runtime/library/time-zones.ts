/** What `TZ` stands for. Times are in seconds since 1970, and offsets in seconds east of Greenwich. */

export interface Zone {
  offsetAt(time: number): number;
  nameAt(time: number): string;
}

export const fixedZone = (name: string, offset: number): Zone => ({
  offsetAt: () => offset,
  nameAt: () => name,
});

/** POSIX's spelling of a zone without summer time, such as `JST-9`. Its hours count westwards. */
const FIXED = /^(?:([a-z]{3,})|<(.+)>)([-+]?)(\d+)(?::(\d+))?$/i;

/** Each locale knows the abbreviations of its own part of the world. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-CA', 'en-SG', 'ja-JP'];

/** Gives what a locale calls a zone at some time. */
function namer(timeZone: string | undefined, locale: string, timeZoneName: 'short' | 'longOffset') {
  let format: Intl.DateTimeFormat | undefined;
  return (time: number): string =>
    (format ??= new Intl.DateTimeFormat(locale, { timeZone, timeZoneName }))
      .formatToParts(time * 1000)
      .find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

/** `+0530` */
export function offsetText(offset: number): string {
  const minutes = Math.trunc(Math.abs(offset) / 60);
  return (offset < 0 ? '-' : '+') + `${Math.trunc(minutes / 60) * 100 + (minutes % 60)}`.padStart(4, '0');
}

/** A zone of the time zone database, or without a name the machine's. */
function databaseZone(timeZone: string | undefined): Zone {
  const spellOffset = namer(timeZone, 'en-US', 'longOffset');
  const namers = LOCALES.map((locale) => namer(timeZone, locale, 'short'));
  const offsetAt = (time: number): number => {
    if (timeZone === undefined) return Math.round(new Date(time * 1000).getTimezoneOffset() * -60) + 0;
    const spelled = spellOffset(time);
    const [hours = 0, minutes = 0, seconds = 0] = spelled.match(/\d+/g)?.map(Number) ?? [];
    return (spelled.includes('+') ? 1 : -1) * (hours * 3600 + minutes * 60 + seconds);
  };
  const nameAt = (time: number): string => {
    for (const nameOf of namers) {
      const name = nameOf(time);
      if (/^[A-Z]+$/.test(name)) return name;
    }
    return offsetText(offsetAt(time)).replace(/00$/, '');
  };
  return { offsetAt, nameAt };
}

/** As in the C library, a zone that is not known is UTC. `Date` knows the machine's, and is far quicker than `Intl`. */
export function zoneNamed(setting: string | undefined, isMachines: boolean): Zone {
  if (setting === undefined) return databaseZone(undefined);
  const name = setting.replace(/^:/, '');
  if (name === '' || name === 'UTC' || name === 'GMT') return fixedZone(name || 'UTC', 0);
  const fixed = FIXED.exec(name);
  if (fixed) {
    const [, plain, quoted, sign, hours, minutes = 0] = fixed;
    return fixedZone(
      plain ?? quoted,
      (sign === '-' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60),
    );
  }
  try {
    const zone = databaseZone(isMachines ? undefined : name);
    zone.offsetAt(0);
    return zone;
  } catch {
    return fixedZone(/^[a-z]*/i.exec(name)?.[0] ?? '', 0);
  }
}
