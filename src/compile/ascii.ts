import type { Expression, Script } from '../../grammar/ast.js';
import { visit } from '../../grammar/index.js';
import type { Settings } from './settings.js';

/** These give numbers, or text that is made of their arguments. One that is not listed only makes a run slower. */
const ADD_NO_TEXT = new Set(
  `length substr index split match patsplit sub gsub gensub replace sprintf toupper tolower trim asort asorti isarray typeof
   int abs min max sqrt exp log sin cos atan2 rand srand and or xor compl lshift rshift strtonum systime mktime
   basename dirname stem close fflush system exists eof`.split(/\s+/),
);
/** The last one is a format, which can make any character with `%c`. */
const HOLD_OTHER_TEXT = new Set(['ENVIRON', 'ARGV', 'FILENAME', 'PROCINFO', 'ERRNO', 'CONVFMT']);

const makesNoCharacter = (format: Expression | undefined): boolean =>
  format?.kind === 'string' && !/%[^a-zA-Z]*[hlLjzt]*c/.test(format.value);

/** Whether a script's text can come only from its own spelling, its variables from outside, and its main input. */
export function takesTextOnlyFromInput({ commands }: Script, { functions }: Settings): boolean {
  const defined = new Set(commands.map((command) => command.kind === 'function' && command.name));
  const addsText = (node: Expression): boolean => {
    if (node.kind === 'variable') return HOLD_OTHER_TEXT.has(node.name);
    if (node.kind === 'getline') return node.from !== undefined;
    if (node.kind !== 'call' || defined.has(node.name)) return false;
    return (
      functions.has(node.name) ||
      !ADD_NO_TEXT.has(node.name) ||
      (node.name === 'sprintf' && !makesNoCharacter(node.args[0]))
    );
  };
  let adds = false;
  visit(commands, {
    command: (command) =>
      void (adds ||= command.kind === 'e' || (command.kind === 's' && command.after.includes('e'))),
    expression: (node) => void (adds ||= addsText(node)),
  });
  return !adds;
}
