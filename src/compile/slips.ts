/**
 * Slips: scripts that are valid, but that nobody can have meant. Those that do harm are refused, and the
 * rest get a warning. Every real sed script has to pass, so each test here errs on the side of running.
 */

import type * as ast from '../../grammar/ast.js';
import { regexItemEnd } from '../../grammar/brackets.js';
import { allCommands, hintForAssignment, hintForWord, visit } from '../../grammar/index.js';
import { type Source, sourceAt } from '../../grammar/source.js';
import type { Settings } from './settings.js';

export interface Slip {
  readonly message: string;
  readonly hint?: string;
  readonly span?: ast.Span;
  /** It would do harm, so the script is not run. */
  readonly isRefused?: boolean;
}

export function findSlips(script: ast.Script, sources: readonly Source[], settings: Settings): Slip[] {
  if (settings.dialect === 'awk') return [];
  const variables = new VariableUses(script);
  return [
    ...misreadWords(script, sources, variables),
    ...emptiedFiles(script, settings),
    ...idleVariables(variables, settings),
    ...unresolvedEscapes(settings),
    ...lazyRepeats(script, sources),
  ];
}

class VariableUses {
  /** Where each variable is first given a value. */
  readonly set = new Map<string, ast.Span>();
  readonly read = new Set<string>();

  constructor(script: ast.Script) {
    visit(script.commands, {
      expression: (node, parent) => {
        if (node.kind !== 'variable') return;
        if (parent?.kind !== 'assign' || parent.target !== node) this.read.add(node.name);
        else if (!this.set.has(node.name)) this.set.set(node.name, node.span);
      },
    });
  }
}

// Words that sed reads as a one-letter command and its argument

/** The commands that take the rest of the line, and what they do with it. */
const TAKES_THE_REST: Partial<Record<ast.Command['kind'], string>> = {
  a: 'add the text',
  i: 'insert the text',
  c: 'replace lines with the text',
  r: 'read the file',
  R: 'read the file',
  w: 'write the file',
  W: 'write the file',
  e: 'run the shell command',
};

/** For a command as it is written: what sed makes of it, if it takes the rest of the line. */
export function effectOfRest({ kind }: ast.Command, written: string): string | undefined {
  const effect = TAKES_THE_REST[kind];
  return effect && written.length > 1 ? `${effect} "${written.slice(1, 41)}"` : undefined;
}

const AWK_KEYWORD = /^(?:(?:if|while|elsif|elif|close)(?= *\()|(?:else|exit|continue|return)(?![\w./=-]))/;
const COMMAND_IN_WORDS = /^(?:(?:append|insert|change|read|write|remove|echo|end)(?= |$)|replace(?=[ /]|$))/;
const ASSIGNMENT = /^(\w+)(\[.*?\]+)?( *)(\+\+|--|[-+*/%^]?=(?!=))( *)/;
/** Not `$HOME`, `$(date)` or `$100`, which are everyday text. */
const FIELD = /\$(?:\d\d?(?![.,]?\d)|\(?NF\b)/;

function misreadWords(script: ast.Script, sources: readonly Source[], variables: VariableUses): Slip[] {
  const slips: Slip[] = [];
  visit(script.commands, {
    command(command, depth) {
      if (!(command.kind in TAKES_THE_REST)) return;
      const { kind, span } = command;
      const [{ text }, start] = sourceAt(sources, span.start);
      const [written] = text.slice(start, start + span.end - span.start).split('\n', 1);
      const awkWord = AWK_KEYWORD.exec(written)?.[0];
      const word = awkWord ?? COMMAND_IN_WORDS.exec(written)?.[0];
      if (!word && !readsAsAssignment(written, command, depth, variables)) return;
      const looks = word && !awkWord ? `"${word}" is no command:` : 'this reads as an awk statement, but';
      slips.push({
        message: `${looks} as sed's ${kind} it would ${effectOfRest(command, written)}`,
        hint: `${word ? hintForWord(word) : hintForAssignment(written)}; if ${kind} is meant, put a blank after it`,
        span,
        isRefused: true,
      });
    },
  });
  return slips;
}

/** `1aport=80`, `/x/cname = 1` and `2ifile=$1` add lines to somebody's program, and `count[$1]++` does not. */
function readsAsAssignment(
  written: string,
  { kind, address }: ast.Command,
  depth: number,
  variables: VariableUses,
): boolean {
  const [head, name, subscript, before, operator, after] = ASSIGNMENT.exec(written) ?? [];
  if (!head || (name.length === 1 && !subscript && before)) return false;
  if (variables.set.has(name) || variables.read.has(name)) return name.length > 1 || subscript !== undefined;
  if (/; *END\b/.test(written)) return true;

  const isOnEveryLine = !address && depth === 0;
  const isShellStyle = operator === '=' && !subscript && !before && !after;
  if (isShellStyle) return isOnEveryLine && kind !== 'e' && FIELD.test(written);
  if (FIELD.test(written)) return true;
  // No file or program has such a name, and nobody wants every line to become the same half word.
  const takesText = kind === 'a' || kind === 'i' || (kind === 'c' && !isOnEveryLine);
  const isWhole = operator === '++' ? head === written : before !== '' && after !== '';
  return !takesText && isWhole && name.length > 2;
}

// -n in place

const PRINTS_OR_WRITES: ReadonlySet<ast.Command['kind']> = new Set([
  ...(['p', 'P', 'l', '=', 'F', 'a', 'i', 'c', 'r', 'R', 'w', 'W', 'e'] as const),
  ...(['upsert', 'print', 'printf', 'printfile'] as const),
]);

function hasPrint(command: ast.Command): boolean {
  let prints = false;
  visit([command], {
    statement: ({ kind }) => void (prints ||= kind === 'print' || kind === 'printf'),
    expression: (node) => void (prints ||= node.kind === 'call' && node.name === 'system'),
  });
  return prints;
}

export function printsOrWrites(command: ast.Command): boolean {
  if (command.kind === 'statements' || command.kind === 'function') return hasPrint(command);
  if (command.kind !== 's') return PRINTS_OR_WRITES.has(command.kind);
  return command.after.length > 0 || command.write !== undefined;
}

/** An edit whose result has to be printed to be of any use. A plain `d` is a way to empty a file. */
function isEdit({ kind, address }: ast.Command): boolean {
  if (kind !== 'd') return kind === 's' || kind === 'y';
  return address?.kind === 'lines' && (address.start.kind === 'regex' || address.start.kind === 'condition');
}

function emptiedFiles(script: ast.Script, { inPlace, quiet, replace }: Settings): Slip[] {
  if (!inPlace || !(quiet || script.quiet)) return [];
  const commands = allCommands(script.commands);
  const edit = commands.find(isEdit);
  if (!(edit || replace) || commands.some(printsOrWrites)) return [];
  const cause = quiet ? '-n' : '#n';
  return [
    {
      message: `with ${cause} and nothing that prints, -i empties every file`,
      hint: `drop ${cause}, or print the lines to keep with p; to empty files, use the script d`,
      span: edit?.span,
      isRefused: true,
    },
  ];
}

// Warnings

/** awk's variables that mean nothing here, and what does their job. */
const IDLE_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['RS', 'lines end with a newline, or under -z with NUL'],
  ['ORS', 'printf writes any ending, as in printf "%s,", $0'],
  ['FPAT', 'FS, or -F, says what separates fields'],
  ['IGNORECASE', 'put the flag I after a regex, or compare what tolower() gives'],
  ['OFMT', 'printf formats a number, as in printf "%.2f\\n", x'],
  ['CONVFMT', 'sprintf() formats a number, as in sprintf("%.2f", x)'],
]);

function idleVariables({ set, read }: VariableUses, { vars }: Settings): Slip[] {
  return [...IDLE_VARIABLES]
    .filter(([name]) => (set.has(name) || vars.has(name)) && !read.has(name))
    .map(([name, hint]) => ({
      message: `${name} has no effect here, unlike in awk`,
      hint,
      span: set.get(name),
    }));
}

function unresolvedEscapes({ vars }: Settings): Slip[] {
  return ['FS', 'OFS'].flatMap((name) => {
    const value = vars.get(name);
    if (value !== '\\t' && value !== '\\n') return [];
    return {
      message: `${name} is given a backslash and a ${value[1]}, since a value from outside has no escapes`,
      hint: `in the script, BEGIN let ${name} = "${value}" gives the character`,
    };
  });
}

function lazyRepeats(script: ast.Script, sources: readonly Source[]): Slip[] {
  const slips: Slip[] = [];
  const check = (source: string, span: ast.Span, isAwk: boolean): void => {
    const repeat = lazyRepeatIn(source, isAwk);
    if (!repeat) return;
    slips.push({
      message: `${repeat} is greedy here: it is lazy only in Perl's regexes, which -P gives to addresses and s`,
      hint: `to stop at the first x, write [^x]${repeat[1]}`,
      span,
    });
  };
  visit(script.commands, {
    regex({ parts, span }) {
      const [{ extended, perl }] = sourceAt(sources, span.start);
      if (extended && !perl) check(syntaxOf(parts), span, false);
    },
    expression(node) {
      if (node.kind === 'regex') check(node.source, node.span, true);
    },
  });
  return slips;
}

function lazyRepeatIn(source: string, isAwk: boolean): string | undefined {
  for (let at = 0; at < source.length; at = regexItemEnd(source, at, isAwk) ?? source.length) {
    if (source.startsWith('.*?', at) || source.startsWith('.+?', at)) return source.slice(at, at + 3);
  }
  return undefined;
}

/** A value matches as plain text, so any plain character can stand for it. */
export const syntaxOf = (parts: ast.Regex['parts']): string =>
  parts.map((part) => (part.kind === 'syntax' ? part.source : '_')).join('');
