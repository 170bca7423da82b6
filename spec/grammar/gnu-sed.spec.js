import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { describeWithSed } from '../support/oracles.js';
import { ADDED_SCRIPTS, mutants, sample, scribbles, SED_SCRIPTS } from './mutants.js';
import { Addition, respell } from './respell.js';
import { attempt, useGnuSed } from './support.js';

const ADDITIONS = [
  ...['first/x/p', 'last/x/p', 'last /x/p', 'last\\%x%p', '1,last/x/p', 'last@/x/p'],
  ...['/x/[3]p', '/x/I[-2]p', '/x/ [2..4]p', '/x/[..3]p', '/x/[2..]p', '1,/x/[2]p'],
  ...['$-2p', '$+1p', '/x/+2p', '/x/-1p', '1,$-2p', '1,/x/+1p', '/x/ + 2p'],
  ...['1 of file p', '/x/of stream p', '1,2 of file!p'],
  ...['has/x/p', 'has \\%x%I p', 'has@/x/p', 'lacks/x/p', 'lacks /x/!p', '1,2{1 of range p}'],
  ...['/x/upsert y', '/x/ @upsert y', '1upsert\\\ny'],
  ...['BEGIN p', 'END p', 'BEGINFILE p', 'ENDFILE p', 'BETWEEN p', 'END of stream p'],
  ...['(1)p', '1,(1)p', 'let x = 1', 'print', 'print 1', 'printf "x"', 'printfile "f"', 'output "f"'],
  ...['for k in a {p}', 'for i in 1..2 {p}', 'delete a', 'delete a[1]', 'nextfile'],
  ...['@s/x/y/', '@a x', '@i x', '@c x', '@r f', '@R f', '@w f', '@W f', '@e true', '@/x/p', '1,@\\%x%p'],
];

/** GNU sed creates the file of a `w` as soon as it reads the name. */
const mayWriteElsewhere = (pieces) => /[wW].*\//.test(pieces.join('\n'));
/** `\c` works on bytes there: it takes a text's final newline, or half a character. */
const hasBrokenControl = (pieces) => /\\c(?:$|[^\0-\x7f])/m.test(pieces.join('\n'));
const mayRunOrLoop = (pieces) => /[e:D]/.test(pieces.join(''));

describeWithSed('the grammar beside GNU sed', () => {
  const sed = useGnuSed();

  it('adds only what GNU sed rejects, and rejects it too under --posix', () => {
    for (const script of [...ADDITIONS, ...ADDED_SCRIPTS]) {
      expect(attempt(script), script).to.have.property('tree');
      expect(attempt(script, { posix: 'strict' }), script).to.have.property('error');
      for (const context of [script, `1{:a ${script}\n}`]) {
        expect(sed(context).status, context).to.equal(1);
      }
    }
  });

  /** GNU sed's own listing of a script, evened out where it shows the spelling: the flag `1`, the address `+0`. */
  function listing(script, flags) {
    const { status, stdout } = sed(script, [...flags, '--debug']);
    return { status, stdout: stdout.replace(/(\/[a-z]*)1/g, '$1').replaceAll('[ADDR-NULL]', '1~1') };
  }

  /** GNU sed must make the same of a script and of our reading of it, down to the errors that we leave to the compiler. */
  function agrees(pieces, posix) {
    const flags = posix === 'strict' ? ['--posix'] : [];
    const { tree } = attempt(pieces, { posix });
    let reading;
    try {
      reading = tree && !pieces.join('').includes('@') ? respell(tree.commands) : undefined;
    } catch (error) {
      if (!(error instanceof Addition)) throw error;
    }
    if (reading === undefined)
      return (tree && pieces.join('').includes('@')) || sed(pieces, flags).status !== 0;
    const outcome = (script, moreFlags) =>
      mayRunOrLoop(pieces) ? listing(script, moreFlags) : sed(script, moreFlags, 'x\nx,y/\nxy\n');
    const ours = outcome(` ${reading}`, [...flags, ...(tree.quiet ? ['-n'] : [])]);
    return isDeepStrictEqual(outcome(pieces, flags), ours);
  }

  for (const [posix, count] of [
    ['extended', 250],
    ['strict', 80],
  ]) {
    it(`accepts, rejects and reads mutated scripts as GNU sed does (${posix})`, function () {
      this.timeout(0);
      const differing = sample(fc.oneof(mutants(SED_SCRIPTS), scribbles), count)
        .filter((pieces) => !mayWriteElsewhere(pieces) && !hasBrokenControl(pieces))
        .filter((pieces) => !agrees(pieces, posix));
      expect(differing.map((pieces) => JSON.stringify(pieces))).to.deep.equal([]);
    });
  }
});
