/** For somebody who has typed an awk program where a sed script belongs. */

import { type Expression, parseScript, visit } from '../../grammar/index.js';
import type { Source } from '../../grammar/source.js';
import { ScriptSyntaxError } from '../../grammar/syntax-error.js';
import type { SedgeError } from './error.js';

/** Most mistyped commands parse as awk too, as names that are joined or divided: `s/a/b`, `/x/ pp`, `$dd`. */
function isTelling(node: Expression): boolean {
  switch (node.kind) {
    case 'variable':
      return /^(?:F?NR|NF|length)$/.test(node.name);
    case 'field':
      return node.index.kind === 'number';
    case 'binary':
      return !'+-*/%^'.includes(node.operator);
    case 'unary':
      return node.operand.kind === 'regex';
    default:
      return !['number', 'regex', 'concat'].includes(node.kind);
  }
}

/** Whether a sed script parses as awk, and says something there. */
export function looksLikeAwk(sources: readonly Source[]): boolean {
  if (sources[0].dialect === 'awk') return false;
  let isAwk = sources.some(({ text }) => /\b(?:print|next|exit)\b/.test(text));
  try {
    const { commands } = parseScript(sources.map((source) => ({ ...source, dialect: 'awk' })));
    visit(commands, { expression: (node) => void (isAwk ||= isTelling(node)) });
    return isAwk;
  } catch (error) {
    if (error instanceof ScriptSyntaxError) return false;
    throw error;
  }
}

export function withAwkHint(error: SedgeError, option: string): SedgeError {
  return Object.assign(error, { hint: `this is a valid awk program: run it with ${option}` });
}
