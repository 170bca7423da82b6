import { readdirSync, readFileSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_SETTINGS, prepare, runOnFiles } from '../../src/api/command-line.js';
import { asByteString } from '../../src/text/bytes.js';
import { gnuSed } from '../support/oracles.js';
import { quote } from '../support/sedge.js';

/** Enough for any script that ends. */
const STEP_LIMIT = { limits: { steps: 20000, bytes: 100000 } };

const namesOf = ({ inputs }) => inputs.map((_, index) => `in${index + 1}`);

function filesIn(folder) {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );
}

function setUp(invocation, folder) {
  for (const name of readdirSync(folder)) unlinkSync(join(folder, name));
  writeFileSync(join(folder, 'side'), invocation.side);
  for (const [index, name] of namesOf(invocation).entries()) {
    if (invocation.inputs[index] !== undefined) writeFileSync(join(folder, name), invocation.inputs[index]);
  }
}

/** After a bad script, only the status is compared: GNU sed has by then emptied the files of `w`. */
const outcome = (status, stdout, folder) =>
  status === 1 ? { status } : { status, stdout, files: filesIn(folder) };

export async function runGnu(invocation, folder, shell) {
  const { script, extended, flags, environment } = invocation;
  setUp(invocation, folder);
  const args = [...flags, ...(extended ? ['-E'] : []), script, ...namesOf(invocation)];
  const settings = Object.entries(environment).map((pair) => pair.join('='));
  const command = [...settings, gnuSed, ...args.map(quote)].join(' ');
  const kept = quote(join(shell.scratch, 'status'));
  const piped = `({ ${command}; echo $? > ${kept}; } | cat; exit $(cat ${kept}))`;
  const { status, stdout } = await shell.run(folder, invocation.toPipe ? piped : command);
  return outcome(status, stdout, folder);
}

/** Runs in this process, which is what makes a long hunt affordable. Undefined for a script that does not end. */
async function runSedge(invocation, folder, options) {
  const { script, extended, flags, environment } = invocation;
  const has = (flag) => flags.includes(flag);
  const posix = has('--posix') ? 'strict' : environment.POSIXLY_CORRECT ? 'correct' : 'extended';
  const settings = {
    quiet: has('-n'),
    separate: has('-s'),
    nullData: has('-z'),
    inPlace: has('-i'),
    utf8: environment.LC_ALL !== 'C',
    posix,
  };
  let stdout = '';
  let hadProblem = false;
  const job = {
    operands: namesOf(invocation).map((path) => ({ kind: 'path', path })),
    inPlace: has('-i') ? { mode: 'replace' } : undefined,
    unbuffered: has('-u'),
    allow: { read: true, write: true },
    stdout: { write: (bytes) => (stdout += asByteString(bytes)) },
    listener: { problem: () => (hadProblem = true), warning() {} },
  };
  setUp(invocation, folder);
  const home = process.cwd();
  process.chdir(folder);
  try {
    const prepared = prepare([{ name: 'script', text: script, extended, posix }], {
      ...DEFAULT_SETTINGS,
      ...settings,
    });
    const status = await runOnFiles(prepared, job, undefined, options);
    return outcome(hadProblem ? 2 : status, stdout, folder);
  } catch (error) {
    if (error.code === 'LIMIT') return undefined;
    if (['SYNTAX', 'REGEX', 'SCRIPT'].includes(error.code)) return outcome(1);
    throw error;
  } finally {
    process.chdir(home);
  }
}

/** GNU sed's outcome, and sedge's in the VM, which limits keep it in, and under the JIT with large and tiny blocks. */
export async function outcomesOf(invocation, folder, shell) {
  const plain = await runSedge(invocation, folder, STEP_LIMIT);
  return (
    plain && {
      plain,
      fast: await runSedge(invocation, folder, { tier: 'jit' }),
      tiny: await runSedge(invocation, folder, { tier: 'jit', pieceSize: 3 }),
      gnu: await runGnu(invocation, folder, shell),
    }
  );
}
