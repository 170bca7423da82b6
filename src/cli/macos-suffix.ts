import { USEFUL_WITHOUT_SCRIPT } from './flags.js';
import type { Word } from './getopt.js';
import { exists } from './system.js';

/** No script starts like this. */
const SUFFIX_FOR_SCRIPT = /^[.~_][^/]*$/;
/** Narrower, since a mistyped file name must stay an error. */
const SUFFIX_FOR_FILE = /^(\.[^/*?[{]+|~|)$/;
const FILE_NAME_OR_GLOB = /^\S*(\.\w+|\.\{.*\}|\*)$/;

/** Joins `-i ''` and `-i .bak` into one option, as macOS reads them, where GNU's reading could only fail. */
export function joinDetachedSuffix(words: readonly Word[]): readonly Word[] {
  const at = words.findIndex(({ name, value }) => name === 'in-place' && value === '');
  const suffix = words[at + 1];
  if (at < 0 || suffix?.name !== 'operand' || !isSuffix(suffix, words)) return words;
  return words.toSpliced(at, 2, { name: 'in-place', value: suffix.value });
}

function isSuffix(word: Word, words: readonly Word[]): boolean {
  const has = (...names: Word['name'][]): boolean => words.some(({ name }) => names.includes(name));
  const operands = words.filter(({ name }) => name === 'operand');
  const scriptIsOperand = !has('expression', 'file', 'replace');
  const operandsNeeded = Number(scriptIsOperand) + Number(!has('recursive', 'files-from'));
  if (scriptIsOperand && word.value !== '' && has(...USEFUL_WITHOUT_SCRIPT)) {
    // There may be no script, so a name such as `.env` is a file if all that follows can be files too.
    const next = operands[operands.indexOf(word) + 1];
    if (!next || exists(next.value))
      return operands.length >= operandsNeeded && SUFFIX_FOR_FILE.test(word.value) && !exists(word.value);
  }
  if (operands.length - 1 < operandsNeeded) return false;

  if (!scriptIsOperand || word !== operands[0])
    return SUFFIX_FOR_FILE.test(word.value) && !exists(word.value);
  if (word.value !== '') return SUFFIX_FOR_SCRIPT.test(word.value);
  // These options give the empty script a use, and `a*.txt` must not then be taken for an `a` command.
  const next = operands[1].value;
  if (has('eol', 'output-encoding', 'reverse') && FILE_NAME_OR_GLOB.test(next)) return false;
  return !exists(next);
}
