import { sourceAt } from '../../grammar/source.js';
import { dumpProgram } from '../compile/dump.js';
import { generatedCode } from '../session/dump.js';
import type { Prepared } from './prepare.js';
import { openSealedHost } from './sealed-host.js';

/** What `--dump` prints: the instructions, or the code that the JIT writes for them. */
export function dump({ program, sources }: Prepared, asCode: boolean): string {
  if (asCode)
    return generatedCode(program, openSealedHost({ allow: {}, stdout: { write() {} }, warn() {} }).host);
  return dumpProgram(program, ({ start, end }) => {
    const [{ text }, offset] = sourceAt(sources, start);
    return text.slice(offset, offset + end - start);
  });
}
