import type { Landmark, Scope } from '../../compile/program.js';
import type { Matcher } from '../../regex/matcher.js';
import { indexOf } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { countLines } from '../../text/lines.js';
import type { BlockEntry, Entry } from '../input/backlog.js';
import type { Machine } from '../machine.js';
import { linkPattern } from '../operands.js';
import { visitMatchingLines } from './matching-lines.js';
import { type Occurrence, Picker } from './picker.js';
import { Queue } from './queue.js';
import { linesToStep } from './tests.js';

/** What reading backwards has found: from this place to the end of the scope, `count` lines match. */
export interface Sighting {
  readonly inputIndex: number;
  readonly offset: number;
  readonly count: number;
}

/** Finds the lines of one end of a placed address, reading the backlog at its own pace. They count from 1 in the scope. */
export class Scanner {
  readonly found = new Queue<Occurrence>();
  readonly matcher: Matcher | undefined;
  /** All its lines up to this one have been found. Infinity once there can be no more. */
  horizon = 0;
  /** The last entry that it has read; undefined when it needs no more. */
  private at: Entry | undefined;
  private scanned = 0;
  private readonly picker: Picker;
  private sighting: Sighting | undefined;

  constructor(
    private readonly machine: Machine,
    readonly landmark: Landmark,
    private readonly scope: Scope,
  ) {
    this.picker = new Picker(landmark.pick, this.found);
    this.matcher = landmark.kind === 'regex' ? linkPattern(machine, landmark.pattern)() : undefined;
  }

  start(first: BlockEntry, sighting: Sighting | undefined): void {
    if (this.landmark.kind === 'line') {
      this.found.push({ line: this.landmark.line });
      return this.finish();
    }
    this.sighting = sighting;
    this.picker.expect(sighting?.count ?? 0);
    this.read(first);
  }

  /** Reads one more entry, if the backlog has one. */
  advance(): boolean {
    const next = this.at?.next;
    if (next) this.read(next);
    return next !== undefined;
  }

  /** The machine has moved on, and no scanner may stay behind it. */
  keepUp(left: Entry, entered: Entry): void {
    if (this.at === left) this.read(entered);
  }

  private read(entry: Entry): void {
    this.at = entry;
    if (entry.kind === 'block') return this.scan(entry);
    if (entry.kind !== (this.scope === 'file' ? 'end' : 'finish')) return;
    if (this.landmark.kind === 'last') this.found.push({ line: this.scanned });
    this.picker.remain(0);
    this.finish();
  }

  private scan(entry: BlockEntry): void {
    const { landmark, picker, machine } = this;
    const text = machine.backlog.store.textOf(entry.block);
    if (landmark.kind === 'regex') {
      const sightedAt = this.sightingIn(entry, text);
      const before = text.slice(0, sightedAt);
      if (this.sighting && picker.ignoresEarlierMatches)
        this.scanned += countLines(before, machine.rules.separator);
      else this.match(before);
      if (sightedAt < text.length) {
        picker.remain((this.sighting as Sighting).count);
        this.sighting = undefined;
        this.match(text.slice(sightedAt));
      }
      this.horizon = (picker.firstUndecided ?? this.scanned + 1) - 1;
      if (picker.isExhausted) this.finish();
      return;
    }
    const first = this.scanned + 1;
    this.scanned += countLines(text, machine.rules.separator);
    this.horizon = landmark.kind === 'last' ? this.scanned - 1 : this.scanned;
    if (landmark.kind !== 'step') return;
    for (let line = first + linesToStep(landmark, first); line <= this.scanned; line += landmark.step) {
      this.found.push({ line });
    }
  }

  /** Where in a block's text the sighting applies; its length if it does not. */
  private sightingIn({ file, block }: BlockEntry, text: ByteString): number {
    const { sighting } = this;
    if (!sighting || file.input.index < sighting.inputIndex) return text.length;
    if (file.input.index > sighting.inputIndex) return 0;
    return block.to <= sighting.offset ? text.length : indexOf({ ...block, text }, sighting.offset);
  }

  private match(text: ByteString): void {
    const { machine } = this;
    const { separator } = machine.rules;
    const keepsText = machine.program.symbols?.usesGroups;
    let counted = 0;
    visitMatchingLines(machine, this.matcher as Matcher, text, (line, start) => {
      this.scanned += countLines(text, separator, counted, start) + 1;
      counted = start + line.length + 1;
      this.picker.add({ line: this.scanned, subject: keepsText ? line : undefined });
    });
    this.scanned += countLines(text, separator, counted);
  }

  private finish(): void {
    this.horizon = Infinity;
    this.at = undefined;
  }
}
