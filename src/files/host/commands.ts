/** The commands of awk's statements: `system`, `print | command` and `command | getline`. */
import type { SpawnOptions } from 'node:child_process';
import { Failure } from '../../failure.js';
import type { CommandOutcome, CommandSetup, PipeFrom, PipeTo, Reader } from '../../runtime/ports.js';
import { asArray, type ByteString, fromArray } from '../../text/bytes.js';
import { setBlocking } from '../blocking.js';
import { createUnnamed } from '../spool.js';
import { BLOCK_SIZE, cannot, readBlock } from '../system.js';
import type { TemporaryFile } from '../temporary.js';
import { ask, type Exit } from './process-thread.js';
import { shellScript } from './shell.js';

/** As in gawk, this is added to the number of the signal that ended a command. */
const SIGNALLED = 256;

function readerOf(file: TemporaryFile): Reader {
  let position = 0;
  const read = (): ByteString | undefined => {
    const bytes = readBlock(file.fd, BLOCK_SIZE, position);
    position += bytes.length;
    return bytes || undefined;
  };
  return { read, close: () => file.discard() };
}

/** One run of a shell command. It is started by one of the three methods. */
export class Command {
  /** Where its output waits, if that is not to go to standard output. */
  private kept?: TemporaryFile;

  constructor(
    private readonly text: ByteString,
    private readonly setup: CommandSetup,
  ) {}

  run(): CommandOutcome {
    return this.starting(() => {
      const { spawnSync } = process.getBuiltinModule('node:child_process');
      const exit = spawnSync(shellScript(this.text), this.optionsWith('inherit', this.output()));
      if (exit.error) throw exit.error;
      return this.outcomeOf(exit);
    });
  }

  pipeTo(): PipeTo {
    const child = this.starting(() =>
      ask('start', shellScript(this.text, 'stdin'), this.optionsWith('pipe', this.output())),
    );
    return {
      write: (bytes) => ask('write', child, new Uint8Array(asArray(bytes))),
      close: () => this.outcomeOf(ask('finish', child)),
    };
  }

  pipeFrom(): PipeFrom {
    const child = this.starting(() =>
      ask('start', shellScript(this.text, 'stdout'), this.optionsWith('inherit', 'pipe')),
    );
    return {
      read() {
        const bytes = ask('read', child);
        return bytes && fromArray(bytes);
      },
      close: () => this.outcomeOf(ask('finish', child)),
    };
  }

  private starting<Result>(start: () => Result): Result {
    try {
      return start();
    } catch (error) {
      this.kept?.discard();
      throw cannot('run a command', error);
    }
  }

  private output(): 'inherit' | number {
    return this.setup.keepsOutput ? (this.kept = createUnnamed()).fd : 'inherit';
  }

  private optionsWith(stdin: 'inherit' | 'pipe', stdout: 'inherit' | 'pipe' | number): SpawnOptions {
    const env = this.setup.environment ? Object.fromEntries(this.setup.environment) : { ...process.env };
    return { shell: true, windowsHide: true, stdio: [stdin, stdout, 'inherit'], env };
  }

  private outcomeOf({ status, signal }: Exit): CommandOutcome {
    setBlocking(false);
    // Ctrl-C reaches the command first, and what it has written so far must not end up in a file.
    if (signal === 'SIGINT' && this.setup.keepsOutput)
      throw new Failure('RUNTIME', 'a command was interrupted');
    const { signals } = process.getBuiltinModule('node:os').constants;
    return {
      status: signal ? SIGNALLED + signals[signal] : (status ?? 0),
      output: this.kept && readerOf(this.kept),
    };
  }
}
