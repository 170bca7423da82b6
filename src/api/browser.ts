import { createLibrary } from './library.js';
import { portableProgram } from './portable-program.js';
import { openSealedHost } from './sealed-host.js';
import type { CompileOptions, PortableProgram, TemplateTag } from './types.js';

export * from './shared-exports.js';

/** A compiled script. In a browser it has no `stream` and no `editFiles`, and reaches no file or command. */
export type Program = PortableProgram;

const library = createLibrary(openSealedHost, portableProgram);

/** Compiles a script. Throws a `SedgeError` that has the line and the column at fault. */
export const compile: (script: string, options?: CompileOptions) => Program = library.compile;

/** Compiles a template whose values stay text: ``sedge`s/${from}/${to}/g` ``. */
export const sedge: TemplateTag<Program> = library.sedge;
