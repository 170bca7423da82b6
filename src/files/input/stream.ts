import fs from 'node:fs';
import type { ByteString } from '../../text/bytes.js';
import { NOT_YET } from '../../runtime/ports.js';
import { withoutBlocking } from '../blocking.js';
import { attempt, BLOCK_SIZE, cannot, errorCode, readBlock, toPath } from '../system.js';
import { finishNow, WAIT, type Schedule, type Work } from '../work.js';

export interface Source {
  read(): ByteString | typeof NOT_YET | undefined;
  close(): void;
}

export function* nextBytes(source: Source): Work<ByteString | undefined> {
  for (;;) {
    const bytes = source.read();
    if (bytes !== NOT_YET) return bytes;
    yield WAIT;
  }
}

/** For a caller that cannot come back later. */
export function awaitBytes(source: Source): ByteString | undefined {
  const bytes = source.read();
  return bytes === NOT_YET ? finishNow(nextBytes(source)) : bytes;
}

/** A pipe, a terminal, a device: whatever can only be read from start to end. */
export class Stream implements Source {
  position = 0;
  /** The descriptor that is read once the run may no longer block. */
  private nonBlocking?: number;
  private hasEnded = false;

  /** Standard input has no name, and is never closed. */
  constructor(
    private readonly fd: number,
    private readonly name: string | undefined,
    private readonly stats: fs.Stats,
    private readonly schedule: Schedule,
    private readonly blockSize = BLOCK_SIZE,
  ) {}

  read(): ByteString | typeof NOT_YET | undefined {
    if (this.hasEnded) return undefined;
    if (this.schedule.responsive && !this.stats.isFile() && !this.stats.isBlockDevice())
      this.nonBlocking ??= withoutBlocking(this.fd, this.name, fs.constants.O_RDONLY);
    try {
      const bytes = readBlock(this.nonBlocking ?? this.fd, this.blockSize, null);
      this.schedule.noteActivity();
      this.position += bytes.length;
      if (bytes !== '') return bytes;
    } catch (error) {
      if (errorCode(error) === 'EAGAIN' || errorCode(error) === 'EINTR') return NOT_YET;
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) !== 'EOF') throw cannot(`read ${this.name ?? 'standard input'}`, error);
    }
    this.close();
    return undefined;
  }

  close(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    const { fd, nonBlocking = fd } = this;
    if (nonBlocking !== fd) attempt(() => fs.closeSync(nonBlocking));
    if (this.name !== undefined) attempt(() => fs.closeSync(fd));
  }
}

/** A named pipe, whose opening waits for a writer, opened without holding up the event loop. */
export class AwaitedPipe implements Source {
  private opened?: Stream | Error;
  private whenOpened?: () => void;

  constructor(
    private readonly name: string,
    stats: fs.Stats,
    schedule: Schedule,
    blockSize: number,
  ) {
    fs.open(toPath(name), 'r', (error, fd) => {
      this.opened = error ?? new Stream(fd, name, stats, schedule, blockSize);
      this.whenOpened?.();
    });
  }

  get position(): number {
    return this.opened instanceof Stream ? this.opened.position : 0;
  }

  read(): ByteString | typeof NOT_YET | undefined {
    if (this.opened instanceof Error) throw cannot(`read ${this.name}`, this.opened);
    return this.opened ? this.opened.read() : NOT_YET;
  }

  close(): void {
    if (this.opened instanceof Stream) this.opened.close();
    if (this.opened || this.whenOpened) return;
    // Only a writer ends the wait, which would otherwise keep the process alive.
    attempt(() => {
      const writer = fs.openSync(toPath(this.name), fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
      this.whenOpened = () => {
        fs.closeSync(writer);
        this.close();
      };
    });
  }
}
