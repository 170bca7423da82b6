import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { compile, sedge } from '../../src/api/index.js';
import { filesIn, folderWith } from '../cli/workspace.js';
import { seq, trials } from '../support/engine.js';

const failureOf = (promise) =>
  promise.then(
    () => expect.fail('it did not fail'),
    (error) => error,
  );

describe('the replace option', () => {
  it('takes a list or an object, and comes before the script', () => {
    expect(compile('s/b/c/', { replace: [['a', 'b']] }).run('a')).to.equal('c');
    expect(compile('', { replace: { a_b: 'c_d' }, keepCase: true, word: true }).run('aB xaB')).to.equal(
      'cD xaB',
    );
  });

  it('refuses what cannot be meant', () => {
    for (const [options, message] of [
      [{ replace: ['a', 'b'] }, 'replace must be'],
      [{ replace: [[/a/, 'b']] }, 'replace must be'],
      [{ replace: { '': 'b' } }, 'is empty'],
      [
        {
          replace: [
            ['a', 'b'],
            ['a', 'c'],
          ],
        },
        'two different',
      ],
      [{ word: true }, 'applies to the replace option'],
      [{ replace: { a: 'b' }, dialect: 'awk' }, 'applies to sed'],
    ])
      expect(() => compile('', options)).to.throw(message);
  });
});

describe('stats', () => {
  it('come with execute, which looks as it did', () => {
    const result = compile('s/a/b/g').execute([
      { name: 'f', content: 'aa\n' },
      { name: 'g', content: '' },
    ]);
    expect(result.stats).to.deep.equal({ filesRead: 2, filesChanged: 0, replacements: 2 });
    expect(Object.keys(result)).to.deep.equal(['output', 'exitCode', 'vars']);
  });

  it('come with editFiles, for all files and for each', async () => {
    const folder = folderWith({ f: 'aa\n', g: 'x\n', h: 'a\n' });
    for (const dryRun of [true, false]) {
      const results = await compile('s/a/b/g').editFiles(
        ['f', 'g', 'h'].map((name) => join(folder, name)),
        { dryRun },
      );
      expect(results.stats).to.deep.equal({ filesRead: 3, filesChanged: 2, replacements: 3 });
      expect(results.map(({ replacements }) => replacements)).to.deep.equal([2, 0, 1]);
      expect(JSON.stringify(results)).not.to.include('replacements');
    }
  });
});

describe('create', () => {
  const adding = compile('ENDFILE print "x"');

  it('makes a file with no backup, and in a dry run nothing', async () => {
    const folder = folderWith({});
    const [{ diff }] = await adding.editFiles(join(folder, 'a/b'), { create: true, dryRun: true });
    expect(diff).to.include('@@ -0,0 +1 @@\n+x\n');
    expect(readdirSync(folder)).to.deep.equal([]);
    await adding.editFiles(join(folder, 'a/b'), { create: true, backup: '~' });
    expect(filesIn(folder)).to.deep.equal({ 'a/b': 'x\n' });
  });

  it('leaves no folder behind after a failure', async () => {
    const folder = folderWith({});
    const failing = compile('BEGINFILE for i in 1..30000 { print i }\nENDFILE print 1 / FNR');
    expect((await failureOf(failing.editFiles(join(folder, 'a/b/c'), { create: true }))).code).to.equal(
      'RUNTIME',
    );
    expect(readdirSync(folder)).to.deep.equal([]);
  });

  it('does not replace a file that has appeared meanwhile', async () => {
    const folder = folderWith({});
    const functions = { rival: () => writeFileSync(join(folder, 'f'), 'theirs') };
    const edit = compile('ENDFILE print "x" rival()', { functions }).editFiles(join(folder, 'f'), {
      create: true,
    });
    expect((await failureOf(edit)).message).to.include('changed while');
    expect(filesIn(folder)).to.deep.equal({ f: 'theirs' });
  });
});

describe('confirm', () => {
  const STORED = [
    (text) => text,
    (text) => `\xef\xbb\xbf${text.replaceAll('\n', '\r\n')}`,
    (text) => Buffer.from(`\ufeff${text.replaceAll('5', '\u0a05\u0100')}`, 'utf16le').toString('latin1'),
  ];

  it('writes what the accepted commands alone would', async () => {
    const edits = fc.tuple(
      ...[1, 20, 40, 60].map((line) =>
        fc.tuple(fc.constantFrom(`${line}d`, `${line}i x`, `${line}a x`, `${line}s/$/x/`), fc.boolean()),
      ),
    );
    const property = fc.asyncProperty(
      edits,
      fc.constantFrom(...STORED),
      fc.boolean(),
      async (commands, store, isWhole) => {
        const content = store(isWhole ? seq(1, 60) : seq(1, 60).trimEnd());
        const folder = folderWith({ asked: content, plain: content });
        const programOf = (chosen) => compile(chosen.map(([command]) => command).join('\n'));
        const answers = commands.map(([, isAccepted]) => isAccepted);
        const [asked] = await programOf(commands).editFiles(join(folder, 'asked'), {
          confirm: async () => answers.shift(),
        });
        const [plain] = await programOf(commands.filter(([, isAccepted]) => isAccepted)).editFiles(
          join(folder, 'plain'),
        );
        expect(answers).to.deep.equal([]);
        expect(asked.changed).to.equal(plain.changed);
        expect(filesIn(folder).asked).to.equal(filesIn(folder).plain);
      },
    );
    await fc.assert(property, trials(40));
  });

  it('stops at a failure of the function, or an answer that is none', async () => {
    const folder = folderWith({ f: 'a\n', g: 'a\n' });
    for (const [confirm, code] of [
      [() => Promise.reject(new Error('no')), 'RUNTIME'],
      [() => 'maybe', 'USAGE'],
    ]) {
      const edit = compile('s/a/b/').editFiles([join(folder, 'f'), join(folder, 'g')], { confirm });
      expect((await failureOf(edit)).code).to.equal(code);
    }
    expect(filesIn(folder)).to.deep.equal({ f: 'a\n', g: 'a\n' });
  });
});

describe('a function or a RegExp in the tag', () => {
  it('calls a function once for each match, and takes its result as text', () => {
    let calls = 0;
    const describeMatch = (match, first, second) => `${++calls}:${match},${first},${second}&\\1`;
    expect(sedge`s/\(é\)\(x\)\?/<${describeMatch}${'&'}>/g`.run('éx é')).to.equal(
      '<1:éx,é,x&\\1&> <2:é,é,&\\1&>',
    );
  });

  it('refuses a function anywhere else', () => {
    expect(() => sedge`s/${String}/x/`).to.throw('only in the replacement of s');
    expect(() => sedge`a ${String}`).to.throw('only in the replacement of s');
  });

  it('shows what to write in place of a RegExp', () => {
    expect(() => sedge`s/${/a/}/b/`)
      .to.throw('RegExp')
      .with.property('hint')
      .that.includes('in the template itself');
  });
});
