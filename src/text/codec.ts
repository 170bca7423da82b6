import type { ByteString } from './bytes.js';

/** Converts between an encoding and the engine's UTF-8, and never substitutes a character. */
export interface Codec {
  readonly name: string;
  /** The byte-order mark of a Unicode encoding; empty for the others. */
  readonly mark: ByteString;
  /** Where a character has two spellings: a codec that tells them apart, and the same name for all its aliases. */
  readonly exact?: { readonly codec: Codec; readonly table: string };
  /** How many leading bytes can be decoded without seeing what follows them. */
  decodableLength(raw: ByteString): number;
  /** Stops at what would not survive the way back; `whole` is then false. */
  decode(raw: ByteString): { text: ByteString; whole: boolean };
  /** Undefined if the encoding cannot hold the text. */
  encode(text: ByteString): ByteString | undefined;
}
