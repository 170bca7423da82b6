import fc from 'fast-check';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const kind = (name, fields) => fc.record({ kind: fc.constant(name), ...fields });
const bound = fc.constantFrom(1, -1, 2, -2, 3, -3, 5);
const offset = maybe(fc.integer({ min: -4, max: 4 }));
const pick = fc.oneof(
  fc.record({ single: fc.constant(true), from: bound }),
  fc.record({ from: maybe(bound), to: maybe(bound) }).filter(({ from, to }) => from ?? to),
);
const regex = kind('regex', { letter: fc.constantFrom('a', 'b'), pick: maybe(pick), offset });
const point = fc.oneof(
  { arbitrary: regex, weight: 6 },
  { arbitrary: kind('last', { offset }), weight: 2 },
  kind('line', { line: fc.integer({ min: 1, max: 9 }) }),
  kind('step', { first: fc.integer({ min: 1, max: 3 }), step: fc.integer({ min: 1, max: 4 }) }),
);
const relative = fc.oneof(
  kind('following', { count: fc.nat(3) }),
  kind('multiple', { count: fc.integer({ min: 1, max: 4 }) }),
);
export const anyAddress = fc.record({
  start: point,
  end: maybe(fc.oneof({ arbitrary: point, weight: 4 }, relative)),
  scope: fc.constantFrom('file', 'stream'),
});
export const file = fc.record({
  lines: fc.array(fc.constantFrom('x', 'xx', 'a', 'b', 'ab', 'xxx'), { maxLength: 14, size: 'max' }),
  ending: fc.constantFrom('\n', '\r\n', '\r'),
  mark: fc.constantFrom('', '\xef\xbb\xbf'),
  pipe: fc.boolean(),
});
export const reading = fc.record({
  chunkSize: fc.constantFrom(1, 2, 3, 7, 16, 1000),
  holdBackSize: fc.constantFrom(0, 5, 1000),
  forwardsOnly: fc.boolean(),
  inPlace: fc.boolean(),
});
