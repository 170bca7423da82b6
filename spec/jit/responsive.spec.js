import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'chai';
import { compile } from '../../src/api/index.js';
import { folderWith, rejection, turns } from '../api/support.js';
import { describeOnPosix, start, until } from '../files/support.js';
import { seq } from '../support/engine.js';
import { underTier } from './support.js';

const r = String.raw;

/** Each goes round by another way. */
const ENDLESS = {
  'a label': ':a; ba',
  t: ':a; s/^//; ta',
  T: ':a; Ta',
  D: r`s/^/\n/; D`,
  'a long text': 'let $0 = sprintf("%900000s", ""); :a; y/ x/x /; x; g; x; G; s/\\n//; /^y*z/!ba',
  'a for over numbers': 'for i in 1..1e15 { let n++ }',
  'a while': '@{ while (1) n++ }',
  'a loop in a function': 'function f() { for (;;) n++ }\nprint f()',
  'a loop at the bottom of a recursion':
    'function f(d) { if (d) return f(d - 1); do n++; while (1) }\nprint f(1000)',
  'calls without a loop': 'function f(d) { return d ? f(d - 1) + f(d - 1) : 1 }\nprint f(99)',
  'a loop at an edge': 'END @{ while (1) n++ }',
  'a loop through the VM': ':a; R /dev/null\nba',
};

describe('under the JIT', () => {
  underTier('jit');

  for (const [title, script] of Object.entries(ENDLESS)) {
    it(`a signal stops an endless run: ${title}`, async () => {
      const stream = compile(script, { allow: { read: true } }).stream({ signal: AbortSignal.timeout(40) });
      await rejection('ABORTED', stream.end('a\n').toArray());
    });
  }

  it('endless output waits for its reader', async () => {
    for (const script of [':a; p; ba', 'function f() { while (1) print n++ }\nprint f()']) {
      const stream = compile(script).stream().end('line\n');
      await once(stream, 'readable');
      await turns(50);
      const waiting = stream.readableLength;
      await turns(50);
      expect(stream.readableLength)
        .to.equal(waiting)
        .and.below(2 ** 20);
      stream.destroy();
    }
  });

  it('a line is answered before the next has come', async () => {
    const stream = compile('s/$/!/').stream();
    for (const line of ['a', 'b', 'c']) {
      stream.write(`${line}\n`);
      expect(`${await once(stream, 'data')}`).to.equal(`${line}!\n`);
    }
    stream.destroy();
  });

  describeOnPosix('the command', () => {
    const env = { ...process.env, SEDGE_TIER: 'jit' };

    for (const title of ['a label', 'a loop in a function', 'calls without a loop']) {
      it(`cleans up on a signal in an endless run: ${title}`, async () => {
        const path = folderWith({ f: seq(1, 50_000) });
        const script = ENDLESS[title].replace(/^(function.*\n)?/, '$&s/^/x/; $!b\n');
        const { child, ended } = start(['-i', script, path('f')], { env });
        await until(() => readdirSync(path()).length > 1);
        await delay(100);
        child.kill('SIGINT');
        expect(await ended).to.equal('SIGINT');
        expect(readdirSync(path())).to.eql(['f']);
        expect(readFileSync(path('f'), 'utf8') === seq(1, 50_000)).to.equal(true);
      });
    }

    it('ends endless output when its reader has gone', async () => {
      const { child, ended } = start(['BEGIN @{ while (1) print n++ }', '/dev/null'], { env });
      await once(child.stdout, 'data');
      child.stdout.destroy();
      expect(await ended).to.be.oneOf([0, 'SIGPIPE', 141]);
    });
  });
});
