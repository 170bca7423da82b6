import type { PositionName, Term, TermOf } from '../../compile/expressions/term.js';
import { arithmetic } from './arithmetic.js';
import { assign, update } from './assignment.js';
import { anyCode, asValue, booleanCode, type Code, inputCode, numberCode, textCode } from './code.js';
import { comparison } from './comparison.js';
import { concatenation } from './concatenation.js';
import { call, hostCall, length } from './functions.js';
import { match, matches, replace, split } from './matching.js';
import { read } from './places.js';
import type { Scope } from './scope.js';
import { sprintf } from './sprintf.js';

function position(name: PositionName, { context }: Scope): Code {
  switch (name) {
    case 'NR':
      return numberCode(() => context.position.streamLine);
    case 'FNR':
      return numberCode(() => context.position.fileLine);
    case 'FILENUM':
      return numberCode(() => context.position.fileNumber);
    case 'FILENAME':
      return inputCode(() => context.position.fileName);
  }
}

function unary({ operator, operand }: TermOf<'unary'>, scope: Scope): Code {
  if (operator === '!') {
    const condition = scope.condition(operand);
    return booleanCode(() => !condition());
  }
  const number = scope.number(operand);
  return numberCode(operator === '-' ? () => -number() : number);
}

function logical(term: TermOf<'logical'>, scope: Scope): Code {
  const left = scope.condition(term.left);
  const right = scope.condition(term.right);
  return booleanCode(term.operator === '&&' ? () => left() && right() : () => left() || right());
}

function conditional(term: TermOf<'conditional'>, scope: Scope): Code {
  const condition = scope.condition(term.condition);
  const branches = [scope.code(term.then), scope.code(term.otherwise)];
  const { type } = branches[0];
  const agree = type === branches[1].type;
  const [then, otherwise] = branches.map((branch) => (agree ? branch.run : asValue(branch)));
  return { type: agree ? type : 'any', run: () => (condition() ? then() : otherwise()) } as Code;
}

function membership(term: TermOf<'in'>, scope: Scope): Code {
  const table = scope.storage.table(term.array.slot);
  const key = scope.text(term.key);
  return booleanCode(() => table.has(key()));
}

function deletion(term: TermOf<'delete'>, scope: Scope): Code {
  const table = scope.storage.table(term.array.slot);
  const key = term.key && scope.text(term.key);
  return anyCode(() => void (key ? table.delete(key()) : table.clear()));
}

/** Turns a term into a closure. */
export function codeOf(term: Term, scope: Scope): Code {
  switch (term.kind) {
    case 'number': {
      const { value } = term;
      return numberCode(() => value);
    }
    case 'text': {
      const { value } = term;
      return textCode(() => value);
    }
    case 'variable':
    case 'element':
    case 'field':
    case 'fieldCount':
      return read(term, scope);
    case 'position':
      return position(term.name, scope);
    case 'group':
      return inputCode(() => scope.context.lastMatch.group(term.group));
    case 'unary':
      return unary(term, scope);
    case 'arithmetic':
      return arithmetic(term, scope);
    case 'comparison':
      return booleanCode(comparison(term, scope));
    case 'logical':
      return logical(term, scope);
    case 'matches':
      return booleanCode(matches(term, scope));
    case 'concat':
      return concatenation(
        term.parts.map((part) => scope.code(part)),
        scope,
      );
    case 'in':
      return membership(term, scope);
    case 'conditional':
      return conditional(term, scope);
    case 'assign':
      return assign(term, scope);
    case 'update':
      return update(term, scope);
    case 'delete':
      return deletion(term, scope);
    case 'length':
      return numberCode(length(term, scope));
    case 'sprintf':
      return textCode(sprintf(term, scope));
    case 'split':
      return numberCode(split(term, scope));
    case 'match':
      return numberCode(match(term, scope));
    case 'replace':
      return textCode(replace(term, scope));
    case 'call':
      return call(term, scope);
    case 'host':
      return hostCall(term, scope);
  }
}
