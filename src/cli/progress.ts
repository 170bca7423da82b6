import type { Progress } from '../api/command-line.js';
import { keepEnd, visible } from './display.js';
import { printError, STDERR } from './system.js';
import { isTerminal, terminalColumns } from './terminal.js';

const FIRST_DRAW_MS = 1000;
const REDRAW_MS = 100;
const BAR_COLUMNS = 20;
const ERASE_TO_END = '\x1b[K';

/** Shows long work on the last line of standard error, if that is a terminal. */
export class ProgressBar {
  private nextDraw = Date.now() + FIRST_DRAW_MS;
  private columns?: number;
  private drawn = false;

  update(progress: Progress): void {
    const now = Date.now();
    // Little input of unknown size is likely being typed, on the very line that the bar would take.
    const isTrickle = progress.size === undefined && progress.fileCount <= 1 && progress.bytesDone < 1e6;
    if (now < this.nextDraw || isTrickle) return;
    if (!this.columns && !isTerminal(STDERR)) {
      this.nextDraw = Infinity;
      return;
    }
    this.columns ??= terminalColumns(STDERR);
    this.nextDraw = now + REDRAW_MS;
    this.drawn = true;
    printError(`\r${formatProgress(progress, this.columns - 1)}${ERASE_TO_END}`);
  }

  /** Makes room for other output. */
  clear(): void {
    if (this.drawn) printError(`\r${ERASE_TO_END}`);
    this.drawn = false;
  }
}

export function formatProgress(progress: Progress, columns: number): string {
  const { file, filesDone, fileCount, bytesDone, size } = progress;
  const several = fileCount > 1;
  const partOfFile = size ? Math.min(1, bytesDone / size) : 0;
  const done = Math.min(1, (filesDone + partOfFile) / Math.max(1, fileCount));
  const filled = '#'.repeat(Math.floor(done * BAR_COLUMNS)).padEnd(BAR_COLUMNS, '-');
  const bar = several || size ? `[${filled}] ${String(Math.floor(done * 100)).padStart(3)}%  ` : '';
  const amount = several ? `${filesDone}/${fileCount} files` : `${Math.floor(bytesDone / 1e6)} MB`;
  const figures = `${bar}${amount}  `;
  const room = columns - figures.length;
  return room > 3 ? figures + keepEnd(visible(file), room) : figures.slice(0, columns);
}
