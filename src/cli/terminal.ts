import { fstatSync } from 'node:fs';
import type { ByteString } from '../text/bytes.js';

const DEFAULT_COLUMNS = 80;

const STYLES = { bold: 1, red: 31, green: 32, cyan: 36 } as const;
export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function isTerminal(descriptor: number): boolean {
  try {
    // The first test spares pipes and files the loading of `node:tty`.
    const maybe = process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice();
    return maybe && process.env.TERM !== 'dumb' && process.getBuiltinModule('node:tty').isatty(descriptor);
  } catch {
    return false;
  }
}

export const plain: Paint = (_style, text) => text;
export const coloured: Paint = (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[m`;

export const paintFor = (descriptor: number): Paint =>
  !process.env.NO_COLOR && isTerminal(descriptor) ? coloured : plain;

export function terminalColumns(descriptor: number): number {
  const { WriteStream } = process.getBuiltinModule('node:tty');
  return new WriteStream(descriptor).columns || DEFAULT_COLUMNS;
}

export function isRegularFile(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isFile();
  } catch {
    return false;
  }
}

/** Colours unified diffs that come in pieces. */
export class DiffPainter {
  private path?: string;
  /** Only before a file's first hunk does `---` start a heading, and not a removed line. */
  private inHunks = false;

  paint(path: string, lines: ByteString): ByteString {
    if (path !== this.path) [this.path, this.inHunks] = [path, false];
    return lines.replace(/[^\n]+/g, (line) => {
      this.inHunks ||= line.startsWith('@@');
      if (!this.inHunks) return coloured('bold', line);
      if (line.startsWith('@')) return coloured('cyan', line);
      if (line.startsWith('-')) return coloured('red', line);
      return line.startsWith('+') ? coloured('green', line) : line;
    });
  }
}
