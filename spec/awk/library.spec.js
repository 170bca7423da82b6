import { expect } from 'chai';
import { edit } from '../support/engine.js';
import { failureOf } from '../vm/expressions/support.js';

/** What gawk cannot be asked, or not in every version. The rest is in programs/. */
for (const tier of ['vm', 'jit']) {
  const awk = (program, input = '', options = {}) =>
    edit(program, input, { dialect: 'awk', tier, ...options });
  const sed = (script, input = '\n', options = {}) => edit(script, input, { quiet: true, tier, ...options });

  describe(`awk's library, in the ${tier}`, () => {
    it('splits CSV as gawk 5.4 does', () => {
      const program =
        '{ for (i = 1; i <= NF; i++) printf "[%s]", $i; print split($0, a), split($0, a, ","), $1 < 9 }';
      const rows = {
        'a,"b,c",d': '[a][b,c][d]3 4 0',
        '"a""b",x"y"z': '[a"b][x"y"z]2 2 0',
        '"a"b"c",d': '[a"b"c][d]2 2 0',
        ' "a",""': '[ "a"][]2 2 1',
        '"""",': '["][]2 2 1',
        '"10",2': '[10][2]2 2 0',
        '': '0 0 1',
      };
      for (const [row, shown] of Object.entries(rows))
        expect(awk(program, `${row}\n`, { csv: true }), row).to.equal(`${shown}\n`);
    });

    it('joins the texts of CSV fields when one is set, whatever FS is', () => {
      expect(awk('BEGIN { FS = ":"; OFS = "|" } { $3 = "c"; print }', '"a,1",b:2\n', { csv: true })).to.equal(
        'a,1|b:2|c\n',
      );
    });

    it('ignores case when a variable from outside says so', () => {
      expect(awk('/a/ && $1 == "a"', 'A\nb\n', { vars: new Map([['IGNORECASE', '1']]) })).to.equal('A\n');
    });

    it('ignores case from an operand on', () => {
      const program = 'BEGIN { ARGV[3] = ARGV[2]; ARGV[2] = "IGNORE" "CASE=1"; ARGC++ } /a/';
      expect(awk(program, ['A1\na2\n', 'A3\nA4\n'])).to.equal('a2\nA3\nA4\n');
    });

    it('spreads random numbers evenly, and differently for each seed', () => {
      const program = `BEGIN { for (i = 0; i < 10000; i++) n[int(rand() * 10)]++
        for (k in n) even += n[k] > 900 && n[k] < 1100
        for (i = 0; i < 100; i++) { srand(i); first[int(rand() * 1e9)] }
        print length(n), even, length(first) }`;
      expect(awk(program)).to.equal('10 10 100\n');
    });

    it('offers its functions to a sedge script, where their names stay variables too', () => {
      expect(
        sed('let and = 6; let sin = 3; print and(and, sin), patsplit("a b", p), gensub(/x/, "y", 1)', 'xx\n'),
      ).to.equal('2 2 yx\n');
    });

    it("gives gawk's variables no meaning in a sedge script", () => {
      const script =
        'let IGNORECASE = 1; let FPAT = "b"; let PROCINFO = 2; print ("a" == "A"), NF, patsplit($0, p), PROCINFO';
      expect(sed(script, 'a b c\n')).to.equal('0 3 3 2\n');
    });

    for (const [program, message] of [
      ['BEGIN { lenght(1) }', 'unknown function lenght'],
      ['function f() {} BEGIN { f (1) }', 'f is a function, but is used as a variable'],
      ['BEGIN { print SYMTAB["x"] }', 'SYMTAB is not supported'],
      ['BEGIN { FIELDWIDTHS = "2 x" }', 'FIELDWIDTHS cannot have "x" for field 2'],
      ['BEGIN { FPAT = "(" }', 'is not a valid regex'],
      ['BEGIN { print strftime("%9999d") }', 'a width in a time format cannot be over 1000'],
      ['BEGIN { a[1]; asort(a, b, "@value") }', 'cannot sort by "@value"'],
      [
        'function f() { exit } BEGIN { a[1]; a[2]; asort(a, b, "f") }',
        'exit cannot be used while an array is sorted',
      ],
      [
        'function f() { asort(a, b, "f") } BEGIN { a[1]; a[2]; f() }',
        'sorts are nested too deep: the limit is 100',
      ],
    ]) {
      it(`says: ${message}`, () => expect(failureOf(() => awk(program)).message).to.include(message));
    }

    it('stops a function that compares for ever at the limit on steps', () => {
      const program = 'function f() { while (1); } BEGIN { a[1]; a[2]; asort(a, b, "f") }';
      expect(failureOf(() => awk(program, '', { limits: { steps: 10000 } })).code).to.equal('LIMIT');
    });
  });
}
