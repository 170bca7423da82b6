const LONGEST_REST = 1024;

/** Spaces out the tries of a shortcut that keeps failing to pay, so that it costs next to nothing. */
export class BackOff {
  private rest = 0;

  constructor(private wait: number) {}

  isDue(): boolean {
    return this.wait === 0 || --this.wait === 0;
  }

  report(paid: boolean): void {
    this.rest = paid ? 0 : Math.min(this.rest * 2 + 1, LONGEST_REST);
    this.wait = this.rest >> 2;
  }
}
