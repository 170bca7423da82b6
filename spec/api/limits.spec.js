import { expect } from 'chai';
import { compile } from '../../src/api/index.js';
import { failure } from './support.js';

const LONG_LINE = `${'ab '.repeat(30000)}\n`;
const ACCENTS = `${'é'.repeat(45000)}\n`;

describe('limits', () => {
  function stops(what, limits, cases) {
    for (const [script, input = 'a\n'] of cases) {
      it(`stop ${JSON.stringify(script.slice(0, 50))} by its ${what}`, () => {
        expect(failure('LIMIT', () => compile(script, { limits }).run(input)).reason).to.include(what);
      });
    }
  }

  stops('steps', { steps: 1e5 }, [
    [':a;ba'],
    [':a;p;ba'],
    ['G;D'],
    ['/\\([ab]\\{1000\\}\\)\\{1000\\}/p'],
    ['($0 ~ "([ab]{1000}){1000}" NR) p'],
    ['END { :a;ba\n}'],
    ['for i in 1..1e18 { }'],
    ['for i in 1e17..1e18 { }'],
    ['print sprintf("%99999999d", 1)'],
    ['/^\\(a*\\)*\\(a*\\)*\\(a*\\)*\\(.\\)\\3\\2\\1\\4$/p', `${'a'.repeat(300)}b\n`],
    ['s/a*b\\|a//g', 'a'.repeat(200000)],
  ]);

  stops('bytes', { bytes: 1e6 }, [
    [':a;s/.*/&&/;ba'],
    [':a;a x\nba'],
    [':a;p;ba'],
    [':a;H;G;ba'],
    [':a;let s = s s "x";ba'],
    [':a;let a[n++] = 1;ba'],
    ['printf "%99999999d", 1'],
    ['printf "%.99999999f", 1'],
    ['let $900000 = "x"; let $0 = $0 $0'],
    ['print replace($0, / /, $0)', LONG_LINE],
    [`s/.*/${'\\U&'.repeat(9000)}/`, LONG_LINE],
    ['$-999999 d', 'a\n'.repeat(600000)],
    ['d', 'a'.repeat(2e6)],
  ]);

  for (const [command, input, mostRounds] of [
    ['/x/p', LONG_LINE, 100],
    ['y/éa/aé/', ACCENTS, 10],
    ['s/.*/\\U&/', ACCENTS, 10],
    ['let x = toupper($0)', ACCENTS, 10],
    ['s/^/\\n/;D', LONG_LINE, 2000],
    ['@/${$0 NR rounds()}/p', LONG_LINE, 2],
  ]) {
    it(`count the text that ${command} goes through`, () => {
      let count = 0;
      const options = { limits: { steps: 1e5 }, functions: { rounds: () => ++count } };
      const program = compile(`:a;let n = rounds();${command};ba`, options);
      failure('LIMIT', () => program.run(input));
      expect(count).to.be.within(1, mostRounds);
    });
  }

  it('let ordinary work through, with the same result', () => {
    const input = Array.from({ length: 2000 }, (_, line) => `key${line % 7} ${line} some café words\n`).join(
      '',
    );
    for (const script of [
      's/\\([a-z]*\\)\\([0-9]\\)/\\U\\2\\1/g',
      ':a;N;$!ba;s/\\n/,/g',
      '1!G;h;$!d',
      '$!N;P;D',
      'y/é/e/;last/key3/ i here',
      'let sum[$1] += $2; END for k in sum { print k, sum[k] }',
      '@s/${$1}/<&>/',
    ]) {
      const program = compile(script);
      expect(program.run(input, { limits: { steps: 1e6, bytes: 1e6 } }), script).to.equal(program.run(input));
    }
  });

  it('hold for each run afresh, and a run can change one and keep the other', () => {
    const program = compile(':a;s/^.\\{0,99\\}$/&&/;ta', { limits: { steps: 2000, bytes: 1e4 } });
    for (let round = 0; round < 100; round++) expect(program.run('a')).to.have.lengthOf(128);
    failure('LIMIT', () => program.run('a', { limits: { bytes: 100 } }));
    failure('LIMIT', () => program.run('\n', { limits: { bytes: 1e9 } }));
  });

  it('keep the bytes of the program where a run changes only the steps', () => {
    const program = compile(':a;s/^.\\{0,999\\}$/&&/;ta', { limits: { bytes: 500 } });
    expect(failure('LIMIT', () => program.run('a', { limits: { steps: 1e6 } })).reason).to.include('bytes');
  });

  it('count no more what an append or a call has let go', () => {
    const input = 'a\n'.repeat(2000);
    for (const script of ['a x', 'function same(text) { return text }\nlet $0 = same($0)']) {
      const program = compile(script);
      expect(program.run(input, { limits: { bytes: 20_000 } }), script).to.equal(program.run(input));
    }
  });
});
