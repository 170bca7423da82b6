/** How far GNU's extensions are off: not at all, as under `POSIXLY_CORRECT`, or as under `--posix`. */
export type PosixMode = 'extended' | 'correct' | 'strict';

/** One piece of a script: an `-e` argument or a script file. */
export interface Source {
  /** What messages call it: `-e #1`, `fix.sed`. */
  readonly name: string;
  readonly text: string;
  readonly isFile?: boolean;
  /** As in GNU sed, `-E` and `--posix` hold for the pieces that follow them. */
  readonly extended: boolean;
  /** `-P`: the regexes of addresses and `s` are Perl's. They are extended too. */
  readonly perl?: boolean;
  readonly posix: PosixMode;
  /** That of the first piece holds for all. */
  readonly dialect?: 'sed' | 'awk';
}

interface Location {
  readonly source: Source;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  readonly lineText: string;
}

/** The source that holds an offset of the joined script, and the offset within it. */
export function sourceAt(sources: readonly Source[], offset: number): [Source, number] {
  let index = 0;
  while (index < sources.length - 1 && offset > sources[index].text.length) {
    offset -= sources[index++].text.length + 1;
  }
  return [sources[index], offset];
}

export function locate(sources: readonly Source[], offset: number): Location {
  const [source, within] = sourceAt(sources, offset);
  const linesBefore = source.text.slice(0, within).split('\n');
  const head = linesBefore[linesBefore.length - 1];
  const lineEnd = source.text.indexOf('\n', within);
  return {
    source,
    line: linesBefore.length,
    column: [...head].length + 1,
    lineText: head + source.text.slice(within, lineEnd < 0 ? undefined : lineEnd),
  };
}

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
