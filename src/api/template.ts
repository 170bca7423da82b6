import {
  type Expression,
  type Parent,
  type ReplacementPart,
  type Script,
  type Span,
  type Variable,
  visit,
} from '../../grammar/index.js';
import { locate, type Source } from '../../grammar/source.js';
import { type ErrorCode, Failure } from '../failure.js';
import { SedgeError, toSedgeError } from './error.js';
import { misuse } from './option-rules.js';
import { toEngineText } from './surrogates.js';
import type { CompileOptions, HostFunction } from './types.js';
import { regexItemEnd } from '../../grammar/brackets.js';

/**
 * How a text will be read, and so how a value has to be put into it. A `name` can hold none, and nor can a
 * `command`, which an awk statement gives to the shell as it is.
 */
type Syntax = 'plain' | 'regex' | 'format' | 'sub' | 'gensub' | 'command' | 'name';

const NOWHERE: Span = { start: 0, end: 0 };
const ENDS_IN_ESCAPE = /\\[dox]?[\da-f]{0,2}$/i;
const SPECIAL = /[\\^$.*+?()[\]{}|\-:=, ]/g;
/** Where the letters or digits of a value would be taken for a count, a class or an escape. */
const EXPECTS_SYNTAX = /(?:\{\d*,?\d*|\[[^]*\[[:.=]\w*|\\)$/;

const GROUPS = Array.from({ length: 10 }, (_, group): Expression => ({
  kind: 'group',
  group,
  span: NOWHERE,
}));

/** No script can spell it, and messages show it. */
const functionName = (index: number | string): string => `\${${Number(index) + 1}}`;

function checkValue(value: unknown): void {
  if (Object.prototype.toString.call(value) === '[object RegExp]') {
    throw misuse(
      "a RegExp cannot be a value in a template: a value is plain text, and a script's regexes are not JavaScript's",
      'write the regex in the template itself, as in sedge.with({ extended: true })`s/[0-9]+/${text}/g`',
    );
  }
  if (!['string', 'number', 'function'].includes(typeof value))
    throw misuse('a value in a template must be a string or a number, or in the replacement of s a function');
}

const misplaced = (code: ErrorCode, span: Span): Failure =>
  new Failure(code, 'a value of the template cannot stand here', {
    span,
    hint: 'a value is always text; to put a script together from pieces, pass a string to compile',
  });

/** How the arguments of a built-in function are read, where not all are plain text. */
const ARGUMENT_SYNTAXES = new Map<string, readonly Syntax[]>([
  ['sprintf', ['format']],
  ['strftime', ['format']],
  ['match', ['plain', 'regex']],
  ['replace', ['plain', 'regex']],
  ['split', ['plain', 'plain', 'regex']],
  ['patsplit', ['plain', 'plain', 'regex']],
  ['sub', ['regex', 'sub', 'name']],
  ['gsub', ['regex', 'sub', 'name']],
  ['gensub', ['regex', 'gensub']],
  ['system', ['command']],
]);

/** How an expression is read, given how its parent is. */
function syntaxWithin(parent: Parent | undefined, child: Expression, outer: Syntax): Syntax {
  if (outer === 'command') return outer;
  switch (parent?.kind) {
    case 'assign':
    case 'increment':
    case 'delete':
      return child === parent.target ? 'name' : 'plain';
    case 'element':
    case 'in':
      return child === parent.array ? 'name' : 'plain';
    case 'forKeys':
    case 'forIn':
    case 'function':
      return 'name';
    case 'forRange':
      return child === parent.variable ? 'name' : 'plain';
    case 'concat':
      return outer;
    case 'conditional':
      return child === parent.condition ? 'plain' : outer;
    case 'binary':
      return child === parent.right && parent.operator.endsWith('~') ? 'regex' : 'plain';
    case 'print':
    case 'printf': {
      const pipe = 'redirection' in parent && parent.redirection?.mode === '|' && parent.redirection;
      if (pipe && child === pipe.target) return 'command';
      return parent.kind === 'printf' && child === parent.values[0] ? 'format' : 'plain';
    }
    case 'getline':
      return child === parent.target ? 'name' : parent.from?.kind === 'command' ? 'command' : 'plain';
    case 'call': {
      const syntaxes = ARGUMENT_SYNTAXES.get(parent.name);
      return syntaxes?.[parent.args.indexOf(child)] ?? 'plain';
    }
    default:
      return 'plain';
  }
}

/**
 * A script with values in it. It is parsed with a name standing in for each value, and the values are then
 * put into the tree, so that none is ever read as syntax.
 */
export class TaggedScript {
  readonly text: string;
  private readonly standIn: RegExp;
  /** Where the stand-in of each value is, until the value has found its place. */
  private readonly unplaced = new Map<number, Span>();

  constructor(
    pieces: readonly string[],
    private readonly values: readonly unknown[],
  ) {
    let marker = 'VALUE';
    while (pieces.some((piece) => piece.includes(marker))) marker += 'X';
    this.standIn = new RegExp(`${marker}(\\d+)V`);
    this.text = pieces.reduce((text, piece, next) => {
      const value = values[next - 1];
      checkValue(value);
      // Digits cannot be mistaken for anything else, and so a number can be a line or a count.
      if (Number.isSafeInteger(value) && (value as number) >= 0 && !ENDS_IN_ESCAPE.test(text))
        return text + value + piece;
      const standIn = `${marker}${next - 1}V`;
      this.unplaced.set(next - 1, { start: text.length, end: text.length + standIn.length });
      return text + standIn + piece;
    });
  }

  /** The options, with the functions among the values. */
  withFunctions(options: CompileOptions): CompileOptions {
    const own = this.values.flatMap((value, index) =>
      typeof value === 'function' ? [[functionName(index), value as HostFunction] as const] : [],
    );
    return own.length > 0
      ? { ...options, functions: { ...options.functions, ...Object.fromEntries(own) } }
      : options;
  }

  /** Changes the tree, which has just been parsed and is nobody else's yet. */
  fill(script: Script): Script {
    const syntaxes = new Map<Parent | undefined, Syntax>();
    // They are made after the walk, which must not take a value's own text for a stand-in.
    const changes: (() => unknown)[] = [];
    const change = (node: object, fields: object): void =>
      void changes.push(() => Object.assign(node, fields));
    visit(script.commands, {
      command: (node) => {
        if (node.kind === 'y')
          change(node, { from: this.spell(node.from, 'plain'), to: this.spell(node.to, 'plain') });
      },
      regex: (node) => {
        const parts = node.parts.flatMap<object>((part) =>
          part.kind === 'syntax'
            ? this.parts(part.source, part.span, (source) => ({ ...part, source }))
            : part,
        );
        change(node, { parts });
      },
      template: (parts, command) => {
        // The result of `s///e` is a command, in which a value would not stay text.
        if (command.kind === 's' && command.after.includes('e') && parts === command.replacement) return;
        if (command.kind === 'e')
          change(command, { command: parts.flatMap((part) => this.shellParts(part)) });
        else if (command.kind === 's' && parts === command.replacement)
          change(command, { replacement: parts.flatMap((part) => this.replacementParts(part)) });
        else
          for (const part of parts)
            if (part.kind === 'text') change(part, { text: this.spell(part.text, 'plain') });
      },
      expression: (node, parent) => {
        const syntax = syntaxWithin(parent, node, syntaxes.get(parent) ?? 'plain');
        syntaxes.set(node, syntax);
        if (node.kind === 'regex' || node.kind === 'typedRegex')
          change(node, { source: this.spell(node.source, 'regex') });
        else if (node.kind === 'string') change(node, { value: this.spell(node.value, syntax) });
        else if (node.kind === 'variable' && syntax !== 'name') change(node, this.operand(node, syntax));
      },
    });
    const [span] = this.unplaced.values();
    if (span) throw misplaced('SCRIPT', span);
    for (const apply of changes) apply();
    return script;
  }

  /** A syntax error at a stand-in would speak of letters that the caller never wrote. */
  reword(error: unknown, sources: readonly Source[]): unknown {
    if (!(error instanceof SedgeError) || error.code !== 'SYNTAX') return error;
    for (const span of this.unplaced.values()) {
      const { line, column } = locate(sources, span.start);
      if (line === error.line && column === error.column)
        return toSedgeError(misplaced('SYNTAX', span), sources);
    }
    return error;
  }

  /** A function becomes a call, and any other value text. */
  private replacementParts(part: ReplacementPart): ReplacementPart[] {
    if (part.kind !== 'text') return [part];
    const parts: ReplacementPart[] = [];
    let text = '';
    part.text.split(this.standIn).forEach((piece, place) => {
      if (place % 2 === 0) return void (text += piece);
      const span = this.unplaced.get(Number(piece)) ?? NOWHERE;
      this.unplaced.delete(Number(piece));
      if (typeof this.values[Number(piece)] !== 'function') return void (text += this.textOf(piece));
      if (text !== '') parts.push({ ...part, text });
      parts.push({ kind: 'value', value: { kind: 'call', name: functionName(piece), args: GROUPS, span } });
      text = '';
    });
    return text === '' && parts.length > 0 ? parts : [...parts, { ...part, text }];
  }

  /** The shell gets each value as a word of its own, which `e` quotes. */
  private shellParts(part: ReplacementPart): object[] {
    return part.kind === 'text' ? this.parts(part.text, NOWHERE, (text) => ({ ...part, text })) : [part];
  }

  /** A stand-in that is an operand of its own is parsed as a variable, and so are several side by side. */
  private operand(variable: Variable, syntax: Syntax): Expression {
    const { name, span } = variable;
    const pieces = name.split(this.standIn);
    if (pieces.some((piece, place) => place % 2 === 0 && piece !== '')) return variable;
    const value = this.values[Number(pieces[1])];
    const text = this.spell(name, syntax);
    return typeof value === 'number' && pieces.length === 3 && syntax === 'plain'
      ? { kind: 'number', value, span }
      : { kind: 'string', value: text, span };
  }

  private spell(text: string, syntax: Syntax): string {
    const pieces = text.split(this.standIn);
    return pieces.reduce((before, piece, place) => {
      if (place % 2 === 0) return before + piece;
      const spelled = spellIn(syntax, this.textOf(piece), before, pieces[place + 1]);
      if (spelled !== undefined) this.unplaced.delete(Number(piece));
      return before + (spelled ?? '');
    });
  }

  /** Splits text where the tree has a kind of part for values. */
  private parts(text: string, span: Span, partOf: (text: string) => object): object[] {
    return text.split(this.standIn).flatMap((piece, place) => {
      if (place % 2 === 0) return piece === '' ? [] : [partOf(piece)];
      this.unplaced.delete(Number(piece));
      return [{ kind: 'value', value: { kind: 'string', value: this.textOf(piece), span } }];
    });
  }

  private textOf(index: string): string {
    const value = this.values[Number(index)];
    if (typeof value === 'function')
      throw misuse('a function in a template can stand only in the replacement of s');
    return toEngineText(String(value));
  }
}

/** How `value` is written between two parts of a text, if it can be. */
function spellIn(syntax: Syntax, value: string, before: string, after: string): string | undefined {
  if (syntax === 'regex') return spellInRegex(value, before, after);
  if (syntax === 'format') return value.replaceAll('%', '%%');
  if (syntax === 'command') return undefined;
  if (syntax !== 'sub' && syntax !== 'gensub') return value;
  if (before.endsWith('\\')) return undefined;
  const escaped = (text: string): string => text.replace(/[\\&]/g, '\\$&');
  if (syntax === 'gensub') return escaped(value);
  // To `sub` a lone backslash is itself and four stand for two, but the last depends on what follows it.
  return value.endsWith('\\') ? undefined : value.replace(/\\\\|\\?&/g, escaped);
}

/**
 * A value as it is spelled between two parts of an expression's regex, which unlike sed's own has no place
 * in the tree for one. Undefined where no spelling would make it match just itself.
 */
function spellInRegex(value: string, before: string, after: string): string | undefined {
  const unclosed = withoutClosedItems(before);
  const fits = unclosed.includes('[') ? value !== '' : [...value].length === 1 || !/^[*+?{]/.test(after);
  return fits && !EXPECTS_SYNTAX.test(unclosed) ? value.replace(SPECIAL, '\\$&') : undefined;
}

/** Puts a dot for each escape and each closed bracket expression. */
function withoutClosedItems(regex: string): string {
  let result = '';
  let isInBracket = false;
  for (let at = 0; at < regex.length;) {
    const end: number | undefined =
      isInBracket && regex[at] === '[' ? undefined : regexItemEnd(regex, at, true);
    isInBracket ||= end === undefined;
    result += end === undefined || end === at + 1 ? regex[at] : '.';
    at = end ?? at + 1;
  }
  return result;
}
