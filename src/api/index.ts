/**
 * The library. This is its entry for Node, and `browser.ts` the one for a page; `command-line.ts` is what the
 * command uses. `library.ts` checks options and compiles, and the rest drives runs: in memory, as streams, on files.
 */

import type { Transform } from 'node:stream';
import { openHost } from '../files/index.js';
import { asyncOptionsOf } from './compiled.js';
import { editFiles } from './edit-files.js';
import { guarded } from './error.js';
import { createLibrary } from './library.js';
import { createNodeStream } from './node-stream.js';
import { portableProgram } from './portable-program.js';
import type {
  Answer,
  AsyncRunOptions,
  CompileOptions,
  EditOptions,
  EditResult,
  EditResults,
  Hunk,
  PortableProgram,
  TemplateTag,
} from './types.js';

export * from './shared-exports.js';
export type { Answer, EditOptions, EditResult, EditResults, Hunk };

/** A compiled script. It is immutable, and serves any number of runs at once. */
export interface Program extends PortableProgram {
  /** One run as a Node stream. Chunks may be cut anywhere, and back-pressure is honoured. */
  stream(options?: AsyncRunOptions): Transform;

  /**
   * Edits files in place, as `-i` does; names may be globs. If a file fails, the rest are still done, and
   * then the promise is rejected with the first failure.
   */
  editFiles(files: string | readonly string[], options?: EditOptions): Promise<EditResults>;
}

const library = createLibrary<Program>(openHost, (compiled) =>
  Object.assign(portableProgram(compiled), {
    stream: (options: AsyncRunOptions = {}) =>
      guarded(() => createNodeStream(compiled, asyncOptionsOf(compiled, options))),
    editFiles: (files: string | readonly string[], options?: EditOptions) =>
      editFiles(compiled, files, options),
  }),
);

/** Compiles a script. Throws a `SedgeError` that has the line and the column at fault. */
export const compile: (script: string, options?: CompileOptions) => Program = library.compile;

/** Compiles a template whose values stay text: ``sedge`s/${from}/${to}/g` ``. */
export const sedge: TemplateTag<Program> = library.sedge;
