import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { compile, parse, sedge } from '../../src/api/index.js';
import { describeWithCommands } from '../acceptance/shell.js';
import { folderWith } from '../cli/workspace.js';

const awk = (program, options) => compile(program, { dialect: 'awk', ...options });
const codeOf = async (action) => {
  try {
    await action();
  } catch (error) {
    return error.code;
  }
};

async function inChunks(program, chunks) {
  const stream = ReadableStream.from(chunks).pipeThrough(program.webStream());
  return new Response(stream).text();
}

describe("the library with dialect: 'awk'", () => {
  it('compiles, parses and fills templates', () => {
    const files = [
      { name: 'x=1', content: 'a\n' },
      { name: 'b', content: 'b\n' },
    ];
    const { output, exitCode, vars } = awk('{ print FILENAME, ARGV[ARGIND]; n++ } END { exit 3 }').execute(
      files,
    );
    expect([output, exitCode, vars]).to.deep.equal(['x=1 x=1\nb b\n', 3, { n: 2 }]);
    expect(parse('NR > 1', { dialect: 'awk' }).commands[0].kind).to.equal('statements');
    expect(sedge.with({ dialect: 'awk' })`$0 ~ ${'a.'} { print ${'"'} }`.run('ab\na.\n')).to.equal('"\n');
    expect(awk('{ print $2 }', { csv: true }).run('a,"b,\nc"\n')).to.equal('b,\nc\n');
  });

  it('names the dialect for a script that needs it', () => {
    expect(() => compile('!seen[$0]++'))
      .to.throw()
      .with.property('hint')
      .that.includes("dialect: 'awk'");
  });

  it('reaches only what is allowed', async () => {
    const folder = folderWith({ 'in/a': 'a\n', secret: 's\n' });
    const [inside, secret] = ['in', 'secret'].map((name) => join(folder, name));
    const options = { allow: { read: [inside], write: [inside] }, vars: { secret, a: join(inside, 'a') } };
    expect(awk('BEGIN { getline x < a; print x > (a "2") }', options).run('')).to.equal('');
    expect(readFileSync(join(inside, 'a2'), 'utf8')).to.equal('a\n');
    for (const statement of [
      'getline < secret',
      'print > secret',
      'exists(secret)',
      'system("")',
      'print > "/dev/fd/2"',
    ])
      expect(await codeOf(() => awk(`BEGIN { ${statement} }`, options).run('')), statement).to.equal(
        'DENIED',
      );
    const adding = 'BEGIN { ARGV[1] = secret; ARGC = 2 } { print "new" }';
    expect(await codeOf(() => awk(adding, options).run(''))).to.equal('INPUT');
    for (const allow of [options.allow, { read: true }])
      expect(await codeOf(() => awk(adding, { ...options, allow }).editFiles(options.vars.a))).to.equal(
        'DENIED',
      );
    expect(readFileSync(secret, 'utf8')).to.equal('s\n');
  });

  it('holds records and ARGV to the limits', async () => {
    const limits = { steps: 1e5, bytes: 1e4 };
    expect(await codeOf(() => awk('1', { limits, vars: { RS: ';' } }).run('a\n'.repeat(1e4)))).to.equal(
      'LIMIT',
    );
    expect(await codeOf(() => awk('BEGIN { ARGC = 1e15 } 1', { limits }).run(''))).to.equal('LIMIT');
    expect(awk('END { print NR }', { limits, vars: { RS: ';' } }).run('a;'.repeat(1e4))).to.equal('10000\n');
  });

  it('finds the same records wherever the chunks are cut', () => {
    const pieces = fc.array(fc.constantFrom('a', 'é', ';', '\n', '\n\n', '\r\n', '"', ';;'), {
      maxLength: 30,
    });
    const settings = fc.constantFrom(
      ...[';', 'é', '', ';;', ';+', '\r?\n', '^a|;'].map((RS) => ({ vars: { RS } })),
      { csv: true },
      {},
    );
    const property = fc.asyncProperty(
      pieces,
      settings,
      fc.integer({ min: 1, max: 5 }),
      async (parts, options, size) => {
        const program = awk('{ printf "<%s|%s>", $0, RT }', options);
        const bytes = Buffer.from(parts.join(''));
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
          bytes.subarray(at * size, (at + 1) * size),
        );
        expect(await inChunks(program, chunks)).to.equal(program.run(parts.join('')));
      },
    );
    return fc.assert(property, { seed: 13, numRuns: 400 });
  });

  it('searches a long record a bounded number of times', () => {
    const text = 'a line\n'.repeat(300_000);
    for (const RS of [';', '', 'x+y']) {
      const program = awk('{ print NR }', { vars: { RS }, limits: { steps: text.length / 4 } });
      expect(program.run(text), RS).to.equal('1\n');
    }
  });
});

describeWithCommands(['sort'], "the library's commands", () => {
  it('print to the output of the run', () => {
    const program = awk('BEGIN { system("echo top") } { print | "sort" }', { allow: { exec: true } });
    expect(program.run('b\na\n')).to.equal('top\na\nb\n');
  });
});
