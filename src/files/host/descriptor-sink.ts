import fs from 'node:fs';
import { asArray, type Bytes } from '../../text/bytes.js';
import type { Sink } from '../../runtime/ports.js';
import { withoutBlocking } from '../blocking.js';
import { attempt, cannot, errorCode, writeSome } from '../system.js';
import { AT_ONCE, finishNow, WAIT, type Schedule, type Work } from '../work.js';

/** Writes to an open descriptor, which may be a pipe or a terminal that is slow, non-blocking or gone. */
export class DescriptorSink implements Sink {
  /** Nobody reads the other end any more. */
  isBroken = false;
  private readonly waiting: Uint8Array[] = [];
  private nonBlocking?: number;

  /** Given a schedule, the sink waits for a slow reader between two slices of the script. */
  constructor(
    private readonly fd: number,
    private readonly name: string,
    private readonly schedule: Schedule = AT_ONCE,
  ) {}

  write(bytes: Bytes): void {
    const { waiting } = this;
    const array = asArray(bytes);
    const written = waiting.length > 0 ? 0 : this.writeAvailable(array);
    if (written === array.length) return;
    waiting.push(Buffer.from(array.subarray(written)));
    if (waiting.length === 1) this.schedule.add(this.drain());
  }

  /** Waits until the reader has taken all that was written. */
  finish(): void {
    finishNow(this.drain());
  }

  /** Leaves open the descriptor that the sink was given. */
  release(): void {
    const { fd, nonBlocking = fd } = this;
    if (nonBlocking !== fd) attempt(() => fs.closeSync(nonBlocking));
  }

  private *drain(): Work {
    const { waiting } = this;
    while (waiting.length > 0) {
      const written = this.writeAvailable(waiting[0]);
      waiting[0] = waiting[0].subarray(written);
      if (waiting[0].length === 0) waiting.shift();
      else yield written === 0 ? WAIT : undefined;
    }
  }

  /** Returns how many of the bytes the descriptor took. */
  private writeAvailable(bytes: Uint8Array): number {
    const { schedule } = this;
    if (schedule.responsive) this.nonBlocking ??= withoutBlocking(this.fd, undefined, fs.constants.O_WRONLY);
    let written = 0;
    try {
      while (written < bytes.length) {
        written += writeSome(this.nonBlocking ?? this.fd, bytes, written, null);
        schedule.noteActivity();
      }
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EAGAIN' || code === 'EINTR') return written;
      this.isBroken = code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF';
      throw cannot(`write to ${this.name}`, error);
    }
    return written;
  }
}
