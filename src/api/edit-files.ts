import { Failure } from '../failure.js';
import type { Answer, FileJob } from '../files/job.js';
import { emptyStats } from '../runtime/options.js';
import { type ByteString, toText } from '../text/bytes.js';
import { asyncOptionsOf, type Compiled, withHidden } from './compiled.js';
import { guarded, toSedgeError } from './error.js';
import { EDIT, isTextList, misuse } from './option-rules.js';
import { forEditingInPlace } from './prepare.js';
import { runOnFiles } from './run-on-files.js';
import type { EditOptions, EditResult, EditResults } from './types.js';

function pathsOf(patterns: string | readonly string[]): readonly string[] {
  const paths = typeof patterns === 'string' ? [patterns] : patterns;
  if (isTextList(paths)) return paths;
  throw misuse('the files to edit must be a list of names or globs');
}

const ANSWERS: readonly unknown[] = ['yes', 'no', 'all', 'quit'] satisfies Answer[];

function questionerOf({ confirm, dryRun }: EditOptions): FileJob['confirm'] {
  if (!confirm) return undefined;
  if (dryRun) throw misuse('confirm cannot be used with dryRun');
  return async (hunk) => {
    let answer;
    try {
      answer = await confirm(hunk);
    } catch (cause) {
      throw new Failure('RUNTIME', `confirm failed on ${hunk.path}`, { cause });
    }
    if (typeof answer === 'boolean') return answer ? 'yes' : 'no';
    if (ANSWERS.includes(answer)) return answer;
    throw misuse("confirm must give true, false, 'yes', 'no', 'all' or 'quit'");
  };
}

export async function editFiles(
  compiled: Compiled,
  patterns: string | readonly string[],
  options: EditOptions = {},
): Promise<EditResults> {
  const { sources } = compiled.prepared;
  const paths = guarded(() => pathsOf(patterns));
  const sessionOptions = guarded(() => asyncOptionsOf(compiled, options, EDIT));
  const { dryRun, backup, create, include, exclude } = options;
  const confirm = guarded(() => questionerOf(options));
  const prepared = forEditingInPlace(compiled.prepared);
  const stats = emptyStats();
  /** The count of replacements at the start of each file. A file may be done only after the next has begun. */
  const marks: { path: string; count: number }[] = [];
  let marksUsed = 0;
  const replacementsIn = (path: string): number => {
    while (marks[marksUsed].path !== path) marksUsed++;
    const { count } = marks[marksUsed++];
    return (marks.at(marksUsed)?.count ?? stats.replacements) - count;
  };
  const results: EditResult[] = [];
  const problems: Failure[] = [];
  let diff: ByteString = '';
  const job: FileJob = {
    operands: paths.map((path) => ({ kind: 'path', path })),
    isAwk: prepared.settings.dialect === 'awk',
    inPlace: { mode: dryRun ? 'diff' : 'replace', backup, create },
    confirm,
    stdout: { write() {} },
    include,
    exclude,
    allow: compiled.allow,
    signal: sessionOptions.signal,
    listener: {
      problem: (failure) => problems.push(failure),
      warning: compiled.warn,
      diff: (_, lines) => (diff += lines),
      began: (path) => marks.push({ path, count: stats.replacements }),
      edited(path, changed) {
        const result = dryRun ? { path, changed, diff: toText(diff) } : { path, changed };
        results.push(withHidden(result, 'replacements', replacementsIn(path)));
        diff = '';
      },
    },
  };
  if (paths.length > 0) await runOnFiles(prepared, job, undefined, { ...sessionOptions, stats });
  if (problems.length > 0) throw toSedgeError(problems[0], sources);
  return withHidden(results, 'stats', stats);
}
