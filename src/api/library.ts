import { findSlips } from '../compile/slips.js';
import { looksLikeAwk, withAwkHint } from './awk-hint.js';
import type { Compiled } from './compiled.js';
import { guarded, SedgeError } from './error.js';
import { checkOptions, COMPILE, misuse } from './option-rules.js';
import { limitsOf, permissionsOf, settingsOf, sourcesOf } from './options.js';
import type { OpenHostFunction } from './platform.js';
import { describeSlip, prepare, type Prepared } from './prepare.js';
import { TaggedScript } from './template.js';
import type { CompileOptions, TemplateTag } from './types.js';

interface Library<Program> {
  compile(script: string, options?: CompileOptions): Program;
  readonly sedge: TemplateTag<Program>;
}

/** Bun turns each character beyond ASCII in a template's raw text into an escape, with digits in upper case. */
function asTyped(raw: string): string {
  if (!('Bun' in globalThis)) return raw;
  return raw.replace(/\\u(?:(?!00[0-7])([0-9A-F]{4})|\{([0-9A-F]{5,6})\})/g, (_, short, long) =>
    String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );
}

/** The two ways to compile, for a platform and the kind of program that it has. */
export function createLibrary<Program>(
  openHost: OpenHostFunction,
  programOf: (compiled: Compiled) => Program,
): Library<Program> {
  function build(script: string, options: CompileOptions, template?: TaggedScript): Program {
    checkOptions(options, COMPILE);
    const allow = permissionsOf(options);
    const limits = limitsOf(options.limits);
    const { signal, onWarning: warn = () => {} } = options;
    const sources = sourcesOf(script, options);
    let prepared: Prepared;
    try {
      prepared = prepare(sources, settingsOf(options, allow), template?.fill.bind(template));
    } catch (error) {
      const mayBeAwk = error instanceof SedgeError && error.code === 'SYNTAX' && looksLikeAwk(sources);
      throw mayBeAwk ? withAwkHint(error, "dialect: 'awk'") : error;
    }
    // Only `editFiles` refuses a slip: any other run leaves the caller its input.
    for (const slip of findSlips(prepared.script, prepared.sources, prepared.settings))
      warn(describeSlip(slip, prepared.sources));
    return Object.freeze(
      programOf({ prepared, optionNames: Object.keys(options), allow, limits, signal, warn, openHost }),
    );
  }

  function tagWith(options: CompileOptions): TemplateTag<Program> {
    const tag = (pieces: TemplateStringsArray, ...values: unknown[]): Program =>
      guarded(() => {
        if (!Array.isArray(pieces?.raw))
          throw misuse('sedge is a template tag; to compile a string, call compile');
        const template = new TaggedScript(pieces.raw.map(asTyped), values);
        try {
          return build(template.text, template.withFunctions(options), template);
        } catch (error) {
          throw template.reword(error, sourcesOf(template.text, options));
        }
      });
    const withMore = (more: CompileOptions): TemplateTag<Program> =>
      guarded(() => {
        checkOptions(more, COMPILE);
        return tagWith({ ...options, ...more });
      });
    return Object.freeze(Object.assign(tag, { with: withMore }));
  }

  return { compile: (script, options = {}) => guarded(() => build(script, options)), sedge: tagWith({}) };
}
