import { type ByteString, characterLength, lengthBefore } from '../../text/bytes.js';
import { type CharSet, LAST_ASCII, LAST_CODE } from '../char-set.js';
import { wordsAtEdges } from '../classes.js';
import { isWordAssertion } from '../facts.js';
import type { Pattern } from '../tree.js';
import { decode } from '../utf8.js';
import { Context, type Nfa } from './nfa.js';

/** The symbol that stands before and after the subject. */
export const END_OF_INPUT = 0;

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;

/** Sorts characters, as they are met, into symbols: classes that the pattern cannot tell apart. */
export class Alphabet {
  /** For each symbol, one of its characters, and what assertions see in it. */
  readonly codes = [-1];
  readonly contexts: number[] = [Context.outside];
  /** The symbols of the bytes that are whole characters and have been met; 0 for the others. */
  readonly byByte = new Int32Array(PAGE_SIZE);
  /** The length in bytes of the character that was last read. */
  width = 1;
  private readonly pages: (Int32Array | undefined)[] = [];
  private readonly bySignature = new Map<string, number>();
  private readonly sets: readonly CharSet[];
  private readonly words: CharSet | undefined;
  private readonly separator: number | undefined;
  private readonly utf8: boolean;

  constructor(pattern: Pattern, { states }: Nfa) {
    const assertions = states.filter((state) => state.op === 'assert').map((state) => state.assertion);
    this.sets = [...new Set(states.map((state) => state.set))];
    this.words = assertions.some(isWordAssertion) ? wordsAtEdges(pattern.utf8) : undefined;
    this.separator = assertions.length > 0 ? pattern.separator : undefined;
    this.utf8 = pattern.utf8;
  }

  /** The symbol that starts at `at`. */
  after(subject: ByteString, at: number): number {
    this.width = 1;
    if (at >= subject.length) return END_OF_INPUT;
    const byte = subject.charCodeAt(at);
    if (byte <= LAST_ASCII || !this.utf8) return (this.byByte[byte] ||= this.classify(byte));
    this.width = characterLength(subject, at);
    return this.symbolOf(decode(subject, at, this.width));
  }

  /** The symbol that ends at `at`. */
  before(subject: ByteString, at: number): number {
    if (at <= 0) return this.after(subject, subject.length);
    const isWide = this.utf8 && subject.charCodeAt(at - 1) > LAST_ASCII;
    return this.after(subject, at - (isWide ? lengthBefore(subject, at) : 1));
  }

  /** For a pattern without Unicode classes. */
  everySymbol(): number[] {
    const sets = this.words ? [...this.sets, this.words] : this.sets;
    const changes = sets.flatMap((set) => set.ranges.flatMap(([first, last]) => [first, last + 1]));
    for (const code of new Set([0, 1, 0x0a, 0x0b, ...changes])) if (code <= LAST_CODE) this.classify(code);
    return [...this.codes.keys()];
  }

  private symbolOf(code: number): number {
    const page = (this.pages[code >> PAGE_BITS] ??= new Int32Array(PAGE_SIZE));
    return (page[code & (PAGE_SIZE - 1)] ||= this.classify(code));
  }

  private classify(code: number): number {
    const isWord = this.words?.has(code);
    const context = isWord ? Context.word : code === this.separator ? Context.separator : Context.other;
    let signature = String(context);
    this.sets.forEach((set, index) => {
      if (set.has(code)) signature += ` ${index}`;
    });
    let symbol = this.bySignature.get(signature);
    if (symbol === undefined) {
      this.bySignature.set(signature, (symbol = this.codes.length));
      this.codes.push(code);
      this.contexts.push(context);
    }
    return symbol;
  }
}
