/**
 * From the options to a compiled script. Whether the first operand is the script at all, and whether the call
 * is a slip, can depend on the files that exist, so that is settled here.
 */

import { readdirSync } from 'node:fs';
import {
  allCommands,
  attempt,
  effectOfRest,
  findSlips,
  isSameFile,
  looksLikeAwk,
  prepare,
  type Prepared,
  SedgeError,
  type Slip,
  statOf,
  toSedgeError,
  withAwkHint,
} from '../api/command-line.js';
import { usageFailure } from './getopt.js';
import { operandsOf } from './job.js';
import type { Options } from './options.js';
import { settingsOf, sourcesOf } from './settings.js';
import { exists } from './system.js';

export interface Invocation {
  readonly options: Options;
  readonly prepared: Prepared;
  readonly slips: readonly Slip[];
}

const SCRIPT_COMES_FIRST = "the script comes before the files, as in sedge 's/old/new/' FILE";

export function invocationOf(options: Options): Invocation {
  if (options.has('awk'))
    return { options, prepared: prepare(sourcesOf(options), settingsOf(options)), slips: [] };
  const operand = options.bareScript;
  if (operand !== undefined) refuseScriptAsFolder(options);
  if (options.scriptIsOptional && !options.has('expression') && !options.has('file')) {
    return invocationOf(options.withEmptyScript());
  }
  const prepared = tryToPrepare(options);
  const isInvalid = prepared instanceof SedgeError;
  const misreading = operand === undefined || isInvalid ? undefined : effectAsScript(operand, prepared);

  if (operand !== undefined && (isInvalid || misreading) && namesFiles(operand)) {
    if (options.scriptIsOptional) return invocationOf(options.withEmptyScript());
    if (isInvalid) {
      throw usageFailure(
        `'${operand}' is a file, and not a valid script: ${prepared.reason}`,
        `${SCRIPT_COMES_FIRST}, and may be ''; to run a script file, use -f`,
      );
    }
    const message = `'${operand}' is a file, and as the script it would ${misreading}`;
    const hint = `${SCRIPT_COMES_FIRST}; if it is meant as the script, put -e before it`;
    return { options, prepared, slips: [{ message, hint, isRefused: true }] };
  }
  if (isInvalid) throw prepared;
  const { script, sources, settings } = prepared;
  return {
    options,
    prepared,
    slips: [...findSlips(script, sources, settings), ...emptiedInput(prepared, options)],
  };
}

/** grep's `-R` takes no argument, so the script ends up as ours. */
function refuseScriptAsFolder(options: Options): void {
  const script = options
    .all('recursive')
    .find((name) => /^s([/|#,:]).*\1.*\1\w*$/.test(name) && !exists(name));
  if (script)
    throw usageFailure(
      `-R is given '${script}', which is no folder`,
      "-R goes before the folder: sedge 's/old/new/' -R DIR",
    );
}

/** Gives the error where the fault lies in the script's text, and throws any other. */
function tryToPrepare(options: Options): Prepared | SedgeError {
  const sources = sourcesOf(options);
  const settings = settingsOf(options, sources);
  try {
    return prepare(sources, settings);
  } catch (thrown) {
    const error = toSedgeError(thrown, sources);
    if (!error.excerpt) throw error;
    if (looksLikeAwk(sources)) return withAwkHint(error, '--awk');
    const allExtended = sources.map((source) => ({ ...source, extended: true }));
    if (!options.has('regexp-extended') || !attempt(() => prepare(allExtended, settings))) return error;
    return Object.assign(error, { hint: '-E applies only to the -e and -f that follow it: put it first' });
  }
}

/**
 * What a name such as `ch1.txt`, `01intro.md` or `/home/alice` does when it is taken for the script. A file
 * that happens to be called `p` or `1d` is no reason to doubt that script.
 */
function effectAsScript(operand: string, { script }: Prepared): string | undefined {
  const [command] = script.commands;
  if (!command) return undefined;
  const written = operand.slice(command.span.start);
  if (command.kind === 'v' && command.version) return 'do nothing';
  if (/^[sy][a-z0-9]/i.test(written)) return `replace text, with "${written[1]}" as the delimiter`;
  return effectOfRest(command, written);
}

/** Windows's shells, and quotes, leave a glob such as `ch*.txt` to us. */
const FILE_GLOB = /^(?![sy]?\/)([\w./\\-]*[/\\])?([\w.-]*)\*(?:[\w./\\*-]*\.(?:\w+|\{[\w,]+\}))?$/;

function namesFiles(operand: string): boolean {
  if (operand === '-' || exists(operand)) return true;
  const [glob, folder = '.', prefix] = FILE_GLOB.exec(operand) ?? [];
  if (!glob) return false;
  const extension = /\.\w+$/.exec(glob)?.[0] ?? '';
  let names: string[] = [];
  if (!attempt(() => (names = readdirSync(folder)))) return false;
  // `a*` adds a star, whatever files there are.
  return (
    prefix === '' ||
    (extension !== '' && names.some((name) => name.startsWith(prefix) && name.endsWith(extension)))
  );
}

/** Among several inputs, the file of a `w` may be the log of an earlier run. As the only one it is just lost. */
function emptiedInput({ script }: Prepared, options: Options): Slip[] {
  const [only, ...others] = operandsOf(options);
  if (only?.kind !== 'path' || only.path === '-' || others.length > 0) return [];
  return allCommands(script.commands).flatMap((command) => {
    const isW = command.kind === 'w' || command.kind === 'W';
    const [name, ...rest] = (isW ? command.file : command.kind === 's' && command.write) || [];
    if (name?.kind !== 'text' || rest.length > 0 || name.text.startsWith('/dev/std')) return [];
    const [input, target] = [statOf(only.path), statOf(name.text)];
    if (!input?.isFile() || input.size === 0 || !target || !isSameFile(input, target)) return [];
    return {
      message: `w would empty the input '${only.path}' before a line of it is read`,
      hint: 'to replace a file with the result, use -i or -o',
      span: command.span,
      isRefused: true,
    };
  });
}
