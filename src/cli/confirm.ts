import { openSync } from 'node:fs';
import type { ReadStream } from 'node:tty';
import { type Answer, attempt, DescriptorSink, type Hunk } from '../api/command-line.js';
import { toBytes } from '../text/bytes.js';
import { visible } from './display.js';
import { usageFailure } from './getopt.js';
import { STDERR } from './system.js';
import { coloured, DiffPainter, paintFor } from './terminal.js';

const STDIN = 0;
const ANSWERS: readonly Answer[] = ['yes', 'no', 'all', 'quit'];
const QUESTION = 'Make this change? [y]es, [n]o, [a]ll, [q]uit: ';

/** One of the two streams may be in other use, as under `xargs`. With neither on a terminal, nobody is watching. */
function openTerminal(): [input: number, output: number] {
  const { isatty } = process.getBuiltinModule('node:tty');
  const [keyboard, screen] =
    process.platform === 'win32' ? ['\\\\.\\CONIN$', '\\\\.\\CONOUT$'] : ['/dev/tty', '/dev/tty'];
  let ends: [number, number] | undefined;
  if (isatty(STDIN) || isatty(STDERR)) {
    attempt(() => {
      ends = [
        isatty(STDIN) ? STDIN : openSync(keyboard, 'r'),
        isatty(STDERR) ? STDERR : openSync(screen, 'w'),
      ];
    });
  }
  if (ends) return ends;
  throw usageFailure('--confirm needs a terminal to ask on', '--diff shows the changes without asking');
}

/** `--confirm`: shows hunks on the terminal, and reads a line for each. */
export class Questioner {
  private readonly input: ReadStream;
  private readonly lines: AsyncIterator<string>;
  private readonly output: DescriptorSink;
  private readonly isColoured: boolean;

  constructor() {
    const [input, output] = openTerminal();
    this.input = new (process.getBuiltinModule('node:tty').ReadStream)(input);
    const reader = process
      .getBuiltinModule('node:readline')
      .createInterface({ input: this.input, terminal: false });
    this.lines = reader[Symbol.asyncIterator]();
    this.output = new DescriptorSink(output, 'the terminal');
    this.isColoured = paintFor(output) === coloured;
  }

  /** The end of the input is `quit`. */
  async ask({ path, diff }: Hunk): Promise<Answer> {
    // A file's content must not get to steer the terminal, and so hide a change.
    const shown = toBytes(`${visible(path)}\n${diff.replaceAll('\r\n', '\n').replace(/[^\t\n]+/g, visible)}`);
    this.output.write(this.isColoured ? new DiffPainter().paint(path, shown) : shown);
    for (;;) {
      this.output.write(QUESTION);
      const line = await this.lines.next();
      if (line.done) return 'quit';
      const typed = line.value.trim().toLowerCase();
      const answer = ANSWERS.find((word) => typed !== '' && word.startsWith(typed));
      if (answer) return answer;
    }
  }

  /** A question that is still open stays unanswered. */
  close(): void {
    this.input.destroy();
  }
}
