const MOST_ENTRIES = 512;
const MOST_KEY_BYTES = 1 << 20;

/** Remembers what was made for recent keys. When it is full, the oldest entries go. */
export class BoundedCache<V> {
  private readonly entries = new Map<string, V>();
  private keyBytes = 0;
  private latestKey: string | undefined = undefined;
  private latest: V | undefined = undefined;

  constructor(private readonly make: (key: string) => V) {}

  get(key: string): V {
    if (key !== this.latestKey) this.latest = this.lookUp(key);
    // Even if it is equal: only the very same string compares in constant time.
    this.latestKey = key;
    return this.latest as V;
  }

  private lookUp(key: string): V {
    const known = this.entries.get(key);
    if (known !== undefined) return known;
    const made = this.make(key);
    this.keyBytes += key.length;
    for (const oldest of this.entries.keys()) {
      if (this.entries.size < MOST_ENTRIES && this.keyBytes <= MOST_KEY_BYTES) break;
      this.entries.delete(oldest);
      this.keyBytes -= oldest.length;
    }
    this.entries.set(key, made);
    return made;
  }
}
