import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { compile } from '../../../src/api/index.js';
import { gawk } from '../../support/oracles.js';

/** What a script writes under -n. */
export const run = (script, input = '\n', options = {}) =>
  compile(script, { quiet: true, extended: true, ...options }).run(input);

/** One test for each row of script, input, output and options. */
export function itPrints(rows) {
  for (const [script, input, output, options] of rows) {
    it(`${script} on ${JSON.stringify(input)}${options ? ` with ${JSON.stringify(options)}` : ''}`, () => {
      expect(run(script, `${input}\n`, options)).to.equal(`${output}\n`);
    });
  }
}

export function failureOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('nothing was thrown');
}

/**
 * Runs the same commands on each line in sedge and in gawk, and compares what they print. A command is
 * awk's, apart from `let`, and must print one line.
 */
export function expectSameAsGawk(commands, input, vars = {}) {
  const program = `BEGIN { OFMT = CONVFMT = "%.15g" }\n{\n${commands.join('\n').replace(/\blet /g, '')}\n}\n`;
  const {
    stdout: expected,
    stderr,
    status,
  } = spawnSync(gawk, [...Object.entries(vars).map(([name, value]) => `-v${name}=${value}`), program], {
    input,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
    maxBuffer: Infinity,
  });
  expect(status, stderr).to.equal(0);
  // JavaScript cannot see the sign of a NaN.
  const lines = (output) => output.replace(/\+(nan)/gi, '-$1').split('\n');
  const actual = lines(run(commands.join('\n'), input, { vars }));
  lines(expected).forEach((line, index) => {
    const source = input.split('\n')[Math.floor(index / commands.length)];
    if (actual[index] !== line)
      expect(actual[index], `${commands[index % commands.length]} on "${source}"`).to.equal(line);
  });
  expect(actual).to.have.length(lines(expected).length);
}
