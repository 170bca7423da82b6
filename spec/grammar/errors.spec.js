import { expect } from 'chai';
import { attempt, textAt } from './support.js';

/** A script, a part of the message, the text that the span covers, and a part of the hint. */
const FAULTS = [
  ['k', 'unknown command `k`', 'k'],
  ['\x1b', 'unknown command `\\x1b`', '\x1b'],
  ['p xyz;d', 'extra characters', 'xyz', '`;`'],
  ['p\r\n', 'extra characters', '\r', 'CRLF'],
  ['1', 'expected a command', '', '`p` prints'],
  [['1', 'p'], 'expected a command', '\n'],
  ['{1}', 'expected a command', '}'],
  ['1,p', 'an address after `,`', 'p'],
  ['1,2,3p', 'at most two', ','],
  ['1!!p', 'only one `!`', '!'],
  ['1:a', 'label cannot have an address', '1'],
  [':', 'name of a label', ':'],
  ['1,2q', 'one address', '2'],
  ['0p', 'no line 0', '0', 'BEGIN'],
  ['0,5p', 'no line 0', '0'],
  ['0!r f', 'no line 0', '0'],
  ['+2p', 'only end a range', '+2'],
  ['1-3p', 'expected a command', '-', '`2,5`'],
  ['p;}', 'closes no block', '}'],
  ['1{2{p}', 'never closed', '{'],
  ['/a/{a text}', 'never closed', '{', 'text of `a` runs to the end of the line'],
  ['{s/a/b/w f;}', 'never closed', '{', 'file name of `w`'],
  ['{p # x }', 'never closed', '{', 'a comment'],
  ['a', 'needs a text', 'a'],
  [['i ', 'x'], 'needs a text', 'i '],
  ['a x\\c\\d', 'another escape', 'x\\c\\d'],
  ['r', 'a file name', ''],
  ['/a', 'unterminated address regex', '/a'],
  ['s', 'followed by a delimiter', 's'],
  ['séaébé', 'ASCII', 's'],
  ['s/a/b', 'unterminated `s`', 's/a/b', 'add `/`'],
  ['s/[/b/', 'unterminated `s`', 's/[/b/', '`\\[`'],
  ['s/a/b\nc/', 'unterminated `s`', 's/a/b', '`\\n`'],
  [['s/a/b\\', 'c/'], 'unterminated `s`', 's/a/b\\'],
  ['y/a/b', 'unterminated `y`', 'y/a/b'],
  ['s/a/b/x', 'unknown flag `x`', 'x', 'the flags are'],
  ['s/a//usr/bin/', 'unknown flag `u`', 'u', 'another delimiter'],
  ['s//usr/include/x/', 'unknown flag `n`', 'n', 'another delimiter'],
  ['s/a/b/gg', '`g` twice', 'g'],
  ['s/a/b/1p2', 'two number flags', '2'],
  ['s/a/b/0', 'cannot be 0', '0'],
  ['s//b/I', 'empty regex', 'I'],
  ['//Mp', 'empty regex', 'M'],
  ['@s/a/b/e', 'flag `e`', 'e', '`@e`'],
  ['@p', 'after `@`', 'p'],
  ['last/a/[0]d', '[0]', '[0]'],
  ['/a/[1..-0]d', '[0]', '[1..-0]'],
  ['/a/[..]d', 'needs a number', '[..]'],
  ['/a/[x]d', 'a pick such as', 'x'],
  ['last/a/[2]d', 'both picks', 'last/a/[2]'],
  ['last//d', 'empty regex', 'last//'],
  ['/a/[1]Id', 'right after its regex', 'I'],
  ['last d', 'a regex after `last`', 'd', 'the last line is `$`'],
  ['(x),$-1p', 'condition', '(x)'],
  ['first/a/,(x)p', 'condition', '(x)'],
  ['1! of file p', 'before the `!`', 'of file'],
  ['1 of files p', '`of file`, `of stream` or `of range`', 'o'],
  ['{BEGIN p}', 'inside a block', 'BEGIN'],
  ['END!p', 'negated', 'END'],
  ['BEGIN,2p', 'range', 'BEGIN'],
  ['1,END p', 'range', 'END'],
  ['ENDFILE of stream p', 'already means', 'of stream'],
  ['{ sum += $3 }', 'unterminated', 'sum += $3 }'],
  ['/a/ { count++ }', 'never closed', '{'],
  ['BEGIN {x=1}', 'extra characters', '=1'],
  ['$1 == "x" {p}', 'expected a command', '1'],
  ['/a/ {next}', 'extra characters', 'ext'],
  ['END pritn x', 'extra characters', 'ritn x', '`print`'],
  ['frist/a/p', 'unknown command', 'f', '`first`'],
  ['Begin p', 'unknown command', 'B', '`BEGIN`'],
  ['notes.txt', 'extra characters', 'otes.txt', 'looks like a file name'],
  ['/etc/hosts', 'extra characters', 'osts', 'looks like a file name'],
  ["'p'", 'unknown command', "'", 'quotes'],
  ['print a > "f"', '`output`', '>', 'output "name"'],
  ['printf("x") >> "f"', '`output`', '>'],
  ['print a | "sort"', 'end of the command', '|', '`@e`'],
  ["print 'a'", 'end of the command', "'", 'double quotes'],
  ['print "a;p', 'unterminated string', '"a;p'],
  ['print /a', 'unterminated regex', '/a'],
  ['print 1 +', 'a value after `+`', ''],
  ['print 1 < 2 < 3', 'chained', '<'],
  ['print 1 (2, 3)', '`in`', '(2, 3)'],
  ['print k in a + 1', 'name of an array', '+', '`(k in a)`'],
  ['print ++1', 'a variable', '1'],
  ['printf', 'a value after `printf`', ''],
  ['(a p', 'expected `)`', ''],
  ['let x', 'needs an assignment', 'x'],
  ['let a + b = 1', 'before `=`', 'a + b', '`==`'],
  ['delete $1', 'name of an array', '$'],
  ['for (k in a) {p}', 'name of a variable', '(', 'for k in a'],
  ['for k in a;p', '`{`', ';'],
  ['for i in 3 {p}', 'a range', '3'],
  ['@a ${HOME:-x}', 'expected `}`', ':', '`\\${`'],
];

describe('syntax errors', () => {
  for (const [script, message, marked, hint] of FAULTS) {
    it(JSON.stringify(script), () => {
      const { error } = attempt(script);
      expect(error?.message).to.include(message);
      expect(textAt(script, error.span)).to.equal(marked);
      if (hint) expect(error.hint).to.include(hint);
    });
  }

  it('make no guess at awk', () => {
    for (const script of ['{ sum += $3 }', 'BEGIN {x=1}', '$1 == "x" {p}', '/a/ {next}', '!seen[$0]++']) {
      expect(attempt(script).error.hint ?? '', script).not.to.match(/`let|in parentheses|`b`|did you mean/);
    }
  });

  it('guess at no slip inside an argument', () => {
    expect(attempt('s/x=1/prnt/k').error.hint).to.include('the flags are');
    expect(attempt('/a=b').error.hint).to.equal(undefined);
  });
});
