/** Random scripts that use every command, address, statement and kind of term, and random inputs for them. */
import fc from 'fast-check';

const r = String.raw;
const oneOf = (...values) => fc.constantFrom(...values);
const words = (text) => oneOf(...text.trim().split(/\s+/));
const often = (weight, arbitrary) => ({ weight, arbitrary });
const some = (part, minLength, maxLength, separator) =>
  fc.array(part, { minLength, maxLength, size: 'max' }).map((all) => all.join(separator));
/** A template whose values are drawn at random. */
const form = ({ raw }, ...parts) => fc.tuple(...parts).map((drawn) => String.raw({ raw }, ...drawn));

const regex = oneOf(
  ...r`a b a b rare é ^a b$ ^ $ ^$ . .* a* [ab]+ [^a] \n \w+ \<. [0-9]+ (a)(b) (a|ab)(c?) (.)\1 ,`.split(' '),
  ...[' ', ' *$', r`(\w+) (\w+)`, r`^(.*)\n\1$`, r`\n.*`],
);

function awkParts(isAwk) {
  const variable = words('x y z x y z word');
  const field = words('$0 $0 $1 $1 $2 $2 $3 $NF $(NF+1) $(x%3)');
  const special = words(
    isAwk ? 'NF NF NR FNR FS OFS ORS CONVFMT OFMT SUBSEP RS IGNORECASE FPAT' : 'NF NF FS OFS',
  );
  const atom = fc.oneof(
    often(3, variable),
    often(4, field),
    often(2, words('0 1 1 2 3 10 0.1 1e10 2147483648')),
    often(2, oneOf('""', '"a"', '"10"', '" "', '","', '"é"', r`"a\nb"`, '"%.2f"', '"[&]"')),
    words(r`NF NR FNR FILENAME RSTART RLENGTH length(list) length() ${isAwk ? '' : r`FILENUM \0 \1 \2`}`),
  );
  const format = oneOf(
    '"%s"',
    r`"%d\n"`,
    r`"%5s|%-3d\n"`,
    '"%c%s"',
    r`"%.2f %x\n"`,
    '"%*d"',
    '"%s%s%s"',
    'y',
  );
  const literal = form`/${regex}/`;

  const termsOver = (term) => {
    const place = fc.oneof(often(5, variable), often(3, field), often(3, form`list[${term}]`), special);
    const pure = fc.oneof(
      often(8, atom),
      form`list[${term}]`,
      form`list[${term}, ${term}]`,
      form`(${words('- + !')} ${term})`,
      often(3, form`(${term} ${words('+ + + + - - - * * * ^ / %')} ${term})`),
      often(3, form`(${term} ${words('< <= == != >= >')} ${term})`),
      form`(${term} ${words('&& ||')} ${term})`,
      form`(${term} ${words('~ !~')} ${fc.oneof(often(4, literal), term)})`,
      form`(${literal})`,
      often(2, form`(${term} ${term})`),
      form`(${term} in list)`,
      form`gensub(${literal}, ${term}, "g")`,
      form`(${term} ? ${term} : ${term})`,
      form`${words('length toupper tolower int sqrt twice typeof strtonum')}(${term})`,
      form`${words(isAwk ? 'index substr' : 'index substr min max')}(${term}, ${term})`,
      form`sprintf(${format}, ${term}, ${term}, ${term})`,
      isAwk ? form`substr(${term}, ${term}, 2)` : form`replace(trim(${term}), ${literal}, ${term})`,
    );
    const impure = fc.oneof(
      often(3, form`(${place} ${words('= = = = = = = += += -= -= *= *= ^= /= %=')} ${term})`),
      form`(${place}${words('++ --')})`,
      form`(${words('++ --')}${place})`,
      form`${words('sub gsub')}(${literal}, ${term})`,
      form`${words('sub gsub')}(${fc.oneof(literal, term)}, ${term}, ${place})`,
      form`split(${term}, list${oneOf('', ', ","', ', /[ab]/', ', ""')})`,
      form`match(${term}, ${literal}${oneOf('', ', list')})`,
      often(2, form`${words('first second down')}(${term})`),
      form`fill(list, ${term})`,
      oneOf(
        'asort(list)',
        '(grid[NR % 2][$1]++)',
        'close("out")',
        '(getline < "side")',
        '(getline z < "side")',
      ),
      oneOf('(getline y)', '(getline $2)', '(getline list[1])', '(getline)'),
      ...(isAwk ? [] : [oneOf('readline("side")', 'eof("side")', 'readfile("side")')]),
    );
    return { place, impure, term: fc.oneof(often(3, pure), impure) };
  };
  const shallow = termsOver(atom).term;
  const { place, impure, term } = termsOver(shallow);

  const statementsOver = (inner) =>
    fc.oneof(
      often(4, form`print ${some(term, 1, 3, ', ')}`),
      oneOf('print', 'delete list', 'print $1, $2', 'print $2 $1'),
      form`printf ${format}, ${term}, ${term}, ${term}`,
      often(3, form`${place} = ${term}`),
      often(2, impure),
      form`delete list[${term}]`,
      form`print ${term} ${oneOf('> "out"', '>> "log"', '> "/dev/stdout"')}`,
      often(2, form`if (${term}) { ${inner} } else { ${inner} }`),
      form`for (i = 0; i < 3; i++) { if (${term}) ${words('break continue')}; ${inner} }`,
      form`for (key in list) { print key; ${inner} }`,
      form`do { ${inner} } while (++rounds % 3)`,
      form`switch (${term}) { case 1: ${inner}; case "a": ${inner}; break; default: ${inner} }`,
    );
  const statement = statementsOver(statementsOver(form`print ${shallow}`));
  const leaving = form`if (${shallow}) ${oneOf('next', 'next', 'nextfile', 'exit', 'exit 3')}`;
  const statements = some(fc.oneof(often(9, statement), leaving), 1, 3, '; ');
  const functions = form`
function first(x, y) { y = ${shallow}; ${statementsOver(form`return ${shallow}`)}; return x y }
function second(v) { ${fc.oneof(statement, leaving)}; return ${shallow} }
function down(n, own) { own[1] = n; return n + 0 > 0 && n + 0 < 12 ? down(n - 1) + own[1] : NR }
function fill(array, v) { array[length(array)] = v; return v }
function never() { x = y = z = key = list[1] = grid[1][1] = 0 }
`;
  return { variable, shallow, term, format, statements, plain: some(statement, 1, 2, '; '), functions };
}

function sedScript(withAwk) {
  const { variable, shallow, term, format, statements, plain, functions } = awkParts(false);
  const match = form`/${regex}/${oneOf('', '', '', '', 'I', 'M')}`;
  const point = fc.oneof(
    often(4, match),
    often(3, words('1 2 3 9 $ $ 0~2 1~3')),
    oneOf('//', '@/${word}/', '2 of file', '$ of file', '$ of stream'),
    ...(withAwk ? [often(3, form`(${term})`)] : []),
  );
  const bound = fc.oneof(match, words('1 3 9 20 $ 2~3'), ...(withAwk ? [form`(${shallow})`] : []));
  const selection = fc.oneof(
    often(6, point),
    often(3, form`${bound},${fc.oneof(often(2, bound), words('+0 +2 ~4'))}`),
    form`0,${match}`,
    words('last/rare/ /rare/-2,+4 $-3,$ $-1 first/é/,$ /a/[2..]+1 /a/+1,/b/-1'),
  );
  const address = fc.oneof(oneOf(''), form`${selection}${oneOf('', '', '', '!')} `);
  const replacement = some(words(r`x a & & [&] \n é \U \u \L \E \t`), 0, 3, '');
  const flags = form`${oneOf('', '', 'g', 'g', '2', '2g')}${oneOf('', '', '', 'p', 'I', 'M', 'w out')}`;
  const simple = fc.oneof(
    often(10, oneOf(...'ppddnnNNNDPgGGhhHHxxz=lF', 'l 5')),
    often(5, form`s/${fc.oneof(often(15, regex), oneOf(''))}/${replacement}/${flags}`),
    oneOf(r`s/(a)|(b)/\2\1\1/g`, r`s/(\w+) (\w+)/\2 \u\1/`, '@s/${word}/${word}${NR}/g', '@a ${NR}'),
    often(2, form`${oneOf('a', 'i', 'c')}${oneOf(' new', r` one\ntwo`, ' é')}`),
    oneOf('r side', 'R side', 'r none', 'w out', 'W out', 'w other', 'r out', '@w ${NR % 2}'),
    often(2, oneOf('b', 't', 'T', 'b end', 't end', 'T end', 't top', '{$!{N;b top\n}\n}')),
    oneOf('y/ab/ba/', r`y/a\n/\nc/`, r`y/é/\n/`, 'y/éa/aé/'),
    oneOf('{9q\n}', '{/rare/Q4\n}', '{/b/q5\n}', 'nextfile', 'printfile "side"'),
  );
  const computing = fc.oneof(
    often(4, form`@{ ${statements} }`),
    form`let ${fc.oneof(variable, words('$0 $2 NF FS OFS'))} = ${term}`,
    form`print ${term}`,
    form`printf ${format}, ${term}, ${shallow}, ${shallow}`,
    fc.tuple(regex, term, flags).map(([from, to, flag]) => `@s/${from}/<\${${to}}>/${flag}`),
    fc.tuple(oneOf('a', 'i', 'c'), term).map(([name, value]) => `@${name} <\${${value}}>`),
    fc.tuple(oneOf('i in 1..2', 'key in list'), simple).map(([loop, body]) => `for ${loop} {\n${body}\n}`),
    oneOf('output "o" NR % 2', 'output "-"'),
  );
  const action = withAwk ? fc.oneof(simple, computing) : simple;
  const commands = (one, most) => some(form`${address}${one}`, 1, most, '\n');
  const block = commands(action, 3).map((body) => `{\n${body}\n}`);
  const edge = form`${words('BEGIN BEGINFILE BETWEEN ENDFILE END')} ${fc.oneof(
    oneOf('{x;p;x}', '{g;s/a/b/;H}', 'i edge', 'F'),
    ...(withAwk ? [form`@{ ${plain} }`] : []),
  )}`;
  const parts = [
    oneOf(':top'),
    commands(fc.oneof(often(7, action), block), 5),
    oneOf(':end'),
    some(edge, 0, 2, '\n'),
  ];
  return fc.tuple(...parts, oneOf('END {g;p}'), withAwk ? functions : oneOf('')).map((all) => all.join('\n'));
}

function awkProgram() {
  const { term, shallow, statements, plain, functions } = awkParts(true);
  const rule = fc.oneof(
    often(3, form`{ ${statements} }`),
    often(2, form`${term} { ${statements} }`),
    term,
    form`${shallow}, ${shallow} { ${statements} }`,
    form`${words('BEGIN END END BEGINFILE ENDFILE')} { ${plain} }`,
  );
  return fc.tuple(some(rule, 1, 4, '\n'), functions).map((all) => all.join('\n'));
}

const line = fc.oneof(
  often(
    8,
    oneOf('a', 'ab ab', 'b  ', '', '1 2 3', ' 10 9.5', 'a,b,,4', 'Ab aB', 'ccc ccc ccc ccc ccc abc c'),
  ),
  oneOf(
    'rare',
    '"a,b",2,"c ""d""",""',
    '"1","a\nb",3',
    'a\xc3\xa9 \xc3\x89',
    '\xff',
    'b\xc3 \xa9',
    'a\rb',
    'a\0b',
    '-0 1e3 +4 0x1 007 1.',
    '\t\xf0\x9f\x98\x80',
  ),
);
const content = oneOf(['\n'], ['\n'], ['\r\n'], ['\n', '\n', '\r\n'], ['\0', '\n'], ['\r']).chain(
  (endings) =>
    form`${oneOf('', '', '', '', '\xef\xbb\xbf')}${some(form`${line}${oneOf(...endings)}`, 0, 24, '')}${fc.oneof(often(3, oneOf('')), line)}`,
);
const seldom = oneOf(false, false, false, false, true);

const SCRIPTS = { sed: () => sedScript(false), mixed: () => sedScript(true), awk: awkProgram };

const OF_LINES = fc.record({
  nullData: seldom,
  fieldSeparator: oneOf(undefined, undefined, undefined, ',', '[ab]'),
});
const OF_RECORDS = oneOf(
  { csv: true },
  { csv: true },
  { csv: true, header: true },
  { header: true },
  { paragraphs: true },
  { whole: true },
);

/** The arguments of `runEngine`, for a kind of script. */
export function runsOf(kind) {
  const options = fc.record({
    dialect: oneOf(kind === 'awk' ? 'awk' : 'sed'),
    quiet: kind === 'awk' ? oneOf(true) : seldom,
    separate: kind === 'awk' ? oneOf(false) : seldom,
    inPlace: seldom,
    utf8: oneOf(true, true, false),
    eol: oneOf(...Array(8).fill(undefined), 'crlf', 'lf'),
    chunkSize: oneOf(65536, 65536, 60, 5),
  });
  return fc.record({
    script: SCRIPTS[kind](),
    inputs: fc.array(fc.record({ content, pipe: seldom }), { minLength: 1, maxLength: 3 }),
    options: fc
      .tuple(options, fc.oneof(often(2, OF_LINES), OF_RECORDS))
      .map((parts) => Object.assign({}, ...parts)),
  });
}
