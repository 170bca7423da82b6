/** A state of a search, apart from its position. */
export type StateKey = number | string;

const PAGE_LOG = 9;
const PAGE_WORDS = 1 << (PAGE_LOG - 5);

/** The positions from which each state is known to fail, as bits. */
export class Failures {
  /** How many pages it holds, each of about 100 bytes. */
  size = 0;
  private readonly states = new Map<StateKey, Map<number, number>>();
  private words = new Int32Array(16 * PAGE_WORDS);

  has(key: StateKey, at: number): boolean {
    const page = this.states.get(key)?.get(at >> PAGE_LOG);
    return page !== undefined && (this.words[page + ((at >> 5) % PAGE_WORDS)] & (1 << at)) !== 0;
  }

  add(key: StateKey, at: number): void {
    let pages = this.states.get(key);
    if (!pages) this.states.set(key, (pages = new Map()));
    let page = pages.get(at >> PAGE_LOG);
    if (page === undefined) pages.set(at >> PAGE_LOG, (page = this.size++ * PAGE_WORDS));
    if (page === this.words.length) {
      const larger = new Int32Array(2 * page);
      larger.set(this.words);
      this.words = larger;
    }
    this.words[page + ((at >> 5) % PAGE_WORDS)] |= 1 << at;
  }
}
