import type { Source } from './source.js';

/** The pieces of a script as one text that still knows where each piece ends. */
export class ScriptText {
  readonly text: string;
  private readonly ends: number[] = [];

  constructor(private readonly sources: readonly Source[]) {
    this.text = sources.map((source) => source.text).join('\n');
    let end = -1;
    for (const source of sources) this.ends.push((end += source.text.length + 1));
  }

  sourceAt(offset: number): Source {
    return this.sources[this.indexAt(offset)];
  }

  isPieceEnd(offset: number): boolean {
    return this.ends[this.indexAt(offset)] === offset;
  }

  endsLine(offset: number): boolean {
    return offset >= this.text.length || this.text[offset] === '\n';
  }

  isStrict(offset: number): boolean {
    return this.sourceAt(offset).posix === 'strict';
  }

  /** A binary search, since it is asked for each command and there may be a piece for each. */
  private indexAt(offset: number): number {
    let low = 0;
    let high = this.ends.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
