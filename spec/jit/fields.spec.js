import { expect } from 'chai';
import fc from 'fast-check';
import { trials } from '../support/engine.js';
import { observe } from './support.js';

const r = String.raw;

const STATEMENTS = [
  ...['$1 = $1', '$2 = "p q"', '$3 = 0.5 + NR', '$1 = ""', '$(NF + 1) = "z"', '$(NF + 2) = "w"', '$0 = $0'],
  ...['if (NF) NF--', 'NF = 2', 'NF = NF', 'NF = "1"', 'NF += 1', 'OFS = ":"', 'FS = ",+"'],
  ...[
    'sub(/^ +/, "")',
    'gsub(/[a,]/, "& ")',
    'sub(/none/, "")',
    'gsub(/b|1/, "", $2)',
    'sub(/^/, "<", $(NR % 3))',
  ],
  ...['print', 'print $0, NF', 'print $2, $3, $NF', 'print length($0), substr($0, 2)', 'print $1 + $2, -$3'],
  ...['print /a.*b/, $0 ~ "^" OFS, $2 ~ $1', 'print $1 == $2, ($2 < kept), (kept >= $3), !$1', 'kept = $2'],
  ...['print kept + 1, (kept < 2), !kept', 'kept = kept ""', 'print ($0 < 5)'],
  ...['FS', '" "', '","', '", "', '/b+/', '/ */'].map(
    (separator) => `n = split($0, a, ${separator}, s); print n, a[1], a[n], (a[2] < 5), s[0], s[1]`,
  ),
];
const SEPARATORS = [' ', ',', '|', ', ', ',+', '[ ,]', ' *', '^a|b$', 'é'];
const PIECES = [
  'a',
  'ab',
  'b',
  '1',
  '-2.5',
  '10',
  '-',
  '-0',
  '1e1',
  '\xc3\xa9',
  ' ',
  ' ',
  ',',
  ',',
  ', ',
  '|',
];

const lines = fc.array(fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 16, size: 'max' }), {
  minLength: 30,
  maxLength: 30,
});

describe('fields in memory', () => {
  for (const dialect of ['awk', 'sed']) {
    it(`are found, set and joined as in the VM, in ${dialect}`, () => {
      const property = fc.property(
        fc.array(fc.constantFrom(...STATEMENTS), { minLength: 1, maxLength: 6 }),
        fc.constantFrom(...SEPARATORS),
        fc.constantFrom('', 'OFS = ","', 'OFS = ""', r`OFS = "<\t>"`),
        lines,
        (statements, separator, joint, input) => {
          const at = dialect === 'sed' ? '@' : '';
          const script = `BEGIN ${at}{ FS = "${separator}"; kept = "k"; ${joint} }\n${at}{ ${statements.join('; ')}; print }`;
          const [vm, jit] = ['vm', 'jit'].map((tier) =>
            observe(script, `${input.join('\n')}\n`, { dialect, tier }),
          );
          expect(vm.outcome.error, script).to.equal(undefined);
          expect(jit.outcome).to.eql(vm.outcome);
          expect(jit.jit.counts.lines).to.be.above(0);
        },
      );
      fc.assert(property, trials(200));
    });
  }

  it('give way to the run-time where the joined line does not fit', () => {
    const script =
      '{ OFS = sprintf("%600000s", ""); $1 = $1; print length($0), /b +c/; sub(/a/, ""); print length() }';
    const { outcome } = observe(script, 'a b c\n', { dialect: 'awk', tier: 'jit' });
    expect(outcome.output.replace(/ +/, ' ')).to.equal('1200003 1\n1200002\n');
  });
});
