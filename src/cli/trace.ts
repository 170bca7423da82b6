import { type ast, type Source, type Tracer } from '../api/command-line.js';
import { type ByteString, toText } from '../text/bytes.js';
import { quoteScript, visible } from './display.js';
import { inputName } from './messages.js';

/** `--debug`: each cycle, its commands, and the pattern and hold space whenever they have changed. */
export class DebugTracer implements Tracer {
  private pattern = '';
  private hold = '';

  constructor(
    private readonly sources: readonly Source[],
    private readonly write: (text: string) => void,
  ) {}

  startCycle(file: string, line: number, pattern: ByteString): void {
    this.pattern = pattern;
    this.write(`line ${line} of ${inputName(file)}\n${formatSpace('pattern', pattern)}`);
  }

  command(span: ast.Span, pattern: ByteString, hold: ByteString): void {
    this.write(`${this.changes(pattern, hold)}  command  ${quoteScript(this.sources, span)}\n`);
  }

  endCycle(pattern: ByteString, hold: ByteString): void {
    this.write(this.changes(pattern, hold));
  }

  private changes(pattern: ByteString, hold: ByteString): string {
    const text =
      (pattern === this.pattern ? '' : formatSpace('pattern', pattern)) +
      (hold === this.hold ? '' : formatSpace('hold', hold));
    [this.pattern, this.hold] = [pattern, hold];
    return text;
  }
}

function formatSpace(name: string, bytes: ByteString): string {
  return `  ${name.padEnd(7)}  "${visible(toText(bytes).replace(/["\\]/g, '\\$&'))}"\n`;
}
