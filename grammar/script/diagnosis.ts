import type { Impasse } from '../base-parser.js';
import type { ScriptText } from '../script-text.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { spanOf } from '../tokens.js';

export function diagnose({ actual }: Impasse, script: ScriptText): ScriptSyntaxError {
  const found = script.isPieceEnd(actual.startOffset) ? 'end of the script' : `\`${actual.image}\``;
  return new ScriptSyntaxError(`unexpected ${found}`, spanOf(actual));
}
