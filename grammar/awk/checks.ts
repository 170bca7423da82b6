// What the rules let through and gawk refuses: statements and names in places where they can mean nothing.

import type { Command, EdgeAddress, Spanned, Statement, SwitchCase } from '../ast.js';
import { quote, ScriptSyntaxError } from '../syntax-error.js';
import { visit } from '../visit.js';
import { isAmong, isBuiltIn, POSIX_FUNCTIONS, SPECIAL_VARIABLES } from './names.js';

type Definition = Extract<Command, { kind: 'function' }>;

function refuse({ span }: Spanned, message: string, hint?: string): never {
  throw new ScriptSyntaxError(message, span, hint);
}

/** Checks a rule, a `@{ … }` or a definition. In a sed script the address is not awk's, and has other rules. */
export function checkStatements(command: Command, dialect: 'sed' | 'awk'): void {
  if (command.kind === 'function') checkSignature(command);
  const parameters = command.kind === 'function' ? command.parameters : [];
  const edge = command.address?.kind === 'edge' ? command.address : undefined;
  const around: Statement[] = [];
  visit([command], {
    address: () => dialect === 'awk',
    statement(statement, depth) {
      around.length = depth;
      checkJump(statement, around, command, edge);
      if (statement.kind === 'switch') checkCases(statement.cases);
      around.push(statement);
    },
    expression(node) {
      if (node.kind === 'getline' && !node.from && edge?.scope === 'file') {
        refuse(node, `in \`${nameOf(edge)}\`, \`getline\` needs a file or a command to read from`);
      }
      if (node.kind !== 'variable' || !isBuiltIn(node.name)) return;
      if (parameters.some(({ name }) => name === node.name)) return;
      refuse(node, `\`${node.name}\` is a built-in function, not a variable`);
    },
  });
}

export function checkDefinitions(commands: readonly Command[]): void {
  const names = new Set<string>();
  for (const command of commands) {
    if (command.kind !== 'function') continue;
    if (names.has(command.name)) refuse(command, `the function ${quote(command.name)} is already defined`);
    names.add(command.name);
  }
}

function checkSignature(definition: Definition): void {
  const { name, parameters } = definition;
  if (isBuiltIn(name)) refuse(definition, `\`${name}\` is a built-in function, and cannot be defined again`);
  if (isAmong(SPECIAL_VARIABLES, name)) refuse(definition, `\`${name}\` is a built-in variable`);
  const seen = new Set<string>();
  for (const parameter of parameters) {
    const shown = quote(parameter.name);
    if (seen.has(parameter.name)) refuse(parameter, `the parameter ${shown} is named twice`);
    if (parameter.name === name) refuse(parameter, `the parameter ${shown} has the name of its function`);
    if (isAmong(POSIX_FUNCTIONS, parameter.name) || isAmong(SPECIAL_VARIABLES, parameter.name)) {
      refuse(parameter, `${shown} is built in, and cannot be the name of a parameter`);
    }
    seen.add(parameter.name);
  }
}

const nameOf = ({ edge, scope }: EdgeAddress): string =>
  scope === 'file' && edge !== 'BETWEEN' ? `${edge}FILE` : edge;

const isLoop = ({ kind }: Statement): boolean => ['while', 'do', 'for', 'forIn'].includes(kind);

function checkJump(
  statement: Statement,
  around: readonly Statement[],
  command: Command,
  edge: EdgeAddress | undefined,
): void {
  const { kind } = statement;
  if (kind === 'break' && !around.some((outer) => isLoop(outer) || outer.kind === 'switch')) {
    refuse(statement, '`break` can only stand in a loop or a `switch`');
  }
  if (kind === 'continue' && !around.some(isLoop)) {
    refuse(statement, '`continue` can only stand in a loop', '`next` goes on to the next line');
  }
  if (kind === 'return' && command.kind !== 'function') {
    refuse(statement, '`return` can only stand in a function');
  }
  if (edge && (kind === 'next' || (kind === 'nextfile' && nameOf(edge) !== 'BEGINFILE'))) {
    refuse(statement, `\`${kind}\` cannot stand in \`${nameOf(edge)}\``);
  }
}

function checkCases(cases: readonly SwitchCase[]): void {
  const seen = new Set<string>();
  for (const { value } of cases) {
    if (value?.kind !== 'number' && value?.kind !== 'string') continue;
    const text = String(value.value);
    if (seen.has(text)) refuse(value, `this \`switch\` already has the case ${quote(text)}`);
    seen.add(text);
  }
}
