import fs from 'node:fs';
import type { ByteString } from '../../text/bytes.js';
import type { Sink } from '../../vm/ports.js';
import { attempt, BLOCK_SIZE, cannot, errorCode, withoutBlocking } from '../system.js';
import { AT_ONCE, WAIT, type Schedule, type Work } from '../work.js';

/** Each attempt converts all that it is given, even if a pipe takes only a part. */
const LARGEST_WRITE = 4 * BLOCK_SIZE;

/** Writes to an open descriptor, which may be a pipe or a terminal that is slow, non-blocking or gone. */
export class DescriptorSink implements Sink {
  /** Nobody reads the other end any more. */
  isBroken = false;
  private readonly waiting: ByteString[] = [];
  private nonBlocking?: number;

  /** Given a schedule, the sink waits for a slow reader between two slices of the script. */
  constructor(
    private readonly fd: number,
    private readonly name: string,
    private readonly schedule: Schedule = AT_ONCE,
  ) {}

  write(bytes: ByteString): void {
    if (this.waiting.length > 0) return void this.waiting.push(bytes);
    const rest = this.writeSome(bytes);
    if (rest === '') return;
    this.waiting.push(rest);
    this.schedule.add(this.drain());
  }

  /** Leaves open the descriptor that the sink was given. */
  release(): void {
    const { fd, nonBlocking = fd } = this;
    if (nonBlocking !== fd) attempt(() => fs.closeSync(nonBlocking));
  }

  private *drain(): Work {
    const { waiting } = this;
    while (waiting.length > 0) {
      const before = waiting[0].length;
      waiting[0] = this.writeSome(waiting[0]);
      if (waiting[0] === '') waiting.shift();
      else yield waiting[0].length === before ? WAIT : undefined;
    }
  }

  /** Returns what could not be written yet. */
  private writeSome(bytes: ByteString): ByteString {
    const { schedule } = this;
    if (schedule.responsive) this.nonBlocking ??= withoutBlocking(this.fd, undefined, fs.constants.O_WRONLY);
    try {
      while (bytes !== '') {
        const count = fs.writeSync(
          this.nonBlocking ?? this.fd,
          bytes.slice(0, LARGEST_WRITE),
          null,
          'latin1',
        );
        bytes = bytes.slice(count);
        schedule.noteActivity();
      }
    } catch (error) {
      const code = errorCode(error);
      if (code === 'EAGAIN' || code === 'EINTR') return bytes;
      this.isBroken = code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF';
      throw cannot(`write to ${this.name}`, error);
    }
    return '';
  }
}
