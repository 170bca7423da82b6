import { type FileJob, type Prepared, runOnFiles, type Source, toSedgeError } from '../api/command-line.js';
import { explain } from './explain/explain.js';
import { helpText, versionText } from './help.js';
import { jobOf } from './job.js';
import { formatError } from './messages.js';
import { Options } from './options.js';
import { prepareScript } from './prepare.js';
import { Reporter } from './reporter.js';
import { Interruption } from './signals.js';
import { sourcesOf } from './sources.js';
import { STATUS } from './status.js';
import { commandArguments, print, printError, STDERR } from './system.js';
import { paintFor } from './terminal.js';
import { DebugTracer } from './trace.js';

/** Runs the command, and gives its exit status. It never rejects. */
export async function main(args: readonly string[] = commandArguments()): Promise<number> {
  let sources: readonly Source[] = [];
  try {
    const options = new Options(args, process.env);
    if (options.has('help') || options.has('version')) {
      print(options.has('help') ? helpText() : versionText());
      return STATUS.ok;
    }
    options.check();
    sources = sourcesOf(options);
    const prepared = prepareScript(sources, options);
    if (!options.has('explain')) return await run(prepared, options);
    print(explain(prepared, jobOf(options), options.has('regexp-extended')));
    return STATUS.ok;
  } catch (thrown) {
    const error = toSedgeError(thrown, sources);
    printError(formatError(error, paintFor(STDERR)));
    return error.code === 'IO' ? STATUS.failure : STATUS.badUsage;
  }
}

async function run(prepared: Prepared, options: Options): Promise<number> {
  const interruption = new Interruption();
  const reporter = new Reporter(options, prepared.sources, interruption);
  const tracer = prepared.settings.trace ? new DebugTracer(prepared.sources, printError) : undefined;
  const job: FileJob = {
    ...jobOf(options),
    listener: reporter,
    get signal() {
      return interruption.signal;
    },
  };
  let scriptStatus: number = STATUS.ok;
  try {
    scriptStatus = await runOnFiles(prepared, job, tracer);
  } catch (thrown) {
    reporter.problem(thrown);
  }
  reporter.clearProgress();
  await interruption.release();
  return reporter.conclude(scriptStatus);
}
