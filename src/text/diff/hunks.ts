import type { ByteString } from '../bytes.js';
import { piecesOfLines, type Content } from './lines.js';

/** Room for text that may be too long for memory. */
export interface Scratch extends Content {
  write(bytes: ByteString): void;
  close(): void;
}

const CONTEXT = 3;

function marked(mark: string, line: ByteString): ByteString {
  return line.endsWith('\n') ? mark + line : `${mark}${line}\n\\ No newline at end of file\n`;
}

function range(linesBefore: number, count: number): string {
  if (count === 0) return `${linesBefore},0`;
  return count === 1 ? `${linesBefore + 1}` : `${linesBefore + 1},${count}`;
}

/** A hunk's first line says how long it is, so the rest has to wait in scratch space. */
interface Hunk {
  readonly oldStart: number;
  readonly newStart: number;
  readonly body: Scratch;
  /** Added lines are shown after all the removed ones beside them. */
  added?: Scratch;
}

/** Turns kept, removed and added lines into the hunks of a unified diff. */
export class Hunks {
  private oldLine = 0;
  private newLine = 0;
  private hunk?: Hunk;
  /** The latest kept lines that are in no hunk yet. */
  private kept: ByteString[] = [];

  constructor(private readonly createScratch: () => Scratch) {}

  /** Gives the hunk that these lines end, if they do. */
  *keep(lines: readonly ByteString[], from: number, to: number): Generator<ByteString> {
    const count = to - from;
    const first = lines.slice(from, Math.min(to, from + 2 * CONTEXT));
    if (this.hunk && this.kept.length + count > 2 * CONTEXT) yield* this.end(first);
    this.kept.push(...lines.slice(Math.max(from, to - 2 * CONTEXT), to));
    if (!this.hunk) this.kept = this.kept.slice(-CONTEXT);
    this.oldLine += count;
    this.newLine += count;
  }

  remove(line: ByteString): void {
    this.open().body.write(marked('-', line));
    this.oldLine++;
  }

  add(line: ByteString): void {
    (this.open().added ??= this.createScratch()).write(marked('+', line));
    this.newLine++;
  }

  /** Gives the hunk that is open. `following` are kept lines that have not been counted yet. */
  *end(following: readonly ByteString[] = []): Generator<ByteString> {
    const { hunk, kept } = this;
    if (!hunk) return;
    const context = [...kept, ...following].slice(0, CONTEXT);
    this.writeContext(hunk, context);
    const beyond = context.length - kept.length;
    const oldRange = range(hunk.oldStart, this.oldLine + beyond - hunk.oldStart);
    const newRange = range(hunk.newStart, this.newLine + beyond - hunk.newStart);
    yield `@@ -${oldRange} +${newRange} @@\n`;
    yield* piecesOfLines(hunk.body);
    this.close();
  }

  close(): void {
    this.hunk?.body.close();
    this.hunk?.added?.close();
    this.hunk = undefined;
  }

  private open(): Hunk {
    const { kept } = this;
    const hunk = (this.hunk ??= {
      oldStart: this.oldLine - kept.length,
      newStart: this.newLine - kept.length,
      body: this.createScratch(),
    });
    if (kept.length > 0) this.writeContext(hunk, kept.splice(0));
    return hunk;
  }

  private writeContext(hunk: Hunk, lines: readonly ByteString[]): void {
    if (hunk.added) {
      for (const piece of piecesOfLines(hunk.added)) hunk.body.write(piece);
      hunk.added.close();
      hunk.added = undefined;
    }
    for (const line of lines) hunk.body.write(marked(' ', line));
  }
}
