import fs from 'node:fs';
import type { ByteString } from '../../text/bytes.js';
import type { Input, NOT_YET, Reader } from '../../runtime/ports.js';
import { FileSpool } from '../spool.js';
import { attempt, BLOCK_SIZE, cannot, statOpen } from '../system.js';
import type { Schedule } from '../work.js';
import { hasTrueSize, RegularFile } from './regular-file.js';
import { awaitBytes, Stream, type Source } from './stream.js';

/** Node has no `lseek`. Linux tells the offset, and reading moves it forwards. */
function currentOffset(): number | undefined {
  try {
    const match = /^pos:\s*(\d+)/.exec(fs.readFileSync('/proc/self/fdinfo/0', 'latin1'));
    return match ? Number(match[1]) : undefined;
  } catch {
    return undefined;
  }
}

/** The one standard input that `-`, `/dev/stdin` and the commands that a script starts all share. */
export class StandardInput implements Source {
  private opened?: RegularFile | Stream;
  private replayed?: FileSpool;

  constructor(
    private readonly schedule: Schedule,
    private readonly blockSize: number,
    private readonly limitOf: (name: string, stats: fs.Stats) => number = () => Infinity,
  ) {}

  get position(): number {
    return this.opened?.position ?? 0;
  }

  private get source(): RegularFile | Stream {
    return (this.opened ??= this.open());
  }

  read(): ByteString | typeof NOT_YET | undefined {
    return this.source.read();
  }

  /** A view of what is left of a regular file, in which that starts at 0. */
  rest(): Input['seekable'] {
    const file = this.source;
    if (!(file instanceof RegularFile)) return undefined;
    const start = file.position;
    return {
      size: Math.max(file.size - start, 0),
      readAt: (position, length) => file.readAt(start + position, length),
      get position() {
        return file.position - start;
      },
      seek: (position) => file.seek(start + position),
      peekInto: (buffer) => file.peekInto(buffer),
    };
  }

  unread(byteCount: number): void {
    if (this.opened instanceof RegularFile) this.opened.seek(this.opened.position - byteCount);
  }

  reader(): Reader {
    return { read: () => awaitBytes(this), close() {} };
  }

  /** Gives the same bytes each time. */
  replay(): Reader {
    const spool = (this.replayed ??= new FileSpool());
    let position = 0;
    const read = (): ByteString | undefined => {
      if (position === spool.size) spool.write(awaitBytes(this) ?? '');
      const bytes = spool.readAt(position, BLOCK_SIZE);
      position += bytes.length;
      return bytes || undefined;
    };
    return { read, close() {} };
  }

  /** A file is read by position. This moves its offset past what was used, for whoever reads it next. */
  handOver(): void {
    if (!(this.opened instanceof RegularFile)) return;
    let left = this.opened.position - (currentOffset() ?? Infinity);
    const buffer = Buffer.allocUnsafeSlow(4 * BLOCK_SIZE);
    attempt(() => {
      while (left > 0) left -= fs.readSync(0, buffer, 0, Math.min(left, buffer.length), null) || left;
    });
  }

  close(): void {
    this.handOver();
    this.replayed?.close();
    if (this.opened instanceof Stream) this.opened.close();
  }

  private open(): RegularFile | Stream {
    let stats: fs.Stats;
    try {
      stats = statOpen(0);
    } catch (error) {
      throw cannot('read standard input', error);
    }
    const offset = hasTrueSize(0, stats) ? currentOffset() : undefined;
    if (offset === undefined) return new Stream(0, undefined, stats, this.schedule, this.blockSize);
    const file = new RegularFile('standard input', 0, stats, this.limitOf('standard input', stats));
    file.seek(offset);
    return file;
  }
}
