import { expect } from 'chai';
import { edit } from '../support/engine.js';

describe('scripts that parse but cannot run', () => {
  const SANDBOX = { denied: new Set(['read', 'write', 'exec']) };
  const CASES = [
    ['p;b agian;:again', {}, 'SCRIPT', 3, /no label "agian"/, /"again"/],
    [':a\nEND b a', {}, 'SCRIPT', 5, /no label/],
    ['s/(a)/\\1/', {}, 'SCRIPT', 7, /invalid reference \\1/, /-E/],
    ['/a/s//\\1/', {}, 'SCRIPT', 7, /invalid reference \\1/],
    ['y/a-z/ABCD/', {}, 'SCRIPT', 1, /differ in length/],
    ['y/é/e/', { utf8: false }, 'SCRIPT', 1, /differ in length/],
    ['v 4.10', {}, 'SCRIPT', 1, /asks for sed 4.10/],
    ['BEGIN N', {}, 'SCRIPT', 7, /at an edge/],
    ['END { D }', {}, 'SCRIPT', 7, /at an edge/],
    ['BETWEEN p', { inPlace: true }, 'SCRIPT', 1, /in place/],
    ['output "x"', { inPlace: true }, 'SCRIPT', 1, /in place/],
    ['//p', {}, 'SCRIPT', undefined, /no previous regular expression/],
    ...['r x', 'R x', 'w x', 'W x', 'e', 's/a/b/e', 's/a/b/w x', 'printfile "x"', 'output "x"'].map(
      (script) => [script, SANDBOX, 'DENIED', 1, /sandbox/],
    ),
  ];
  for (const [script, settings, code, column, reason, hint] of CASES) {
    it(JSON.stringify(script), () => {
      const error = expect(() => edit(script, 'a\n', settings)).to.throw(reason);
      error.that.includes(column ? { code, column } : { code });
      if (hint) error.with.property('hint').that.matches(hint);
    });
  }

  it('names the place in the script and in the input when a run fails', () => {
    expect(() => edit('p\n/0/ print 1 / $0', ['1\n', '2\n3\n0\n']))
      .to.throw(/division by zero/)
      .that.includes({ code: 'RUNTIME', line: 2, file: 'f2', inputLine: 3 });
  });
});
