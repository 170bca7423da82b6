import { expect } from 'chai';
import fc from 'fast-check';
import { expandGlob } from '../../src/files/find/glob.js';
import { Filter } from '../../src/files/find/filter.js';
import { listFolder } from '../../src/files/find/folder.js';
import { finishNow } from '../../src/files/work.js';
import { describeWith } from '../support/oracles.js';
import { run } from '../support/sedge.js';
import { create, inScratchFolder } from './support.js';

const hasGlobstar = process.platform === 'linux' && run('bash', ['-O', 'globstar', '-c', ':']).status === 0;

// No name holds a wildcard, since one that exists as written is where sedge and bash differ.
const NAMES = [
  'a',
  'b',
  'd',
  'w',
  'ab',
  'a.b',
  'ba1',
  'B',
  '.a',
  '.ab',
  '_',
  '1',
  '2',
  '02',
  '10',
  '-',
  'a-b',
].concat(['é', '😀', 'a😀', 'a"b', 'a b', 'a\nb', '(a)', 'a|b', 'a+', '$', '^a', '!', ']', 'a,b', 'a\\b']);
const FOLDERS = ['', 'aa/', 'aa/bb/', '.h/', 'c/', 'c/.h/'];

const TEXT = [
  'a',
  'b',
  'B',
  'c',
  '1',
  '.a',
  '.h',
  '_',
  '-',
  'é',
  '😀',
  '"',
  ' ',
  '(',
  ')',
  '|',
  '+',
  '$',
  '^',
  '!',
  ']',
];
const ESCAPES = ['\\d', '\\w', '\\b', '\\1', '\\.a', '\\*', '\\[', '\\\\', '\\,', '\\{'];
const BRACKETS = [
  '[ab]',
  '[!a]',
  '[^_]',
  '[a-d]',
  '[d-a]',
  '[]a]',
  '[!]]',
  '[a-]',
  '[.]',
  '[😀é]',
  '[\\d]',
  '[a\\-c]',
  '[\\]]',
].concat(['[[:digit:]]', '[![:alpha:]]', '[[:upper:]_]', '[[.a.]-b]', '[$^]']);
const BRACES = [
  '{a,b}',
  '{,a}',
  '{a,{b,?}}',
  '{*,.a}',
  '{1..10}',
  '{01..3}',
  '{10..0..4}',
  '{a..d}',
  '{aa/*,c}',
  '{a\\,b,1}',
];

const piece = fc.oneof(
  { arbitrary: fc.constantFrom('*', '*', '?'), weight: 4 },
  ...[TEXT, ESCAPES, BRACKETS, BRACES].map((pieces) => fc.constantFrom(...pieces)),
);
const component = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
const glob = fc
  .tuple(fc.constantFrom('', '', '', '**/', '*/', 'aa/**/', '.*/', '**/b?/', '[!a]/', '{aa,c}/'), component)
  .map((parts) => parts.join(''));

const forShell = (pattern) =>
  pattern.replace(/\\.|[" ()|$]/g, (text) => (text.length > 1 ? text : `\\${text}`));

function filesByBash(patterns, options = '') {
  const loops = patterns.map(
    (each) => `for f in ${forShell(each)}; do [[ -f $f ]] && printf '%s\\0' "$f"; done; printf '\\1'`,
  );
  const input = Buffer.from([`shopt -s globstar nullglob ${options}`, ...loops].join('\n')).toString(
    'latin1',
  );
  const { stdout, stderr } = run('bash', [], { input });
  expect(stderr).to.equal('');
  const lists = Buffer.from(stdout, 'latin1').toString().split('\x01');
  return lists.map((list) => [...new Set(list.split('\0').filter(Boolean))].sort());
}

describeWith(hasGlobstar, 'bash', 'globs', () => {
  const files = FOLDERS.flatMap((folder) => NAMES.map((name) => folder + name));
  const patterns = fc.sample(glob, { seed: 1, numRuns: 1500 });
  inScratchFolder();
  beforeEach(() => create(Object.fromEntries(files.map((name) => [name, '']))));

  for (const all of [false, true]) {
    it(`find what bash finds${all ? ', and with --all what it does with dotglob' : ''}`, () => {
      const wanted = filesByBash(patterns, all ? 'dotglob' : '');
      const searcher = { all, filter: new Filter({}), list: listFolder };
      patterns.forEach((pattern, index) => {
        expect(finishNow(expandGlob(pattern, searcher)).sort(), pattern).to.eql(wanted[index]);
      });
      expect(wanted.filter((list) => list.length > 0).length).to.be.above(patterns.length / 3);
    });
  }

  it('filter paths as bash finds them', () => {
    // A filter's `a/**` also takes `a` itself, so that it keeps a search out of that folder.
    const paths = patterns.filter((pattern) => /^[^{]*\//.test(pattern) && !/\*[,}]*\*$|\{\*/.test(pattern));
    const wanted = filesByBash(paths, 'dotglob');
    paths.forEach((pattern, index) => {
      const filter = new Filter({ include: [pattern] });
      expect(files.filter((name) => filter.allows(name, '', '', false)).sort(), pattern).to.eql(
        wanted[index],
      );
    });
  });
});
