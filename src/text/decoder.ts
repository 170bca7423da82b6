import type { ByteString } from './bytes.js';
import { type Encoding, PLAIN_UTF8 } from './encodings.js';
import type { TextRules } from './rules.js';
import { UTF8 } from './unicode-codecs.js';

export type DecodingRules = Pick<TextRules, 'markedCodecs' | 'inputEncoding'>;

export const LONGEST_MARK = 4;

/** The encoding of a file that starts with `head`; undefined if that takes more of it to tell. */
export function encodingOf(head: ByteString, rules: DecodingRules, isWhole: boolean): Encoding | undefined {
  for (const codec of rules.markedCodecs) {
    if (head.startsWith(codec.mark)) return { codec, marked: true };
    if (!isWhole && codec.mark.startsWith(head)) return undefined;
  }
  return rules.inputEncoding ? { codec: rules.inputEncoding.codec, marked: false } : PLAIN_UTF8;
}

export const markOf = ({ codec, marked }: Encoding): ByteString => (marked ? codec.mark : '');

/** Turns the bytes of one file, cut anywhere, into UTF-8 without a mark. */
export class Decoder {
  /** Known once enough bytes have come. */
  encoding: Encoding | undefined = undefined;
  /** Decoding has stopped at bytes that are not valid in the encoding. */
  failed = false;
  private waiting: ByteString = '';

  constructor(private readonly rules: DecodingRules) {}

  /** Takes the next bytes, or undefined at the end. */
  decode(bytes: ByteString | undefined): ByteString {
    let raw = this.waiting + (bytes ?? '');
    if (!this.encoding) {
      this.encoding = encodingOf(raw, this.rules, bytes === undefined);
      if (!this.encoding) return this.waitWith(raw);
      raw = raw.slice(markOf(this.encoding).length);
    } else if (bytes !== undefined && this.waiting.length > bytes.length && this.cannotEnd(bytes)) {
      return this.waitWith(raw);
    }
    const { codec } = this.encoding;
    const length = bytes === undefined ? raw.length : codec.decodableLength(raw);
    this.waiting = raw.slice(length);
    const { text, whole } = codec.decode(raw.slice(0, length));
    this.failed = !whole;
    return text;
  }

  /** Whether offsets in the decoded text, plus the mark, are offsets in the file. */
  get keepsOffsets(): boolean {
    return this.encoding?.codec === UTF8;
  }

  /** Spares a very long line in a legacy encoding from being searched again with every piece. */
  private cannotEnd(bytes: ByteString): boolean {
    return this.encoding?.codec.mark === '' && this.encoding.codec.decodableLength(bytes) === 0;
  }

  private waitWith(raw: ByteString): ByteString {
    this.waiting = raw;
    return '';
  }
}

const UTF16_SAMPLE = 512;

/** Text in UTF-16 that is mostly ASCII has a NUL in every second byte, and none in between. */
export function looksLikeUtf16(head: ByteString): boolean {
  const sample = head.slice(0, UTF16_SAMPLE);
  if (sample.length < 4 || !sample.includes('\0')) return false;
  const nuls = [0, 0];
  for (let at = 0; at < sample.length; at++) {
    const code = sample.charCodeAt(at);
    if (code === 0) nuls[at & 1]++;
  }
  const isAsciiPair = /[\t\n\r -~]\0[\t\n\r -~]\0|\0[\t\n\r -~]\0[\t\n\r -~]/.test(sample);
  return isAsciiPair && Math.max(...nuls) >= sample.length * 0.3 && Math.min(...nuls) <= sample.length * 0.02;
}
