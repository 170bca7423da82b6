import {
  type JobListener,
  type Progress,
  type Source,
  type Stats,
  toSedgeError,
} from '../api/command-line.js';
import { type ByteString, toBytes } from '../text/bytes.js';
import { coloured, DiffPainter, isRegularFile, paintFor } from './terminal.js';
import { restrainHeap } from './heap.js';
import { formatError, formatNote } from './messages.js';
import type { Options } from './options.js';
import { ProgressBar } from './progress.js';
import type { Interruption } from './signals.js';
import { printBytes, printError, STDERR, STDOUT } from './system.js';

/** The exit statuses that do not come from `q` and `Q`. */
export const STATUS = {
  ok: 0,
  badUsage: 1,
  unreadableInput: 2,
  changeCheck: 3,
  failure: 4,
  /** awk has one for every error. */
  awkFailure: 2,
} as const;

/** Tells the user what happens during a run, and works out the exit status from it. */
export class Reporter implements JobListener {
  private readonly bar?: ProgressBar;
  private readonly painter?: DiffPainter;
  private readonly listsChanges: boolean;
  private problemStatus: number = STATUS.ok;
  private anyChanged = false;

  constructor(
    private readonly options: Options,
    private readonly sources: readonly Source[],
    private readonly interruption: Interruption,
  ) {
    const writesFiles = options.editsInPlace || options.has('output') || isRegularFile(STDOUT);
    if (writesFiles && !options.has('debug') && !options.has('confirm')) this.bar = new ProgressBar();
    if (options.has('diff') && paintFor(STDOUT) === coloured) this.painter = new DiffPainter();
    this.listsChanges = options.has('check') && !options.has('diff');
  }

  problem(thrown: unknown): void {
    const error = toSedgeError(thrown, this.sources);
    if (error.code === 'ABORTED') return;
    this.clearProgress();
    printError(formatError(error, paintFor(STDERR)));
    const scriptAtFault = ['SYNTAX', 'REGEX', 'SCRIPT', 'USAGE'].includes(error.code);
    if (this.options.has('awk')) this.problemStatus = STATUS.awkFailure;
    else if (scriptAtFault) this.problemStatus = STATUS.badUsage;
    else if (error.code !== 'INPUT') this.problemStatus = STATUS.failure;
    else this.problemStatus ||= STATUS.unreadableInput;
  }

  warning(message: string): void {
    this.clearProgress();
    printError(formatNote(message));
  }

  edited(path: string, changed: boolean): void {
    this.anyChanged ||= changed;
    if (changed && this.listsChanges) this.preview(toBytes(`${path}\n`));
  }

  diff(path: string, lines: ByteString): void {
    this.anyChanged = true;
    this.preview(this.painter?.paint(path, lines) ?? lines);
  }

  progress(progress: Progress): void {
    restrainHeap();
    this.bar?.update(progress);
  }

  needsCleanUp(): void {
    this.interruption.intercept();
  }

  clearProgress(): void {
    this.bar?.clear();
  }

  /** The exit status, given that of the script's `q`. */
  conclude(scriptStatus: number): number {
    const status = this.problemStatus || scriptStatus;
    if (status !== STATUS.ok) return status;
    if (this.anyChanged) return this.options.has('check') ? STATUS.changeCheck : STATUS.ok;
    if (!this.options.has('require-change')) return STATUS.ok;
    this.warning('no file changed');
    return STATUS.changeCheck;
  }

  summarize({ filesRead, filesChanged, replacements }: Stats): void {
    const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
    const changed = this.options.has('diff') || this.options.has('check') ? 'would change' : 'changed';
    this.warning(
      `${counted(filesRead, 'file')} read, ${filesChanged} ${changed}, ${counted(replacements, 'replacement')}`,
    );
  }

  private preview(bytes: ByteString): void {
    this.clearProgress();
    if (!printBytes(bytes)) this.interruption.stopRun();
  }
}
