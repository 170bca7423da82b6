import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../src/api/index.js';
import { CommandWriter } from '../../src/jit/commands.js';
import { Jit } from '../../src/jit/jit.js';
import { folderWith } from '../api/support.js';
import { edit, runEngine, seq, trials } from '../support/engine.js';
import { BIN, run, sedge } from '../support/sedge.js';
import { runsOf } from './programs.js';
import { expectAgreement, observe, underTier } from './support.js';

const r = String.raw;
const COUNT_ENTRIES = fileURLToPath(new URL('count-entries.cjs', import.meta.url));
const LINES = 60_000;
const SCRIPT = r`$!N; s/[0-9]\n/<&>/; y/1/x/; ($1 > 5) let n++`;
const INPUT = seq(1, LINES);
const AUTO = { SEDGE_TIER: undefined, SEDGE_BLOCK_SIZE: undefined };

/** Runs `body` with a method replaced. The replacement gets the real one first. */
async function withMethod(owner, name, replacement, body) {
  const real = owner[name];
  owner[name] = function (...args) {
    return replacement(real.bind(this), ...args);
  };
  try {
    return await body();
  } finally {
    owner[name] = real;
  }
}

async function linesTakenByJit(body) {
  const jits = [];
  await withMethod(Jit, 'start', (start, ...args) => jits[jits.push(start(...args)) - 1], body);
  return jits.reduce((sum, jit) => sum + jit.counts.lines, 0);
}

describe('the JIT, unasked,', () => {
  underTier('auto');
  const program = compile(SCRIPT);
  const through = (stream) => text(stream.end(INPUT));
  const uses = {
    'a long string': () => program.run(INPUT),
    bytes: () => program.run(Buffer.from(INPUT)),
    CRLF: () => program.run(INPUT.replaceAll('\n', '\r\n')),
    'text that is not ASCII': () => program.run(INPUT.replaceAll('0', 'é')),
    'lines that end in NUL': () => compile(SCRIPT, { nullData: true }).run(INPUT.replaceAll('\n', '\0')),
    'an awk program': () => compile('{ sum += $1 } END { print sum }', { dialect: 'awk' }).run(INPUT),
    "Node's stream": () => through(program.stream()),
    'a web stream': () => text(new Blob([INPUT]).stream().pipeThrough(program.webStream())),
    editFiles: () => program.editFiles([folderWith({ f: INPUT })('f')]),
  };
  for (const [title, use] of Object.entries(uses)) {
    it(`takes most lines of ${title}`, async () => {
      expect(await linesTakenByJit(use)).to.be.above(0.9 * LINES);
    });
  }

  it('stays out of a short run, and of one with limits', async () => {
    expect(await linesTakenByJit(() => program.run('a\nb\n'))).to.equal(0);
    expect(await linesTakenByJit(() => program.run(INPUT, { limits: { steps: 1e9 } }))).to.equal(0);
  });

  it('serves the command, and SEDGE_TIER overrules that', () => {
    const entries = (args, options) =>
      Number(run(process.execPath, ['--require', COUNT_ENTRIES, BIN, SCRIPT, ...args], options).stderr);
    expect(entries([], { input: INPUT, env: AUTO })).to.be.above(0);
    expect(entries(['-i', folderWith({ f: INPUT })('f')], { env: AUTO })).to.be.above(0);
    expect(entries([], { input: '1\n2\n', env: AUTO })).to.equal(0);
    expect(entries([], { input: '1\n2\n', env: { SEDGE_TIER: 'jit' } })).to.be.above(0);
    expect(entries([], { input: INPUT, env: { SEDGE_TIER: 'vm' } })).to.equal(0);
  });
});

describe('an instruction that the JIT does not know', () => {
  const script = r`function f(n) { return n ? f(n - 1) + 1 : NR }
    h; $!N; s/\n/+/; t on; :on; y/1/x/; G; 3,5 { =; a more
    }; P; print f(2); for i in 1..2 { let sum += i }; 30,32 D; x`;
  const ops = new Set(
    runEngine(script, '')
      .run.program.cycle.instructions.map(({ op }) => op)
      .concat('return'),
  );

  it('is handed to the VM, and the JIT goes on after it', async () => {
    for (const unknown of ops) {
      const write = (real, instruction) => (instruction.op === unknown ? undefined : real(instruction));
      const check = () => expectAgreement(script, seq(1, 40)).jit.counts;
      const { lines } = await withMethod(CommandWriter.prototype, 'write', write, check);
      expect(lines, unknown).to.be.above(15);
    }
  });
});

describe('generated code', () => {
  const codeOf = ({ source }) => source.replaceAll(/\/\/.*/g, '');

  it('holds no text of the script or its input', () => {
    const script = r`function zqfunction(zqlocal) { return zqlocal "zq'); throw 1 //" }
      :zqlabel
      /zq[a-z]+\*\//,/zq$/ s/(zq|zqq)x*/zq\1\n/g; t zqlabel2; :zqlabel2
      @s/${'$'}{zqvar}+/${'$'}{zqfunction($1)}/; y/zq/qz/; a zqtext
      w zqfile
      @{ zqarray["zq"] = $0 ~ $1; printf "zq%dzq\n", 1; print "zq" }`;
    const options = { extended: true, tier: 'jit', vars: new Map([['zqvar', 'zq']]) };
    const { jit } = runEngine(script, 'zq zq\nzqq\n', options);
    expect(jit.source).to.include('function cycle').and.include('function attempt').and.not.include('zq');
  });

  it('holds no string but the empty one and names of types, whatever the script', () => {
    const property = fc.property(runsOf('mixed'), ({ script, options }) => {
      // Given no input and no edge, even an endless script ends.
      const quiet = `BEGIN Q\n${script.replaceAll(/^(BEGIN|BETWEEN|END).*/gm, '')}`;
      const { jit } = observe(quiet, '', {
        ...options,
        extended: true,
        tier: 'jit',
        vars: new Map([['word', '']]),
      });
      if (jit)
        expect(codeOf(jit).replaceAll(/'(|use strict|number|string|text)'/g, '')).not.to.match(/['"`\\]/);
    });
    fc.assert(property, trials(150));
  });
});

describe('where the JIT cannot start', () => {
  const hindrances = {
    'code may not be generated': ['--disallow-code-generation-from-strings'],
    'there is no WebAssembly': ['--import', 'data:text/javascript,delete globalThis.WebAssembly'],
  };
  for (const [title, flags] of Object.entries(hindrances)) {
    it(`the result is the same: ${title}`, () => {
      const input = INPUT.replaceAll('\n', '\r\n');
      const stdout = edit(SCRIPT, input);
      for (const SEDGE_TIER of ['auto', 'jit']) {
        const result = run(process.execPath, [...flags, BIN, SCRIPT], { input, env: { SEDGE_TIER } });
        expect({ ...result, stdout: result.stdout === stdout }).to.eql({
          stdout: true,
          stderr: '',
          status: 0,
        });
      }
    });
  }
});

describe('--dump', () => {
  const path = folderWith({ f: 'a\n' });
  const script = `function twice(n) { return 2 * n }\n/a+b/,$ s/x/y/w ${path('f')}\nEND print twice(NR)`;

  it('lists the instructions of each routine, and runs nothing', () => {
    const { stdout, status } = sedge(['--dump', '-E', script], { input: 'aab x\n' });
    expect(status).to.equal(0);
    expect(stdout).to.match(/cycle[^]*0 +read[^]*guard.*\/a\+b\/[^]*endCycle[^]*call[^]*twice[^]*return/);
    expect(readFileSync(path('f'), 'utf8')).to.equal('a\n');
  });

  it('=js prints the generated code, and runs nothing', () => {
    const { stdout, status } = sedge(['--dump=js', '-E', script], { input: 'aab x\n' });
    expect(status).to.equal(0);
    expect(stdout).to.include('function cycle').and.include('function attempt');
    // eslint-disable-next-line no-new-func
    for (const unit of stdout.split('// A regex')) expect(() => new Function('table', unit)).not.to.throw();
    expect(readFileSync(path('f'), 'utf8')).to.equal('a\n');
  });

  it('does both for an awk program', () => {
    expect(sedge(['--awk', '--dump', '{ print $1 }']).stdout).to.match(/cycle[^]*read[^]*print/);
    expect(sedge(['--awk', '--dump=js', '{ print $1 }']).stdout).to.include('function cycle');
  });
});
