import { byId, element } from './dom.js';
import type { Evaluation, Problem } from './evaluate.js';
import type { PageState } from './state.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Copies the script into the layer under it, with a mark at the place of the problem. */
export function markScript(script: string, { line, column = 1, length = 1 }: Partial<Problem> = {}): void {
  // The blanks give an empty last line its height, and a mark at the end of a line its width.
  const lines = script.split('\n').map((text) => `${text} \n`);
  const whole = lines.join('');
  let parts: (string | Node)[] = [whole];
  if (line !== undefined) {
    const head = [...lines[line - 1]].slice(0, column - 1).join('');
    const rest = lines[line - 1].slice(head.length);
    const marked = rest.slice(0, Math.max(1, Math.min(length, rest.length - 2)));
    const before = lines.slice(0, line - 1).join('') + head;
    parts = [before, element('mark', marked), whole.slice(before.length + marked.length)];
  }
  byId('marks').replaceChildren(...parts);
}

/** Messages put code between backquotes. */
const withCode = (message: string): (string | Node)[] =>
  message.split(/`([^`]+)`/).map((text, place) => (place % 2 ? element('code', text) : text));

function describe({ reason, hint, line, column, file, inputLine }: Problem): (string | Node)[] {
  const place = line === undefined ? '' : `Line ${line}, column ${column}: `;
  const input = inputLine === undefined ? '' : ` (at line ${inputLine} of ${file})`;
  const headline = element('strong', place);
  headline.append(...withCode(reason), input);
  return [headline, ...withCode(hint ? `Hint: ${hint}` : '')];
}

const describeWarning = (warning: string): (string | Node)[] => [
  element('strong', 'Warning'),
  ...withCode(warning),
];

/** A removed line may look like a heading, so hunks are followed by their lengths. */
function diffLines(diff: string): HTMLElement[] {
  let left = 0;
  return linesOf(diff).map((line) => {
    if (line[0] === '\\') return element('span', line, 'hunk');
    if (left > 0) {
      left -= line[0] === ' ' ? 2 : 1;
      return element('span', line, { '+': 'added', '-': 'removed' }[line[0]]);
    }
    const [hunk, before = 1, after = 1] = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))?/.exec(line) ?? [];
    if (hunk) left = Number(before) + Number(after);
    return element('span', line, hunk ? 'hunk' : 'heading');
  });
}

function diffSummary(lines: readonly HTMLElement[]): string {
  const count = (kind: string): number => lines.filter(({ className }) => className === kind).length;
  if (lines.length === 0) return 'No file would change';
  return `${counted(count('heading') / 2, 'file')} would change: ${counted(count('added'), 'line')} added, ${count('removed')} removed`;
}

export function showResult({ script, view }: PageState, result: Evaluation): void {
  const { problem } = result;
  markScript(script, problem);
  byId('script').ariaInvalid = String(problem?.line !== undefined);
  byId('problem').replaceChildren(
    ...(problem ? describe(problem) : result.warnings.flatMap(describeWarning)),
  );
  // The last good result stays, so that the page does not flicker while a command is half typed.
  byId('output').classList.toggle('stale', Boolean(problem));
  if (problem) {
    byId('status').textContent = 'No result: see the message under the script';
    return;
  }
  const { output, isCut, exitCode } = result;
  const diff = view === 'diff' ? diffLines(output) : undefined;
  const summary = diff ? diffSummary(diff) : counted(linesOf(output).length, 'line');
  byId('output').replaceChildren(...(diff ?? [output]));
  byId('status').textContent =
    (isCut ? 'The result is long, and only its start is shown' : summary) +
    (exitCode ? `; exit status ${exitCode}` : '');
}
