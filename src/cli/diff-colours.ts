import type { ByteString } from '../text/bytes.js';
import { coloured } from './terminal.js';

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
