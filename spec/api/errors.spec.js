import { expect } from 'chai';
import * as browser from '../../src/api/browser.js';
import * as library from '../../src/api/index.js';
import { failure, rejection } from './support.js';

const { compile, parse, sedge } = library;

describe('the library', () => {
  it('exports only what is documented, in Node and in a browser', () => {
    for (const entry of [library, browser])
      expect(entry).to.have.keys('compile', 'parse', 'sedge', 'SedgeError');
    expect(compile('')).to.have.keys('run', 'execute', 'stream', 'webStream', 'editFiles');
    expect(browser.compile('')).to.have.keys('run', 'execute', 'webStream');
  });
});

describe('parse', () => {
  it('gives plain data, with spans into the script', () => {
    const script = 'p\n/é/ s/a/b/g';
    const tree = parse(script);
    const { kind, span, address } = tree.commands[1];
    expect([kind, ...[address.span, span].map(({ start, end }) => script.slice(start, end))]).to.deep.equal([
      's',
      '/é/',
      's/a/b/g',
    ]);
    expect(structuredClone(tree)).to.deep.equal(tree);
  });

  it('checks only the syntax', () => {
    expect(parse('w file\nb nowhere').commands).to.have.lengthOf(2);
    expect(failure('SYNTAX', () => parse('p\n  k'))).to.include({ line: 2, column: 3 });
  });
});

describe('SedgeError', () => {
  for (const [code, script, line, column] of [
    ['SYNTAX', 'p\ns/😀/b/k', 2, 7],
    ['REGEX', 'p;/\\(/d', 1, 3],
    ['SCRIPT', '\nb nowhere', 2, 1],
    ['SCRIPT', 'print nmae', 1, 7],
    ['DENIED', 'p\n  e ls', 2, 3],
  ]) {
    it(`has the code ${code} and the place for ${JSON.stringify(script)}`, () => {
      expect(failure(code, () => compile(script))).to.include({ name: 'SedgeError', line, column });
    });
  }

  it('names the input as well for a failure while running', () => {
    const error = failure('RUNTIME', () =>
      compile('p\nprint 1 / $0').run([{ name: 'n', content: '1\n0\n' }]),
    );
    expect(error).to.include({ line: 2, file: 'n', inputLine: 2 });
    expect(error.message).to.include(error.reason).and.include('line 2 of n');
  });

  const program = compile('p');
  for (const misuse of [
    () => compile(),
    () => compile(/a/),
    () => compile('p', null),
    () => compile('p', 'quiet'),
    () => compile('p', { quiet: 'no' }),
    () => compile('p', { dryRun: true }),
    () => compile('p', { encoding: 'no such' }),
    () => compile('p', { vars: new Map() }),
    () => compile('p', { vars: { a: {} } }),
    () => compile('p', { functions: { f: 1 } }),
    () => compile('p', { allow: true }),
    () => compile('p', { allow: { read: 'folder' } }),
    () => compile('p', { allow: { read: [''] } }),
    () => compile('p', { allow: { exec: 'false' } }),
    () => compile('p', { limits: { steps: NaN } }),
    () => compile('p', { limits: { step: 5 } }),
    () => parse(1),
    () => sedge('p'),
    () => sedge`s/${undefined}//`,
    () => sedge.with(null),
    () => program.run(),
    () => program.run(new Uint16Array(1)),
    () => program.run(['a']),
    () => program.run(new Array(1)),
    () => program.run([{ name: 'a' }]),
    () => program.run('a', null),
    () => program.run('a', { quiet: true }),
    () => program.execute('a', { limits: 5 }),
    () => program.stream({ signal: new AbortController() }),
    () => program.webStream(null),
  ]) {
    it(`has the code USAGE for ${String(misuse).replace('() => ', '')}`, () => void failure('USAGE', misuse));
  }

  it('rejects, rather than throws, for a misuse of editFiles, and suggests the option that was meant', async () => {
    await rejection('USAGE', program.editFiles());
    await rejection('USAGE', program.editFiles([], null));
    await rejection('USAGE', program.editFiles([], { include: '*.js' }));
    expect((await rejection('USAGE', program.editFiles([], { dryrun: true }))).hint).to.include('dryRun');
  });

  it('lets one object of options serve both compile and a run', () => {
    const options = { quiet: true, limits: { steps: 100 } };
    expect(compile('p', options).run('a\n', options)).to.equal('a\n');
  });
});
