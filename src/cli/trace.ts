import type { ast, Snapshot, Source, Tracer } from '../api/command-line.js';
import { type ByteString, toText } from '../text/bytes.js';
import { numberToText } from '../text/decimal.js';
import { quoteScript, visible } from './display.js';
import { inputName } from './messages.js';

/** Every step compares all that is shown, so a larger array would make the trace quadratic. */
const MOST_ELEMENTS = 100;

const quoted = (text: string): string => `"${visible(text.replace(/["\\]/g, '\\$&'))}"`;
const row = (kind: string, text: string): string => `  ${kind.padEnd(7)}  ${text}\n`;
const spaceRow = (kind: string, bytes: ByteString): string => row(kind, quoted(toText(bytes)));

/** `--debug`: each cycle, its commands, and the spaces and variables whenever they have changed. */
export class DebugTracer implements Tracer {
  private state: Snapshot = { pattern: '', hold: '', variables: () => [] };
  /** The latest row of each variable and element, by its name. */
  private variables = new Map<string, string>();

  constructor(
    private readonly sources: readonly Source[],
    private readonly write: (text: string) => void,
  ) {}

  startCycle(file: string, line: number, state: Snapshot): void {
    const changes = this.changesUpTo({ ...state, pattern: this.state.pattern });
    this.state = state;
    this.write(`${changes}line ${line} of ${inputName(file)}\n${spaceRow('pattern', state.pattern)}`);
  }

  command(span: ast.Span, state: Snapshot): void {
    this.write(this.changesUpTo(state) + row('command', quoteScript(this.sources, span)));
  }

  endCycle(state: Snapshot): void {
    this.write(this.changesUpTo(state));
  }

  endRun(): void {
    this.write(this.changedVariables());
  }

  private changesUpTo(state: Snapshot): string {
    const before = this.state;
    this.state = state;
    return (
      (state.pattern === before.pattern ? '' : spaceRow('pattern', state.pattern)) +
      (state.hold === before.hold ? '' : spaceRow('hold', state.hold)) +
      this.changedVariables()
    );
  }

  private changedVariables(): string {
    const before = this.variables;
    const now = (this.variables = new Map<string, string>());
    const largeArrays: string[] = [];
    for (const [[variable, ...keys], value] of this.state.variables(MOST_ELEMENTS)) {
      const name = variable + keys.map((key) => `[${quoted(key)}]`).join('');
      if (typeof value === 'object') {
        largeArrays.push(`${name}[`);
        now.set(name, row('array', `${name} has ${value.size} elements`));
      } else
        now.set(
          name,
          row('set', `${name} = ${typeof value === 'number' ? numberToText(value) : quoted(value)}`),
        );
    }
    const isGone = (name: string): boolean =>
      !now.has(name) && !largeArrays.some((start) => name.startsWith(start));
    return [
      ...[...before.keys()].filter(isGone).map((name) => row('deleted', name)),
      ...[...now].filter(([name, text]) => before.get(name) !== text).map(([, text]) => text),
    ].join('');
  }
}
