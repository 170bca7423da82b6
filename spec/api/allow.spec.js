import { symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { itOnPosix } from '../files/support.js';
import * as browser from '../../src/api/browser.js';
import { compile } from '../../src/api/index.js';
import { run } from '../support/sedge.js';
import { contentsOf, failure, folderWith, rejection } from './support.js';

const READS = [
  'r F',
  'R F',
  '0r F',
  '@r ${"F"}',
  'printfile "F"',
  'print readfile("F")',
  'print readline("F")',
];
const WRITES = ['w F', 'W F', 's/x/x/w F', 'output "F"'];

describe('allow', () => {
  const NEEDS = {
    read: [...READS, 'print eof("F")', 'print abspath("F")'],
    write: [...WRITES, '@w ${$0}'],
    exec: ['e', 'e true', 's/a/b/e'],
    env: ['print ENVIRON["HOME"]', 'for k in ENVIRON { p }', '("A" in ENVIRON) p', 'print length(ENVIRON)'],
  };
  for (const [permission, scripts] of Object.entries(NEEDS)) {
    it(`refuses, when compiling, all that needs ${permission}, whatever else is granted`, () => {
      const allow = { read: true, write: true, exec: true, env: true, [permission]: false };
      for (const script of scripts) {
        expect(failure('DENIED', () => compile(script)).line, script).to.equal(1);
        failure('DENIED', () => compile(script, { allow }));
      }
    });
  }

  it('grants commands and the environment', () => {
    expect(compile('e echo hi', { allow: { exec: true } }).run('a\n')).to.match(/^hi\r?\na\n$/);
    expect(compile('let $0 = ENVIRON["PATH"]', { allow: { env: true } }).run('a')).to.equal(process.env.PATH);
  });

  it('grants nothing in a browser', () => {
    failure('DENIED', () => browser.compile('r file', { allow: { read: true } }).run('a\n'));
  });

  describe('with a list of folders', () => {
    let at, allow;
    const runOn = (script, name) =>
      compile(script.replace('F', at().replaceAll('\\', '/') + name), { allow }).run('x\n');
    const WAYS_OUT = [
      '/closed/f',
      '/open/../closed/f',
      '/open-too/f',
      '/open/file-link',
      '/open/folder-link/f',
    ];

    beforeEach(() => {
      at = folderWith({ 'open/sub/f': 'inside\n', 'closed/f': 'outside\n', 'open-too/f': 'outside\n' });
      symlinkSync(at('closed/f'), at('open/file-link'));
      symlinkSync(at('closed/new'), at('open/dangling'));
      symlinkSync(at('closed'), at('open/folder-link'), 'dir');
      allow = { read: [at('open')], write: [at('open')] };
    });

    it('reads and writes inside them', () => {
      for (const script of READS) expect(runOn(script, '/open/sub/../sub/f'), script).to.include('inside\n');
      WRITES.forEach((script, index) => runOn(script, `/open/sub/${index}`));
      expect(contentsOf(at('open/sub'))).to.include({ 0: 'x\n', 1: 'x\n', 2: 'x\n', 3: 'x\n' });
    });

    itOnPosix('holds against .. and symbolic links, whether or not the file exists', () => {
      const ways = [...WAYS_OUT, '/open/dangling', '/open/folder-link/../closed/f', '/closed/no/such'];
      for (const script of [...READS, ...WRITES]) {
        for (const name of ways) failure('DENIED', () => runOn(script, name));
      }
      expect(contentsOf(at('closed'))).to.deep.equal({ f: 'outside\n' });
    });

    it('holds for editFiles, whose own files need no grant', async () => {
      const program = compile(`r ${at('closed/f')}`, { allow });
      await rejection('DENIED', program.editFiles(at('open-too/f')));
      await compile('s/out/in/', { allow }).editFiles(at('open-too/f'));
      expect(contentsOf(at('open-too'))).to.deep.equal({ f: 'inside\n' });
    });

    it('does not follow later changes to the list', () => {
      const program = compile(`r ${at('closed/f')}`, { allow });
      allow.read.push(at('closed'));
      failure('DENIED', () => program.run('x\n'));
    });

    it('puts the files of output in place only if the run ends well', () => {
      failure('RUNTIME', () => runOn('output "F"; p; print 1 / $0', '/open/sub/f'));
      expect(contentsOf(at('open/sub'))).to.deep.equal({ f: 'inside\n' });
    });
  });
});

describe('a script’s names', () => {
  for (const name of ['__proto__', 'constructor', 'toString']) {
    it(`may be ${name}`, () => {
      failure('SCRIPT', () => compile(`print ${name}`));
      failure('SCRIPT', () => compile(`print ${name}("1")`, { functions: {} }));
      failure('SCRIPT', () => compile(`b ${name}`));
      const { vars } = compile(`:${name}\nlet ${name}["polluted"] = 1; let a[$0] = 2`).execute(name);
      expect(JSON.stringify(vars)).to.equal(`{"${name}":{"polluted":1},"a":{"${name}":2}}`);
      expect(vars.polluted ?? {}.polluted).to.equal(undefined);
      expect(compile(`let $0 = ${name}`, { vars: { [name]: 'v' } }).run('a')).to.equal('v');
    });
  }
});

describe('the process that uses the library', () => {
  it('sees nothing printed, and no change to a global, a listener or its exit status', () => {
    const client = `
      const state = () => JSON.stringify([
        [globalThis, Object.prototype, Array.prototype, String.prototype, RegExp.prototype].map(Object.getOwnPropertyNames),
        process.eventNames().map(String), process.exitCode, Error.stackTraceLimit, process.cwd(), process.env,
      ]);
      const before = state();
      const { compile } = await import(${JSON.stringify(import.meta.resolve('../../dist/library.js'))});
      const program = compile('BEGIN of stream print "a"; s/é/b/; 1q5', { encoding: 'latin1' });
      program.run(new Uint8Array([97, 0, 98, 0]));
      await program.editFiles(process.argv[2], { dryRun: true });
      await program.editFiles(process.argv[2]);
      console.log(state() === before);`;
    const files = folderWith({ a: Buffer.from('é\n', 'latin1') })('*');
    const result = run(process.execPath, [folderWith({ 'client.mjs': client })('client.mjs'), files]);
    expect(result).to.deep.equal({ stdout: 'true\n', stderr: '', status: 0 });
  });
});
