/** Where iconv-lite's tables lack a code that iconv has, or write a character otherwise than iconv does. */
export interface Corrections {
  /** Matches one code that is not ASCII. */
  readonly code: RegExp;
  /** Of two codes for one character, these are the ones to write. */
  readonly usual?: readonly number[];
  /** Runs of codes, which stand for consecutive code points. */
  readonly meanings?: readonly (readonly [firstCode: number, lastCode: number, firstCodePoint: number])[];
  /** Characters that Unix reads a code as, where Windows reads another. Either can be written. */
  readonly synonyms?: Readonly<Record<string, number>>;
  /** It holds all of Unicode, each character once, so that any other spelling is not valid. */
  readonly isUnicode?: boolean;
}

const SINGLE = /[\x80-\xff]/g;
const DOUBLE = /[\x81-\xfe][\x40-\xfe]|[\x80-\xff]/g;
const BIG5 = /[\x81-\xfe][\x40-\x7e\xa1-\xfe]|[\x80-\xff]/g;

/** Big5 with Hong Kong's additions, of which these repeat a radical or a compatibility character. */
const HONG_KONG = [0x90c4, 0x9975, 0x9def, 0x9dfb, 0xa0dc, 0xc969, 0xfbfd, 0xfcd3, 0xfec1];

export const SINGLE_BYTE_TABLES = ['armscii8', 'cp1161'];

/** By the name of iconv-lite's table. */
const CORRECTIONS: Readonly<Record<string, Corrections | undefined>> = {
  shiftjis: {
    code: /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\x80-\xff]/g,
    meanings: [[0xf040, 0xf9fc, 0xe000]],
    synonyms: {
      '\u301c': 0x8160,
      '\u2016': 0x8161,
      '\u2212': 0x817c,
      '\xa2': 0x8191,
      '\xa3': 0x8192,
      '\xac': 0x81ca,
    },
  },
  eucjp: {
    code: /\x8f[\xa1-\xfe]{2}|[\x8e\xa1-\xfe][\xa1-\xfe]|[\x80-\xff]/g,
    meanings: [
      [0x80, 0x8d, 0x80],
      [0x90, 0x9f, 0x90],
      [0xa1c1, 0xa1c1, 0x301c],
    ],
    synonyms: { '\u2016': 0xa1c2, '\u2212': 0xa1dd, '\xa2': 0xa1f1, '\xa3': 0xa1f2, '\xac': 0xa2cc },
  },
  gbk: { code: DOUBLE },
  gb18030: {
    code: /[\x81-\xfe](?:\d[\x81-\xfe]\d|[\x40-\xfe])|[\x80-\xff]/g,
    meanings: [[0xa3a0, 0xa3a0, 0xe5e5]],
    isUnicode: true,
  },
  cp949: { code: DOUBLE, meanings: [[0xa2e8, 0xa2e8, 0x327e]] },
  cp950: {
    code: BIG5,
    usual: [0xa451, 0xa4ca],
    meanings: [
      [0x80, 0x80, 0x80],
      [0xc6a1, 0xc8fe, 0xf6b1],
    ],
  },
  big5hkscs: {
    code: BIG5,
    usual: [...HONG_KONG, 0xa2a4, 0xa2a5, 0xa2a6, 0xa2a7],
    meanings: [
      [0x80, 0x80, 0x80],
      [0xc8a5, 0xc8cc, 0xf7ef],
      [0xc8f2, 0xc8f4, 0xf83c],
    ],
  },
  armscii8: { code: SINGLE, usual: [0x28, 0x29, 0x2c, 0x2d, 0x2e] },
  cp1161: { code: SINGLE },
};

/** `name` is what the user called the encoding: Big5 and Big5-HKSCS share a table, but draw boxes differently. */
export function correctionsFor(table: string, name: string): Corrections | undefined {
  const corrections = CORRECTIONS[table];
  if (!corrections || !/hkscs/i.test(name)) return corrections;
  return { ...corrections, usual: [...HONG_KONG, 0xf9fa, 0xf9fb, 0xf9fc, 0xf9fd] };
}
