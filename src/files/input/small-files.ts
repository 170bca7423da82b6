/** Small files that need no run of their own through the engine, where `compile/file-plan.ts` allows that. */
import fs from 'node:fs';
import type { Input } from '../../runtime/ports.js';
import type { ByteString } from '../../text/bytes.js';
import { countLines, isUtf8Block } from '../../text/lines.js';
import type { TextRules } from '../../text/rules.js';
import type { Found } from '../find/found.js';
import { attempt, BLOCK_SIZE, readBlock, toPath } from '../system.js';

/** So many files are taken in one step, between two of which a signal is heard. */
export const FILES_AT_ONCE = 128;
const SMALL = BLOCK_SIZE / 2;

/** What the files of a job may know of its script. */
export interface ScriptFacts {
  readonly text: TextRules;
  readonly joinsFiles?: boolean;
  readonly triggers?: readonly ByteString[];
}

/** All of a small file that the engine would neither decode nor warn of. Any other is left to it, with its failures. */
function plainContent(name: string, { warnsOfStrays }: TextRules): ByteString | undefined {
  let content = '';
  attempt(() => {
    const fd = fs.openSync(toPath(name), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const bytes = readBlock(fd, SMALL, 0);
      if (readBlock(fd, 1, bytes.length) === '') content = bytes;
    } finally {
      fs.closeSync(fd);
    }
  });
  // The marks that hold no NUL start with a byte from EF on.
  const isPlain = content.charCodeAt(0) < 0xef && !content.includes('\0');
  return isPlain && (!warnsOfStrays || isUtf8Block(content)) ? content : undefined;
}

export function staysAsItIs(name: string, { triggers, text }: ScriptFacts): boolean {
  const content = plainContent(name, text);
  return content !== undefined && triggers?.every((trigger) => !content.includes(trigger)) === true;
}

/** Several files as one input. */
export class JoinedFiles implements Input {
  private readonly files: Found[] = [];
  private readonly contents: ByteString[] = [];
  private size = 0;
  private isRead = false;

  /** A file of `outputSize` may be the one that takes standard output. */
  constructor(
    readonly name: string,
    readonly index: number,
    private readonly script: ScriptFacts,
    private readonly outputSize: number | undefined,
    private readonly noteBegun: (found: Found) => void,
  ) {}

  /** Tells whether it has taken the file. */
  add(found: Found): boolean {
    if (this.files.length >= FILES_AT_ONCE || this.size >= SMALL) return false;
    const content = plainContent(found.name, this.script.text);
    if (!content?.endsWith('\n') || content.includes('\r') || content.length === this.outputSize)
      return false;
    this.files.push(found);
    this.contents.push(content);
    this.size += content.length;
    return true;
  }

  begin(): void {
    for (const found of this.files) this.noteBegun(found);
  }

  read(): ByteString | undefined {
    if (this.isRead) return undefined;
    this.isRead = true;
    return this.contents.join('');
  }

  locate(line: number): { file: string; inputLine: number } {
    let index = 0;
    for (let count; line > (count = countLines(this.contents[index], '\n')); index++) line -= count;
    return { file: this.files[index].name, inputLine: line };
  }

  close(): void {}
}
