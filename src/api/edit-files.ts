import type { Failure } from '../failure.js';
import type { FileJob } from '../files/job.js';
import { type ByteString, toText } from '../text/bytes.js';
import { toSedgeError } from './error.js';
import { misuse, sessionOptionsOf } from './options.js';
import { type Compiled, guarded } from './portable-program.js';
import { prepare } from './prepare.js';
import { runOnFiles } from './run-on-files.js';
import type { EditOptions, EditResult } from './types.js';

function pathsOf(patterns: string | readonly string[]): readonly string[] {
  const paths = typeof patterns === 'string' ? [patterns] : patterns;
  if (Array.isArray(paths) && paths.every((path) => typeof path === 'string')) return paths;
  throw misuse('the files to edit must be a list of names or globs');
}

export async function editFiles(
  { prepared: { sources, settings, script }, allow, limits, warn }: Compiled,
  patterns: string | readonly string[],
  options: EditOptions = {},
): Promise<EditResult[]> {
  const { dryRun, backup, include, exclude, signal } = options;
  const paths = guarded(() => pathsOf(patterns));
  const sessionOptions = guarded(() => sessionOptionsOf(options, limits));
  // Scopes, and what a script may do, are different in place.
  const prepared = prepare(sources, { ...settings, inPlace: true }, () => script);
  const results: EditResult[] = [];
  const problems: Failure[] = [];
  let diff: ByteString = '';
  const job: FileJob = {
    operands: paths.map((path) => ({ kind: 'path', path })),
    inPlace: { mode: dryRun ? 'diff' : 'replace', backup },
    stdout: { write() {} },
    include,
    exclude,
    allow,
    signal,
    listener: {
      problem: (failure) => problems.push(failure),
      warning: warn,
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
