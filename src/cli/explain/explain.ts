/** `--explain`: puts each address and command into words, then says how the run would go, and what looks wrong. */

import {
  allCommands,
  type ast,
  type Operand,
  type Prepared,
  readingOf,
  type ReplaceSettings,
  type Source,
  sourceAt,
  spelledPairs,
  visit,
} from '../../api/command-line.js';
import { quoteScript, visible, wrap } from '../display.js';
import type { Invocation } from '../invocation.js';
import { jobOf, type JobPlan } from '../job.js';
import { inputName } from '../messages.js';
import { describeAddress } from './addresses.js';
import { describeAction } from './commands.js';
import { Phrases, quoted } from './phrases.js';
import { describeStatements } from './statements.js';
import { warningsFor } from './warnings.js';

const OPERANDS_NAMED = 5;
const LABEL_MARGIN = ' '.repeat('Printed: '.length);

const READINGS = {
  backwards: 'found by reading backwards; on a pipe, by holding lines back',
  'held back': 'found by holding lines back until their fate is known',
};

/** `--explain`: what a run would do, in plain words. */
export function explain(invocation: Invocation, columns = 80): string {
  const { prepared, options } = invocation;
  const job = jobOf(options);
  const commands = allCommands(prepared.script.commands);
  const steps: string[] = [];
  let { replace } = prepared.settings;
  const describeReplaceBefore = (offset: number): void => {
    if (!replace || offset < replace.position) return;
    const { position } = replace;
    const around = commands.filter(({ span }) => span.start < position && position < span.end);
    steps.push(...describeReplace(replace).map((line) => '    '.repeat(around.length) + line));
    replace = undefined;
  };
  visit(prepared.script.commands, {
    command(command, depth) {
      describeReplaceBefore(command.span.start);
      steps.push(...describeCommand(command, depth, prepared));
    },
  });
  describeReplaceBefore(Infinity);
  const { quiet } = prepared.program;
  const facts = [
    `Input:   ${prepared.program.readsInput ? describeInput(job) : 'none, unless getline asks for it'}`,
    ...describeRecords(prepared.settings),
    `Reading: ${describeReading(commands, job)}`,
    `Printed: ${quiet ? 'only what the script prints' : 'each line, as the script leaves it'}`,
    `Output:  ${describeOutput(job)}`,
    ...(job.inPlace?.create ? ['Missing: a named file counts as empty, and is made if it gets content'] : []),
    ...(options.has('confirm') ? ['Asked:   about each hunk, on the terminal'] : []),
    ...(options.has('stats')
      ? ['Counted: files read, files changed and replacements, on standard error']
      : []),
  ];
  const paragraph = (lines: readonly string[], hanging?: string): string =>
    lines.flatMap((line) => wrap(line, columns, hanging).map((part) => `${part}\n`)).join('');
  return [
    paragraph(steps),
    paragraph(facts, LABEL_MARGIN),
    paragraph(warningsFor(invocation, commands, job), LABEL_MARGIN),
  ]
    .filter(Boolean)
    .join('\n');
}

function describeReplace(replace: ReplaceSettings): string[] {
  const pairs = [...spelledPairs(replace)];
  return [
    '--replace',
    ...(pairs.length > 1 ? ['    in one pass, the longest first'] : []),
    ...(replace.word ? ['    in whole words only'] : []),
    ...pairs.map(([old, fresh]) => `    replace the plain text ${quoted(old)} with ${quoted(fresh)}`),
  ];
}

function describeCommand(command: ast.Command, depth: number, { sources, settings }: Prepared): string[] {
  const phrases = new Phrases(sources);
  const { address, negated } = command;
  const details: string[] = [];
  if (address)
    details.push(describeAddress(address, negated, settings.separate ? 'file' : 'stream', phrases));
  else if (negated) details.push('on no line');
  else if (depth === 0 && command.kind !== 'label' && command.kind !== 'function')
    details.push('on every line');
  const reading = address ? readingOf(address) : 'streamed';
  if (reading !== 'streamed') details.push(`(${READINGS[reading]})`);
  details.push(describeAction(command, phrases));
  const hasStatements = command.kind === 'statements' || command.kind === 'function';
  const body = hasStatements ? describeStatements(command.body, phrases).map((line) => `    ${line}`) : [];
  return [asWritten(command, sources), ...[...details, ...body].map((detail) => `    ${detail}`)].map(
    (line) => '    '.repeat(depth) + line,
  );
}

/** A command with its address, but without its body. */
function asWritten(command: ast.Command, sources: readonly Source[]): string {
  const upTo = (end: number): string =>
    quoteScript(sources, { start: (command.address ?? command).span.start, end });
  if (command.kind === 'block') return upTo(command.span.start + 1);
  if (command.kind === 'statements' || command.kind === 'function') {
    const [{ text }, start] = sourceAt(sources, command.span.start);
    const brace = text.indexOf('{', start);
    const isBarePattern = command.span.start === command.address?.span.start;
    if (brace >= 0 && !isBarePattern) return upTo(command.span.start + brace - start + 1);
  }
  if (command.kind === 'forKeys') return `${upTo(command.array.span.end)} {`;
  return command.kind === 'forRange' ? `${upTo(command.to.span.end)} {` : upTo(command.span.end);
}

function describeOperand({ kind, path }: Operand): string {
  if (kind === 'path') return inputName(path);
  if (kind === 'assignment') return `the assignment ${visible(path)}`;
  return kind === 'tree' ? `the files under ${visible(path)}` : `the files listed in ${inputName(path)}`;
}

function describeInput({ operands, sort, inPlace }: JobPlan): string {
  if (operands.length === 0) return inPlace ? 'no file is named' : 'standard input';
  const names = operands.slice(0, OPERANDS_NAMED).map(describeOperand).join(', ');
  const more = operands.length > OPERANDS_NAMED ? ` and ${operands.length - OPERANDS_NAMED} more` : '';
  return names + more + (sort ? ', in natural order' : '');
}

function describeRecords({ csv, paragraphs, whole, header }: Prepared['settings']): string[] {
  const kind = csv ? 'a row of CSV' : paragraphs ? 'a paragraph' : whole && 'a whole file';
  return [
    ...(kind ? [`Records: a line here is ${kind}`] : []),
    ...(header ? ["Header:  each file's first record names the columns, and is not run"] : []),
  ];
}

function describeReading(commands: readonly ast.Command[], job: JobPlan): string {
  const readings = commands.map(({ address }) => address && readingOf(address));
  return [
    job.reverse ? 'streamed, each file from its last line to its first' : 'streamed',
    ...(readings.includes('backwards') ? ['after a look backwards from the end'] : []),
    ...(readings.includes('held back') ? ['with some lines held back'] : []),
  ].join(', ');
}

function describeOutput({ inPlace, outputFile }: JobPlan): string {
  if (!inPlace)
    return outputFile && outputFile !== '-'
      ? `${visible(outputFile)}, put in place when the run ends well`
      : 'standard output';
  const backup = inPlace.backup ? `, with a backup named by the suffix ${quoted(inPlace.backup)}` : '';
  return {
    replace: `each file is replaced if it changes${backup}`,
    overwrite: `each file is overwritten from its first change on${backup}`,
    diff: 'a diff of each file that would change; no file is edited',
    check: 'the name of each file that would change; no file is edited',
  }[inPlace.mode];
}
