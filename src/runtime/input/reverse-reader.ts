import { blocksBackwards, storedText, type StoredText } from '../../text/backwards.js';
import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import type { Encoding } from '../../text/encodings.js';
import { lineStart, reverseLines } from '../../text/lines.js';
import type { Ending, TextRules } from '../../text/rules.js';
import { type Host, type Input, NOT_YET, type Spool } from '../ports.js';
import { BlockReader, type BlockSource } from './block-reader.js';

/** Gives a file's lines last to first. What cannot be read backwards is decoded into a spool first. */
export class ReverseReader implements BlockSource {
  encoding: Encoding | undefined = undefined;
  private readonly forward: BlockReader;
  private readonly steps: Iterator<readonly Block[] | typeof NOT_YET, undefined>;
  private spool: Spool | undefined;

  constructor(
    private readonly input: Input,
    private readonly rules: TextRules,
    private readonly host: Host,
    private readonly pieceSize: number,
  ) {
    this.forward = new BlockReader(input, rules, host);
    this.steps = this.reversed();
  }

  read(): readonly Block[] | typeof NOT_YET | undefined {
    return this.steps.next().value;
  }

  close(): void {
    this.spool?.close();
  }

  private *reversed(): Generator<readonly Block[] | typeof NOT_YET, undefined> {
    const { rules, input } = this;
    // The forward reader is the one that warns, so it gets to see the start of every file.
    const head = yield* this.readText();
    this.encoding = this.forward.encoding;
    const stored = (input.seekable && storedText(input.seekable, rules)) ?? (yield* this.spooled(head));
    let lacksFinalEnding = false;
    for (const block of blocksBackwards(stored, rules, this.pieceSize)) {
      this.forward.inspect(block);
      lacksFinalEnding ||= block.unterminated;
      const ending = block.unterminated ? firstEnding(stored, rules) : block.ending;
      const reversed = {
        ...block,
        ending,
        unterminated: false,
        text: reverseLines(block.text, rules.separator),
      };
      yield lacksFinalEnding && block.from === stored.from ? this.withoutFinalEnding(reversed) : [reversed];
    }
    return undefined;
  }

  /** The next text that is not empty, or the empty text at the end. */
  private *readText(): Generator<typeof NOT_YET, ByteString> {
    for (let text; (text = this.forward.readText()) !== undefined;) {
      if (text === NOT_YET) yield NOT_YET;
      else if (text !== '') return text;
    }
    return '';
  }

  private *spooled(head: ByteString): Generator<[] | typeof NOT_YET, StoredText> {
    const spool = (this.spool = this.host.createSpool());
    for (let text = head; text !== ''; text = yield* this.readText()) {
      spool.write(text);
      yield [];
    }
    return storedText(spool, {
      ...this.rules,
      markedCodecs: [],
      inputEncoding: undefined,
    }) as StoredText;
  }

  private withoutFinalEnding(block: Block): Block[] {
    const last = lineStart(block.text, this.rules.separator, block.text.length - 1);
    const final = { ...block, text: block.text.slice(last), unterminated: true };
    return last === 0 ? [final] : [{ ...block, text: block.text.slice(0, last) }, final];
  }
}

/** The first line gives up its ending, as it now comes last, to the line that had none. */
function firstEnding(stored: StoredText, rules: TextRules): Ending {
  if (stored.style === 'plain') return rules.separator;
  const head = stored.readAt(stored.from, Math.min(stored.to - stored.from, 1 << 20));
  return ((stored.style === 'cr' ? /\r\n?|\n/ : /\r?\n/).exec(head)?.[0] ?? '\n') as Ending;
}
