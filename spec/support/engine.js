import { toSedgeError } from '../../src/api/error.js';
import { prepare } from '../../src/api/prepare.js';
import { openSealedHost } from '../../src/api/sealed-host.js';
import { DEFAULT_SETTINGS } from '../../src/compile/settings.js';
import { asByteString } from '../../src/text/bytes.js';
import { Failure } from '../../src/failure.js';
import { DEFAULT_OPTIONS } from '../../src/runtime/options.js';
import { NOT_YET } from '../../src/runtime/ports.js';
import { Session } from '../../src/session/session.js';

/** An input held in memory that acts as a regular file, or as a pipe that makes its reader wait. */
function openInput({ name, content, pipe }, index, { chunkSize, inPlace, sources }, result) {
  let position = 0;
  let waited = false;
  let isOpen = true;
  const slice = (from, length) => {
    if (!isOpen) throw new Error(`${name} was read after it was closed`);
    const bytes = content.slice(from, from + length);
    result.bytesRead += bytes.length;
    return bytes;
  };
  const edit = () => {
    let written = '';
    return {
      write: (bytes) => (written += asByteString(bytes)),
      keep(from, to) {
        if (written !== content.slice(0, from)) return false;
        written = content.slice(0, to);
        return true;
      },
      close: () => (result.files[name] = written),
      abandon() {},
    };
  };
  const seekable = {
    size: content.length,
    get position() {
      return position;
    },
    readAt: slice,
    seek: (to) => (position = to),
    peekInto: (buffer) => Buffer.from(slice(position, buffer.length), 'latin1').copy(buffer),
  };
  result.open++;
  return {
    name,
    index,
    read() {
      if (pipe && (waited = !waited)) return NOT_YET;
      const bytes = slice(position, chunkSize);
      position += bytes.length;
      return bytes || undefined;
    },
    seekable: pipe ? undefined : seekable,
    edit: inPlace ? edit : undefined,
    fail: (failure) => result.problems.push(toSedgeError(failure, sources)),
    close() {
      isOpen = false;
      result.open--;
    },
  };
}

function hostFor(result) {
  const stdout = { write: (bytes) => (result.output += asByteString(bytes)) };
  const { host } = openSealedHost({ stdout, warn: (message) => result.warnings.push(message) });
  const sinks = new Map();
  const openWriter = (name) => {
    if (!sinks.has(name)) {
      result.files[name] = '';
      sinks.set(name, { write: (bytes) => (result.files[name] += asByteString(bytes)) });
    }
    return sinks.get(name);
  };
  const openFile = (name) => ({ ...openWriter(name), hasContent: false, close() {} });
  const openReader = (name) => {
    if (!(name in result.files)) throw new Failure('IO', `cannot read ${name}`);
    const pieces = result.files[name].match(/[^]{1,3}/g) ?? [];
    return { read: () => pieces.shift(), close() {} };
  };
  const createSpool = () => {
    result.spools++;
    return host.createSpool();
  };
  return { ...host, openWriter, openOutput: openWriter, openFile, openReader, createSpool };
}

/**
 * Runs a script on inputs in memory, all of them byte strings. An input is its content, or
 * `{ name, content, pipe }`. Options are the compiler's settings, and `extended`, `reverse`, `chunkSize`,
 * `holdBackSize`, `limits`, `tier`, `warmUp`, `forwardsOnly`, `slice` and `files`, which the script can read.
 * What it throws has the `result` so far.
 */
export function runEngine(script, given, options = {}) {
  const {
    perl = false,
    extended = perl,
    chunkSize = 65536,
    holdBackSize,
    reverse,
    limits,
    tier,
    warmUp,
    forwardsOnly,
    slice,
    files,
    ...settings
  } = options;
  const inputs = [given].flat().map((input, index) => ({
    name: `f${index + 1}`,
    ...(typeof input === 'string' ? { content: input } : input),
  }));
  const result = {
    output: '',
    files: { ...files },
    warnings: [],
    problems: [],
    bytesRead: 0,
    spools: 0,
    open: 0,
    pauses: 0,
  };
  for (const { name, content } of inputs) result.files[name] = content;
  const sources = [
    {
      name: 'script',
      text: script,
      extended,
      perl,
      posix: settings.posix ?? 'extended',
      dialect: settings.dialect,
    },
  ];
  const { program } = prepare(sources, { ...DEFAULT_SETTINGS, ...settings });

  let next = 0;
  const open = (index) =>
    openInput(inputs[index], index, { chunkSize, inPlace: settings.inPlace, sources }, result);
  const supply = {
    next: () => (next < inputs.length ? open(next++) : undefined),
    *remainingReversed() {
      for (let index = inputs.length - 1; index >= next; index--)
        yield inputs[index].pipe ? undefined : open(index);
    },
  };
  const session = new Session(program, hostFor(result), supply, {
    pieceSize: options.chunkSize ?? DEFAULT_OPTIONS.pieceSize,
    holdBackSize,
    reverse,
    limits,
    tier,
    warmUp,
    forwardsOnly,
    slice,
  });
  const soFar = () => ({ ...result, exitCode: session.exitCode, jit: session.jit, run: session.run });
  try {
    while (session.resume() !== 'done') result.pauses++;
  } catch (error) {
    const failure = Object.assign(toSedgeError(error, sources), { output: result.output });
    throw Object.defineProperty(failure, 'result', { value: soFar() });
  }
  // An awk program gets all inputs that are in memory at once, and closes those that it reads.
  if (result.open !== 0 && settings.dialect !== 'awk')
    throw new Error(`${result.open} inputs were left open`);
  return soFar();
}

export const edit = (script, inputs, options) => runEngine(script, inputs, options).output;

/** The lines `from` to `to`, as `seq` prints them. */
export const seq = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, index) => `${from + index}\n`).join('');

/** The seed and the length of a property test. A longer hunt sets `SEED` and `RUNS`. */
export const trials = (numRuns) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? numRuns),
});
