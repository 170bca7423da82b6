/**
 * The compiler checks a syntax tree and turns it into a `Program`: flat lists of instructions whose operands are
 * terms. It runs nothing. `program.ts` and `term.ts` say what it makes, and are all that the two tiers know of it.
 */

import type { Address, EdgeAddress, Scope, Script } from '../../grammar/ast.js';
import type { Source } from '../../grammar/source.js';
import { AddressCompiler } from './addresses.js';
import { DIALECTS } from './dialect.js';
import { Nesting } from './nesting.js';
import { OperandCompiler } from './operands.js';
import { planTail } from './plan.js';
import type { EdgeName, Program, Routine } from './program.js';
import { compileCompletion, compileCycle, compileEdge, compileFunction, type Compilers } from './routine.js';
import type { Settings } from './settings.js';
import { textRulesFor } from './text-rules.js';
import { planUpserts } from './upserts.js';

function edgeName({ edge, scope }: EdgeAddress, defaultScope: Scope): EdgeName {
  if (edge === 'BETWEEN') return 'between';
  if ((scope ?? defaultScope) === 'file') return edge === 'BEGIN' ? 'beginFile' : 'endFile';
  return edge === 'BEGIN' ? 'beginStream' : 'endStream';
}

const isBegin = (address: Address | undefined): boolean =>
  address?.kind === 'edge' && edgeName(address, 'stream') === 'beginStream';

/** Throws a `Failure` with the span at fault. */
export function compileScript(script: Script, sources: readonly Source[], given: Settings): Program {
  const { commands } = script;
  const isAwk = given.dialect === 'awk';
  const quiet = given.quiet || script.quiet || isAwk;
  // As in GNU sed, `v` turns the extensions back on under POSIXLY_CORRECT.
  const asksForGnu = given.posix === 'correct' && commands.some(({ kind }) => kind === 'v');
  const settings: Settings = { ...given, quiet, posix: asksForGnu ? 'extended' : given.posix };
  const scope = (settings.separate || settings.inPlace) && !isAwk ? 'file' : 'stream';
  const operands = new OperandCompiler(sources, settings);
  const nesting = new Nesting(commands);
  const addresses = new AddressCompiler(operands, scope, nesting);
  const compilers: Compilers = { settings, operands, addresses, upserts: [], writtenFiles: [] };

  const functions = commands
    .filter((command) => command.kind === 'function')
    .map(
      (command) =>
        [command, operands.expressions.declare(command.name, command.parameters, command.span)] as const,
    )
    .map(([command, declaration]) => compileFunction(command, declaration, compilers));
  // Their addresses may call the functions.
  compilers.upserts.push(...planUpserts(nesting, addresses, operands));
  const cycle = compileCycle(
    commands.filter(({ kind, address }) => kind !== 'function' && address?.kind !== 'edge'),
    compilers,
  );
  const edges: Record<EdgeName, Routine[]> = {
    beginStream: [],
    beginFile: [],
    between: [],
    completeFile: compileCompletion('completeFile', 'file', compilers),
    endFile: [],
    completeStream: compileCompletion('completeStream', 'stream', compilers),
    endStream: [],
  };
  for (const command of commands) {
    if (command.address?.kind !== 'edge') continue;
    const name = edgeName(command.address, scope);
    edges[name].push(compileEdge(name, command, compilers));
  }

  const symbols = operands.finish();
  const program = {
    cycle,
    edges,
    functions,
    ranges: addresses.ranges,
    lookaheads: addresses.lookaheads,
    upserts: compilers.upserts.map(({ plan }) => plan),
    writtenFiles: compilers.writtenFiles,
    symbols,
    quiet,
    readsInput: !isAwk || commands.some(({ kind, address }) => kind !== 'function' && !isBegin(address)),
    scope,
    tailOnly: undefined as Program['tailOnly'],
    text: textRulesFor(script, settings, symbols !== undefined, sources[0]?.perl),
    dialect: DIALECTS[settings.dialect],
    settings,
  } satisfies Program;
  program.tailOnly = planTail(program);
  return program;
}
