import type { Program } from '../compile/program.js';
import { type ByteString, KEPT_SURROGATES, toArray, toBytes, toText } from '../text/bytes.js';
import { unencodable } from '../text/encodings.js';
import { extend } from '../text/rope.js';
import type { Limits, RunOptions as SessionOptions } from '../vm/run-options.js';
import { toSedgeError } from './error.js';
import { inputsOf, MemoryInput, pieceSizeFor } from './memory-input.js';
import { misuse, sessionOptionsOf } from './options.js';
import type { OpenHostFunction } from './platform.js';
import type { Prepared } from './prepare.js';
import { Run, type StartRun } from './run.js';
import type {
  AsyncRunOptions,
  Execution,
  MemoryFile,
  Permissions,
  PortableProgram,
  RunOptions,
} from './types.js';
import { createWebStream } from './web-stream.js';

/** A prepared script, with the options of `compile` that matter only when it runs. */
export interface Compiled {
  readonly prepared: Prepared;
  readonly allow: Permissions;
  readonly limits: Limits | undefined;
  readonly warn: (message: string) => void;
  readonly openHost: OpenHostFunction;
}

type Input = string | Uint8Array | readonly MemoryFile[];

export function starter(
  compiled: Compiled,
  options: SessionOptions,
  program = compiled.prepared.program,
): StartRun {
  const { prepared, allow, warn, openHost } = compiled;
  return (inputs, stdout) =>
    new Run(program, prepared.sources, openHost({ allow, stdout, warn }), inputs, options);
}

/** Runs `action`, and lets nothing but a `SedgeError` out of it. */
export function guarded<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw toSedgeError(error);
  }
}

function filesOf(input: Input): readonly MemoryFile[] {
  if (!Array.isArray(input)) return [{ name: '-', content: input as string | Uint8Array }];
  if (input.every((file) => typeof file?.name === 'string')) return input;
  throw misuse('a file in memory must be an object with a name and a content');
}

/** A string among byte arrays is stored as they are. */
function inEncodingOf(
  { text: { inputEncoding } }: Program,
  content: string | Uint8Array,
): string | Uint8Array {
  if (!inputEncoding || typeof content !== 'string') return content;
  const text = toBytes(content, KEPT_SURROGATES);
  const bytes = inputEncoding.codec.encode(text);
  if (bytes === undefined) throw unencodable(inputEncoding.codec, text);
  return toArray(bytes);
}

function runInMemory(compiled: Compiled, input: Input, given: RunOptions): [string | Uint8Array, Run] {
  const options = sessionOptionsOf(given, compiled.limits);
  const files = filesOf(input);
  const isText = files.every(({ content }) => typeof content === 'string');
  let { program } = compiled.prepared;
  if (isText && program.text.inputEncoding)
    program = { ...program, text: { ...program.text, inputEncoding: undefined } };
  const pieceSize = pieceSizeFor(options.limits);
  const inputs = files.map(({ name, content }, index) =>
    new MemoryInput(name, index, pieceSize).add(inEncodingOf(program, content)).complete(),
  );

  let output: ByteString = '';
  const write = (bytes: ByteString): void => {
    run.session.machine.memory?.hold(bytes.length);
    output = extend(output, bytes);
  };
  const run = starter(compiled, options, program)(inputsOf(inputs), { write });
  try {
    while (run.session.resume() !== 'done');
    run.commit();
    return [isText ? toText(output, KEPT_SURROGATES) : new Uint8Array(toArray(output)), run];
  } catch (error) {
    throw run.fail(error);
  }
}

/** The calls that work wherever JavaScript does. None of them depends on `this`. */
export function portableProgram(compiled: Compiled): PortableProgram {
  const { settings, program } = compiled.prepared;
  const run = (input: Input, options: RunOptions = {}): string | Uint8Array =>
    guarded(() => runInMemory(compiled, input, options)[0]);

  const execute = (input: Input, options: RunOptions = {}): Execution<string | Uint8Array> =>
    guarded(() => {
      const [output, { session }] = runInMemory(compiled, input, options);
      const vars = program.symbols
        ? session.machine.evaluator.variables()
        : { ...Object.fromEntries(settings.vars), ...options.vars };
      return { output, exitCode: session.exitCode, vars };
    });

  const webStream = (given: AsyncRunOptions = {}): TransformStream<Uint8Array | string, Uint8Array> =>
    guarded(() => {
      const options = sessionOptionsOf(given, compiled.limits);
      return createWebStream(starter(compiled, options), options.limits, given.signal);
    });

  return { run, execute, webStream } as PortableProgram;
}
