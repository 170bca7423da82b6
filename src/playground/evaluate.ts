// The library's side of the page. It runs in the worker.
import { compile, type CompileOptions, SedgeError } from '../api/browser.js';
import { previewEdits } from '../api/preview-edits.js';
import type { PageState } from './state.js';

const LIMITS = { bytes: 32 * 1024 * 1024 };
/** A page that is given more than this stops responding while it lays it out. */
const MOST_SHOWN = 100_000;
const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;

export interface Problem extends Pick<
  SedgeError,
  'reason' | 'hint' | 'line' | 'column' | 'file' | 'inputLine'
> {
  /** How much of the script is at fault, from the column on. */
  readonly length?: number;
}

/** Plain data, which a worker can send. */
export type Evaluation =
  | { readonly problem: Problem }
  | {
      readonly problem?: undefined;
      readonly output: string;
      readonly isCut: boolean;
      readonly exitCode: number;
      readonly warnings: readonly string[];
    };

export function evaluate({ script, flags, separator, vars, old, fresh, view, files }: PageState): Evaluation {
  const assignments = vars.split('\n').filter(Boolean);
  const malformed = assignments.find((line) => !ASSIGNMENT.test(line));
  if (malformed)
    return { problem: { reason: `"${malformed}" does not set a variable`, hint: 'write name=value' } };

  const warnings: string[] = [];
  const options: CompileOptions = {
    dialect: flags.includes('A') ? 'awk' : 'sed',
    quiet: flags.includes('n'),
    extended: flags.includes('E'),
    perl: flags.includes('P'),
    separate: flags.includes('s'),
    nullData: flags.includes('z'),
    csv: flags.includes('c'),
    header: flags.includes('h'),
    paragraphs: flags.includes('p'),
    whole: flags.includes('f'),
    fieldSeparator: separator || undefined,
    vars: Object.fromEntries(assignments.map((line) => line.split(ASSIGNMENT).slice(1, 3))),
    ...(old && { replace: [[old, fresh]], word: flags.includes('w'), keepCase: flags.includes('k') }),
    limits: LIMITS,
    onWarning: (message) => warnings.push(message),
  };
  try {
    const { output, exitCode } =
      view === 'diff' ? previewEdits(script, options, files) : compile(script, options).execute(files);
    return { output: output.slice(0, MOST_SHOWN), isCut: output.length > MOST_SHOWN, exitCode, warnings };
  } catch (error) {
    if (!(error instanceof SedgeError)) throw error;
    const { reason, hint, line, column, file, inputLine, excerpt } = error;
    return { problem: { reason, hint, line, column, file, inputLine, length: excerpt?.length } };
  }
}
