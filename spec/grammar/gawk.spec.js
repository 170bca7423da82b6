import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { describeWithGawk, gawk } from '../support/oracles.js';
import { sample } from './mutants.js';
import { parenthesize } from './parenthesize.js';
import { attempt } from './support.js';

const words = (text) => fc.constantFrom(...text.split(' '));
const joined = (...parts) => fc.tuple(...parts).map((chosen) => chosen.join(' '));

/** Operands and operators in turn, with no regard to whether awk takes them. */
const { expression } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: words('1 2 3 x y x y "2" a[1] a[x,1] length /3/ $1') },
    { weight: 3, arbitrary: joined(words('- + ! $ $ ++ --'), tie('operand')) },
    joined(words('x y $x a[1] 2'), words('++ --')),
    tie('expression').map((inner) => `(${inner})`),
    fc.constant('0 + (1, 1) in a'),
  ),
  tail: fc.oneof(
    { maxDepth: 3 },
    {
      weight: 8,
      arbitrary: joined(words('+ - * / % ^ ** < <= == != ~ !~ && || = += ^=   '), tie('operand')),
    },
    fc.constant('in a'),
    joined(fc.constant('?'), tie('operand'), fc.constant(':'), tie('operand')),
  ),
  expression: joined(
    tie('operand'),
    fc.array(tie('tail'), { maxLength: 3 }).map((tails) => tails.join(' ')),
  ),
}));

/** What the expression gives and leaves behind. A fault at run time is `failed`, one of syntax `rejected`. */
function evaluate(text) {
  const program = `{ x = 2; y = 1; a[1] = 3; a[1, 1] = 2; r = (${text}); print r, x, y, a[1], $0 }`;
  const { status, stdout, stderr } = spawnSync(gawk, [program], { input: '3 1 2\n', encoding: 'utf8' });
  return status === 0 ? stdout : /\^/.test(stderr) && !/fatal:/.test(stderr) ? 'rejected' : 'failed';
}

describeWithGawk('expressions beside gawk', () => {
  it('are accepted and grouped as gawk does', function () {
    this.timeout(0);
    const differing = sample(expression, 100).filter((text) => {
      const { tree } = attempt(`print (${text})`);
      const theirs = evaluate(text);
      if (theirs === 'failed') return false;
      return theirs !== (tree ? evaluate(parenthesize(tree.commands[0].values[0])) : 'rejected');
    });
    expect(differing.sort((a, b) => a.length - b.length)).to.deep.equal([]);
  });
});
