import fc from 'fast-check';
import { joined, often, oneOf, some } from './arbitraries.js';

/** Random sed invocations. Regexes are simple here: the regex layer has a hunt of its own. */

const small = fc.integer({ min: 1, max: 6 }).map(String);

function regex(extended) {
  const operator = (text) => (extended ? text : text.replace(/[(){}|+?]/g, '\\$&'));
  const atom = oneOf(
    'a',
    'b',
    'a',
    'b',
    'c',
    ' ',
    '.',
    '[ab]',
    '[^a]',
    '\\n',
    'é',
    '\\w',
    '[[:upper:]]',
    'ab',
  );
  const repeat = oneOf('', '', '', '', '*', ...['+', '?', '{2}'].map(operator));
  const run = some(joined(atom, repeat), 2, '', 1);
  const body = fc.oneof(
    often(4, run),
    joined(operator('('), run, operator(')'), oneOf('', 'b', '\\1', '.*')),
    joined(run, operator('|'), run),
  );
  return fc.oneof(
    often(12, joined(oneOf('', '', '', '^', '\\<'), body, oneOf('', '', '', '$'))),
    oneOf('^', '$', '^$', '.*', ''),
  );
}

function address(extended) {
  const match = joined('/', regex(extended), '/', oneOf('', '', '', '', '', 'I', 'M'));
  const point = fc.oneof(often(3, small), often(4, match), oneOf('$', '$', '0~2', '1~3', '2~0'));
  const end = fc.oneof(often(4, point), joined(oneOf('+', '~'), oneOf('0', '1', '2', '3')));
  const selection = fc.oneof(often(4, point), often(4, joined(point, ',', end)), joined('0,', match));
  return fc.oneof(oneOf(''), joined(selection, oneOf('', '', '', '!')));
}

function substitution(extended) {
  const part = oneOf(
    'x',
    'x',
    'a',
    'B',
    '&',
    '&',
    '\\n',
    '\\t',
    'é',
    '\\U',
    '\\L',
    '\\u',
    '\\l',
    '\\E',
    '\\&',
    '\\x41',
  );
  const flags = joined(oneOf('', '', 'g', 'g', '2', '2g'), oneOf('', '', '', 'p', 'I', 'M', 'w out1\n'));
  const pattern = regex(extended);
  return fc
    .tuple(pattern, some(part, 3), fc.boolean(), flags)
    .map(([source, replacement, usesGroup, flag]) => {
      const group = usesGroup && source.includes('(') ? '\\1' : '';
      return `s/${source}/${replacement}${group}/${flag}`;
    });
}

function script(extended) {
  const simple = fc.oneof(
    often(8, oneOf(...'ppddnNNDPgGhHxxz=lF', '$!N', 'l 4')),
    often(6, substitution(extended)),
    often(2, joined(oneOf('a', 'i', 'c'), oneOf(' t', '\\\nt', '\\  t', ' t\\\nu', ' t\\nu', ' é'), '\n')),
    often(
      2,
      joined(
        oneOf('r side', 'R side', 'r none', 'R none', 'w out1', 'W out1', 'w out2', 'w /dev/stdout'),
        '\n',
      ),
    ),
    often(2, oneOf('b', 't', 'T', 'b end', 't end', 'T end', 't top', 'y/ab/ba/', 'y/a\\n/\\nc/', 'y/é/è/')),
    oneOf('q', 'Q', 'q3', 'Q4', '0r side\n', '$!{N;b top\n}'),
  );
  // Where a command brings an address of its own, or takes only one, it gets none that would not parse.
  const addressed = (action) =>
    fc
      .tuple(address(extended), action)
      .map(([where, what]) =>
        /^[$0]/.test(what) || (/^[qQ]/.test(what) && where.includes(',')) ? what : where + what,
      );
  const block = joined('{', some(addressed(simple), 3, ';'), '\n}');
  return joined(':top\n', some(addressed(fc.oneof(often(6, simple), block)), 5, '\n', 1), '\n:end');
}

const line = some(oneOf('a', 'b', 'a', 'b', 'c', ' ', 'A', 'é', 'É', '\t', 'ab'), 5);
const content = joined(
  some(joined(line, oneOf('\n', '\n', '\n', '\n', '\n', '\0')), 7),
  fc.oneof(often(3, oneOf('')), line),
);

export const invocation = fc.boolean().chain((extended) =>
  fc.record({
    script: script(extended),
    extended: fc.constant(extended),
    flags: fc.oneof(
      fc.subarray(['-n']),
      fc.subarray(['-n', '-s', '-z', '-i', '-u']),
      fc.subarray(['-n', '-s', '--posix']),
    ),
    environment: oneOf(
      { LC_ALL: 'C.UTF-8' },
      { LC_ALL: 'C.UTF-8' },
      { LC_ALL: 'C' },
      { LC_ALL: 'C', POSIXLY_CORRECT: '1' },
    ),
    // An input that is undefined does not exist.
    inputs: fc.array(fc.option(content, { nil: undefined, freq: 30 }), { minLength: 1, maxLength: 3 }),
    side: content,
  }),
);
