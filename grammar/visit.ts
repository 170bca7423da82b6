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
  SyntaxPart,
} from './ast.js';

/** Each method is called before the node's children, in script order. Returning `false` skips the children. */
export interface Visitor {
  /** `depth` counts the blocks and loops around the command. */
  command?(command: Command, depth: number): unknown;
  address?(address: Address): unknown;
  point?(point: Point | RelativeEnd): unknown;
  /** The regex of an address or of `s`. One in an expression is an expression. */
  regex?(regex: Regex): unknown;
  /** A command's text, file name or replacement. */
  template?(parts: readonly ReplacementPart[], command: Command): unknown;
  /** Targets and array names too. `parent` is the expression or the command that holds it directly, if any. */
  expression?(expression: Expression, parent: Expression | Command | undefined): unknown;
}

export function visit(commands: readonly Command[], visitor: Visitor, depth = 0): void {
  for (const command of commands) {
    if (visitor.command?.(command, depth) === false) continue;
    if (command.address) visitAddress(command.address, visitor);
    const { regex, templates, expressions, body } = childrenOf(command);
    if (regex) visitRegex(regex, visitor);
    for (const parts of templates ?? []) {
      if (parts && visitor.template?.(parts, command) !== false) visitParts(parts, visitor);
    }
    for (const expression of expressions ?? []) visitExpression(expression, visitor, command);
    if (body) visit(body, visitor, depth + 1);
  }
}

export function visitExpression(
  expression: Expression,
  visitor: Visitor,
  parent?: Expression | Command,
): void {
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
}

// prettier-ignore
function childrenOf(action: Action): Children {
  switch (action.kind) {
    case 'block': return { body: action.body };
    case 's': return { regex: action.regex, templates: [action.replacement, action.write] };
    case 'a': case 'i': case 'c': return { templates: [action.text] };
    case 'r': case 'R': case 'w': case 'W': return { templates: [action.file] };
    case 'e': return { templates: [action.command] };
    case 'let': return { expressions: [action.assignment] };
    case 'print': case 'printf': return { expressions: action.values };
    case 'printfile': case 'output': return { expressions: [action.file] };
    case 'delete': return { expressions: [action.target] };
    case 'forKeys': return { expressions: [action.variable, action.array], body: action.body };
    case 'forRange': return { expressions: [action.variable, action.from, action.to], body: action.body };
    case '=': case 'd': case 'D': case 'F': case 'g': case 'G': case 'h': case 'H': case 'l': case 'n':
    case 'N': case 'p': case 'P': case 'q': case 'Q': case 'v': case 'x': case 'y': case 'z':
    case 'label': case 'b': case 't': case 'T': case 'nextfile': return {};
  }
}

// prettier-ignore
function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'element': return [expression.array, ...expression.keys];
    case 'field': return [expression.index];
    case 'assign': return [expression.target, expression.value];
    case 'increment': return [expression.target];
    case 'unary': return [expression.operand];
    case 'binary': return [expression.left, expression.right];
    case 'concat': return expression.parts;
    case 'in': return [...expression.keys, expression.array];
    case 'conditional': return [expression.condition, expression.then, expression.otherwise];
    case 'call': return expression.args;
    case 'variable': case 'number': case 'string': case 'regex': case 'group': return [];
  }
}
