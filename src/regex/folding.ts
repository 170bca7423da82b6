import { CharSet, LAST_ASCII, LAST_CODE, type Range, STRAY } from './char-set.js';

const [A, Z, TO_LOWER] = [0x41, 0x5a, 0x20];

/** Letters that are not the lower case of their own upper case. */
const SECOND_FORMS = 'µıſǅǈǋǲ\u0345ςϐϑϕϖϰϱϵᲀᲁᲂᲃᲄᲅᲆᲇᲈẛ\u1fbe';

/** Beyond this many members, a set is folded as it is asked. */
const MOST_LISTED = 512;

function changed(code: number, change: (text: string) => string): number {
  const [first, second] = change(String.fromCodePoint(code));
  return second === undefined ? (first.codePointAt(0) ?? code) : code;
}

/** Two characters are equal without regard to case when their upper cases are. */
export function upper(code: number, utf8: boolean): number {
  if (code <= LAST_ASCII) return code >= A + TO_LOWER && code <= Z + TO_LOWER ? code - TO_LOWER : code;
  return utf8 && code < STRAY ? changed(code, (text) => text.toUpperCase()) : code;
}

let secondForms: (readonly [form: number, capital: number])[] | undefined;

/** The characters whose upper case is in `capitals`. */
export function anyCase(capitals: CharSet, utf8: boolean): CharSet {
  const ranges = [
    ...capitals.between(0, A + TO_LOWER - 1).ranges,
    ...capitals.between(Z + TO_LOWER + 1, utf8 ? LAST_ASCII : LAST_CODE).ranges,
    ...capitals.between(STRAY, LAST_CODE).ranges,
  ];
  for (const [first, last] of capitals.between(A, Z).ranges) ranges.push([first + TO_LOWER, last + TO_LOWER]);
  if (!utf8) return CharSet.of(ranges);

  const isMember = (code: number): boolean => capitals.has(upper(code, true));
  const wide = capitals.between(LAST_ASCII + 1, STRAY - 1).ranges;
  if (wide.reduce((count, [first, last]) => count + last - first + 1, 0) > MOST_LISTED) {
    return CharSet.of([...ranges, [LAST_ASCII + 1, STRAY - 1]], isMember);
  }
  const single = (code: number): Range => [code, code];
  for (const [first, last] of wide) {
    for (let code = first; code <= last; code++) {
      const lower = changed(code, (text) => text.toLowerCase());
      if (isMember(code)) ranges.push(single(code));
      if (isMember(lower)) ranges.push(single(lower));
    }
  }
  secondForms ??= Array.from(SECOND_FORMS, (form) => [form.charCodeAt(0), upper(form.charCodeAt(0), true)]);
  for (const [form, capital] of secondForms) if (capitals.has(capital)) ranges.push(single(form));
  return CharSet.of(ranges);
}
