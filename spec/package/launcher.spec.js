import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect } from 'chai';
import launcher from '../../bin/sedge.js';
import { inProject } from '../../bin/tasks/project.mjs';
import { takeFaults } from '../support/faults.js';
import { run, scratchFolder } from '../support/sedge.js';

describe('the launcher', () => {
  let bundle, cache, start;

  beforeEach(() => {
    const root = scratchFolder();
    bundle = join(root, 'dist/command/core.js');
    cache = join(root, 'dist/command', basename(launcher.cacheOf('core')));
    cpSync(inProject('bin'), join(root, 'bin'), { recursive: true });
    cpSync(inProject('dist/command'), dirname(bundle), {
      recursive: true,
      filter: (name) => !name.endsWith('.cache'),
    });
    start = (args, env) =>
      run(process.execPath, [join(root, 'bin/sedge.js'), ...args], {
        input: 'a\n',
        env: { NODE_OPTIONS: undefined, ...env },
      });
  });

  const expectToWork = (env) =>
    expect(start(['s/a/b/'], env)).to.deep.equal({ stdout: 'b\n', stderr: '', status: 0 });

  it('makes a missing cache once, and then uses it', () => {
    expectToWork();
    const made = readFileSync(cache, 'latin1');
    writeFileSync(join(bundle, '../../../bin/warm-up.js'), `require('fs').rmSync(${JSON.stringify(cache)})`);
    expectToWork();
    expect(readFileSync(cache, 'latin1') === made).to.equal(true);
  });

  it('never runs the cache of another bundle of the same length', () => {
    expectToWork();
    const rebuilt = readFileSync(bundle, 'latin1')
      .replace(/^\/\/ ./, '// x')
      .replace('no script', 'NO SCRIPT');
    writeFileSync(bundle, rebuilt);
    expect(start([]).stderr).to.include('NO SCRIPT');
  });

  it('needs nothing but the core for a plain script', () => {
    for (const name of readdirSync(dirname(bundle)))
      if (name !== 'core.js') rmSync(join(dirname(bundle), name));
    expectToWork();
  });

  it('mixes no parts of two builds', () => {
    writeFileSync(bundle, readFileSync(bundle, 'latin1').replace(/^\/\/ ./, '// x'));
    expect(start(['print 1']).stderr).to.include('sedge was replaced while it ran');
    takeFaults();
  });

  it('replaces a cache that V8 rejects', () => {
    const foreign = `${readFileSync(bundle, 'latin1').split('\n')[0]}\n${'x'.repeat(1000)}`;
    writeFileSync(cache, foreign);
    expectToWork();
    expect(readFileSync(cache).length).to.be.above(foreign.length);
  });

  it('works where the cache cannot be written', () => {
    mkdirSync(cache);
    expectToWork();
  });

  it('makes no cache while Node has flags', () => {
    expectToWork({ NODE_OPTIONS: '--max-old-space-size=500' });
    expect(existsSync(cache)).to.equal(false);
  });

  it('says what to do when the bundle is broken', () => {
    writeFileSync(bundle, '(');
    const { stderr, status } = start(['p']);
    expect(stderr).to.match(/^sedge: cannot start: .*\n.*npm run build.*\n$/);
    expect(status).to.equal(4);
  });
});
