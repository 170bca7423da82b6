import fc from 'fast-check';
import { joined, often, oneOf, some } from '../arbitraries.js';

/**
 * Random awk programs with their input. All of them end, and none depends on the order of `for (k in a)` or on
 * `rand`. Operands are in parentheses, since precedence has tests of its own in spec/grammar.
 */

const words = (text) => oneOf(...text.trim().split(/\s+/));
const strings = (...texts) => oneOf(...texts.map((text) => JSON.stringify(text)));
const call = (name, ...args) => joined(name, '(', ...args.flatMap((arg) => [', ', arg]).slice(1), ')');

const number = words('0 1 1 2 2 3 5 10 0.5 2.5 0.1 1e3 1e-5 65 255 1234567.5 2147483648 1e17 010 0x1F');
const small = words('0 1 1 2 2 3 4');
// prettier-ignore
const string = strings(
  '', 'a', 'b', 'A', 'ab', 'abab', 'a b c', ' a  B ', 'a:b:c', 'a,b', '0', '1', '10', '9', '1.0', ' 2 ', '3x', '-1',
  '+.5', '1e2', '0x1A', '011', 'é', 'éÉa', 'a\tb', 'a\nb', '&', 'a.b',
);
// prettier-ignore
const PATTERNS = [
  'a', 'b', 'A', 'ab', 'a*', 'b+', 'a|b', '.', '^', '$', '^a', 'b$', '^$', '[0-9]+', '[^a]', '[a-c]+', '(a)(b)?',
  '(a|ab)(c|$)', '(.)(.)', ' +', '[[:upper:]]', '[[:space:]]', 'a{2}', '(ab){1,2}', 'é', '[:,]', '\\.', '\\<a', 'b\\y', '\\w+',
];
const regex = fc.oneof(
  often(4, oneOf(...PATTERNS.map((source) => `/${source}/`))),
  strings(...PATTERNS),
  words('@/a+/ @/[0-9]/ re'),
);
// gawk drops the first character of a text in which the separator matches nothing but its start.
const separatingRegex = regex.filter((source) => source.slice(1, -1) !== '^' && source !== 're');
const separator = strings(' ', ':', ',', 'a', '\t', '', '|', '.', 'ab', '[:,]', ' +', 'b*', '[ ]', 'é');
const replacement = strings(
  '',
  'x',
  '[&]',
  '&&',
  '\\&',
  '\\\\&',
  '\\\\\\&',
  '\\q',
  '1',
  ' ',
  'é',
  '\\1',
  '\\2\\1',
  '<\\0>',
);
const keyOrder = fc.oneof(joined('"@ind_', words('str num'), words('_asc _desc'), '"'), strings('order'));
const valueOrder = joined('"@val_', words('type str num'), words('_asc _desc'), '"');
const conversion = joined(
  '%',
  oneOf('', '', '', '-', '0', '+', ' ', '#', '-0', '+0'),
  oneOf('', '', '1', '5', '12'),
  oneOf('', '', '', '.0', '.2', '.10'),
  words('d d i s s s f e g G x o u X E'),
);

const scalar = words('x x y y z n');
const array = words('a a b');
const field = fc.oneof(often(5, words('$0 $1 $1 $2 $3 $NF $5')), words('$(NF+1) $(NR%3)'));

const { expression, statement } = fc.letrec((tie) => {
  const depth = { maxDepth: 3, depthSize: 'medium', depthIdentifier: 'expression' };
  const value = tie('expression');
  // In gawk, a key that was a fraction still has all its digits when it is used as a number.
  const subscript = fc.oneof(small, string, field, call('keyed', tie('simple')));
  const key = fc.oneof(often(3, subscript), joined(tie('simple'), ', ', small));
  const element = fc.oneof(often(4, joined(array, '[', key, ']')), joined('m[', small, '][', key, ']'));
  const variable = fc.oneof(often(3, scalar), often(2, element));
  const body = joined('{ ', some(tie('statement'), 3, '; ', 1), ' }');
  const format = fc.oneof(
    // gawk pads a character that is given by its code as so many bytes, and writes codes that Unicode does not have.
    joined(words('"%c|" "%3c|" "%-3c|"'), ', ', fc.oneof(words('0 65 65.9'), joined(value, ' ""'))),
    joined('"%c|", ', words('233 256 8364')),
    joined('"', conversion, '|", ', value),
    joined('"', conversion, ' %% ', conversion, '|", ', value, ', ', value),
    joined(words('"%*d|" "%-*s|" "%.*f|" "%.*s|"'), ', ', words('0 3 -4'), ', ', value),
  );
  const builtin = fc.oneof(
    call(words('length length int toupper tolower strtonum'), value),
    call('length', array),
    call('substr', value, value),
    call('substr', value, value, value),
    call('index', value, value),
    call('sprintf', format),
    call('match', value, regex),
    // gawk 5.2.1 garbles a number in which gensub finds nothing.
    call('gensub', regex, replacement, words('"g" "G" 1 2 3'), joined(value, ' ""')),
    call('sprintf', '"%.8g"', fc.oneof(call(words('sin cos'), value), call('atan2', value, value))),
    call(words('and or xor lshift rshift'), call('length', value), number),
    call('compl', number),
    call(
      'strftime',
      strings('%F %T', '%a %b %e %j', '%G-%V %U %W %u', '%y %I%p %s'),
      joined(number, ' % 1e5 * 86399'),
      '1',
    ),
    call('mktime', joined('"2024 " ', small, ' " 30 " length(', value, ') " 0 0"'), '1'),
    call(words('twice pick'), value),
    call('count', array, subscript),
  );
  const changeOf = (place, subject) =>
    fc.oneof(
      often(5, joined(place, ' = ', value)),
      often(2, joined(place, oneOf(' += ', ' -= ', ' *= '), value)),
      joined(place, words('++ --')),
      joined(words('++ --'), place),
      joined(place, oneOf(' /= 2', ' /= 0.7', ' %= 3', ' %= 0.5', ' ^= 2')),
      often(2, joined(words('sub gsub'), '(', regex, ', ', replacement, subject, ')')),
    );
  const filling = fc.oneof(
    call('split', value, array),
    call('split', value, array, fc.oneof(separator, separatingRegex)),
    call('split', value, 'a', fc.oneof(separator, separatingRegex), 'b'),
    call('patsplit', value, 'a', regex, 'b'),
    call('match', value, regex, array),
    call('asorti', array),
    call(words('asort asorti'), 'a', 'b', keyOrder),
    // gawk tells two kinds of unset values apart when it sorts, so these arrays have none.
    joined(call('split', value, 'b'), ' + asort(b)'),
    joined(call('split', value, 'a'), ' + ', call(words('asort asorti'), 'a', 'b', valueOrder)),
  );
  const setting = fc.oneof(
    often(2, joined('FS = ', separator)),
    often(2, joined(words('OFS ORS SUBSEP'), ' = ', strings('-', '', ', ', '\n'))),
    often(2, joined('NF = ', small)),
    joined(words('CONVFMT OFMT'), ' = ', strings('%.2f', '%.3g', '%.10g', '%e')),
    joined('IGNORECASE = ', words('0 1 1')),
    joined('FPAT = ', strings('[a-z]+', '[^,]*', '[0-9]+|[ab]')),
    joined('FIELDWIDTHS = ', strings('1 2', '2 1:2 *', '3')),
    joined('PROCINFO["sorted_in"] = ', keyOrder),
    joined(words('NR FNR'), ' = ', small),
    joined('re = ', strings(...PATTERNS)),
  );
  return {
    simple: fc.oneof(number, string, scalar, field),
    expression: fc.oneof(
      depth,
      often(8, tie('simple')),
      words('NF NR FNR RSTART RLENGTH unset'),
      // gawk 5.2.1 gives an element that was never set the type of its first use, so none is made.
      often(
        2,
        fc
          .tuple(key, words('a a b m[1]'))
          .map(([at, name]) => `((${at}) in ${name} ? ${name}[${at}] : unset)`),
      ),
      often(3, joined('(', value, oneOf(' + ', ' - ', ' * '), value, ')')),
      joined('(', value, oneOf(' / ', ' % '), words('2 3 0.7 NR'), ')'),
      joined('(', value, ' ^ ', small, ')'),
      often(4, joined('(', value, oneOf(' < ', ' <= ', ' == ', ' != ', ' >= ', ' > '), value, ')')),
      often(2, joined('((', value, ') (', value, '))')),
      joined('(', value, oneOf(' && ', ' || '), value, ')'),
      joined('(', oneOf('!', '- ', '+ '), value, ')'),
      joined('(', value, oneOf(' ~ ', ' !~ '), regex, ')'),
      joined('(', value, ' ? ', value, ' : ', value, ')'),
      joined('((', key, ') in ', array, ')'),
      often(7, builtin),
      // gawk garbles a field that it has read when the same expression changes the line.
      joined('(', changeOf(variable, joined(', ', scalar)), ')'),
    ),
    statement: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'statement' },
      often(8, joined('print ', some(value, 3, ', '))),
      often(5, changeOf(variable, joined(', ', scalar))),
      often(4, changeOf(words('$1 $2 $3 $5 $(NF+1) $(NR%3+1)'), oneOf('', ', $0', ', $NF'))),
      // Of a line that is a fraction, gawk's `print $0` follows OFMT, and its `print` CONVFMT.
      joined('$0 = ', fc.oneof(small, joined(value, ' ""'))),
      often(2, joined('printf ', format)),
      often(3, joined('n = ', filling)),
      often(3, setting),
      often(2, joined('if (', value, ') ', body, fc.oneof(oneOf(''), joined(' else ', body)))),
      joined('for (i = 0; i < 3 && fuel++ < 50; i++) ', body),
      joined('while (fuel++ < 50) { if (', value, ') ', words('break continue'), '; ', body, ' }'),
      joined('do ', body, ' while (fuel++ < 2)'),
      joined('for (k in ', array, ') { x = k ""; if (fuel++ < 50) ', body, ' }'),
      joined(
        'switch (',
        value,
        ') { case 1: ',
        body,
        ' case "a": ',
        body,
        ' break; case /b/: default: ',
        body,
        ' }',
      ),
      joined('delete ', fc.oneof(array, element)),
      joined('show(', array, ')'),
      joined('if (NR) n = (getline', oneOf('', ' x'), ')'),
    ),
  };
});

const LIBRARY = `
function twice(v) { return v v }
function pick(v,  local) { if (v) return v; if (v == "") return; return local + 1 }
function keyed(v) { return v == int(v) ? v : v "" }
function count(table, key) { return ++table[key] }
function order(i, v, j, w) { return length(i) != length(j) ? length(j) - length(i) : length(v) != length(w) ? length(v) - length(w) : compare(i, j) }
function compare(i, j,  was, result) { was = IGNORECASE; IGNORECASE = 0; result = i "" < j "" ? -1 : 1; IGNORECASE = was; return result }
function show(table,  k) { for (k in table) if (isarray(table[k])) show(table[k]); else printf "[%s=%s]", k, table[k]; print "" }
BEGIN { PROCINFO["sorted_in"] = "@ind_str_asc"; re = "b"; delete a; delete b; delete m }
`;

const action = joined('{ ', some(statement, 4, '; ', 1), ' }');
const rule = fc.oneof(
  often(5, action),
  often(2, joined('BEGIN ', action)),
  joined('END ', action),
  joined(expression, ' ', action),
  expression,
  joined(expression, ', ', expression, ' ', action),
  joined(expression, ' { ', oneOf('next', 'nextfile', 'exit', 'exit 3'), ' }'),
);
const report = 'END { print x, y, z, n, NF, NR, $0; show(a); show(b); show(m) }';

// No number in it is infinite, since gawk garbles a line with such a field.
const line = some(
  oneOf('a', 'b', 'ab', 'A', 'é', ' ', ' ', ' ', '\t', ':', ',', '0', '1', '10', '9', '2.50', '-', ' 1e2 '),
  7,
);

const inAscii = (text) => text.replace(/é|233|256|8364/gi, '99');

/** In gawk, the empty matches of `gsub` fall inside characters too, and `match` counts bytes up to an empty one. */
const safeForEmptyMatches = (one) =>
  /gsub|gensub|match/.test(one.rules) && /a\*|[/"]\$[/"]/.test(one.rules) ? { ...one, utf8: false } : one;

/** While it ignores case, gawk puts `é` before `a`, and leaves the keys `a` and `A` in any order. */
function safeInAnyCase({ rules, inputs, utf8 }) {
  const ordered = rules
    .replace(/"@ind_\w+"/g, '"order"')
    .replace(/asorti\((\w)\)/g, 'asorti($1, $1, "order")');
  return {
    rules: `BEGIN { PROCINFO["sorted_in"] = "order" }\n${inAscii(ordered)}`,
    inputs: inputs.map(inAscii),
    utf8,
  };
}

export const program = fc
  .record({
    rules: joined(some(rule, 4, '\n', 1), '\n', report),
    inputs: fc.array(some(joined(line, '\n'), 4), { minLength: 1, maxLength: 2 }),
    utf8: oneOf(true, true, false),
  })
  .map((one) => (one.rules.includes('IGNORECASE') ? safeInAnyCase(one) : safeForEmptyMatches(one)));

export const textOf = ({ rules }) => LIBRARY + rules;
