// The engine's side of the page. It is bundled with the engine, and runs in the worker.
import { toSedgeError } from '../../src/api/error.js';
import { createLibrary } from '../../src/api/library.js';
import { MemoryInput } from '../../src/api/memory-input.js';
import { misuse } from '../../src/api/option-rules.js';
import { portableProgram } from '../../src/api/portable-program.js';
import { prepare } from '../../src/api/prepare.js';
import { Run } from '../../src/api/run.js';
import { openSealedHost } from '../../src/api/sealed-host.js';
import { toBytes, toText } from '../../src/text/bytes.js';
import { diffText } from '../../src/text/diff/unified.js';

const LIMITS = { bytes: 32 * 1024 * 1024 };
/** A page that is given more than this stops responding while it lays it out. */
const MOST_SHOWN = 100_000;

/** What `--diff` would print. The library edits only real files in place, so this drives the engine itself. */
function diffOf(compiled, files) {
  const { sources, settings } = compiled.prepared;
  const inPlace = { ...compiled, prepared: prepare(sources, { ...settings, inPlace: true }) };
  let diff = '';
  const inputs = files.map(({ name, content }, index) => {
    let edited = '';
    const sink = {
      write(bytes) {
        run.session.machine.memory.hold(bytes.length);
        edited += bytes;
      },
      keep: () => false,
      close: () => (diff += diffText(name, toBytes(content), edited)),
      abandon() {},
    };
    const input = new MemoryInput(name, index, inPlace).add(content).complete();
    return Object.assign(input, { edit: () => sink });
  });
  const run = new Run(inPlace, inputs, { write() {} }, { limits: LIMITS });
  return run.complete(() => ({ output: toText(diff), exitCode: run.session.exitCode }));
}

const { compile } = createLibrary(openSealedHost, (compiled) => ({
  ...portableProgram(compiled),
  diff: (files) => diffOf(compiled, files),
}));

function variableOf(line) {
  const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(line) ?? [];
  if (name) return [name, value];
  throw misuse(`"${line}" does not set a variable`, 'write name=value');
}

function optionsOf({ flags, separator, vars }) {
  return {
    quiet: flags.includes('n'),
    extended: flags.includes('E'),
    separate: flags.includes('s'),
    nullData: flags.includes('z'),
    fieldSeparator: separator || undefined,
    vars: Object.fromEntries(vars.split('\n').filter(Boolean).map(variableOf)),
    limits: LIMITS,
  };
}

/** Gives `{ output, isCut, exitCode }` or `{ problem }`, as data that a worker can send. */
export function evaluate(state) {
  try {
    const program = compile(state.script, optionsOf(state));
    const { output, exitCode } =
      state.view === 'diff' ? program.diff(state.files) : program.execute(state.files);
    return { output: output.slice(0, MOST_SHOWN), isCut: output.length > MOST_SHOWN, exitCode };
  } catch (error) {
    const { reason, hint, line, column, file, inputLine, excerpt } = toSedgeError(error);
    return { problem: { reason, hint, line, column, file, inputLine, length: excerpt?.length } };
  }
}
