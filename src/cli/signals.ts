import { setBlocking } from '../api/command-line.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Lets a run clean up before a signal ends the process. Until `intercept` is called signals act as ever,
 * which is the only way to stop a read that blocks.
 */
export class Interruption {
  private controller?: AbortController;
  private intercepting = false;
  private received?: NodeJS.Signals;

  /** There is none until the run is stopped: Node takes a millisecond to make its first controller. */
  get signal(): AbortSignal | undefined {
    return this.controller?.signal;
  }

  stopRun(): void {
    (this.controller ??= new AbortController()).abort();
  }

  intercept(): void {
    if (this.intercepting) return;
    this.intercepting = true;
    for (const name of SIGNALS) process.on(name, this.onSignal);
  }

  /** Dies by the signal that came, if one did, so that a shell's loop stops too. */
  async release(): Promise<void> {
    if (!this.intercepting) return;
    // Node hears of a signal once in each turn of its loop, and this turn may be past that point.
    await new Promise(setImmediate);
    await new Promise(setImmediate);
    for (const name of SIGNALS) process.off(name, this.onSignal);
    if (!this.received) return;
    // Node puts the descriptors back when it exits, but not when it is killed.
    setBlocking(true);
    // Windows cannot send SIGHUP.
    process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : this.received);
  }

  private readonly onSignal = (name: NodeJS.Signals): void => {
    this.received ??= name;
    this.stopRun();
  };
}
