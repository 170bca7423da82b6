import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { SedgeError } from '../../src/api/index.js';
import { scratchFolder } from '../support/sedge.js';

export const SEEDED = { seed: 20261, numRuns: 200 };

function checked(error, code) {
  expect(error).to.be.an.instanceOf(SedgeError);
  expect(error.code, error.message).to.equal(code);
  return error;
}

/** The error that `action` throws, which has to be a `SedgeError` with this code. */
export function failure(code, action) {
  try {
    action();
  } catch (error) {
    return checked(error, code);
  }
  return expect.fail(`expected a failure with the code ${code}`);
}

/** The same for a promise. */
export const rejection = (code, promise) =>
  promise.then(
    () => expect.fail(`expected a failure with the code ${code}`),
    (error) => checked(error, code),
  );

/** A new folder that holds these files. Returns the function that gives a path in it. */
export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}

export const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

export async function turns(count) {
  while (count-- > 0) await new Promise((resolve) => setImmediate(resolve));
}

/** A signal that fires only if the event loop gets to turn. */
export function abortedSoon() {
  const controller = new AbortController();
  turns(3).then(() => controller.abort());
  return controller.signal;
}
