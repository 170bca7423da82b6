import type { EdgeAddress, Scope, Script } from '../../grammar/ast.js';
import type { Source } from '../../grammar/source.js';
import { AddressCompiler } from './addresses.js';
import { OperandCompiler } from './operands.js';
import { makePlan } from './plan.js';
import type { EdgeName, Program, Routine } from './program.js';
import { compileRoutine, type Context } from './routine.js';
import type { Settings } from './settings.js';
import { textRulesFor } from './text-rules.js';

function edgeName({ edge, scope }: EdgeAddress, defaultScope: Scope): EdgeName {
  if (edge === 'BETWEEN') return 'between';
  if ((scope ?? defaultScope) === 'file') return edge === 'BEGIN' ? 'beginFile' : 'endFile';
  return edge === 'BEGIN' ? 'beginStream' : 'endStream';
}

/** Checks a syntax tree and turns it into a program. Throws a `Failure` with the span at fault. */
export function compileScript(script: Script, sources: readonly Source[], given: Settings): Program {
  const quiet = given.quiet || script.quiet;
  // As in GNU sed, `v` turns the extensions back on under POSIXLY_CORRECT.
  const asksForGnu = given.posix === 'correct' && script.commands.some(({ kind }) => kind === 'v');
  const settings: Settings = { ...given, quiet, posix: asksForGnu ? 'extended' : given.posix };
  const scope = settings.separate || settings.inPlace ? 'file' : 'stream';
  const operands = new OperandCompiler(sources, settings);
  const addresses = new AddressCompiler(operands, scope);
  const context: Context = { settings, operands, addresses, writtenFiles: [] };

  const lineCommands = script.commands.filter(({ address }) => address?.kind !== 'edge');
  const cycle = compileRoutine(lineCommands, context, false);
  const edges: Record<EdgeName, Routine[]> = {
    beginStream: [],
    beginFile: [],
    between: [],
    endFile: [],
    endStream: [],
  };
  let all = cycle;
  for (const command of script.commands) {
    if (command.address?.kind !== 'edge') continue;
    const routine = compileRoutine([command], context, true);
    edges[edgeName(command.address, scope)].push(routine);
    all = all.concat(routine);
  }

  const { placements } = addresses;
  const symbols = operands.finish();
  const text = textRulesFor(script, settings);
  return {
    cycle,
    edges,
    placements,
    writtenFiles: context.writtenFiles,
    symbols,
    quiet,
    scope,
    plan: makePlan({ cycle, all, placements, symbols, quiet, text }),
    text,
    settings,
  };
}
