/** The one walk over the syntax tree. A new kind of node is a type error here until its children are named. */

import type {
  Action,
  Address,
  Command,
  Expression,
  Point,
  Regex,
  RelativeEnd,
  ReplacementPart,
  Statement,
  SyntaxPart,
} from './ast.js';

export type Parent = Expression | Statement | Command;

/** Each method is called before the node's children, in script order. Returning `false` skips the children. */
export interface Visitor {
  /** `depth` counts the blocks and loops around the command. */
  command?(command: Command, depth: number): unknown;
  /** `depth` counts the statements around it. */
  statement?(statement: Statement, depth: number): unknown;
  address?(address: Address): unknown;
  point?(point: Point | RelativeEnd): unknown;
  /** The regex of an address or of `s`. One in an expression is an expression. */
  regex?(regex: Regex): unknown;
  /** A command's text, file name or replacement. */
  template?(parts: readonly ReplacementPart[], command: Command): unknown;
  /** Targets, array names and parameters too. `parent` is the node that holds it directly, if any. */
  expression?(expression: Expression, parent: Parent | undefined): unknown;
}

export function visit(commands: readonly Command[], visitor: Visitor, depth = 0): void {
  for (const command of commands) {
    if (visitor.command?.(command, depth) === false) continue;
    if (command.address) visitAddress(command.address, visitor);
    const { regex, templates, expressions, body, statements } = childrenOf(command);
    if (regex) visitRegex(regex, visitor);
    for (const parts of templates ?? []) {
      if (parts && visitor.template?.(parts, command) !== false) visitParts(parts, visitor);
    }
    for (const expression of expressions ?? []) visitExpression(expression, visitor, command);
    if (body) visit(body, visitor, depth + 1);
    if (statements) visitStatements(statements, visitor);
  }
}

export function visitStatements(statements: readonly Statement[], visitor: Visitor, depth = 0): void {
  for (const statement of statements) {
    if (visitor.statement?.(statement, depth) === false) continue;
    for (const part of partsOf(statement)) {
      if (!part) continue;
      if ('kind' in part) visitExpression(part, visitor, statement);
      else visitStatements(part, visitor, depth + 1);
    }
  }
}

export function visitExpression(expression: Expression, visitor: Visitor, parent?: Parent): void {
  if (visitor.expression?.(expression, parent) === false) return;
  for (const operand of operandsOf(expression)) visitExpression(operand, visitor, expression);
}

/** Every command in script order, those inside blocks and loops too. */
export function allCommands(commands: readonly Command[]): Command[] {
  const found: Command[] = [];
  visit(commands, { command: (command) => found.push(command) });
  return found;
}

function visitAddress(address: Address, visitor: Visitor): void {
  if (visitor.address?.(address) === false || address.kind === 'edge') return;
  visitPoint(address.start, visitor);
  if (address.end) visitPoint(address.end, visitor);
}

function visitPoint(point: Point | RelativeEnd, visitor: Visitor): void {
  if (visitor.point?.(point) === false) return;
  if (point.kind === 'regex') visitRegex(point.regex, visitor);
  else if (point.kind === 'condition') visitExpression(point.condition, visitor);
  else point.kind satisfies 'line' | 'step' | 'last' | 'following' | 'multiple';
}

function visitRegex(regex: Regex, visitor: Visitor): void {
  if (visitor.regex?.(regex) !== false) visitParts(regex.parts, visitor);
}

function visitParts(parts: readonly (ReplacementPart | SyntaxPart)[], visitor: Visitor): void {
  for (const part of parts) {
    if (part.kind === 'value') visitExpression(part.value, visitor);
    else part.kind satisfies 'text' | 'syntax' | 'group' | 'case';
  }
}

interface Children {
  readonly regex?: Regex;
  readonly templates?: readonly (readonly ReplacementPart[] | undefined)[];
  readonly expressions?: readonly Expression[];
  readonly body?: readonly Command[];
  readonly statements?: readonly Statement[];
}

// prettier-ignore
function childrenOf(action: Action): Children {
  switch (action.kind) {
    case 'block': return { body: action.body };
    case 's': return { regex: action.regex, templates: [action.replacement, action.write] };
    case 'a': case 'i': case 'c': case 'upsert': return { templates: [action.text] };
    case 'r': case 'R': case 'w': case 'W': return { templates: [action.file] };
    case 'e': return { templates: [action.command] };
    case 'let': return { expressions: [action.assignment] };
    case 'print': case 'printf': return { expressions: action.values };
    case 'printfile': case 'output': return { expressions: [action.file] };
    case 'delete': return { expressions: [action.target] };
    case 'forKeys': return { expressions: [action.variable, action.array], body: action.body };
    case 'forRange': return { expressions: [action.variable, action.from, action.to], body: action.body };
    case 'statements': return { statements: action.body };
    case 'function': return { expressions: action.parameters, statements: action.body };
    case '=': case 'd': case 'D': case 'F': case 'g': case 'G': case 'h': case 'H': case 'l': case 'n':
    case 'N': case 'p': case 'P': case 'q': case 'Q': case 'v': case 'x': case 'y': case 'z':
    case 'label': case 'b': case 't': case 'T': case 'nextfile': return {};
  }
}

// prettier-ignore
function partsOf(node: Statement): readonly (Expression | readonly Statement[] | undefined)[] {
  switch (node.kind) {
    case 'expression': return [node.expression];
    case 'print': case 'printf': return [...node.values, node.redirection?.target];
    case 'if': return [node.condition, node.then, node.otherwise];
    case 'while': return [node.condition, node.body];
    case 'do': return [node.body, node.condition];
    case 'for': return [node.initial && [node.initial], node.condition, node.step && [node.step], node.body];
    case 'forIn': return [node.variable, node.array, node.body];
    case 'switch': return [node.subject, ...node.cases.flatMap(({ value, body }) => [value, body])];
    case 'exit': case 'return': return [node.value];
    case 'delete': return [node.target];
    case 'break': case 'continue': case 'next': case 'nextfile': return [];
  }
}

// prettier-ignore
function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'element': return [expression.array, ...(expression.path?.flat() ?? []), ...expression.keys];
    case 'field': return [expression.index];
    case 'assign': return [expression.target, expression.value];
    case 'increment': return [expression.target];
    case 'unary': return [expression.operand];
    case 'binary': return [expression.left, expression.right];
    case 'concat': return expression.parts;
    case 'in': return [...expression.keys, expression.array, ...(expression.path?.flat() ?? [])];
    case 'conditional': return [expression.condition, expression.then, expression.otherwise];
    case 'call': return expression.args;
    case 'getline': {
      const { from, target } = expression;
      return (from?.kind === 'command' ? [from.name, target] : [target, from?.name]).filter((part) => !!part);
    }
    case 'variable': case 'number': case 'string': case 'regex': case 'typedRegex': case 'group': return [];
  }
}
