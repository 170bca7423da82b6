import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import type { MemoryLimit } from '../expression-context.js';
import type { Host, Spool } from '../ports.js';

/** Spools are started afresh at this size, so that a window sliding over endless input frees its disk space. */
const SPOOL_SIZE = 64 * 1024 * 1024;

/** What a block takes besides its text. Where line endings alternate, each line is a block. */
const BLOCK_OVERHEAD = 64;

interface Shelf {
  readonly spool: Spool;
  blocks: number;
}

/** Keeps the text of the blocks that are held back: in memory up to a size, and past it in spools. */
export class BlockStore {
  private inMemory = 0;
  private readonly spilled = new Map<Block, { shelf: Shelf; position: number; length: number }>();
  private shelf: Shelf | undefined;

  constructor(
    private readonly host: Pick<Host, 'createSpool'>,
    private readonly memorySize: number,
    private readonly limit: MemoryLimit | undefined,
  ) {}

  hold(block: Block): void {
    const { length } = block.text;
    this.limit?.hold(length + BLOCK_OVERHEAD);
    if (this.inMemory < this.memorySize && this.spilled.size === 0) {
      this.inMemory += length;
      return;
    }
    if (!this.shelf || this.shelf.spool.size >= SPOOL_SIZE)
      this.shelf = { spool: this.host.createSpool(), blocks: 0 };
    const { shelf } = this;
    this.spilled.set(block, { shelf, position: shelf.spool.size, length });
    shelf.blocks++;
    shelf.spool.write(block.text);
    block.text = '';
  }

  textOf(block: Block): ByteString {
    const place = this.spilled.get(block);
    return place ? place.shelf.spool.readAt(place.position, place.length) : block.text;
  }

  /** Gives the block its text back, and forgets it. */
  release(block: Block): void {
    const place = this.spilled.size > 0 ? this.spilled.get(block) : undefined;
    if (place) {
      block.text = this.textOf(block);
      this.spilled.delete(block);
      if (--place.shelf.blocks === 0) this.retire(place.shelf);
    } else {
      this.inMemory -= block.text.length;
    }
    this.limit?.hold(-block.text.length - BLOCK_OVERHEAD);
  }

  close(): void {
    if (this.spilled.size === 0) return;
    for (const shelf of new Set(Array.from(this.spilled.values(), (place) => place.shelf)))
      this.retire(shelf);
    this.spilled.clear();
  }

  private retire(shelf: Shelf): void {
    shelf.spool.close();
    if (shelf === this.shelf) this.shelf = undefined;
  }
}
