import {
  type ast,
  locate,
  type Prepared,
  type Source,
  sourceAt,
  suspiciousSyntax,
  visit,
} from '../../api/command-line.js';
import { toBytes } from '../../text/bytes.js';
import { quoteScript, visible } from '../display.js';
import type { JobPlan } from '../job.js';

const PLACEHOLDER = /(?<!\\)\$\{[A-Za-z_$\\][^{}]*\}/;
const PRINTING_COMMANDS = 'p P l = F a i c r R e print printf printfile';

/** What is valid, but probably not what was meant. */
export function warningsFor(
  prepared: Prepared,
  commands: readonly ast.Command[],
  job: JobPlan,
  wantsExtended: boolean,
): string[] {
  const { sources } = prepared;
  const placed = ({ span }: ast.Spanned, message: string): string => {
    const { source, line, column } = locate(sources, span.start);
    return `${source.name}:${line}:${column}: ${message}`;
  };
  const regexes: ast.Regex[] = [];
  const inScript: string[] = [];
  visit(prepared.script.commands, {
    regex(regex) {
      regexes.push(regex);
      inScript.push(...regexSlips(regex, sources).map((slip) => placed(regex, slip)));
    },
    template: (parts, command) =>
      inScript.push(...textSlips(parts, command, sources).map((slip) => placed(command, slip))),
  });
  const warnings = [
    ...(wantsExtended ? lateExtendedFlag(regexes, sources) : []),
    ...inScript,
    ...inPlaceSlips(prepared, commands, job),
  ];
  return [...new Set(warnings)].map((warning) => `warning: ${visible(warning)}`);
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
  const { extended } = sourceAt(sources, span.start)[0];
  // A value matches as plain text, so any plain character can stand for it.
  const source = parts.map((part) => (part.kind === 'syntax' ? part.source : '_')).join('');
  return [
    ...suspiciousSyntax(toBytes(source), extended ? 'extended' : 'basic'),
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

function prints(command: ast.Command): boolean {
  return command.kind === 's'
    ? command.after.includes('p')
    : PRINTING_COMMANDS.split(' ').includes(command.kind);
}

function inPlaceSlips(
  { settings, script }: Prepared,
  commands: readonly ast.Command[],
  job: JobPlan,
): string[] {
  const slips: string[] = [];
  if (job.inPlace && (settings.quiet || script.quiet) && !commands.some(prints)) {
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
