import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { describeWithGawk, gawk } from '../support/oracles.js';
import { sample } from './mutants.js';
import { spellOut } from './parenthesize.js';
import { attempt } from './support.js';

const words = (text) => fc.constantFrom(...text.split(' '));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((chosen) => chosen.join(' '));
const several = (part, maxLength) => fc.array(part, { maxLength }).map((chosen) => chosen.join(' '));
const often = (weight, arbitrary) => ({ weight, arbitrary });

const gap = fc.constantFrom('', '', '', '', '\n', '# note\n', '\\\n', '\r\n\n');
const end = fc.constantFrom(';', ';', ';', '\n', '\n', ';\n', '\n;', '');

/** Parts of programs in a likely order, with no regard to whether awk takes them. */
const { program } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'operand' },
    often(12, words('x y x y "s" a[x] b[x][y] length /r/ $x NF')),
    joined(words('- ! ++'), words('x $y a[y]')),
    joined(words('x a[y]'), words('++ --')),
    joined(words('( ( substr(x, f('), tie('expression'), ')'),
    often(2, joined('getline', words('  x a[x] $y'), fc.constantFrom('', '< y', '< "s"'))),
  ),
  tail: fc.oneof(
    often(8, joined(words('+ - * / ^ < > > == ~ = +=   '), tie('operand'))),
    joined(words('&& ||'), gap, tie('operand')),
    joined('| getline', words(' x a[x]')),
    joined('in', words('a b[x]')),
    joined('?', gap, tie('operand'), ':', gap, tie('operand')),
  ),
  expression: joined(tie('operand'), several(tie('tail'), 2)),
  test: joined('(', words('x y'), ')', gap),
  simple: fc.oneof(
    often(2, tie('expression')),
    joined(words('x a[x] $x'), words('= /='), tie('expression')),
    often(
      3,
      joined(
        words('print printf'),
        fc.oneof(tie('expression'), joined(words('(x) (x,y) (x),y (x)(y)'), several(tie('tail'), 1))),
        fc.oneof(fc.constant(''), joined(words('> >> |'), tie('operand'), several(tie('tail'), 1))),
      ),
    ),
    joined('delete', words('a a[x] b[x][y] (a)')),
    words('print next break continue exit return'),
  ),
  statement: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'statement' },
    often(6, joined(tie('simple'), end)),
    joined('{', gap, several(tie('statement'), 2), '}', fc.oneof(gap, end)),
    joined(words('if while'), tie('test'), tie('statement')),
    joined('if', tie('test'), tie('statement'), 'else', gap, tie('statement')),
    joined('do', gap, tie('statement'), 'while', tie('test'), end),
    joined(
      'for (',
      words(' x=y'),
      ';',
      gap,
      words(' x<y'),
      ';',
      gap,
      words(' x++ print'),
      ')',
      gap,
      tie('statement'),
    ),
    joined('for (x in', words('a b[y]'), ')', gap, tie('statement')),
    joined(
      'switch',
      tie('test'),
      '{',
      gap,
      'case',
      words('1 "s" /r/'),
      ':',
      gap,
      tie('statement'),
      'default: }',
    ),
  ),
  program: fc.oneof(
    often(
      5,
      joined(
        fc.constantFrom('', '', 'END', 'BEGINFILE', 'function g(p)', 'x, y'),
        '{',
        tie('statement'),
        '}',
      ),
    ),
    joined(tie('expression'), fc.oneof(gap, end), fc.constantFrom('', '{}', 'END {}'), several(end, 2)),
  ),
}));

/** gawk's instructions for a program, without addresses and what parentheses add; none if it is rejected. */
function instructions(text, file) {
  writeFileSync(file, `${text}\n`);
  const { stdout } = spawnSync(gawk, ['-D', '-f', file], { input: 'dump\n', encoding: 'utf8' });
  return stdout
    .split('\n')
    .map((line) => line.replace(/^\[.*?\]|\[\w+ = 0x\w+\]|\[source_file.*?\]|0x\w+/g, '').trim())
    .filter((line) => line.startsWith('Op_') && !/^Op_(?:no_op|lint|parens|comment|exec_count)/.test(line))
    .join('\n')
    .replace(/Op_(and|or)_final.*\n(?=Op_\1 )/g, '');
}

describeWithGawk('programs beside gawk', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'sedge-awk-'))));
  after(() => rmSync(folder, { recursive: true, force: true }));

  it('are accepted and grouped as gawk does', function () {
    this.timeout(0);
    const file = join(folder, 'program.awk');
    const differing = sample(program, 150).filter((text) => {
      const { tree } = attempt(text, { dialect: 'awk' });
      const theirs = instructions(text, file);
      if (!tree || !theirs) return !tree !== !theirs;
      return theirs !== instructions(spellOut(tree), file);
    });
    expect(differing.sort((a, b) => a.length - b.length)).to.deep.equal([]);
  });
});
