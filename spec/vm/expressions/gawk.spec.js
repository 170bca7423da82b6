import fc from 'fast-check';
import { describeWithGawk } from '../../support/oracles.js';
import { expectSameAsGawk } from './support.js';

const SEED = Number(process.env.SEED ?? 1);
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: SEED, numRuns });
const oneOf = (words) => fc.constantFrom(...words.split(' '));

/** Fills each `_` of a template with a generated expression. */
function filled(templates, operand) {
  return fc
    .tuple(fc.constantFrom(...templates), fc.array(operand, { minLength: 3, maxLength: 3 }))
    .map(([template, operands]) => template.replace(/_/g, () => operands.pop()));
}

const word = oneOf(
  '0 1 -1 10 9 010 1e2 1E-2 +5 .5 5. 0.0 -0 3.25 1e 0x1A 12ab abc ABC é aéb - . 123456789012345678',
);
const lines = (count) =>
  sample(fc.array(word, { minLength: 4, maxLength: 6 }), count)
    .map((words) => `${words.join(' ')}\n`)
    .join('');

const leaf = fc.oneof(
  oneOf('0 1 2 3 7 10 0.1 2.5 1e3 1e-5 1234567.891'),
  oneOf('"" "a" "10" "9" "1e2" "abc" "é" "0" "3x"'),
  oneOf('$1 $2 $3 $4 $NF $0 NF NR x y unset b[1] b[$1]'),
);

const OPERATIONS = [
  ...'+ - * < <= == != >= > && ||'.split(' ').map((operator) => `(_ ${operator} _)`),
  '(_ / (int(_) * 2 + 1))',
  '(_ % (int(_) * 2 + 1))',
  '(_ ^ (length(_) % 4))',
  '(_ "" _)',
  '(- _)',
  '(+ _)',
  '(! _)',
  '(_ ? _ : _)',
  '(_ ~ /^[0-9]+$/)',
  '(_ !~ "a|1")',
  '((_) in a)',
  'length(_)',
  'int(_)',
  'sqrt(length(_))',
  'substr(_, _)',
  'substr(_, _, _)',
  'index(_, _)',
  'toupper(_)',
  'tolower(_)',
  '(match(_, /[a-z1é]+/) "," RSTART "," RLENGTH)',
  '(split(_, parts, /[.1]/) parts[1])',
  'sprintf("%5s|%d|%.2f", _, _, _)',
];

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof({ maxDepth: 4, depthSize: 'large' }, leaf, {
    arbitrary: filled(OPERATIONS, tie('expression')),
    weight: 4,
  }),
}));

const ASSIGNMENTS = [
  'let x = _; print x',
  'let y = $2; let y += _; print y',
  'let y = _; print y++, y, --y',
  'let x = 3; let x *= _; print x',
  'let b[1] = _; print b[1], length(b)',
  'let a[_]++; print length(a)',
  'delete a[_]; print length(a)',
];

describeWithGawk('expressions, beside gawk', () => {
  it('gives the same values for generated expressions', () => {
    const commands = sample(fc.oneof(filled(['print _'], expression), filled(ASSIGNMENTS, expression)), 800);
    expectSameAsGawk(
      [
        'let x = $1; let y = $2; let b[1] = $3; let b[$1] = $4; let a[1]++; print 0 && (unset = 0)',
        ...commands,
      ],
      lines(15),
    );
  });

  it('gives operators the same precedence', () => {
    const operand = fc.tuple(fc.constantFrom('', '', '', '-', '!'), oneOf('2 3 $1 $2 (1+1)'));
    const step = fc.tuple(
      fc.constantFrom('+', '-', '*', '&&', '||', '1', '% 7 +', '^ 2 *', '/ 4 -'),
      operand,
    );
    const chain = fc.tuple(operand, fc.array(step, { minLength: 1, maxLength: 4 }));
    const text = chain.map((parts) => parts.flat(3).join(' '));
    const commands = sample(filled(['print (_)', 'print (_ < _)', 'print (_ ? _ : _)'], text), 600);
    expectSameAsGawk(commands, '5 7\n0 -2\n');
  });

  it('reads and writes numbers alike', () => {
    const spelling = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
      fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => (digits / 10 ** places).toFixed(places)),
      fc.string({ unit: oneOf('0 1 5 9 . e E - + x'), minLength: 1, maxLength: 20 }),
      oneOf('+inf -INF inf +nan nan +infinity 1e999 100000000000000.5 999999999999999.9 0.00001'),
    );
    const input = sample(spelling, 3000).join('\n');
    expectSameAsGawk(['print $1 + 0, $1 / 8, ($1 == $1 + 0), ($1 < 5), !$1'], `${input}\n`);
  });

  it('formats alike', () => {
    const format = fc
      .tuple(
        fc.subarray([...'-+ #0']),
        fc.constantFrom('', '', '1', '7', '24'),
        fc.constantFrom('', '', '.', '.0', '.1', '.2', '.5', '.17', '.30', '.120'),
        fc.constantFrom(...'diouxXeEfFgGaAs'),
      )
      // glibc drops digits from %#g when rounding carries into the exponent.
      .filter(([flags, , , letter]) => !(flags.includes('#') && 'gG'.includes(letter)))
      .map(([flags, width, precision, letter]) => {
        // Unlike C, gawk does not show 0.5 as it shows 0 with these.
        const value = 'ouxX'.includes(letter) ? 'int($1)' : '$1 * 1';
        return `print sprintf("[%${flags.join('')}${width}${precision}${letter}]", ${value})`;
      });
    const numbers =
      '0 -0 1 -1 0.5 1.5 2.5 -0.125 0.375 25 250 255 9.5 99.95 999999.5 1e-5 0.0001 1e15 1e21 1e100 5e-324';
    const random = sample(fc.double({ min: -1e9, max: 1e9, noNaN: true }), 10);
    const input = [...numbers.split(' '), '9223372036854775808', '-1e19', ...random].join('\n');
    expectSameAsGawk(sample(format, 700), `${input}\n`);
  });

  it('formats text and characters alike', () => {
    const formats = [
      '%c',
      '%3c',
      '%-3c',
      '%s',
      '%5s',
      '%-5s',
      '%.2s',
      '%4.1s',
      '%05s',
      '%d',
      '%ld',
      '%%%s%k',
      '%1$s%1$s',
    ];
    expectSameAsGawk(
      [
        ...formats.map((format) => `printf "[${format}]\\n", $1`),
        'printf "[%*s][%*s][%.*s][%-*.*f]\\n", 4, $1, -4, $1, 1, $1, 8, 2, $1',
      ],
      'a\nabcdef\néèà\n😀x\n65\n97.9\n',
    );
  });

  it('places the groups of a match alike', () => {
    const regexes = 'a(a) (a+)b(a+) (é|b)+(a) ((a)(b)?)a (a)|b(b) a(b(a)a)+ (a+)(é+)(a)$ .(.).(.)'.split(' ');
    const places = [0, 1, 2, 3].map((group) => `m[${group}], m[${group}, "start"], m[${group}, "length"]`);
    const line = fc.string({ unit: fc.constantFrom(...'aaabé'), maxLength: 10, size: 'max' });
    const commands = regexes.map((regex) => `print match($0, /${regex}/, m), ${places.join(', ')}`);
    expectSameAsGawk(commands, `${sample(line, 300).join('\n')}\n`);
  });

  for (const separator of [' ', ',', ']', '^']) {
    it(`finds far fields alike, in any order, at "${separator}"`, () => {
      const line = fc.string({
        unit: fc.constantFrom(...`${'a1é,,  ]]^^'.repeat(8)}\t\x01`),
        maxLength: 80,
        size: 'max',
      });
      const lists = ['$9, $8, NF', '$7, $2, $9, $NF', '$7 + 0, ($(NF + 1) = "x"), $0'];
      for (const values of lists) {
        expectSameAsGawk([`print ${values}`], `${sample(line, 200).join('\n')}\n`, {
          FS: separator,
          OFS: '-',
        });
      }
    });
  }

  for (const separator of [' ', ',', '\\t', '|', '.', '', 'é', ', ', ',+', '[, ]', ' *', 'a|ab', '^a']) {
    it(`splits and rebuilds alike at "${separator}"`, () => {
      const line = fc.string({ unit: fc.constantFrom(...'ab1,, \t|.é'), maxLength: 12 });
      const edit = fc.oneof(
        filled(['let $_ = "x y"', 'let $_ = ""', 'let $_ = $_ $_', 'let NF = _'], oneOf('1 2 3 5')),
        fc.constantFrom(
          'let $0 = $0',
          'let $(NF + 1) = NF',
          'let $2 += 1',
          'let $1 = "a"; let $2 = "b"; let $4 = ""',
        ),
      );
      const show = 'print NF, $0, $1, $2, $3, $NF, split($0, parts), parts[2]';
      const start = `let FS = "${separator}"; let OFS = "-"; let $0 = $0`;
      const commands = [start, ...sample(edit, 8)].map((command) => `${command}; ${show}`);
      expectSameAsGawk(commands, `${sample(line, 100).join('\n')}\n`);
    });
  }
});
