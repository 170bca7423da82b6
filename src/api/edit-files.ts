import type { Failure } from '../failure.js';
import type { FileJob } from '../files/job.js';
import { type ByteString, toText } from '../text/bytes.js';
import { asyncOptionsOf, type Compiled } from './compiled.js';
import { guarded, toSedgeError } from './error.js';
import { EDIT, isTextList, misuse } from './option-rules.js';
import { forEditingInPlace } from './prepare.js';
import { runOnFiles } from './run-on-files.js';
import type { EditOptions, EditResult } from './types.js';

function pathsOf(patterns: string | readonly string[]): readonly string[] {
  const paths = typeof patterns === 'string' ? [patterns] : patterns;
  if (isTextList(paths)) return paths;
  throw misuse('the files to edit must be a list of names or globs');
}

export async function editFiles(
  compiled: Compiled,
  patterns: string | readonly string[],
  options: EditOptions = {},
): Promise<EditResult[]> {
  const { sources } = compiled.prepared;
  const paths = guarded(() => pathsOf(patterns));
  const sessionOptions = guarded(() => asyncOptionsOf(compiled, options, EDIT));
  const { dryRun, backup, include, exclude } = options;
  const prepared = forEditingInPlace(compiled.prepared);
  const results: EditResult[] = [];
  const problems: Failure[] = [];
  let diff: ByteString = '';
  const job: FileJob = {
    operands: paths.map((path) => ({ kind: 'path', path })),
    isAwk: prepared.settings.dialect === 'awk',
    inPlace: { mode: dryRun ? 'diff' : 'replace', backup },
    stdout: { write() {} },
    include,
    exclude,
    allow: compiled.allow,
    signal: sessionOptions.signal,
    listener: {
      problem: (failure) => problems.push(failure),
      warning: compiled.warn,
      diff: (_, lines) => (diff += lines),
      edited(path, changed) {
        results.push(dryRun ? { path, changed, diff: toText(diff) } : { path, changed });
        diff = '';
      },
    },
  };
  if (paths.length > 0) await runOnFiles(prepared, job, undefined, sessionOptions);
  if (problems.length > 0) throw toSedgeError(problems[0], sources);
  return results;
}
