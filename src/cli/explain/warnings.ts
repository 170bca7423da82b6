import {
  type ast,
  describeSlip,
  type Prepared,
  printsOrWrites,
  type Slip,
  type Source,
  sourceAt,
  suspiciousSyntax,
  syntaxOf,
  visit,
} from '../../api/command-line.js';
import { toBytes } from '../../text/bytes.js';
import { quoteScript, visible } from '../display.js';
import type { Invocation } from '../invocation.js';
import type { JobPlan } from '../job.js';

const PLACEHOLDER = /(?<!\\)\$\{[A-Za-z_$\\][^{}]*\}/;

/** The slips that a run would tell of, and more that is valid but probably not meant. */
export function warningsFor(
  { prepared, options, slips }: Invocation,
  commands: readonly ast.Command[],
  job: JobPlan,
): string[] {
  const { sources, settings } = prepared;
  const regexes: ast.Regex[] = [];
  const doubts: Slip[] = [];
  const add = (messages: readonly string[], span?: ast.Span): number =>
    doubts.push(...messages.map((message) => ({ message, span })));
  visit(prepared.script.commands, {
    regex(regex) {
      regexes.push(regex);
      const isTold = slips.some(({ span }) => span === regex.span);
      add(
        regexSlips(regex, sources).filter((advice) => !(isTold && advice.includes('lazy'))),
        regex.span,
      );
    },
    template: (parts, command) => add(textSlips(parts, command, sources), command.span),
  });
  if (settings.dialect === 'sed')
    doubts.push(
      ...doublePrinting(prepared),
      ...downwardLoops(commands),
      ...emptyLineAtEdges(prepared.script),
    );
  if (options.has('regexp-extended')) add(lateExtendedFlag(regexes, sources));
  if (!slips.some(({ isRefused }) => isRefused)) add(inPlaceSlips(prepared, commands, job));
  const lines = [...doubts, ...slips].map((slip) => {
    const verdict = slip.isRefused && settings.posix !== 'strict' ? 'a run is refused: ' : '';
    return `warning: ${verdict}${visible(describeSlip(slip, sources))}`;
  });
  return [...new Set(lines)];
}

function lateExtendedFlag(regexes: readonly ast.Regex[], sources: readonly Source[]): string[] {
  return regexes
    .map(({ span }) => sourceAt(sources, span.start)[0])
    .filter(({ extended }) => !extended)
    .map(({ name }) => `-E does not apply to ${name}, which comes before it; put -E first`);
}

function missingAt(texts: readonly string[], where: string): string[] {
  return texts
    .flatMap((text) => PLACEHOLDER.exec(text) ?? [])
    .map((placeholder) => `${placeholder} is plain text here; for its value, put @ before the ${where}`);
}

function regexSlips({ parts, span }: ast.Regex, sources: readonly Source[]): string[] {
  const { extended, perl } = sourceAt(sources, span.start)[0];
  const source = syntaxOf(parts);
  return [
    ...(perl ? [] : suspiciousSyntax(toBytes(source), extended ? 'extended' : 'basic')),
    ...missingAt([source], 'address or command'),
  ];
}

/** `e` is left out: there `${x}` is likely meant for the shell. */
function textSlips(
  parts: readonly ast.ReplacementPart[],
  command: ast.Command,
  sources: readonly Source[],
): string[] {
  if (command.kind === 'e' || quoteScript(sources, command.span).startsWith('@')) return [];
  return missingAt(
    parts.flatMap((part) => (part.kind === 'text' ? [part.text] : [])),
    'command',
  );
}

function inPlaceSlips(
  { settings, script }: Prepared,
  commands: readonly ast.Command[],
  job: JobPlan,
): string[] {
  const slips: string[] = [];
  if (job.inPlace && (settings.quiet || script.quiet) && !commands.some(printsOrWrites)) {
    slips.push('with -n and nothing that prints, -i empties every file; drop -n, or add a p command');
  }
  if (job.inPlace && commands.some(({ kind }) => kind === 'q' || kind === 'Q' || kind === 'nextfile')) {
    slips.push('under -i, q, Q and nextfile cut the file off: the lines after that point are dropped');
  }
  const suffix = job.inPlace?.backup ?? '';
  if (/^[nErsuzb]*[nErsuzbe]$/.test(suffix)) {
    slips.push(
      `in -i${suffix}, "${suffix}" is the suffix of a backup file; for options, write -i -${suffix}`,
    );
  }
  return slips;
}

// Habits from awk

const readsLine = (expression: ast.Expression): boolean =>
  expression.kind === 'field' || (expression.kind === 'variable' && expression.name === 'NF');

/** The first place where a command prints the line, or works with it or its fields. */
function firstUseOfLine(command: ast.Command): ast.Span | undefined {
  let found: ast.Span | undefined;
  const printsLine = (node: ast.Command | ast.Statement): boolean =>
    node.kind === 'p' || (node.kind === 'print' && node.values.length === 0);
  visit([command], {
    command: (node) => void (printsLine(node) && (found ??= node.span)),
    statement: (node) => void (printsLine(node) && (found ??= node.span)),
    expression: (node) => void (readsLine(node) && (found ??= node.span)),
  });
  return found;
}

function doublePrinting({ program, script }: Prepared): Slip[] {
  const cycle = script.commands.filter(
    ({ address, kind }) => address?.kind !== 'edge' && kind !== 'function',
  );
  const prints: ast.Span[] = [];
  let dropsLines = false;
  visit(cycle, {
    command(command) {
      dropsLines ||= ['d', 'D', 'c', 'Q'].includes(command.kind);
      if ((command.kind === 'print' || command.kind === 'printf') && firstUseOfLine(command))
        prints.push(command.span);
    },
    statement(statement) {
      dropsLines ||= statement.kind === 'next';
      if (statement.kind !== 'print' || statement.redirection) return;
      if (statement.values.length === 0 || statement.values.some(readsLine)) prints.push(statement.span);
    },
  });
  if (program.quiet || dropsLines || prints.length === 0) return [];
  return [
    {
      message: 'print writes, and then the line is printed automatically too',
      hint: 'for what print writes alone, add -n',
      span: prints[0],
    },
  ];
}

function downwardLoops(commands: readonly ast.Command[]): Slip[] {
  return commands.flatMap((command) => {
    if (command.kind !== 'forRange' || command.to.kind !== 'number') return [];
    const { from, to, variable } = command;
    if (from.kind === 'number' ? from.value <= to.value : to.value > 1) return [];
    return {
      message: `for counts only upwards, so this loop never runs from a start above ${to.value}`,
      hint: `to count down, write @{ for (${variable.name} = START; ${variable.name} >= ${to.value}; ${variable.name}--) ... }`,
      span: from.span,
    };
  });
}

function emptyLineAtEdges({ commands }: ast.Script): Slip[] {
  return commands.flatMap((command) => {
    if (command.address?.kind !== 'edge' || command.address.edge !== 'END') return [];
    let fillsLine = false;
    visit([command], {
      command: ({ kind }) => void (fillsLine ||= ['g', 'G', 'x', 's', 'e'].includes(kind)),
      expression(node) {
        fillsLine ||= node.kind === 'getline' || (node.kind === 'assign' && readsLine(node.target));
      },
    });
    const span = fillsLine ? undefined : firstUseOfLine(command);
    return span
      ? {
          message: '$0 is empty in END, unlike in awk, and has no fields',
          hint: 'for the last line, use the address $',
          span,
        }
      : [];
  });
}
