import type { ByteString } from '../bytes.js';

/** Bytes that can be read in any order. A read may give fewer than were asked for, but not none. */
export interface Content {
  readonly size: number;
  readAt(position: number, length: number): ByteString;
}

const READ_SIZE = 64 * 1024;

/** The content in pieces of whole lines, each with its newline if it has one. */
export function* piecesOfLines(content: Content, readSize = READ_SIZE): Generator<ByteString, undefined> {
  let started = '';
  for (let position = 0; position < content.size;) {
    const bytes = content.readAt(position, Math.min(readSize, content.size - position));
    position += bytes.length;
    const end = position < content.size ? bytes.lastIndexOf('\n') + 1 : bytes.length;
    if (end > 0) yield started + bytes.slice(0, end);
    started = end > 0 ? bytes.slice(end) : started + bytes;
  }
}

export interface WindowSize {
  readonly lines: number;
  readonly bytes: number;
}

/** The next lines of some content: as many as may be in memory at once. */
export class LineWindow {
  lines: ByteString[] = [];
  /** From the start of the window to the end of the content. */
  bytesLeft: number;
  private bytesHeld = 0;
  private readonly pieces: Iterator<ByteString, undefined>;

  constructor(
    content: Content,
    private readonly size: WindowSize,
  ) {
    this.bytesLeft = content.size;
    this.pieces = piecesOfLines(content, Math.min(size.bytes, READ_SIZE));
  }

  get reachesEnd(): boolean {
    return this.bytesHeld === this.bytesLeft;
  }

  fill(): void {
    const { lines, size } = this;
    while (lines.length < size.lines && this.bytesHeld < size.bytes) {
      const piece = this.pieces.next().value;
      if (piece === undefined) return;
      this.bytesHeld += piece.length;
      for (let start = 0; start < piece.length;) {
        const end = piece.indexOf('\n', start) + 1 || piece.length;
        lines.push(piece.slice(start, end));
        start = end;
      }
    }
  }

  drop(count: number): void {
    let bytes = 0;
    for (let index = 0; index < count; index++) bytes += this.lines[index].length;
    this.bytesHeld -= bytes;
    this.bytesLeft -= bytes;
    this.lines = this.lines.slice(count);
  }
}
