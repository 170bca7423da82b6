import { asByteString, type Bytes, type ByteString, KEPT_SURROGATES, toText } from '../text/bytes.js';
import { extend } from '../text/rope.js';
import { emptyStats } from '../runtime/options.js';
import type { Session } from '../session/session.js';
import { asyncOptionsOf, type Compiled, sessionOptionsOf, withHidden } from './compiled.js';
import { guarded } from './error.js';
import { MemoryInput, toOwnArray } from './memory-input.js';
import { misuse } from './option-rules.js';
import { Run } from './run.js';
import { fromEngineText } from './surrogates.js';
import type { AsyncRunOptions, Execution, MemoryFile, PortableProgram, RunOptions } from './types.js';
import { createWebStream } from './web-stream.js';

type TextOrBytes = string | Uint8Array;
type RunInput = TextOrBytes | readonly MemoryFile[];

function filesOf(input: RunInput): readonly MemoryFile[] {
  if (!Array.isArray(input)) return [{ name: '-', content: input as TextOrBytes }];
  const files = [...input];
  if (files.every((file) => typeof file?.name === 'string')) return files;
  throw misuse('a file in memory must be an object with a name and a content');
}

/** From strings to a string there is nothing to decode, and no character that could not be written. */
function withoutEncoding(compiled: Compiled): Compiled {
  const { prepared } = compiled;
  const { text } = prepared.program;
  if (!text.inputEncoding) return compiled;
  const program = { ...prepared.program, text: { ...text, inputEncoding: undefined } };
  return { ...compiled, prepared: { ...prepared, program } };
}

function runInMemory(given: Compiled, input: RunInput, runOptions: RunOptions): [TextOrBytes, Session] {
  const stats = emptyStats();
  // V8 makes a new shape each time that a property follows a spread.
  const options = { stats, ...sessionOptionsOf(given, runOptions) };
  const files = filesOf(input);
  const isText = files.every(({ content }) => typeof content === 'string');
  const compiled = isText ? withoutEncoding(given) : given;
  const inputs = files.map(({ name, content }, index) =>
    Object.assign(new MemoryInput(name, index, compiled).add(content).complete(), {
      begin: () => void stats.filesRead++,
    }),
  );

  let output: ByteString = '';
  const write = (bytes: Bytes): void => {
    run.session.run.budget.hold(bytes.length);
    output = extend(output, asByteString(bytes));
  };
  const run = new Run(compiled, inputs, { write }, options);
  return run.complete(() => [isText ? toText(output, KEPT_SURROGATES) : toOwnArray(output), run.session]);
}

function variablesAfter({ run }: Session): Execution<TextOrBytes>['vars'] {
  const exported = <Value>(value: Value): Value => {
    if (typeof value === 'string') return fromEngineText(value) as Value;
    if (typeof value !== 'object') return value;
    const entries = Object.entries(value as object).map(([key, item]) => [exported(key), exported(item)]);
    return Object.fromEntries(entries);
  };
  return exported(run.variables.export()) as Execution<TextOrBytes>['vars'];
}

/** The calls that work wherever JavaScript does. None of them depends on `this`. */
export function portableProgram(compiled: Compiled): PortableProgram {
  return {
    run: (input: RunInput, options: RunOptions = {}) =>
      guarded(() => runInMemory(compiled, input, options)[0]),
    execute: (input: RunInput, options: RunOptions = {}) =>
      guarded(() => {
        const [output, session] = runInMemory(compiled, input, options);
        const execution = { output, exitCode: session.exitCode, vars: variablesAfter(session) };
        return withHidden(execution, 'stats', session.run.stats);
      }),
    webStream: (options: AsyncRunOptions = {}) =>
      guarded(() => createWebStream(compiled, asyncOptionsOf(compiled, options))),
  } as PortableProgram;
}
