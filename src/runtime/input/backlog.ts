import { Failure } from '../../failure.js';
import type { Block } from '../../text/block.js';
import { HOLD_BACK_SIZE } from '../../text/line-cutter.js';
import { RecordCutter } from '../../text/record-cutter.js';
import { seesPlainLines, type TextRules } from '../../text/rules.js';
import type { Budget } from '../budget.js';
import type { Characters } from '../characters.js';
import { DEFAULT_OPTIONS, PIECE_SIZE, type SessionOptions } from '../options.js';
import { type Host, type Input, type Inputs, NOT_YET } from '../ports.js';
import { BlockReader, type BlockSource } from './block-reader.js';
import { BlockStore } from './block-store.js';
import { RecordReverser } from './record-reverser.js';
import { ReverseReader } from './reverse-reader.js';

export interface InputFile {
  readonly input: Input;
  readonly source: BlockSource;
  /** Why it cannot be read or edited to its end. */
  failure?: Failure;
  /** Bytes that its reader has jumped over. The file stays open until they have been copied. */
  gap?: Gap;
  isOpen: boolean;
}

export interface Gap {
  readonly from: number;
  readonly to: number;
}

type InputEvent =
  | { readonly kind: 'start' | 'end'; readonly file: InputFile }
  | { readonly kind: 'block'; readonly file: InputFile; readonly block: Block }
  /** A block that is passed through, and not run. */
  | { readonly kind: 'unseen'; readonly file: InputFile; readonly block: Block }
  | { readonly kind: 'gap'; readonly file: InputFile; readonly gap: Gap }
  | { readonly kind: 'origin' | 'finish' };

/** What happens in the input, in order. */
export type Entry = InputEvent & { next: Entry | undefined };
export type BlockEntry = Entry & { kind: 'block' };

/** The first entry after one, but for those that the script does not see; undefined if it has not been read. */
export function nextSeen({ next }: Entry): Entry | undefined {
  while (next?.kind === 'unseen') next = next.next;
  return next;
}

/**
 * The input that has been read, and that the run has not come to yet. It is normally empty; it fills
 * only while an address has to look ahead.
 */
export class Backlog {
  /** Where the run is. */
  current: Entry = { kind: 'origin', next: undefined };
  /** The latest block to have been read. */
  newestBlock: Block | undefined = undefined;
  /** The file that is being read. */
  reading: InputFile | undefined = undefined;
  readonly store: BlockStore;
  private tail = this.current;

  constructor(
    readonly inputs: Inputs,
    private readonly rules: TextRules,
    private readonly host: Host,
    readonly budget: Budget,
    private readonly options: SessionOptions,
    private readonly characters: Characters,
  ) {
    this.store = this.newStore();
  }

  get isFinished(): boolean {
    return this.tail.kind === 'finish';
  }

  /** Moves to the next entry, which has to have been read. */
  advance(): Entry {
    const next = this.current.next as Entry;
    // Until the next full collection, a dead entry that has grown old would keep all that it points to alive.
    this.current.next = undefined;
    if (this.current.kind === 'block') this.current.block.text = '';
    if ('block' in next) this.store.release(next.block);
    return (this.current = next);
  }

  /** Reads a little more, which may add no entry. Returns false if the input has nothing yet. */
  readMore(): boolean {
    const file = this.reading;
    if (!file) {
      this.openNext();
      return true;
    }
    const blocks = this.readBlocks(file);
    if (blocks === NOT_YET) return false;
    if (!blocks) this.stopReading();
    else for (const block of blocks) this.addBlock(file, block);
    return true;
  }

  /** The reader of the file that is being read has jumped over some bytes. */
  addGap(gap: Gap): void {
    const file = this.reading as InputFile;
    file.gap = gap;
    this.add({ kind: 'gap', file, gap, next: undefined });
  }

  /** Ends the file that is being read, whatever is left of it. */
  stopReading(): void {
    const file = this.reading as InputFile;
    this.reading = undefined;
    if (!file.gap) closeFile(file);
    this.add({ kind: 'end', file, next: undefined });
  }

  close(): void {
    for (let entry: Entry | undefined = this.current; entry; entry = entry.next) {
      if ('file' in entry) closeFile(entry.file);
    }
    this.store.close();
  }

  private openNext(): void {
    const input = this.inputs.next();
    if (!input) return this.add({ kind: 'finish', next: undefined });
    this.reading = { input, source: this.sourceFor(input), isOpen: true };
    this.add({ kind: 'start', file: this.reading, next: undefined });
  }

  sourceFor(input: Input): BlockSource {
    const { rules, host, budget } = this;
    const { reverse, pieceSize = DEFAULT_OPTIONS.pieceSize } = this.options;
    const records = seesPlainLines(rules) ? undefined : new RecordCutter(rules);
    if (reverse && !records) return new ReverseReader(input, rules, host, pieceSize ?? PIECE_SIZE);
    const size = Math.min(budget.largestPiece, pieceSize ?? Infinity);
    const reader = new BlockReader(input, rules, host, budget, size, this.characters, records);
    return reverse ? new RecordReverser(reader, this.newStore(), rules.separator) : reader;
  }

  private newStore(): BlockStore {
    return new BlockStore(this.host, this.options.holdBackSize ?? HOLD_BACK_SIZE, this.budget);
  }

  /** A failure waits until the run has come to it. */
  private readBlocks(file: InputFile): ReturnType<BlockSource['read']> {
    try {
      return file.source.read();
    } catch (error) {
      file.failure ??= Failure.from(error).at({ file: file.input.name });
      return undefined;
    }
  }

  private addBlock(file: InputFile, block: Block): void {
    this.store.hold(block);
    if (block.unseen) return this.add({ kind: 'unseen', file, block, next: undefined });
    this.newestBlock = block;
    this.add({ kind: 'block', file, block, next: undefined });
  }

  private add(entry: Entry): void {
    this.tail.next = entry;
    this.tail = entry;
  }
}

export function closeFile(file: InputFile): void {
  if (!file.isOpen) return;
  file.isOpen = false;
  file.source.close?.();
  file.input.close();
}
