import { expect } from 'chai';
import { pointAt } from '../../src/cli/messages.js';
import { plain } from '../../src/cli/terminal.js';
import { sedgeAmong } from './workspace.js';

describe('the caret', () => {
  for (const [title, line, column, length, expected] of [
    ['marks the span', 'abc def', 5, 3, ['abc def', '    ^~~']],
    ['can stand past the end', 's/a', 4, 0, ['s/a', '   ^']],
    ['stops at the end of the line', 'ab', 2, 50, ['ab', ' ^']],
    ['allows for tabs', '\t\tk', 3, 1, ['  k', '  ^']],
    ['allows for wide characters', '日本😀k', 4, 1, ['日本😀k', '      ^']],
    ['allows for combining marks', 'e\u0301k', 3, 1, ['e\u0301k', ' ^']],
    ['spells out controls and stray bytes', '\x1b\udce9k', 3, 1, ['\\x1b\\xe9k', '        ^']],
  ]) {
    it(title, () => expect(pointAt(line, column, length, plain)).to.deep.equal(expected));
  }

  it('cuts a very long line around the fault', () => {
    const [shown, caret] = pointAt(`${'a'.repeat(100000)}K${'b'.repeat(100000)}`, 100001, 1, plain);
    expect(shown)
      .to.match(/^\.\.\.a+Kb+\.\.\.$/)
      .and.have.lengthOf(100);
    expect(shown[caret.indexOf('^')]).to.equal('K');
  });
});

describe('error messages', () => {
  const FILES = { 'notes.txt': '1\n0\n', 'bad.sed': 'p\n  k\n' };
  const stderr = (...args) => sedgeAmong(FILES, args).stderr;

  it('give the source, line and column, and leave the files alone', () => {
    const result = sedgeAmong(FILES, ['-i', '-e', 'd', '-f', 'bad.sed', 'notes.txt']);
    expect(result).to.deep.include({ status: 1, stdout: '', files: FILES });
    expect(result.stderr).to.match(/^sedge: bad\.sed:2:3: .*\n {4}k\n {4}\^\n/);
  });

  it('count the -e options', () => {
    expect(stderr('-e', 'p', '-e', 'p;k')).to.match(/^sedge: -e #2:1:3: /);
  });

  it('name the line of input on which the script failed', () => {
    const result = sedgeAmong(FILES, ['-n', 'print 1 / $1', 'notes.txt']);
    expect(result).to.include({ status: 4, stdout: '1\n' });
    expect(result.stderr).to.include('print 1 / $1\n').and.include('at line 2 of notes.txt');
  });

  it('notice a file where the script should be', () => {
    expect(stderr('notes.txt', 's/a/b/')).to.include('the script comes before the files');
  });

  it('notice -E after the -e that needs it', () => {
    expect(stderr('-e', 's/(a)/\\1/', '-E')).to.include('put it first');
  });

  it('name a script file that cannot be read', () => {
    expect(stderr('-f', 'none.sed')).to.match(/^sedge: .*none\.sed: no such file or directory\n$/i);
  });

  it('do not let a file name control the terminal', () => {
    expect(stderr('p', 'a\x1b]0;b')).to.include('a\\x1b]0;b');
  });
});
