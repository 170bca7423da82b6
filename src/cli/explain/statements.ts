import type { ast } from '../../api/command-line.js';
import { describeAction } from './commands.js';
import type { Phrases } from './phrases.js';

type Kind<Name extends ast.Statement['kind']> = ast.Statement & { readonly kind: Name };

const DESTINATIONS = { '>': 'into the file', '>>': 'at the end of the file', '|': 'into the shell command' };

/** awk's statements in words: a line for each, with what it governs indented below it. */
export function describeStatements(statements: readonly ast.Statement[], phrases: Phrases): string[] {
  if (statements.length === 0) return ['do nothing'];
  return statements.flatMap((statement) => describeStatement(statement, phrases));
}

function headed(head: string, body: readonly ast.Statement[], phrases: Phrases): string[] {
  return [`${head}:`, ...describeStatements(body, phrases).map((line) => `    ${line}`)];
}

function describeStatement(statement: ast.Statement, phrases: Phrases): string[] {
  const code = (node: ast.Spanned): string => phrases.code(node);
  switch (statement.kind) {
    case 'expression':
      return [describeExpression(statement.expression, phrases)];
    case 'print':
    case 'printf': {
      const { redirection: to } = statement;
      return [
        describeAction(statement, phrases) + (to ? `, ${DESTINATIONS[to.mode]} ${code(to.target)}` : ''),
      ];
    }
    case 'delete':
      return [describeAction(statement, phrases)];
    case 'if':
      return describeIf(statement, phrases);
    case 'while':
      return headed(`as long as ${code(statement.condition)} is true`, statement.body, phrases);
    case 'do':
      return headed(
        `once, and again as long as ${code(statement.condition)} is true`,
        statement.body,
        phrases,
      );
    case 'for': {
      const { initial, condition, step, body } = statement;
      const head = condition ? `as long as ${code(condition)} is true` : 'again and again';
      return [
        ...(initial ? describeStatement(initial, phrases) : []),
        ...headed(head, body, phrases),
        ...(step ? [`    after each round, ${describeStatement(step, phrases).join()}`] : []),
      ];
    }
    case 'forIn': {
      const { variable, array, body } = statement;
      return headed(`with ${variable.name} set to each key of ${code(array)}`, body, phrases);
    }
    case 'switch':
      return describeSwitch(statement, phrases);
    case 'break':
      return ['leave the loop or the switch'];
    case 'continue':
      return ['start the next round of the loop'];
    case 'next':
      return ['drop this line, and start on the next'];
    case 'nextfile':
      return ['skip the rest of this file'];
    case 'exit':
      return [`stop${statement.value ? ` with exit status ${code(statement.value)}` : ''}`];
    case 'return':
      return [`leave the function${statement.value ? ` with the result ${code(statement.value)}` : ''}`];
  }
}

function describeIf(first: Kind<'if'>, phrases: Phrases): string[] {
  const lines: string[] = [];
  for (let branch = first; ;) {
    const { condition, then, otherwise } = branch;
    const head = `${branch === first ? '' : 'otherwise, '}if ${phrases.code(condition)} is true`;
    lines.push(...headed(head, then, phrases));
    if (!otherwise) return lines;
    if (otherwise.length !== 1 || otherwise[0].kind !== 'if') {
      return [...lines, ...headed('otherwise', otherwise, phrases)];
    }
    branch = otherwise[0];
  }
}

function describeSwitch({ subject, cases }: Kind<'switch'>, phrases: Phrases): string[] {
  const lines = cases.flatMap(({ value, body }) => {
    const test = value && `if it ${value.kind === 'regex' ? 'matches' : 'is'} ${phrases.code(value)}`;
    const head = `from here, ${test ?? 'if no case fits'}`;
    return body.length > 0 ? headed(head, body, phrases) : [head];
  });
  return [`choose where to go on by ${phrases.code(subject)}:`, ...lines.map((line) => `    ${line}`)];
}

function describeExpression(expression: ast.Expression, phrases: Phrases): string {
  const code = (node: ast.Spanned): string => phrases.code(node);
  if (expression.kind === 'assign' || expression.kind === 'increment') {
    return describeAction({ kind: 'let', assignment: expression }, phrases);
  }
  if (expression.kind !== 'getline') {
    return `${expression.kind === 'call' ? 'call' : 'work out'} ${code(expression)}`;
  }
  const { from, target } = expression;
  const source = from
    ? `the ${from.kind === 'file' ? 'file' : 'shell command'} ${code(from.name)}`
    : 'the input';
  return `read the next line of ${source} into ${target ? code(target) : '$0'}`;
}
