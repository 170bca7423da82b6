import { Failure } from '../failure.js';
import { type ByteString, toText } from './bytes.js';
import { Decoder } from './decoder.js';
import { MARKED_CODECS } from './unicode-codecs.js';

/**
 * The text of a script file, which may have a mark and CRLF. Where only some lines end in CR, the CRs are
 * meant. `raw` takes the bytes as they are.
 */
export function decodeScriptFile(bytes: ByteString, raw: boolean): string {
  if (raw) return toText(bytes);
  const decoder = new Decoder({ markedCodecs: MARKED_CODECS });
  const start = decoder.decode(bytes);
  const text = toText(decoder.failed ? start : start + decoder.decode(undefined));
  if (decoder.failed)
    throw new Failure('USAGE', `the script file is not valid ${decoder.encoding?.codec.name}`);
  return /(?<!\r)\n/.test(text) ? text : text.replaceAll('\r\n', '\n');
}
