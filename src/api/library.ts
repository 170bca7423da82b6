import type { Script } from '../../grammar/ast.js';
import { parseScript } from '../../grammar/index.js';
import { toSedgeError } from './error.js';
import { misuse, permissionsOf, sessionOptionsOf, settingsOf, sourcesOf } from './options.js';
import type { OpenHostFunction } from './platform.js';
import { type Compiled, guarded } from './portable-program.js';
import { prepare } from './prepare.js';
import { Template } from './template.js';
import type { CompileOptions, ParseOptions, TemplateTag } from './types.js';

/** The syntax tree of a script, with source spans. Throws a `SedgeError` with the code `SYNTAX`. */
export function parse(script: string, options: ParseOptions = {}): Script {
  const sources = guarded(() => sourcesOf(script, options));
  try {
    return parseScript(sources);
  } catch (error) {
    throw toSedgeError(error, sources);
  }
}

interface Library<Program> {
  compile(script: string, options?: CompileOptions): Program;
  readonly sedge: TemplateTag<Program>;
}

/** The two ways to compile, for a platform and the kind of program that it has. */
export function createLibrary<Program>(
  openHost: OpenHostFunction,
  programOf: (compiled: Compiled) => Program,
): Library<Program> {
  function build(script: string, options: CompileOptions, template?: Template): Program {
    const allow = permissionsOf(options);
    const { limits } = sessionOptionsOf({ limits: options.limits });
    const prepared = prepare(
      sourcesOf(script, options),
      settingsOf(options, allow),
      template?.fill.bind(template),
    );
    return Object.freeze(
      programOf({ prepared, allow, limits, warn: options.onWarning ?? (() => {}), openHost }),
    );
  }

  function tagWith(options: CompileOptions): TemplateTag<Program> {
    const tag = (pieces: TemplateStringsArray, ...values: unknown[]): Program =>
      guarded(() => {
        if (!Array.isArray(pieces?.raw))
          throw misuse('sedge is a template tag; to compile a string, call compile');
        const template = new Template(pieces.raw, values);
        return build(template.text, options, template);
      });
    return Object.assign(tag, { with: (more: CompileOptions) => tagWith({ ...options, ...more }) });
  }

  return { compile: (script, options = {}) => guarded(() => build(script, options)), sedge: tagWith({}) };
}
