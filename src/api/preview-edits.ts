/** For the playground, and not exported from the package: `editFiles` edits only files that are on a disk. */

import { Failure } from '../failure.js';
import { asByteString, type ByteString, toBytes, toText } from '../text/bytes.js';
import { diffText } from '../text/diff/unified.js';
import type { EditSink } from '../runtime/ports.js';
import type { Compiled } from './compiled.js';
import { createLibrary } from './library.js';
import { MemoryInput } from './memory-input.js';
import { forEditingInPlace } from './prepare.js';
import { Run } from './run.js';
import { openSealedHost } from './sealed-host.js';
import type { CompileOptions, Execution, MemoryFile } from './types.js';

const library = createLibrary(openSealedHost, (compiled: Compiled) => compiled);

/** What `--diff` would print for files that are held in memory. */
export function previewEdits(
  script: string,
  options: CompileOptions,
  files: readonly MemoryFile<string>[],
): Pick<Execution<string>, 'output' | 'exitCode'> {
  const given = library.compile(script, options);
  const compiled = { ...given, prepared: forEditingInPlace(given.prepared) };
  const mostBytes = compiled.limits?.bytes ?? Infinity;
  let diff: ByteString = '';
  const inputs = files.map(({ name, content }, index) => {
    let edited: ByteString = '';
    const sink: EditSink = {
      write(bytes) {
        edited += asByteString(bytes);
        if (diff.length + edited.length > mostBytes)
          throw new Failure('LIMIT', `the result is over the limit of ${mostBytes} bytes`);
      },
      keep: () => false,
      close: () => (diff += diffText(name, toBytes(content), edited)),
      abandon() {},
    };
    return Object.assign(new MemoryInput(name, index, compiled).add(content).complete(), {
      edit: () => sink,
    });
  });
  const run = new Run(compiled, inputs, { write() {} }, { limits: compiled.limits });
  return run.complete(() => ({ output: toText(diff), exitCode: run.session.exitCode }));
}
