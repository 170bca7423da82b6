import { type ByteString, fromArray, KEPT_SURROGATES, toBytes } from '../text/bytes.js';
import { type Input, type Inputs, NOT_YET } from '../vm/ports.js';
import { DEFAULT_PIECE_SIZE, type Limits } from '../vm/run-options.js';
import { misuse } from './options.js';

/** Under a limit on memory, a piece of input must not be what uses it up. */
export function pieceSizeFor(limits: Limits | undefined): number {
  return Math.max(1, Math.min(DEFAULT_PIECE_SIZE, Math.floor((limits?.bytes ?? Infinity) / 16)));
}

const endsInHighSurrogate = (text: string, end: number): boolean =>
  (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;

/** An input that is handed its content, whole or chunk by chunk, and gives it out in pieces of bounded size. */
export class MemoryInput implements Input {
  private content: string | Uint8Array = '';
  private position = 0;
  private isComplete = false;
  /** Half a surrogate pair, whose other half may start the next chunk. */
  private half = '';

  constructor(
    readonly name: string,
    readonly index: number,
    private readonly pieceSize: number,
  ) {}

  /** Only when the previous chunk has been read. */
  add(chunk: string | Uint8Array): this {
    if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array))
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
    if (position >= content.length && !this.isComplete) return NOT_YET;
    if (position >= content.length && half === '') return undefined;
    const end = (this.position = Math.min(content.length, position + this.pieceSize));
    this.half = '';
    if (typeof content !== 'string')
      return toBytes(half, KEPT_SURROGATES) + fromArray(content.subarray(position, end));
    if (end > position && endsInHighSurrogate(content, end)) this.half = content[end - 1];
    return toBytes(half + content.slice(position, end - this.half.length), KEPT_SURROGATES);
  }

  close(): void {
    this.content = '';
  }
}

export function inputsOf(inputs: readonly Input[]): Inputs {
  let next = 0;
  return { next: () => inputs[next++] };
}
