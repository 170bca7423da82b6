const COMPACT_FROM = 1024;

/** First in, first out, at constant cost; `Array.shift` moves every item once an array is large. */
export class Queue<T> {
  private items: T[] = [];
  private head = 0;

  get first(): T | undefined {
    return this.head < this.items.length ? this.items[this.head] : undefined;
  }

  get last(): T | undefined {
    return this.head < this.items.length ? this.items[this.items.length - 1] : undefined;
  }

  push(item: T): void {
    this.items.push(item);
  }

  drop(): void {
    if (++this.head < COMPACT_FROM || this.head * 2 < this.items.length) return;
    this.items = this.items.slice(this.head);
    this.head = 0;
  }
}
