import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import type { Budget } from '../budget.js';
import type { Host, Spool } from '../ports.js';

/** Spools are started afresh at this size, so that a window sliding over endless input frees its disk space. */
const SPOOL_SIZE = 64 * 1024 * 1024;

/** What a block takes besides its text. Where line endings alternate, each line is a block. */
const BLOCK_OVERHEAD = 64;

interface SpoolInUse {
  readonly spool: Spool;
  blocks: number;
}

/** Keeps the text of the blocks that are held back: in memory up to a size, and past it in spools. */
export class BlockStore {
  private inMemory = 0;
  private readonly spilled = new Map<Block, { store: SpoolInUse; position: number; length: number }>();
  private store: SpoolInUse | undefined;

  constructor(
    private readonly host: Pick<Host, 'createSpool'>,
    private readonly memorySize: number,
    private readonly budget: Budget,
  ) {}

  hold(block: Block): void {
    const { length } = block.text;
    this.budget.hold(length + BLOCK_OVERHEAD);
    if (this.inMemory < this.memorySize && this.spilled.size === 0) {
      this.inMemory += length;
      return;
    }
    if (!this.store || this.store.spool.size >= SPOOL_SIZE)
      this.store = { spool: this.host.createSpool(), blocks: 0 };
    const { store } = this;
    this.spilled.set(block, { store, position: store.spool.size, length });
    store.blocks++;
    store.spool.write(block.text);
    block.text = '';
    block.bounds = undefined;
  }

  textOf(block: Block): ByteString {
    const place = this.spilled.get(block);
    return place ? place.store.spool.readAt(place.position, place.length) : block.text;
  }

  /** Gives the block its text back, and forgets it. */
  release(block: Block): void {
    const place = this.spilled.size > 0 ? this.spilled.get(block) : undefined;
    if (place) {
      block.text = this.textOf(block);
      this.spilled.delete(block);
      if (--place.store.blocks === 0) this.retire(place.store);
    } else {
      this.inMemory -= block.text.length;
    }
    this.budget.hold(-block.text.length - BLOCK_OVERHEAD);
  }

  close(): void {
    if (this.spilled.size === 0) return;
    for (const store of new Set(Array.from(this.spilled.values(), (place) => place.store)))
      this.retire(store);
    this.spilled.clear();
  }

  private retire(store: SpoolInUse): void {
    store.spool.close();
    if (store === this.store) this.store = undefined;
  }
}
