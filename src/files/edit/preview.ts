import path from 'node:path';
import { toBytes, type ByteString } from '../../text/bytes.js';
import { Decoder, encodingOf, LONGEST_MARK, markOf } from '../../text/decoder.js';
import { unifiedDiff } from '../../text/diff/unified.js';
import { converted, type Encoding } from '../../text/encodings.js';
import type { TextRules } from '../../text/rules.js';
import type { RandomAccess } from '../../runtime/ports.js';
import { isInside, physicalPath } from '../paths.js';
import { FileSpool } from '../spool.js';
import { BLOCK_SIZE } from '../system.js';
import type { Work } from '../work.js';
import type { Change, Draft } from './edit.js';

/** `--check` only asks whether there is a difference. */
export const NO_DRAFT: Draft = { write() {}, *finish() {}, discard() {} };

export const isWide = ({ codec }: Encoding): boolean => /^UTF-(?:16|32)/.test(codec.name);
const nameOf = (encoding: Encoding): string => encoding.codec.name + (markOf(encoding) ? ' with a mark' : '');

/** `patch` refuses a name that is absolute or has `..` in it, so it gets a plain one if there is any. */
function patchName(name: string): string {
  if (!path.isAbsolute(name) && !name.includes('..')) return name;
  const [here, there] = [physicalPath('.'), physicalPath(name)];
  return isInside(here, there) && path.dirname(here) !== here ? path.relative(here, there) : name;
}

/** `--diff`: the new content is set aside, and compared with the original once it is complete. */
export class Preview implements Draft {
  private readonly tail = new FileSpool();
  private readonly decoded: FileSpool[] = [];

  constructor(
    private readonly change: Change,
    private readonly show: (lines: ByteString) => void,
    private readonly rules?: TextRules,
  ) {}

  write(bytes: Uint8Array): void {
    this.tail.write(bytes);
  }

  /** The whole of the new content. */
  get edited(): RandomAccess {
    const { tail } = this;
    const { original, offset } = this.change;
    return {
      size: offset + tail.size,
      readAt: (position, length) =>
        position < offset
          ? original.readAt(position, Math.min(length, offset - position))
          : tail.readAt(position - offset, length),
    };
  }

  *finish(): Work {
    const { original } = this.change;
    const name = patchName(original.name);
    const [before, after] = yield* this.readable(name, original, this.edited);
    for (const lines of unifiedDiff(name, before, after, () => new FileSpool())) {
      if (lines !== '') this.show(lines);
      yield;
    }
  }

  discard(): void {
    for (const spool of [this.tail, ...this.decoded]) spool.close();
  }

  /** UTF-16 and UTF-32 are shown as text. All else keeps its bytes, so that `patch` can apply it. */
  private *readable(name: string, before: RandomAccess, after: RandomAccess): Work<RandomAccess[]> {
    const { rules } = this;
    const from = rules && encodingOf(before.readAt(0, LONGEST_MARK), rules, true);
    if (!from) return [before, after];
    const to = rules.outputEncoding ? converted(from, rules.outputEncoding) : from;
    if (!isWide(from) && !isWide(to)) return [before, after];
    if (nameOf(from) !== nameOf(to)) this.show(toBytes(`${name}: ${nameOf(from)} becomes ${nameOf(to)}\n`));
    return [yield* this.decode(before, from), yield* this.decode(after, to)];
  }

  private *decode(content: RandomAccess, encoding: Encoding): Work<RandomAccess> {
    const text = new FileSpool();
    this.decoded.push(text);
    const decoder = new Decoder({
      markedCodecs: encoding.marked ? [encoding.codec] : [],
      inputEncoding: encoding,
    });
    for (let position = 0; position < content.size && !decoder.failed;) {
      const bytes = content.readAt(position, BLOCK_SIZE);
      position += bytes.length;
      yield text.write(decoder.decode(bytes));
    }
    if (!decoder.failed) text.write(decoder.decode(undefined));
    if (decoder.failed) throw new Error(`it is not valid ${encoding.codec.name}`);
    return text;
  }
}
