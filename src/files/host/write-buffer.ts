import type { Bytes } from '../../text/bytes.js';

const CAPACITY = 24 * 1024 * 1024;
const NEARLY_FULL = CAPACITY - 2 * 1024 * 1024;
const GATHER_SIZE = 256 * 1024;

/** A record is two words, where the next one of its chain is and how long it is, and then its bytes. */
const RECORD_HEAD = 8;
const NONE = -1;

/** The records of one file. */
export class Chain {
  first = NONE;
  last = NONE;

  get isEmpty(): boolean {
    return this.first === NONE;
  }
}

/**
 * Holds small writes to any number of files in one block of memory, so that a file is opened once for
 * many of them.
 */
export class WriteBuffer {
  // Pages that are never touched take no memory.
  private readonly bytes = Buffer.allocUnsafeSlow(CAPACITY);
  private readonly words = new Int32Array(this.bytes.buffer);
  private readonly gathered = Buffer.allocUnsafeSlow(GATHER_SIZE);
  private used = 0;

  get isNearlyFull(): boolean {
    return this.used >= NEARLY_FULL;
  }

  hasRoomFor(length: number): boolean {
    return length <= GATHER_SIZE && this.used + RECORD_HEAD + length <= CAPACITY;
  }

  append(chain: Chain, bytes: Bytes): void {
    const record = this.used >> 2;
    this.words[record] = NONE;
    this.words[record + 1] = bytes.length;
    if (typeof bytes === 'string') this.bytes.write(bytes, this.used + RECORD_HEAD, 'latin1');
    else this.bytes.set(bytes, this.used + RECORD_HEAD);
    this.used += RECORD_HEAD + ((bytes.length + 3) & ~3);
    if (chain.isEmpty) chain.first = record;
    else this.words[chain.last] = record;
    chain.last = record;
  }

  /** Takes records from the start of a chain. The result is valid until the next call. */
  take(chain: Chain): Buffer {
    const { bytes, words, gathered } = this;
    let size = 0;
    for (; !chain.isEmpty && size + words[chain.first + 1] <= GATHER_SIZE; chain.first = words[chain.first]) {
      const start = (chain.first << 2) + RECORD_HEAD;
      size += bytes.copy(gathered, size, start, start + words[chain.first + 1]);
    }
    return gathered.subarray(0, size);
  }

  /** To be called when all chains are empty. */
  reset(): void {
    this.used = 0;
  }
}
