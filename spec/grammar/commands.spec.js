import { expect } from 'chai';
import { attempt, command, commands, parse, textAt } from './support.js';

const text = (value) => ({ kind: 'text', text: value });
const group = (number) => ({ kind: 'group', group: number });
const value = (name) => ({ kind: 'value', value: { kind: 'variable', name } });
const syntax = (source) => ({ kind: 'syntax', source });
const kinds = (script) => commands(script).map(({ kind }) => kind);

function each(title, read, cases) {
  describe(title, () => {
    for (const [script, expected] of cases) {
      it(JSON.stringify(script), () => expect(read(script)).to.deep.equal(expected));
    }
  });
}

each('where a command ends', kinds, [
  [[], []],
  [' ;\n\r\v# p\n', []],
  ['p;n # d\nx#d', ['p', 'n', 'x']],
  ['{p};{{n}}', ['block', 'block']],
  [['1{', 'p', '}'], ['block']],
  [':a p;b a#d', ['label', 'p', 'b']],
  ['a x;p}\nd', ['a', 'd']],
  ['a\np', ['a', 'p']],
  ['w f;p\ns/a/b/w f;p', ['w', 's']],
  ['s/a/b/ g p\r\nd', ['s', 'd']],
  ['!#d\n{!}', ['block']],
  ['print;p;nextfile;n;delete a;d;let x++;l', ['print', 'p', 'nextfile', 'n', 'delete', 'd', 'let', 'l']],
  ['print 1 # one\n{print "};"}', ['print', 'block']],
]);

each('the text of a, i and c', (script) => command(script).text, [
  ['a  one two ', [text('one two ')]],
  ['a\\  kept', [text('  kept')]],
  ['i\\\n  one\\\ntwo', [text('  one\ntwo')]],
  [['c\\', 'one\\', 'two'], [text('one\ntwo')]],
  ['a x\\ty\\qz\\\\\\x26\\cA\\d065\\o351', [text('x\tyqz\\&\x01A\udce9')]],
  ['a\\tx', [text('tx')]],
  ['a\\\\tx', [text('\tx')]],
  ['a x\\ty\\', [text('x\\ty')]],
  [['a x\\', 'y\\'], [text('x\ny')]],
  ['a\\\n', []],
  ['a\\\\\np', []],
  ['a\\', undefined],
  ['a ${x}', [text('${x}')]],
  ['@a ${x}\\t\\${y}\\\\${z}', [value('x'), text('\t${y}\\'), value('z')]],
  ['@a \\${x}', [text('${x}')]],
]);

each('the regex of s', (script) => command(script).regex.parts, [
  ['s///', []],
  ['s/a\\/b\\n\\.//', [syntax('a/b\\n\\.')]],
  ['s|a\\|b||', [syntax('a|b')]],
  ['s/[/][]/][^]/][[:alpha:]/][\\/]//', [syntax('[/][]/][^]/][[:alpha:]/][\\/]')]],
  ['s/a\\\nb//', [syntax('a\nb')]],
  ['s\\a\\b\\', [syntax('a')]],
  ['s/${x}//', [syntax('${x}')]],
  ['@s/^${x}[${y}/]$//', [syntax('^'), value('x'), syntax('['), value('y'), syntax('/]$')]],
  ['@s/\\${x}[\\${]//', [syntax('\\${x}[${]')]],
]);

each('the replacement of s', (script) => command(script).replacement, [
  ['s/a/<&\\0\\9\\&>/', [text('<'), group(0), group(0), group(9), text('&>')]],
  ['s/a/\\Ux\\E/', [{ kind: 'case', change: 'U' }, text('x'), { kind: 'case', change: 'E' }]],
  ['s/a/\\n\\\n\\\\\\/\\q/', [text('\n\n\\/q')]],
  ['s/a/\\x26\\x5c1\\d038\\xff\\x414\\xg\\c\\\\/', [text('&\\1&\udcffA4xg\x1c')]],
  ['s&a&\\&&', [text('&')]],
  ['s1a1\\11', [text('1')]],
  ['snan\\nn', [text('n')]],
  ['@s/a/\\${${x}&/', [text('${'), value('x'), group(0)]],
]);

each(
  'the flags of s',
  (script) => (({ global, occurrence, after, write }) => [global, occurrence, after, write])(command(script)),
  [
    ['s/a/b/', [false, 1, [], undefined]],
    ['s/a/b/ 12 g', [true, 12, [], undefined]],
    ['s/a/b/pe', [false, 1, ['p', 'e'], undefined]],
    ['s/a/b/epew  f g', [false, 1, ['e', 'p'], [text('f g')]]],
    ['@s/a/b/w ${f}', [false, 1, [], [value('f')]]],
  ],
);

each('the other arguments', command, [
  ['y/a\\n\\/[/\\\\\\x41\\qb/', { kind: 'y', from: 'a\n/[', to: '\\Aqb' }],
  [': a;', { kind: 'label', label: 'a' }],
  ['T', { kind: 'T' }],
  ['tend', { kind: 't', label: 'end' }],
  ['v 4.2', { kind: 'v', version: '4.2' }],
  ['q', { kind: 'q', status: 0 }],
  ['Q 5', { kind: 'Q', status: 5 }],
  ['l', { kind: 'l' }],
  ['l0', { kind: 'l', width: 0 }],
  ['e', { kind: 'e' }],
  ['e echo a;b', { kind: 'e', command: [text('echo a;b')] }],
  ['r  a\\${b} ', { kind: 'r', file: [text('a\\${b} ')] }],
  ['@R a\\b\\${c}${d}', { kind: 'R', file: [text('a\\b${c}'), value('d')] }],
]);

const regex = (source, more) => ({
  kind: 'regex',
  regex: { parts: [syntax(source)], ignoreCase: false, multiline: false },
  ...more,
});
const line = (number) => ({ kind: 'line', line: number });
const lines = (start, end, scope) => ({ kind: 'lines', start, ...(end && { end }), ...(scope && { scope }) });

each('addresses', (script) => command(`${script} p`).address, [
  ['1 , $', lines(line(1), { kind: 'last' })],
  ['0 ~ 3', lines({ kind: 'step', first: 0, step: 3 })],
  ['2~0,3~', lines(line(2), line(3))],
  ['+0', lines({ kind: 'step', first: 1, step: 1 })],
  ['9'.repeat(400), lines(line(Number.MAX_SAFE_INTEGER))],
  ['0,\\%a\\%%', lines(line(0), regex('a%'))],
  ['1,+2', lines(line(1), { kind: 'following', count: 2 })],
  ['1,~', lines(line(1), { kind: 'multiple', count: 0 })],
  ['/a/ M I', lines({ kind: 'regex', regex: { parts: [syntax('a')], ignoreCase: true, multiline: true } })],
  ['first/a/', lines(regex('a', { pick: { from: 1, to: 1 } }))],
  ['last @\\,a,-1', lines(regex('a', { pick: { from: -1, to: -1 }, offset: -1 }))],
  ['/a/[3],/b/[-3..]', lines(regex('a', { pick: { from: 3, to: 3 } }), regex('b', { pick: { from: -3 } }))],
  ['/a/[..-2]+0', lines(regex('a', { pick: { to: -2 }, offset: 0 }))],
  ['$-9,$ of file!', lines({ kind: 'last', offset: -9 }, { kind: 'last' }, 'file')],
  ['(x),2 of stream', lines({ kind: 'condition', condition: value('x').value }, line(2), 'stream')],
  ['BETWEEN', { kind: 'edge', edge: 'BETWEEN' }],
  ['BEGINFILE', { kind: 'edge', edge: 'BEGIN', scope: 'file' }],
  ['END of stream', { kind: 'edge', edge: 'END', scope: 'stream' }],
]);

each('#n', (script) => parse(script).quiet, [
  ['#n\np', true],
  ['#nothing', true],
  [' #n', false],
  [['', '#n'], false],
]);

describe('the options of a piece', () => {
  it('spell `\\${` for the kind of regex', () => {
    expect(command('@s/\\${//', { extended: true }).regex.parts).to.deep.equal([syntax('\\$\\{')]);
  });

  it('turn off case conversion under --posix', () => {
    expect(command('s/a/\\U/', { posix: 'strict' }).replacement).to.deep.equal([text('U')]);
  });

  it('reject extensions under --posix, but not under POSIXLY_CORRECT', () => {
    const scripts = [
      'a x',
      'a\\',
      'z',
      'v',
      'q1',
      '1~2p',
      '1,+1p',
      '/a/Ip',
      's/a/b/i',
      '0,/a/p',
      '1,2=',
      'print',
    ];
    for (const script of scripts) {
      expect(attempt(script, { posix: 'strict' }).error?.message, script).to.match(/posix/i);
      expect(attempt(script, { posix: 'correct' }), script).to.have.property('tree');
    }
  });
});

describe('spans', () => {
  it('cover a block from its brace or its `for` to its closing brace', () => {
    const script = '1{ for k in a { p } };d';
    const [block] = parse(script).commands;
    expect(textAt(script, block.span)).to.equal('{ for k in a { p } }');
    expect(textAt(script, block.body[0].span)).to.equal('for k in a { p }');
  });

  it('count through all pieces', () => {
    const script = ['p', ' last/x/I+1,$ ! @s,a\\,,\\,\\1${ n + 1 },g;d'];
    const { address, span, regex, replacement } = parse(script).commands[1];
    const spans = [
      address,
      address.start,
      address.start.regex,
      { span },
      regex,
      replacement[1],
      replacement[2].value,
    ];
    expect(spans.map((node) => textAt(script, node.span))).to.deep.equal([
      ...['last/x/I+1,$', 'last/x/I+1', '/x/I'],
      ...['@s,a\\,,\\,\\1${ n + 1 },g', ',a\\,,', '\\1', 'n + 1'],
    ]);
  });
});
