import { Failure } from '../../failure.js';
import type { ByteString } from '../../text/bytes.js';
import type { Budget } from '../budget.js';
import type { SideFiles } from '../input/side-files.js';
import type { Task } from '../ports.js';
import type { Outputs } from './outputs.js';

/** What an entry takes besides its text. */
const ENTRY_SIZE = 32;
/** Only a loop that never reads a line comes this far. */
const MOST_ENTRIES = 10_000_000;

/** The text of `a`, a line that `R` has read, or the name of a file for `r`. */
type Kind = 'text' | 'line' | 'file';

/** What `a`, `r` and `R` have put off until the cycle ends or the next line is read. */
export class AppendQueue {
  /** How many of `texts` count. The arrays are used again, since most queues hold one entry for one cycle. */
  length = 0;
  readonly texts: ByteString[] = [];
  readonly kinds: Kind[] = [];
  private size = 0;

  constructor(
    private readonly outputs: Outputs,
    private readonly files: SideFiles,
    private readonly budget: Budget,
  ) {}

  get isEmpty(): boolean {
    return this.length === 0;
  }

  add(kind: Kind, text: ByteString): void {
    if (this.length === MOST_ENTRIES)
      throw new Failure('LIMIT', `more than ${MOST_ENTRIES} texts are waiting to be appended`);
    this.size += text.length + ENTRY_SIZE;
    this.budget.hold(text.length + ENTRY_SIZE);
    this.kinds[this.length] = kind;
    this.texts[this.length++] = text;
  }

  *write(): Task {
    const { outputs } = this;
    for (let index = 0; index < this.length; index++) {
      const [kind, text] = [this.kinds[index], this.texts[index]];
      if (kind === 'text') outputs.current.added(text);
      // As in GNU sed, even a missing file ends an unfinished line.
      else outputs.current.foreign(kind === 'line' ? text : '');
      const file = kind === 'file' && this.files.openIfPossible(text);
      if (file) yield* outputs.copy(file);
    }
    this.clear();
  }

  clear(): void {
    this.budget.hold(-this.size);
    this.length = this.size = 0;
  }
}
