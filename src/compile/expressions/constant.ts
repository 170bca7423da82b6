import type { ByteString } from '../../text/bytes.js';
import { numberToText } from './decimal.js';
import type { Term } from './term.js';

/** The text of a term that is made of literals only. */
export function constantText(term: Term): ByteString | undefined {
  if (term.kind === 'text') return term.value;
  if (term.kind === 'number') return numberToText(term.value);
  if (term.kind !== 'concat') return undefined;
  const parts = term.parts.map(constantText);
  return parts.includes(undefined) ? undefined : parts.join('');
}
