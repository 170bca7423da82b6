/** The bodies of the built-in functions that reach files and commands, and of the steps of `getline` and `print >`. */

import { Failure } from '../failure.js';
import { type ByteString, toText } from '../text/bytes.js';
import { type Feed, systemMessage } from './redirections.js';
import type { Runtime } from './runtime.js';
import type { Value } from './values.js';

/** Sets ERRNO, and gives the result that points to it. */
function fail({ variables }: Runtime, message: ByteString): number {
  variables.setIfKnown('ERRNO', message);
  return -1;
}

/** Makes the function that takes a record for `getline` if one is at hand. Otherwise it leaves the name for `reading`. */
const trying = (isCommand: boolean) => (run: Runtime) => {
  const { cursor, redirections, latestGetline: latest } = run;
  return (name: ByteString): boolean => {
    const records = redirections.readerOf(isCommand, name);
    if (!records?.has(cursor.recordEnd)) {
      latest.name = name;
      return false;
    }
    latest.status = 1;
    latest.record = cursor.takeFrom(records);
    return true;
  };
};

/** Makes the function that reads a record for `getline`, and tells whether there was one. */
const reading = (kind: 'fromFile' | 'fromCommand') => (run: Runtime) => {
  const { cursor, redirections, latestGetline: latest } = run;

  function awaitRecord({ records, input }: Feed): boolean {
    while (!records.has(cursor.recordEnd)) {
      if (records.isComplete) return false;
      if (input) run.beforeWaiting();
      if (records.readMore()) continue;
      if (!input?.wait)
        throw new Failure('RUNTIME', 'getline < "-" cannot wait for a stream: use plain getline');
      input.wait();
    }
    return true;
  }

  return (): boolean => {
    try {
      if (run.options.isWatched) run.beforeWaiting();
      const feed = redirections[kind](latest.name);
      latest.status = Number(awaitRecord(feed));
      if (latest.status === 1) latest.record = cursor.takeFrom(feed.records);
    } catch (error) {
      if (!(error instanceof Failure) || (error.code !== 'IO' && error.code !== 'INPUT')) throw error;
      run.variables.processInfo?.set(
        'errno',
        -((error.details.cause as { errno?: number } | undefined)?.errno ?? 0),
      );
      latest.status = fail(run, systemMessage(error));
    }
    return latest.status === 1;
  };
};

const joined =
  ({ coercion, pattern, budget }: Runtime) =>
  (...values: Value[]): ByteString => {
    let line = coercion.printed(values[0]);
    for (let index = 1; index < values.length; index++)
      line += pattern.outputSeparator + coercion.printed(values[index]);
    budget.check(line.length);
    return line;
  };

export const IO_FUNCTIONS = {
  '(joined)': joined,
  '(try print)': (run: Runtime) => {
    const { redirections } = run;
    return (mode: ByteString, name: ByteString, text: ByteString, isLine: number) =>
      redirections.tryToWrite(mode, name, isLine ? text + run.recordEnd : text);
  },
  '(try file)': trying(false),
  '(try command)': trying(true),
  '(read file)': reading('fromFile'),
  '(read command)': reading('fromCommand'),
  '(record)':
    ({ latestGetline }: Runtime) =>
    () =>
      latestGetline.record,
  '(status)':
    ({ latestGetline }: Runtime) =>
    () =>
      latestGetline.status,
  close: (run: Runtime) => (name: ByteString) =>
    run.redirections.close(name) ?? fail(run, 'close of redirection that was never opened'),
  fflush:
    ({ redirections, host }: Runtime) =>
    (name: ByteString = '') => {
      if (name === '') redirections.flushAll();
      if (name === '' || redirections.flush(name)) return 0;
      host.warn(`fflush: ${toText(name)} is not a file or a command that is open for writing`);
      return -1;
    },
  system: (run: Runtime) => (command: ByteString) => run.redirections.system(command),
  exists: (run: Runtime) => (name: ByteString) => run.host.exists(toText(name)),
};
