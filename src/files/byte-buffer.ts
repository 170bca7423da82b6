import type { Bytes } from '../text/bytes.js';

const FIRST_CAPACITY = 1024;

/** Gathers small writes, so that they take one system call. */
export class ByteBuffer {
  length = 0;
  private buffer = Buffer.allocUnsafe(FIRST_CAPACITY);

  /** Valid until the next change. */
  get bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  append(bytes: Bytes): void {
    const length = this.length + bytes.length;
    if (length > this.buffer.length) {
      const old = this.bytes;
      this.buffer = Buffer.allocUnsafe(Math.max(length, 2 * this.buffer.length));
      this.buffer.set(old);
    }
    if (typeof bytes === 'string') this.buffer.write(bytes, this.length, 'latin1');
    else this.buffer.set(bytes, this.length);
    this.length = length;
  }

  clear(): void {
    this.length = 0;
  }
}
