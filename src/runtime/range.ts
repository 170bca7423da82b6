import { type CountedEnd, isCounted, type RangeAddress } from '../compile/program.js';

/** The line on which `,+N` or `,~N` ends. As in GNU sed, `~N` goes on to the multiple after the start. */
export function countedEnd({ kind, count }: CountedEnd, start: number): number {
  return kind === 'following' || count === 0 ? start + count : start + count - (start % count);
}

/** How far it is from a line to the next one, itself included, that `first~step` selects. */
export function linesToStep({ first, step }: { first: number; step: number }, line: number): number {
  return line <= first ? first - line : (step - ((line - first) % step)) % step;
}

/** An end that looks at the text is first tried on the line after the start. */
export const endsLater = ({ end }: RangeAddress): boolean => end.kind === 'regex' || end.kind === 'condition';

/** The state of one of sed's two-address ranges. The tiers try its ends, and tell it what they found. */
export class Range {
  isOpen = false;
  /** For a start by number, which also fires late if its line was passed over, and fires only once. */
  startLine = Infinity;
  /** For an end by number or by count. */
  endLine = 0;
  private readonly endsAtNumber: boolean;

  constructor(readonly address: RangeAddress) {
    this.endsAtNumber = address.end.kind === 'line';
    this.reset();
  }

  reset(): void {
    const { start } = this.address;
    this.isOpen = start.kind === 'line' && start.line === 0;
    this.startLine = start.kind === 'line' && !this.isOpen ? start.line : Infinity;
  }

  open(line: number): void {
    const { start, end } = this.address;
    const isLate = start.kind === 'line' && line !== start.line;
    if (isCounted(end)) this.endLine = countedEnd(end, line);
    else if (end.kind === 'line') this.endLine = isLate ? end.line : Math.max(end.line, line);
    this.isOpen = true;
    this.startLine = Infinity;
  }

  /** Whether an open range selects the line. One past a numbered end lies outside, but `+N` and `~N` take it in. */
  goOn(line: number, ends: boolean): boolean {
    this.isOpen = !ends;
    return !this.endsAtNumber || line <= this.endLine;
  }
}
