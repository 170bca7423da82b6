import fs from 'node:fs';
import { WAIT, type Schedule, type Work } from '../work.js';

/** Enough to keep Node's threads busy, and few enough for a limit of 64 descriptors. */
const MOST_PENDING = 12;

/**
 * Closes replaced files on other threads. Whoever lets go of a file last waits while its blocks are freed,
 * which on some disks takes ten times as long as all the rest of a small edit.
 */
export class Releaser {
  private pending = 0;

  constructor(private readonly schedule: Schedule) {}

  release(fd: number): void {
    this.pending++;
    fs.close(fd, () => {
      this.pending--;
      this.schedule.noteActivity();
    });
  }

  *makeRoom(): Work {
    while (this.pending >= MOST_PENDING) yield WAIT;
  }

  *finish(): Work {
    while (this.pending > 0) yield WAIT;
  }
}
