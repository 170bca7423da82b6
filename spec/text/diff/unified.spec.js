import { readFileSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { diffText } from '../../../src/text/diff/unified.js';
import { describeWith } from '../../support/oracles.js';
import { run, scratchFolder } from '../../support/sedge.js';

const lines = (count, name = String) =>
  Array.from({ length: count }, (_, index) => `${name(index + 1)}\n`).join('');
const countMarked = (diff, mark) =>
  diff
    .split('\n')
    .slice(2)
    .filter((line) => line[0] === mark).length;

/** Applies a diff with no tolerance: every number and every line of context has to be right. */
function apply(before, diff) {
  const old = before.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const result = [];
  let at = 0;
  for (const hunk of diff.split(/^(?=@@ )/m).slice(1)) {
    const [head, oldStart, oldCount = 1, newStart, newCount = 1] =
      /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@\n/.exec(hunk);
    const start = oldStart - Math.sign(oldCount);
    expect(start).to.be.at.least(at);
    while (at < start) result.push(old[at++]);
    expect(result.length).to.equal(newStart - Math.sign(newCount));
    for (const [, mark, text, note] of hunk.slice(head.length).matchAll(/([ +-])([^\n]*)\n(\\ .*\n)?/gy)) {
      const line = note ? text : `${text}\n`;
      if (mark !== '+' && old[at++] !== line) expect.fail(`line ${at} is not ${line}`);
      if (mark !== '-') result.push(line);
    }
    expect([at - start, result.length - newStart + Math.sign(newCount)]).to.eql([+oldCount, +newCount]);
  }
  return [...result, ...old.slice(at)].join('');
}

describe('a unified diff', () => {
  it('is empty for equal contents', () => {
    expect(diffText('f', 'a\n', 'a\n') + diffText('f', '', '')).to.equal('');
  });

  it('has three lines of context, and joins hunks that would touch', () => {
    const heads = (second) =>
      diffText(
        'f',
        lines(20),
        lines(20, (n) => (n === 5 || n === second ? 'x' : n)),
      ).match(/@@.*/g);
    expect(heads(12)).to.eql(['@@ -2,14 +2,14 @@']);
    expect(heads(13)).to.eql(['@@ -2,7 +2,7 @@', '@@ -10,7 +10,7 @@']);
  });

  it('marks a missing final newline, and counts an empty side from 0', () => {
    expect(diffText('f', '', 'a')).to.equal(
      '--- f\n+++ f\n@@ -0,0 +1 @@\n+a\n\\ No newline at end of file\n',
    );
  });

  it('turns any content into any other, whatever the window', () => {
    const content = fc.array(fc.constantFrom('a\n', 'a\n', 'b\n', 'c\r\n', '\n', '\xff'), {
      maxLength: 60,
      size: 'max',
    });
    const window = fc.record({
      lines: fc.integer({ min: 1, max: 80 }),
      bytes: fc.integer({ min: 1, max: 200 }),
    });
    const splice = fc.tuple(
      fc.nat(60),
      fc.nat(3),
      content.map((parts) => parts.slice(0, parts.length % 4)),
    );
    const property = fc.property(
      content,
      fc.oneof(content, fc.array(splice)),
      window,
      (parts, edits, size) => {
        const edited = edits.reduce(
          (all, edit) => (Array.isArray(edit) ? all.toSpliced(edit[0], edit[1], ...edit[2]) : edits),
          parts,
        );
        const [before, after] = [parts.join(''), edited.join('')];
        expect(apply(before, diffText('f', before, after, size))).to.equal(after);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 1500 });
  });

  const old = lines(50000);
  const largeEdits = {
    'every line changed': [lines(50000, (n) => `x${n}`), 50000, 50000],
    'every other line deleted': [lines(25000, (n) => 2 * n), 25000, 0],
    'an insertion longer than the window': [
      old.replace('\n100\n', `\n100\n${lines(30000, (n) => `x${n}`)}`),
      0,
      30000,
    ],
    'a deletion longer than the window': [old.replace(/\n100\n[^]*\n30100\n/, '\n100\n'), 30000, 0],
  };
  for (const [title, [after, removed, added]] of Object.entries(largeEdits)) {
    it(`is no longer than it has to be with ${title}`, () => {
      const diff = diffText('f', old, after);
      expect([countMarked(diff, '-'), countMarked(diff, '+')]).to.eql([removed, added]);
      expect(apply(old, diff) === after).to.equal(true);
    });
  }

  it('stays short where few different lines repeat', () => {
    const before = lines(30000, (n) => n % 7);
    const after = before.replaceAll('3', '5');
    const diff = diffText('f', before, after);
    expect(countMarked(diff, '-')).to.be.below(5000);
    expect(apply(before, diff) === after).to.equal(true);
  });
});

const hasGnuPatch = /GNU patch/.test(spawnSync('patch', ['--version'], { encoding: 'utf8' }).stdout ?? '');

describeWith(hasGnuPatch, 'GNU patch', 'patch -p0', () => {
  for (const name of ['plain', 'a b', 'tab\tand\nnewline', 'quote"\\', 'é', '-n']) {
    it(`applies the diff of ${JSON.stringify(name)}`, () => {
      const cwd = scratchFolder();
      const [before, after] = ['a\r\n\xff\r\nlast', 'a\r\nb\r\n\xff\r\nend'];
      writeFileSync(join(cwd, name), before, 'latin1');
      expect(run('patch', ['-sp0'], { cwd, input: diffText(name, before, after) }).status).to.equal(0);
      expect(readFileSync(join(cwd, name), 'latin1')).to.equal(after);
    });
  }
});
