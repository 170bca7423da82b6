import fs from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { prepare } from '../../src/api/prepare.js';
import { runOnFiles } from '../../src/api/run-on-files.js';
import { planFiles } from '../../src/compile/file-plan.js';
import { DEFAULT_SETTINGS } from '../../src/compile/settings.js';
import { emptyStats } from '../../src/runtime/options.js';
import { asByteString } from '../../src/text/bytes.js';
import { trials } from '../support/engine.js';
import { scratchFolder, sedge } from '../support/sedge.js';
import {
  create,
  describeOnPosix,
  drive,
  inScratchFolder,
  read,
  replacing,
  shell,
  snapshot,
} from './support.js';

const r = String.raw;
const prepared = (text, inPlace) =>
  prepare([{ name: 'script', text, extended: false, posix: 'extended' }], {
    ...DEFAULT_SETTINGS,
    inPlace,
    separate: inPlace,
  });

/** All that a user can tell of a run on some files, which are found by a walk or else named one by one. */
async function outcome(script, contents, inPlace, isWalk) {
  process.chdir(scratchFolder());
  const names = contents.map((_, index) => `d/${index}`);
  create(Object.fromEntries(names.map((name, index) => [name, contents[index]])));
  const heard = { output: '', events: [], stats: emptyStats() };
  const note = (...event) => heard.events.push(event.join(' '));
  const job = {
    operands: isWalk ? [{ kind: 'tree', path: 'd' }] : names.map((path) => ({ kind: 'path', path })),
    all: true,
    allow: {},
    inPlace: inPlace ? { mode: 'replace' } : undefined,
    stdout: { write: (bytes) => (heard.output += asByteString(bytes)) },
    listener: { problem: note, warning: note, edited: note },
  };
  await runOnFiles(prepared(script, inPlace), job, undefined, { stats: heard.stats });
  return { ...heard, files: snapshot() };
}

describe('small files in a walk', () => {
  inScratchFolder();

  const command = fc.constantFrom(
    ...r`s/a/b/ s/A/b/I s/é/e/ s/a\nb/-/ s/^/>/ s/a\|b/c/ /b/d /b/!d /a/,/b/s/^/-/ 2d $d $!N N;P;D n;d = F G;h /a/q y/a/b/ /b/{s//x/}`.split(
      ' ',
    ),
  );
  const piece = fc.constantFrom(
    'a\n',
    'b\n',
    'x\n',
    'x\n',
    '\n',
    'a',
    'b\r\n',
    '\xc3\xa9\n',
    '\xe9\n',
    '\xef\xbb\xbf',
    '\xff\xfea\0',
  );
  const contents = fc.array(fc.string({ unit: piece, maxLength: 3 }), { minLength: 1, maxLength: 6 });

  it('give what they give when they are named', async () => {
    const script = fc.array(command, { minLength: 1, maxLength: 2 }).map((all) => all.join('\n'));
    const property = fc.asyncProperty(script, contents, fc.boolean(), async (...given) => {
      const results = [];
      for (const isWalk of [true, false]) results.push(await outcome(...given, isWalk).catch(String));
      expect(results[0]).to.eql(results[1]);
    });
    await fc.assert(property, trials(200));
  });

  it('are joined, or passed over, only for a script that cannot tell', () => {
    const plan = (script, inPlace) => planFiles(prepared(script, inPlace).program);
    expect([plan('s/a/b/;$d', false), plan('F', false)]).to.eql([
      { joinsFiles: true },
      { joinsFiles: false },
    ]);
    expect([plan('s/ab*c//;/xy/d', true), plan('s/a/b/;p', true)]).to.eql([
      { triggers: ['a', 'xy'] },
      { triggers: undefined },
    ]);
  });

  it('are named in an error, with their own line', () => {
    create({ 'd/1': 'a\na\n', 'd/2': 'a\nb\n' });
    expect(sedge(['-R', 'd', '-e', '4s//x/']).stderr).to.include('at line 2 of d/2');
  });

  it('are left alone if another run begins to overwrite them after the walk', async () => {
    create({ 'd/f': 'a\n' });
    const job = { operands: [{ kind: 'tree', path: 'd' }], inPlace: { mode: 'replace' } };
    const { problems } = await drive(job, (...ports) => {
      fs.writeFileSync('d/.f.sedge-lock', 'word 1 0 another-machine\n');
      return replacing('a', 'b')(...ports);
    });
    expect([problems.length, read('d/f')]).to.eql([1, 'a\n']);
  });

  describeOnPosix('among which the output lies', () => {
    it('do not take in what has been written', () => {
      create(
        Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`d/${index}`, `${'x'.repeat(139)}\n`])),
      );
      expect(shell("echo 1 > d/z; sedge '' -R d >> d/z; wc -l < d/z").stdout.trim()).to.equal('402');
    });
  });
});
