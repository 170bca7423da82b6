import type { Endpoint, Program, Scope } from '../../compile/program.js';
import { literalsOf } from '../../regex/facts.js';
import type { Matcher } from '../../regex/index.js';
import { indexOf } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { countLines, findInBlock, lineStart } from '../../text/lines.js';
import { countRecords, type RecordEnd, recordsIn } from '../../text/records.js';
import type { Budget } from '../budget.js';
import type { Backlog, BlockEntry, Entry } from '../input/backlog.js';
import type { Cursor } from '../input/cursor.js';
import type { SessionOptions } from '../options.js';
import type { Outputs } from '../output/outputs.js';
import { linesToStep } from '../range.js';
import type { Regexes } from '../regexes.js';
import { type Occurrence, Picker, Queue } from './picker.js';

/** The parts of a run that looking ahead works with. */
export interface LookaheadContext {
  readonly program: Program;
  readonly options: SessionOptions;
  readonly backlog: Backlog;
  readonly cursor: Cursor;
  readonly budget: Budget;
  readonly regexes: Regexes;
  readonly outputs: Outputs;
}

/** What reading backwards has found: from this place to the end of the scope, `count` lines match. */
export interface TailCount {
  readonly inputIndex: number;
  readonly offset: number;
  readonly count: number;
}

export const endsScope = ({ kind }: Entry, scope: Scope): boolean =>
  kind === 'finish' || (kind === 'end' && scope === 'file');

/** Finds the lines of one end of an address, reading the backlog at its own pace. They count from 1 in the scope. */
export class Scanner {
  readonly found = new Queue<Occurrence>();
  /** All its lines up to this one have been found. Infinity once there can be no more. */
  horizon = 0;
  /** How many lines it has read. */
  scanned = 0;
  /** The last entry that it has read; undefined when it needs no more. */
  private at: Entry | undefined;
  private readonly picker: Picker;
  /** Text that every matching line holds. */
  private readonly required: ByteString;
  private tail: TailCount | undefined;

  constructor(
    private readonly context: LookaheadContext,
    readonly endpoint: Endpoint,
    private readonly scope: Scope,
    readonly matcher: Matcher | undefined,
  ) {
    this.picker = new Picker(endpoint.pick, this.found);
    this.required = matcher ? literalsOf(matcher.pattern).required : '';
  }

  /** Without an entry, it is given its lines by `scanLines`. */
  start(first?: Entry, tail?: TailCount): void {
    if (this.endpoint.kind === 'line') {
      this.found.push({ line: this.endpoint.line });
      return this.finish();
    }
    this.tail = tail;
    this.picker.expect(tail?.count ?? 0);
    if (first) this.read(first);
  }

  /** Reads one more entry, if the backlog has one. */
  advance(): boolean {
    const next = this.at?.next;
    if (next) this.read(next);
    return next !== undefined;
  }

  /** The run has moved on, and no scanner may stay behind it. */
  keepUp(left: Entry, entered: Entry): void {
    if (this.at === left) this.read(entered);
  }

  /** Calls `visit` with each line of `text` that matches, and with where it starts. */
  visitMatches(text: ByteString, visit: (line: ByteString, start: number) => void): void {
    const { required, matcher } = this;
    const { program, budget } = this.context;
    const { separator } = program.text;
    budget.spend(text.length >>> 6);
    for (let start = 0; start < text.length;) {
      const candidate = required === '' ? start : findInBlock(text, required, start);
      if (candidate < 0) return;
      if (candidate > start) start = lineStart(text, separator, candidate);
      const end = text.indexOf(separator, start);
      const line = text.slice(start, end);
      if (matcher?.test(line, budget.meter)) visit(line, start);
      start = end + 1;
    }
  }

  private read(entry: Entry): void {
    this.at = entry;
    if (entry.kind === 'block') this.scan(entry);
    else if (endsScope(entry, this.scope)) this.endScope();
  }

  /** There are no more lines, or none that matches. */
  endScope(): void {
    if (this.endpoint.kind === 'last') this.found.push({ line: this.scanned });
    this.picker.remain(0);
    this.finish();
  }

  private scan(entry: BlockEntry): void {
    const text = this.context.backlog.store.textOf(entry.block);
    this.scanLines(text, entry.block.rule, this.tailStartIn(entry, text));
  }

  protected scanLines(text: ByteString, rule: RecordEnd | undefined, tailStart = text.length): void {
    const { endpoint, picker, context } = this;
    if (endpoint.kind === 'regex') {
      const before = text.slice(0, tailStart);
      if (rule) this.matchRecords(text, rule);
      else if (this.tail && picker.ignoresEarlierMatches)
        this.scanned += countLines(before, context.program.text.separator);
      else this.match(before);
      if (tailStart < text.length) {
        picker.remain((this.tail as TailCount).count);
        this.tail = undefined;
        this.match(text.slice(tailStart));
      }
      this.horizon = (picker.firstUndecided ?? this.scanned + 1) - 1;
      if (picker.isExhausted) this.finish();
      return;
    }
    const first = this.scanned + 1;
    this.scanned += countRecords(text, context.program.text.separator, rule);
    this.horizon = endpoint.kind === 'last' ? this.scanned - 1 : this.scanned;
    if (endpoint.kind !== 'step') return;
    for (let line = first + linesToStep(endpoint, first); line <= this.scanned; line += endpoint.step) {
      this.found.push({ line });
    }
  }

  /** Where in a block's text the counted tail starts; its length if it does not. */
  private tailStartIn({ file, block }: BlockEntry, text: ByteString): number {
    const { tail } = this;
    if (!tail || file.input.index < tail.inputIndex) return text.length;
    if (file.input.index > tail.inputIndex) return 0;
    return block.to <= tail.offset ? text.length : indexOf({ ...block, text }, tail.offset);
  }

  private match(text: ByteString): void {
    const { context } = this;
    const { separator } = context.program.text;
    const keepsText = context.program.symbols?.usesGroups;
    let counted = 0;
    this.visitMatches(text, (line, start) => {
      this.scanned += countLines(text, separator, counted, start) + 1;
      counted = start + line.length + 1;
      this.picker.add({ line: this.scanned, subject: keepsText ? line : undefined });
    });
    this.scanned += countLines(text, separator, counted);
  }

  private matchRecords(text: ByteString, rule: RecordEnd): void {
    const { program, budget } = this.context;
    budget.spend(text.length >>> 6);
    for (const record of recordsIn(text, rule)) {
      this.scanned++;
      if (record.includes(this.required) && this.matcher?.test(record, budget.meter))
        this.picker.add({ line: this.scanned, subject: program.symbols?.usesGroups ? record : undefined });
    }
  }

  private finish(): void {
    this.horizon = Infinity;
    this.at = undefined;
  }
}
