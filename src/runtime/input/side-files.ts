import { Failure } from '../../failure.js';
import type { Block } from '../../text/block.js';
import { type ByteString, characterLength, toText } from '../../text/bytes.js';
import type { TextRules } from '../../text/rules.js';
import type { Budget } from '../budget.js';
import type { Host, Reader } from '../ports.js';
import { BlockReader } from './block-reader.js';

/** A file that a script reads, decoded like an input. */
export class SideFile {
  private readonly blocks: BlockReader;
  private waiting: Block[] = [];
  private index = 0;
  private heldOver: ByteString = '';
  private isOpen = true;

  constructor(
    name: string,
    private readonly reader: Reader,
    private readonly rules: TextRules,
    host: Host,
    private readonly onClose: () => void,
  ) {
    this.blocks = new BlockReader({ name, read: () => reader.read() }, rules, host);
  }

  /** The next text, never cut inside a character or a CRLF; undefined at the end. */
  readText(): ByteString | undefined {
    const more = this.blocks.readText() as ByteString | undefined;
    const text = this.heldOver + (more ?? '');
    const length = more === undefined ? text.length : wholeLength(text);
    this.heldOver = text.slice(length);
    if (more !== undefined || text !== '') return text.slice(0, length);
    this.close();
    return undefined;
  }

  atEnd(): boolean {
    while (this.waiting.length === 0 && this.isOpen) {
      const blocks = this.blocks.read() as Block[] | undefined;
      if (blocks) this.waiting = blocks.reverse();
      else this.close();
    }
    return this.waiting.length === 0;
  }

  readLine(): { text: ByteString; ending: string } | undefined {
    if (this.atEnd()) return undefined;
    const block = this.waiting[this.waiting.length - 1];
    const end = block.text.indexOf(this.rules.separator, this.index);
    const text = block.text.slice(this.index, end);
    this.index = end + 1;
    if (this.index === block.text.length) {
      this.waiting.pop();
      this.index = 0;
    }
    return { text, ending: block.unterminated ? '' : block.ending };
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.reader.close();
    this.onClose();
  }
}

function wholeLength(text: ByteString): number {
  if (text.endsWith('\r')) return text.length - 1;
  for (let at = text.length - 1; at >= Math.max(0, text.length - 3); at--) {
    if (text.charCodeAt(at) >= 0xc2) return characterLength(text, at) === 1 ? at : text.length;
  }
  return text.length;
}

/** The files that `r`, `R`, `printfile` and the file functions read. */
export class SideFiles {
  private readonly opened = new Set<SideFile>();
  /** `R` starts its files again with each input under `-s`; `readline` does not. */
  private readonly ofCommands = new Map<ByteString, SideFile | undefined>();
  private readonly ofFunctions = new Map<ByteString, SideFile>();

  constructor(
    private readonly host: Host,
    private readonly rules: TextRules,
    private readonly budget: Budget,
    /** Makes what the script has written readable. */
    private readonly beforeReading: () => void,
  ) {}

  /** For the additions to sed: `-` is standard input, and a file that cannot be read is an error. */
  open(name: ByteString): SideFile {
    this.beforeReading();
    return this.track(name, name === '-' ? this.host.replayStdin() : this.host.openReader(toText(name)));
  }

  /** For `r` and `R`, to which a file that cannot be opened is empty. */
  openIfPossible(name: ByteString): SideFile | undefined {
    this.beforeReading();
    try {
      return this.track(name, this.host.openReader(toText(name)));
    } catch (error) {
      if (error instanceof Failure && error.code !== 'DENIED' && error.code !== 'INTERNAL') return undefined;
      throw error;
    }
  }

  /** The next line for `R`, with its ending. */
  nextLine(name: ByteString): ByteString | undefined {
    if (!this.ofCommands.has(name)) this.ofCommands.set(name, this.openIfPossible(name));
    const line = this.ofCommands.get(name)?.readLine();
    return line && line.text + line.ending;
  }

  rewind(): void {
    for (const [name, file] of this.ofCommands) {
      if (name === '/dev/stdin') continue;
      file?.close();
      this.ofCommands.delete(name);
    }
  }

  readWhole(name: ByteString): ByteString {
    const file = this.open(name);
    let whole = '';
    for (let text; (text = file.readText()) !== undefined;) {
      whole += this.rules.hidesCarriageReturns ? text.replaceAll('\r\n', '\n') : text;
      this.budget.check(whole.length);
    }
    return whole;
  }

  readLine(name: ByteString): ByteString | undefined {
    return this.ofFunction(name).readLine()?.text;
  }

  atEnd(name: ByteString): boolean {
    return this.ofFunction(name).atEnd();
  }

  close(): void {
    for (const file of this.opened) file.close();
  }

  private ofFunction(name: ByteString): SideFile {
    let file = this.ofFunctions.get(name);
    if (!file) this.ofFunctions.set(name, (file = this.open(name)));
    return file;
  }

  private track(name: ByteString, reader: Reader): SideFile {
    const file: SideFile = new SideFile(toText(name), reader, this.rules, this.host, () =>
      this.opened.delete(file),
    );
    this.opened.add(file);
    return file;
  }
}
