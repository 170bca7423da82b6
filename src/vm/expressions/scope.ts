import type { Symbols, Term } from '../../compile/expressions/term.js';
import type { ByteString } from '../../text/bytes.js';
import type { ExpressionContext } from '../expression-context.js';
import type { Code } from './code.js';
import type { Fields } from './fields.js';
import type { Regexes } from './regexes.js';
import type { Storage } from './storage.js';

/** The state of a run, and the way to the closures of a term's operands. */
export interface Scope {
  readonly symbols: Symbols;
  readonly context: ExpressionContext;
  readonly storage: Storage;
  readonly regexes: Regexes;
  readonly fields: Fields;
  /** For an operand that is only passed on. */
  code(term: Term): Code;
  /** For an operand whose text is read through, which a limit on steps must count. So do the next three. */
  scanned(term: Term): Code;
  text(term: Term): () => ByteString;
  number(term: Term): () => number;
  condition(term: Term): () => boolean;
}
