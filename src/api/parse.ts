import type { Script } from '../../grammar/ast.js';
import { parseScript } from '../../grammar/index.js';
import { guarded } from './error.js';
import { checkOptions, COMPILE } from './option-rules.js';
import { sourcesOf } from './options.js';
import type { ParseOptions } from './types.js';

/** The syntax tree of a script, with source spans. Throws a `SedgeError` with the code `SYNTAX`. */
export function parse(script: string, options: ParseOptions = {}): Script {
  const sources = guarded(() => {
    checkOptions(options, COMPILE);
    return sourcesOf(script, options);
  });
  return guarded(() => parseScript(sources), sources);
}
