import { expect } from 'chai';
import { MAX_BRANCHES, MAX_EXPRESSION_DEPTH, MAX_STATEMENT_DEPTH } from '../../grammar/limits.js';
import { mutants, sample } from './mutants.js';
import { spellOut } from './parenthesize.js';
import { attempt, command, commands, parse, textAt } from './support.js';

const AWK = { dialect: 'awk' };
const name = (name) => ({ kind: 'variable', name });
const PRINT = { kind: 'print', values: [] };

/** Statements, and the same with every brace and parenthesis. */
const STATEMENTS = [
  ['print$1$2', 'print ($(1) $(2))'],
  ['print (a)(b)', 'print (a b)'],
  ['print (a, b) > f', 'print a, b > f'],
  ['print (a > b) >> c d', 'print (a > b) >> (c d)'],
  ['print > "x" "y"', 'print > ("x" "y")'],
  ['print a >= b || c | d', 'print ((a >= b) || c) | d'],
  ['print -1; printf("a", 1)', 'print (-1); printf "a", 1'],
  ['print (i,j) in a', 'print ((i, j) in a)'],
  ['for (;;print (a, b)) c > d', 'for (;;print a, b) {(c > d)}'],
  ['"a" "b" | getline x > 0', '((("a" "b") | getline x) > 0)'],
  ['getline < "a" "b"', '((getline < "a") "b")'],
  ['while (getline a[i] < f > 0);', 'while (((getline a[i] < f) > 0)) {}'],
  ['a /= 2; a["x"] /= /=/; /[/]/', 'a /= 2; a["x"] /= /=/; /[/]/'],
  ['print $/= b/ c /= d/', 'print ($(/= b/) c /= d/)'],
  ['if (a) /b/; (a) / b / c', 'if (a) {/b/}; ((a / b) / c)'],
  ['1. .5e3 1e 0x1F 011 018 1a 1..2', '(1 500 1 e 31 9 18 1 a 1 0.2)'],
  ['"\\q\\.\\/\\x\\x414\\101" _"a"', '("q./xA4A" "a")'],
  ['a = "b\\\nc\\\r\nd" \\\r\n e\r\n f', 'a = ("bcd" e); f'],
  ['a &&\n\n # note\n b ?\n c :\n f(d,\n e)', '((a && b) ? c : f(d, e))'],
  ['gsub (a, @/b/); f (a); length', 'gsub(a, @/b/); (f a); length()'],
  ['if (a)\n\n b;\n else\n if (c) {d}\n else ;', 'if (a) {b} else {if (c) {d} else {}}'],
  ['if (a) if (b) c; else d', 'if (a) {if (b) {c} else {d}}'],
  ['do\n a\n while (b) {;{c};}', 'do {a} while (b); c'],
  ['for (a;\n b;\n c)\n continue', 'for (a;b;c) {continue}'],
  ['for (k in a[1]) delete(a)', 'for (k in a[1]) {delete a}'],
  [
    'switch (a)\n{ case -1: case @/b/:\n break; default: }',
    'switch (a) {case -1: {} case /b/: {break} default: {}}',
  ],
  ['exit; exit 1; inplace::suffix', 'exit; exit 1; inplace::suffix'],
];

describe('an awk program', () => {
  for (const [text, spelled] of STATEMENTS) {
    it(`reads ${JSON.stringify(text)}`, () =>
      expect(spellOut(parse(`{${text}}`, AWK))).to.equal(`{${spelled}}`));
  }

  it('is a list of rules and definitions, in any number of pieces', () => {
    const point = (condition) => ({ kind: 'condition', condition });
    expect(commands(['/a/,\nb', 'ENDFILE{}{print}func f(a,b){}'], AWK)).to.eql([
      {
        address: { kind: 'lines', start: point({ kind: 'regex', source: 'a' }), end: point(name('b')) },
        kind: 'statements',
        body: [PRINT],
      },
      { address: { kind: 'edge', edge: 'END', scope: 'file' }, kind: 'statements', body: [] },
      { kind: 'statements', body: [PRINT] },
      { kind: 'function', name: 'f', parameters: [name('a'), name('b')], body: [] },
    ]);
    expect(parse('# nothing', AWK)).to.eql({ commands: [], quiet: true });
    expect(parse('@include "inplace"; 1', AWK).inPlace).to.equal(true);
  });

  it('keeps the subscripts that lead to an inner array', () => {
    const [element, membership] = command('{ a[i][j,k]; x in a[i] }', AWK).body.map((one) => one.expression);
    const inner = { array: name('a'), path: [[name('i')]] };
    expect(element).to.eql({ kind: 'element', ...inner, keys: [name('j'), name('k')] });
    expect(membership).to.eql({ kind: 'in', ...inner, keys: [name('x')] });
  });

  it('gives each statement its span', () => {
    const program = '{ if (a) b; else c\n print a > b; while (a) { b } }';
    const texts = parse(program, AWK).commands[0].body.map(({ span }) => textAt(program, span));
    expect(texts).to.eql(['if (a) b; else c', 'print a > b', 'while (a) { b }']);
  });

  it('may be long, and as deep as the limits allow', () => {
    const deepest = `${'f('.repeat(MAX_EXPRESSION_DEPTH - 1)}1${')'.repeat(MAX_EXPRESSION_DEPTH - 1)}`;
    for (const text of [
      `${'if (a) b; else '.repeat(MAX_BRANCHES)}if (a) b`,
      `print ${'a "b" '.repeat(20000)}`,
      'a = b + c > d\n'.repeat(5000),
      ...['if (a) ', 'for (;;) '].map((head) => head.repeat(MAX_STATEMENT_DEPTH - 1) + deepest),
    ]) {
      expect(parse(`{${text}}`, AWK).commands).to.have.length(1);
    }
  });

  it('is refused beyond them', () => {
    const steps = [
      '{',
      'if (a) ',
      'do ',
      'if (a) b; else ',
      'switch (a) { default: ',
      'getline < ',
      'a | getline ',
    ];
    for (const step of steps) {
      expect(attempt(`{${step.repeat(5000)}`, AWK).error.message, step).to.include('more than');
    }
  });

  it('gives a tree however it is damaged, or an error in our words', () => {
    const programs = STATEMENTS.flatMap(([text]) => [
      `a, b {${text}}`,
      `function f(a) {${text}}`,
      `@{${text}}`,
    ]);
    for (const [index, pieces] of sample(mutants(programs), 3000).entries()) {
      const { error } = attempt(pieces, index % 2 ? AWK : {});
      if (!error) continue;
      const label = JSON.stringify(pieces);
      expect(`${error.message} ${error.hint ?? ''}`, label).not.to.match(/Expecting|token|undefined|NaN|``/);
      expect(error.span.start, label).to.be.within(0, error.span.end);
      expect(error.span.end, label).to.be.at.most(pieces.join('\n').length);
    }
  });
});

describe('awk in a sed script', () => {
  it('is a command like any other', () => {
    const script = '1!@{ print "}" # }\n { next } };function f(a)\n{ return \\1 } 2{3@{}};END @{}';
    expect(commands(script)).to.eql([
      {
        address: { kind: 'lines', start: { kind: 'line', line: 1 } },
        negated: true,
        kind: 'statements',
        body: [{ kind: 'print', values: [{ kind: 'string', value: '}' }] }, { kind: 'next' }],
      },
      {
        kind: 'function',
        name: 'f',
        parameters: [name('a')],
        body: [{ kind: 'return', value: { kind: 'group', group: 1 } }],
      },
      {
        address: { kind: 'lines', start: { kind: 'line', line: 2 } },
        kind: 'block',
        body: [
          { address: { kind: 'lines', start: { kind: 'line', line: 3 } }, kind: 'statements', body: [] },
        ],
      },
      { address: { kind: 'edge', edge: 'END' }, kind: 'statements', body: [] },
    ]);
  });

  it("leaves awk's words to be variables outside its statements", () => {
    const words = ['next', 'close', 'getline', 'if', 'func', 'function', 'BEGIN'];
    expect(command(`print ${words.join(', ')}`).values).to.eql(words.map(name));
    expect(command('(close) @{}').address.start.condition).to.eql(name('close'));
  });
});

/** A program, a part of the message, and the text that the span covers. */
const FAULTS = [
  ['{ print |& "a" }', '`|&` is not supported', '|&'],
  ['{ "a" |& getline }', '`|&` is not supported', '|&'],
  ['@load "a"', '`@load` is not supported', '@load'],
  ['@include "a"', '`@include` is not supported', '@include'],
  ['@namespace "a"', 'no namespaces', '@namespace'],
  ['{ a::b = 1 }', 'no namespaces', 'a::b'],
  ['{ x = @f(1) }', 'no indirect calls', '@f'],
  ['{ while (a) b; break }', 'in a loop or a `switch`', 'break'],
  ['{ switch (a) { case 1: continue } }', 'in a loop', 'continue'],
  ['{ return 1 }', 'in a function', 'return 1'],
  ['END { if (a) next }', 'cannot stand in `END`', 'next'],
  ['ENDFILE { nextfile }', 'cannot stand in `ENDFILE`', 'nextfile'],
  ['BEGINFILE { getline x }', 'needs a file or a command', 'getline x'],
  ['function f(a, a) {}', 'named twice', 'a'],
  ['function f(f) {}', 'name of its function', 'f'],
  ['function f(NR) {}', 'built in', 'NR'],
  ['function f(if) {}', 'name of a parameter', 'if'],
  ['function sub() {}', 'built-in function', 'function sub() {}'],
  ['function f() {} func f() {}', 'already defined', 'func f() {}'],
  ['index > 1', 'not a variable', 'index'],
  ['{ switch (a) { case 1: case "1": } }', 'already has the case', '"1"'],
  ['{ switch (a) { default: default: } }', 'already has a `default`', 'default'],
  ['{ switch (a) { case b: } }', 'a number, a string or a regex', 'b'],
  ['BEGIN\n{}', 'on the same line', '\n'],
  ['{ if (a) { b }; else c }', 'no complete `if`', 'else'],
  ['{ if (a) }', 'a statement', '}'],
  ['{ print a > b ? c : d }', 'end of the statement', '?'],
  ['{ a < b < c }', 'chained', '<'],
  ['{ a =\n 1 }', 'a value after `=`', '\n'],
  ['{ print "a }', 'unterminated string', '"a }'],
  ['{ print \\1 }', 'a backslash', '\\'],
  ['{ a; { b }', 'never closed', '{'],
  ['{ a } }', 'closes no block', '}'],
  [')', 'a pattern', ')'],
];

const FAULTS_IN_SED = [
  ['@{ a', 'never closed', '{'],
  ["@{ a '}", 'end of the statement', "'"],
  ['BEGIN @{ next }', 'cannot stand in `BEGIN`', 'next'],
  ['1 function f() {}', 'cannot have an address', '1'],
  ['{ function f() {} }', 'inside a block', 'function f() {}'],
  ['function f() {}; function f(a) {}', 'already defined', 'function f(a) {}'],
  ['function f(); p', '`{`', ';'],
];

describe("errors in awk's syntax", () => {
  const check = (script, options, message, marked) =>
    it(JSON.stringify(script), () => {
      const { error } = attempt(script, options);
      expect(error?.message).to.include(message);
      expect(textAt(script, error.span)).to.equal(marked);
    });
  for (const [script, ...expected] of FAULTS) check(script, AWK, ...expected);
  for (const [script, ...expected] of FAULTS_IN_SED) check(script, {}, ...expected);
  check('@{}', { posix: 'strict' }, 'extension', '@{}');
});
