/** `--confirm`: the hunks of a file's diff are asked about one by one, and only then are the accepted ones written. */

import type { RandomAccess } from '../../runtime/ports.js';
import { type ByteString, toArray, toText } from '../../text/bytes.js';
import { encodingOf, LONGEST_MARK, markOf } from '../../text/decoder.js';
import type { TextRules } from '../../text/rules.js';
import type { Answer, Hunk } from '../job.js';
import { BLOCK_SIZE } from '../system.js';
import { WAIT, type Schedule, type Work } from '../work.js';
import { copyBackup } from './backup.js';
import type { Change, Draft } from './edit.js';
import { isWide, Preview } from './preview.js';

/** Lines counted from 0, with the end exclusive. */
type Lines = readonly [from: number, to: number];

const HUNK_HEADER = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@$/m;

function linesOf(first: string, count = '1'): Lines {
  const from = count === '0' ? Number(first) : Number(first) - 1;
  return [from, from + Number(count)];
}

/** Asks the questions of one job, until an answer settles all the rest. */
export class Reviewer {
  acceptsAll = false;
  hasQuit = false;

  constructor(
    private readonly confirm: (hunk: Hunk) => Promise<Answer>,
    private readonly schedule: Schedule,
  ) {}

  *accepts(hunk: Hunk): Work<boolean> {
    if (this.acceptsAll || this.hasQuit) return this.acceptsAll;
    let outcome: { answer: Answer; error?: unknown } | undefined;
    this.confirm(hunk).then(
      (answer) => (outcome = { answer }),
      (error: unknown) => (outcome = { answer: 'quit', error }),
    );
    this.schedule.noteActivity();
    while (!outcome) yield WAIT;
    this.acceptsAll = outcome.answer === 'all';
    this.hasQuit = outcome.answer === 'quit';
    if (outcome.error) throw outcome.error;
    return this.acceptsAll || outcome.answer === 'yes';
  }
}

/** Finds where lines start, in rising order. In UTF-16 and UTF-32 a newline is a unit of several bytes. */
class LineFinder {
  private line = 0;
  private piece: ByteString = '';
  private at = 0;

  constructor(
    private readonly content: RandomAccess,
    private readonly newline: ByteString,
    private pieceStart: number,
  ) {}

  *startOf(line: number): Work<number> {
    const { content, newline } = this;
    while (this.line < line) {
      const found = this.piece.indexOf(newline, this.at);
      if (found >= 0) {
        const isUnit = found % newline.length === 0;
        this.at = found + (isUnit ? newline.length : 1);
        this.line += Number(isUnit);
        continue;
      }
      this.pieceStart += this.piece.length;
      [this.piece, this.at] = [readWhole(content, this.pieceStart, this.pieceStart + BLOCK_SIZE), 0];
      if (this.piece === '') return content.size;
      yield;
    }
    return Math.min(this.pieceStart + this.at, content.size);
  }
}

function readWhole(content: RandomAccess, from: number, to: number): ByteString {
  const length = Math.min(to, content.size) - from;
  let bytes = '';
  while (bytes.length < length) {
    const more = content.readAt(from + bytes.length, length - bytes.length);
    if (more === '') throw new Error('it changed while it was being edited, and is left as it is');
    bytes += more;
  }
  return bytes;
}

export class Review implements Draft {
  private readonly preview: Preview;
  /** The hunks that have not been asked about. The last may be incomplete. */
  private readonly waiting: ByteString[] = [];
  private readonly accepted: (readonly [old: Lines, fresh: Lines])[] = [];
  private draft?: Draft;

  constructor(
    private readonly path: string,
    private readonly change: Change,
    private readonly reviewer: Reviewer,
    private readonly draftOf: (change: Change) => Draft,
    private readonly rules?: TextRules,
  ) {
    this.preview = new Preview(change, (lines) => this.collect(lines), rules);
  }

  get hasAccepted(): boolean {
    return this.accepted.length > 0;
  }

  write(bytes: Uint8Array): void {
    this.preview.write(bytes);
  }

  *finish(): Work {
    for (const step of this.preview.finish()) {
      yield step;
      while (this.waiting.length > 1) yield* this.ask();
      if (this.reviewer.hasQuit) break;
    }
    if (this.waiting.length > 0) yield* this.ask();
    yield* this.hasAccepted ? this.writeAccepted() : copyBackup(this.change);
  }

  discard(): void {
    this.preview.discard();
    this.draft?.discard();
  }

  private collect(lines: ByteString): void {
    const isHeading = this.waiting.length === 0;
    if (isHeading || lines.startsWith('@@')) this.waiting.push(lines.slice(lines.search(/^@@/m)));
    else this.waiting[this.waiting.length - 1] += lines;
  }

  private *ask(): Work {
    const hunk = this.waiting.shift() as ByteString;
    const [, oldFirst, oldCount, newFirst, newCount] = HUNK_HEADER.exec(hunk) as string[];
    if (yield* this.reviewer.accepts({ path: this.path, diff: toText(hunk) }))
      this.accepted.push([linesOf(oldFirst, oldCount), linesOf(newFirst, newCount)]);
  }

  private *writeAccepted(): Work {
    const { original } = this.change;
    const { edited } = this.preview;
    const encoding = this.rules && encodingOf(original.readAt(0, LONGEST_MARK), this.rules, true);
    const wide = encoding && isWide(encoding) ? encoding : undefined;
    const [before, after] = [original, edited].map(
      (content) => new LineFinder(content, wide?.codec.encode('\n') ?? '\n', wide ? markOf(wide).length : 0),
    );
    let copied = yield* before.startOf(this.accepted[0][0][0]);
    const draft = (this.draft = this.draftOf({ ...this.change, offset: copied }));
    function* copy(content: RandomAccess, from: number, to: number): Work {
      for (; from < to; from += BLOCK_SIZE)
        yield draft.write(toArray(readWhole(content, from, Math.min(to, from + BLOCK_SIZE))));
    }
    if (draft.start) yield* draft.start();
    for (const [old, fresh] of this.accepted) {
      yield* copy(original, copied, yield* before.startOf(old[0]));
      yield* copy(edited, yield* after.startOf(fresh[0]), yield* after.startOf(fresh[1]));
      copied = yield* before.startOf(old[1]);
    }
    yield* copy(original, copied, original.size);
    yield* draft.finish();
  }
}
