import type { Block } from '../../text/block.js';
import type { Encoding } from '../../text/encodings.js';
import { countLines, reverseLines } from '../../text/lines.js';
import type { Heading } from '../../text/record-cutter.js';
import { afterRecord, boundsFrom, searchIn } from '../../text/records.js';
import { ENDING_CODES, endingOfCode, type Separator } from '../../text/rules.js';
import { NOT_YET } from '../ports.js';
import type { BlockReader, BlockSource } from './block-reader.js';
import type { BlockStore } from './block-store.js';

type Step = readonly Block[] | typeof NOT_YET;

/**
 * Gives a file's records last to first, after what comes before the first of them. Where a record starts cannot be
 * told from behind, so all are read and held first.
 */
export class RecordReverser implements BlockSource {
  private readonly steps = this.reversed();

  constructor(
    private readonly forward: BlockReader,
    private readonly store: BlockStore,
    private readonly separator: Separator,
  ) {}

  get encoding(): Encoding | undefined {
    return this.forward.encoding;
  }

  get heading(): Heading | undefined {
    return this.forward.heading;
  }

  read(): Step | undefined {
    return this.steps.next().value;
  }

  close(): void {
    this.store.close();
  }

  private *reversed(): Generator<Step, undefined> {
    const { store } = this;
    const held: Block[] = [];
    for (let blocks; (blocks = this.forward.read());) {
      if (blocks === NOT_YET) {
        yield blocks;
        continue;
      }
      const leading: Block[] = [];
      for (const block of blocks) {
        if (held.length === 0 && block.unseen) leading.push(block);
        else
          for (const part of held.length === 0 ? this.firstAndRest(block) : [block])
            store.hold(held[held.push(part) - 1]);
      }
      yield leading;
    }

    // The first record and the last trade what they end with: empty lines, or the lack of a newline.
    const [first, last] = [held[0], held.findLast(({ unseen }) => !unseen) as Block];
    let end: Block | undefined;
    for (let block; (block = held.pop());) {
      store.release(block);
      if (block === last && block !== first) {
        const [rest, final] = this.restAndLast(block);
        end = final;
        yield [
          this.endedLike(final, { ...first, text: store.textOf(first) }),
          ...rest.map((part) => this.turned(part)),
        ];
      } else yield [block === first && end ? this.endedLike(block, end) : this.turned(block)];
    }
    return undefined;
  }

  private part(block: Block, from: number, to?: number): Block {
    return { ...block, text: block.text.slice(from, to), bounds: undefined, line: undefined };
  }

  private firstAndRest(block: Block): Block[] {
    const after = afterRecord(block.text, this.separator, block.rule, 0);
    return after === block.text.length ? [block] : [this.part(block, 0, after), this.part(block, after)];
  }

  private restAndLast(block: Block): [rest: Block[], last: Block] {
    const { text, rule } = block;
    let start = 0;
    for (let after; (after = afterRecord(text, this.separator, rule, start)) < text.length;) start = after;
    return [start > 0 ? [this.part(block, 0, start)] : [], this.part(block, start)];
  }

  private turned(block: Block): Block {
    const { text, rule, unseen } = block;
    if (unseen) return block;
    if (!rule) return { ...block, text: reverseLines(text, this.separator) };
    const bounds = boundsFrom(searchIn(text), rule);
    let turned = '';
    for (let at = bounds.length - 1; at > 0; at -= 2) turned += text.slice(bounds[at - 2] ?? 0, bounds[at]);
    return { ...block, text: turned, bounds: undefined, line: undefined };
  }

  /** Both are blocks of one record. */
  private endedLike(block: Block, other: Block): Block {
    const [own, others] = [block, other].map(({ text, rule, ending, endings }) => {
      const end = rule ? boundsFrom(searchIn(text), rule)[0] : text.length - 1;
      const codes = endings || ENDING_CODES[ending].repeat(countLines(text, this.separator));
      const inner = codes.length - (text.length - end);
      return {
        record: text.slice(0, end),
        rest: text.slice(end),
        inner: codes.slice(0, inner),
        outer: codes.slice(inner),
      };
    });
    const codes = own.inner + others.outer;
    const isUniform = codes === codes[0].repeat(codes.length);
    return {
      ...this.part(block, 0),
      text: own.record + others.rest,
      ending: isUniform ? endingOfCode(codes[0]) : other.ending,
      endings: isUniform ? '' : codes,
      unterminated: other.unterminated,
    };
  }
}
