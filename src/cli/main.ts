/**
 * The command. `options.ts` reads the arguments against the table in `flags.ts`, `invocation.ts` compiles the
 * script, `job.ts` says which files to work on, and `reporter.ts` tells the user what happens. All work on text
 * and files is the library's.
 */

import {
  DEFAULT_OPTIONS,
  dump,
  emptyStats,
  type FileJob,
  describeSlip,
  refuseSlips,
  runOnFiles,
  toSedgeError,
} from '../api/command-line.js';
import { Questioner } from './confirm.js';
import { explain } from './explain/explain.js';
import { helpText, versionText } from './help.js';
import { type Invocation, invocationOf } from './invocation.js';
import { jobOf } from './job.js';
import { formatError, formatNote } from './messages.js';
import { Options } from './options.js';
import { Reporter, STATUS } from './reporter.js';
import { Interruption } from './signals.js';
import { commandArguments, print, printError, STDERR, STDOUT } from './system.js';
import { isTerminal, paintFor, terminalColumns } from './terminal.js';
import { DebugTracer } from './trace.js';

/** Runs the command, and gives its exit status. It never rejects. */
export async function main(
  args: readonly string[] = commandArguments(),
  name = process.argv[1],
): Promise<number> {
  try {
    const given = Options.parse(args, process.env, name);
    if (given.has('help') || given.has('version')) {
      const isAwk = given.has('awk');
      print(given.has('help') ? helpText(given.last('help') ?? '', isAwk) : versionText(isAwk));
      return STATUS.ok;
    }
    given.check();
    const invocation = invocationOf(given);
    if (given.has('explain'))
      print(explain(invocation, isTerminal(STDOUT) ? terminalColumns(STDOUT) : undefined));
    else if (given.has('dump')) print(dump(invocation.prepared, given.last('dump') === 'js'));
    else return await run(invocation);
    return STATUS.ok;
  } catch (thrown) {
    const error = toSedgeError(thrown);
    printError(formatError(error, paintFor(STDERR)));
    if (Options.isAwk(args, name)) return STATUS.awkFailure;
    return error.code === 'IO' || error.code === 'INTERNAL' ? STATUS.failure : STATUS.badUsage;
  }
}

/** For tests and measurements. Neither changes a result. */
function chooseTier({ SEDGE_TIER: tier, SEDGE_BLOCK_SIZE: size }: NodeJS.ProcessEnv): void {
  if (tier === 'vm' || tier === 'jit') DEFAULT_OPTIONS.tier = tier;
  if (Number(size) >= 1) DEFAULT_OPTIONS.pieceSize = Math.trunc(Number(size));
}

async function run({ options, prepared, slips }: Invocation): Promise<number> {
  refuseSlips(prepared, slips);
  chooseTier(process.env);
  for (const slip of slips)
    if (!slip.isRefused) printError(formatNote(`warning: ${describeSlip(slip, prepared.sources)}`));
  const questioner = options.has('confirm') ? new Questioner() : undefined;
  const stats = emptyStats();
  const interruption = new Interruption();
  const reporter = new Reporter(options, prepared.sources, interruption);
  const tracer = prepared.settings.trace ? new DebugTracer(prepared.sources, printError) : undefined;
  const job: FileJob = {
    ...jobOf(options),
    listener: reporter,
    confirm: questioner && ((hunk) => questioner.ask(hunk)),
    get signal() {
      return interruption.signal;
    },
  };
  let scriptStatus: number = STATUS.ok;
  try {
    scriptStatus = await runOnFiles(prepared, job, tracer, {
      ...(options.has('awk') && awkRunOptions(options)),
      stats,
    });
    tracer?.endRun();
  } catch (thrown) {
    tracer?.endRun();
    reporter.problem(thrown);
  }
  questioner?.close();
  reporter.clearProgress();
  await interruption.release();
  const status = reporter.conclude(scriptStatus);
  if (options.has('stats')) reporter.summarize(stats);
  return status;
}

function awkRunOptions(options: Options): { isWatched: boolean; regexVars: string[] } {
  const latest = new Map(options.all('var').map((assignment) => [assignment.split('=', 1)[0], assignment]));
  return {
    isWatched: isTerminal(STDOUT),
    regexVars: [...latest.values()].filter((assignment) => /^\w+=@\//.test(assignment)),
  };
}
