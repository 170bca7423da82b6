import { readFileSync, statSync } from 'node:fs';
import { expect } from 'chai';
import { compile, sedge } from '../../src/api/index.js';
import { abortedSoon, contentsOf, folderWith, rejection } from './support.js';

describe('editFiles', () => {
  const FILES = { 'a2.txt': 'old\n', 'a10.txt': 'other\n', 'b.md': 'é old\n' };
  const program = compile('s/old/new/');

  it('edits what a glob finds, in natural order, and leaves alone what does not change', async () => {
    const at = folderWith(FILES);
    const { ino } = statSync(at('a10.txt'));
    expect(await program.editFiles(at('**/*.txt'))).to.deep.equal([
      { path: at('a2.txt'), changed: true },
      { path: at('a10.txt'), changed: false },
    ]);
    expect(contentsOf(at())).to.deep.equal({ ...FILES, 'a2.txt': 'new\n' });
    expect(statSync(at('a10.txt'))).to.include({ ino });
  });

  it('changes nothing in a dry run, and gives each file its diff', async () => {
    const at = folderWith(FILES);
    const [same, different] = await program.editFiles([at('a10.txt'), at('b.md')], { dryRun: true });
    expect(same).to.deep.equal({ path: at('a10.txt'), changed: false, diff: '' });
    expect(different.diff).to.match(/^--- .*b\.md"?\n\+\+\+ .*\n@@ -1 \+1 @@\n-é old\n\+é new\n$/);
    expect(contentsOf(at())).to.deep.equal(FILES);
  });

  it('filters, keeps backups and takes variables', async () => {
    const at = folderWith(FILES);
    const options = { include: ['*.txt'], exclude: ['a10*'], backup: '.bak', vars: { v: 'x' } };
    await compile('@c ${v}', { vars: { v: '' } }).editFiles(at('*'), options);
    expect(contentsOf(at())).to.deep.equal({ ...FILES, 'a2.txt': 'x\n', 'a2.txt.bak': 'old\n' });
  });

  it('takes each file as a scope of its own, with the values of a template', async () => {
    const at = folderWith({ a: '1\n2\n', b: '' });
    await sedge`BEGIN i ${'/top/'}
      $d`.editFiles([at('a'), at('b')]);
    expect(contentsOf(at())).to.deep.equal({ a: '/top/\n1\n', b: '/top/\n' });
  });

  it('writes a file back in its own encoding', async () => {
    const at = folderWith({ a: Buffer.from('\ufeffold\r\n', 'utf16le') });
    await program.editFiles(at('a'));
    expect(readFileSync(at('a'), 'utf16le')).to.equal('\ufeffnew\r\n');
  });

  it('does nothing for no files', async () => {
    expect(await program.editFiles([])).to.deep.equal([]);
  });

  it('does the rest when a file is missing, and then rejects', async () => {
    const at = folderWith(FILES);
    expect((await rejection('INPUT', program.editFiles([at('no'), at('a2.txt')]))).message).to.include(
      at('no'),
    );
    expect(contentsOf(at())['a2.txt']).to.equal('new\n');
    await rejection('INPUT', program.editFiles(at('*.none')));
  });

  it('refuses a script that cannot edit in place', () =>
    rejection('SCRIPT', compile('BETWEEN p').editFiles(folderWith(FILES)('*'))));

  for (const [code, last, options] of [
    ['RUNTIME', 'print 1 / (NR - NR)', () => ({})],
    ['LIMIT', ':a;ba', () => ({ limits: { steps: 1e6 } })],
    ['ABORTED', 'let n = abort(); :a;ba', (controller) => ({ signal: controller.signal })],
  ]) {
    it(`leaves each file whole, and no other behind, on ${code}`, async () => {
      const files = { a: 'old\n', b: `${'old\n'.repeat(50000)}stop\n`, c: 'old\n' };
      const at = folderWith(files);
      const controller = new AbortController();
      const abort = () => abortedSoon().addEventListener('abort', () => controller.abort());
      const failing = compile(`s/old/new/; /stop/ { ${last}\n}`, { functions: { abort } });
      await rejection(code, failing.editFiles(at('*'), options(controller)));
      expect(contentsOf(at())).to.deep.equal({ ...files, a: 'new\n' });
    });
  }

  it('touches nothing if the signal has fired already', async () => {
    const at = folderWith(FILES);
    await rejection('ABORTED', program.editFiles(at('*'), { signal: AbortSignal.abort() }));
    expect(contentsOf(at())).to.deep.equal(FILES);
  });

  it('counts only what the script holds against a small limit on memory', async () => {
    const at = folderWith({ a: 'old\n'.repeat(50000) });
    await program.editFiles(at('a'), { limits: { bytes: 10000 } });
    expect(contentsOf(at()).a).to.equal('new\n'.repeat(50000));
  });
});
