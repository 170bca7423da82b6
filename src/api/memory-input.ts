import { type Bytes, type ByteString, fromArray, KEPT_SURROGATES, toArray, toBytes } from '../text/bytes.js';
import type { Codec } from '../text/codec.js';
import { unencodable } from '../text/encodings.js';
import { type Input, NOT_YET } from '../runtime/ports.js';
import { PIECE_SIZE } from '../runtime/options.js';
import type { Compiled } from './compiled.js';
import { misuse } from './option-rules.js';

const endsInHighSurrogate = (text: string, end: number): boolean =>
  (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;

/** `instanceof` would refuse an array from another realm, such as that of a test runner. */
const isByteArray = (value: unknown): boolean =>
  ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';

/** A plain array that has its buffer to itself, where Node might give a `Buffer` out of a shared pool. */
export function toOwnArray(bytes: Bytes): Uint8Array {
  if (typeof bytes !== 'string') return new Uint8Array(bytes);
  const array = toArray(bytes);
  return array.length === array.buffer.byteLength ? new Uint8Array(array.buffer) : new Uint8Array(array);
}

/** An input that is handed its content, whole or chunk by chunk, and gives it out in pieces of bounded size. */
export class MemoryInput implements Input {
  /** The engine decodes every input, so strings are first put in the encoding that it expects. */
  private readonly codec: Codec | undefined;
  private content: string | Uint8Array = '';
  private position = 0;
  private isComplete = false;
  /** Half a surrogate pair, whose other half may start the next chunk. */
  private half = '';

  constructor(
    readonly name: string,
    readonly index: number,
    { prepared }: Compiled,
  ) {
    this.codec = prepared.program.text.inputEncoding?.codec;
  }

  /** Only when the previous chunk has been read. */
  add(chunk: string | Uint8Array): this {
    if (typeof chunk !== 'string' && !isByteArray(chunk))
      throw misuse('input must be a string or a Uint8Array');
    this.content = chunk;
    this.position = 0;
    return this;
  }

  complete(): this {
    this.isComplete = true;
    return this;
  }

  read(): ByteString | typeof NOT_YET | undefined {
    const { content, position, half } = this;
    if (position >= content.length) {
      // The chunk is the caller's again, who may reuse or resize it.
      this.content = '';
      if (!this.isComplete) return NOT_YET;
      if (half === '') return undefined;
    }
    const end = (this.position = Math.min(content.length, position + PIECE_SIZE));
    this.half = '';
    if (typeof content !== 'string') return this.encode(half) + fromArray(content.subarray(position, end));
    if (end > position && endsInHighSurrogate(content, end)) this.half = content[end - 1];
    return this.encode(half + content.slice(position, end - this.half.length));
  }

  close(): void {
    this.content = '';
  }

  private encode(text: string): ByteString {
    const utf8 = toBytes(text, KEPT_SURROGATES);
    if (!this.codec) return utf8;
    const bytes = this.codec.encode(utf8);
    if (bytes === undefined) throw unencodable(this.codec, utf8);
    return bytes;
  }
}
