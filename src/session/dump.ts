import type { Program } from '../compile/program.js';
import { Failure } from '../failure.js';
import { Jit } from '../jit/jit.js';
import type { Host } from '../runtime/ports.js';
import { Runtime } from '../runtime/runtime.js';

/** The code that the JIT would write for a program. Nothing is run, and the host is asked only for the environment. */
export function generatedCode(program: Program, host: Host): string {
  const unused = (): never => {
    throw new Error('a dump runs nothing');
  };
  const run = new Runtime(
    program,
    host,
    { next: () => undefined },
    {},
    { runEdges: unused, matcherOf: unused, callFunction: unused },
  );
  run.variables.start(host);
  const source = Jit.start(run, unused, true)?.source;
  if (source !== undefined) return source;
  throw new Failure(
    'USAGE',
    'no code is generated: the script is too large, or this system does not allow it',
  );
}
