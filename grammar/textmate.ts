/**
 * A TextMate grammar for script files, which the build writes to `dist/editor/`. Words, letters and operators come
 * from the lexers' tokens. The arguments that `script/scanner.ts` finds by hand are spelled here as nested rules.
 */

import type { TokenType } from 'chevrotain';
import { createAwkTokens } from './awk/tokens.js';
import { createTokens } from './expression/tokens.js';
import * as t from './script/tokens.js';

interface Rule {
  readonly name?: string;
  readonly contentName?: string;
  readonly match?: string;
  readonly begin?: string;
  readonly end?: string;
  readonly captures?: Captures;
  readonly beginCaptures?: Captures;
  readonly endCaptures?: Captures;
  readonly patterns?: readonly Rule[];
  readonly include?: string;
}

type Captures = Readonly<Record<number, { readonly name: string }>>;

const COMMAND = 'keyword.other.command';
const CONTROL = 'keyword.control';
const OPERATOR = 'keyword.operator';
const NUMBER = 'constant.numeric';
const REGEX = 'string.regexp';
const TEXT = 'string.unquoted';
const DELIMITER = 'punctuation.definition.string';
const FLAG = 'storage.modifier';

const FIRST_LINE = String.raw`^#!.*\bsedge\b(?!-awk)`;

const scope = (name: string): string => `${name}.sedge`;
const groups = (...names: string[]): Captures =>
  Object.fromEntries(names.map((name, index) => [index + 1, { name: scope(name) }]));
const include = (name: string): Rule => ({ include: `#${name}` });
const rule = (name: string, match: string): Rule => ({ name: scope(name), match });

/** A regex for any of these tokens. One that is matched by a function stands for its first letter. */
function anyOf(...types: TokenType[]): string {
  const sources = types.map(({ PATTERN: pattern, START_CHARS_HINT: starts = [] }) => {
    if (pattern instanceof RegExp) return pattern.source;
    return typeof pattern === 'string' ? `\\${pattern}` : `[${starts.join('')}]`;
  });
  return sources.join('|');
}

const COMMENT = rule('comment.line.number-sign', '#.*');
const ESCAPE = rule('constant.character.escape', String.raw`\\(?:.|\n)`);
const BRACKETS = rule('constant.other.character-class', String.raw`\[\^?\]?(?:\[([:.=]).*?\1\]|[^\]\n])*\]`);
const LINE_END = String.raw`(?=\n)`;

/** The commands and addresses that take arguments. With `@`, those can hold values. */
function withArguments(mark: '@' | ''): Rule[] {
  const start = `(${mark && String.raw`@[ \t]*`})`;
  const values = mark ? [include('value')] : [];
  const inRegex = [...values, ESCAPE, BRACKETS];
  const regex = (begin: string): Rule => ({
    begin: start + begin,
    beginCaptures: groups(FLAG, DELIMITER),
    end: String.raw`(\2)`,
    endCaptures: groups(DELIMITER),
    contentName: scope(REGEX),
    patterns: inRegex,
  });
  const restOfLine = (command: string, patterns: Rule[]): Rule => ({
    begin: String.raw`${start}(${command})[ \t]*`,
    beginCaptures: groups(FLAG, COMMAND),
    end: LINE_END,
    contentName: scope(TEXT),
    patterns,
  });
  /** The first part is a rule inside the second, since both end at the delimiter that only a `begin` can capture. */
  const twoParts = (command: TokenType, first: Rule, flags = '()'): Rule => ({
    begin: `${start}(${anyOf(command)})(?=(.))`,
    beginCaptures: groups(FLAG, COMMAND),
    end: String.raw`(?!\G)(\3)${flags}`,
    endCaptures: groups(DELIMITER, FLAG, COMMAND, TEXT),
    contentName: scope(TEXT),
    patterns: [
      { begin: String.raw`\G(.)`, end: String.raw`(\1)`, captures: groups(DELIMITER), ...first },
      ...values,
      ESCAPE,
    ],
  });
  const flags = String.raw`((?:${anyOf(t.Flag)}|[ \t])*)(?:(${anyOf(t.WriteFlag)})(.*))?`;
  return [
    regex('(/)'),
    regex(String.raw`\\(.)`),
    twoParts(t.Substitute, { contentName: scope(REGEX), patterns: inRegex }, flags),
    twoParts(t.Transliterate, { patterns: [ESCAPE] }),
    restOfLine(t.TEXT_COMMAND_NAME.source, [...values, ESCAPE]),
    restOfLine(anyOf(t.FileCommand), values),
  ];
}

/** As in the lexer, a word goes before the one-letter command that it starts with. */
function commands(): Rule[] {
  const e = createTokens();
  return [
    COMMENT,
    { begin: '(@)(?=\\{)', beginCaptures: groups(FLAG), end: '(?<=\\})', patterns: [include('block')] },
    {
      begin: `(${t.FUNCTION_KEYWORD.source})`,
      beginCaptures: groups(CONTROL),
      end: '(?<=\\})',
      patterns: [include('block'), include('expression')],
    },
    rule(CONTROL, anyOf(t.PickWord, t.Scope, t.Edge)),
    rule(NUMBER, anyOf(t.Integer, t.Dollar)),
    rule(OPERATOR, anyOf(t.Comma, t.Tilde, t.Plus, t.Minus, t.Bang, t.Dots)),
    rule(FLAG, anyOf(t.Modifier)),
    include('parentheses'),
    {
      begin: `(${anyOf(e.Let, e.Printfile, e.Printf, e.Print, e.Output, e.Delete, e.For)})[ \\t]*`,
      beginCaptures: groups(COMMAND),
      end: String.raw`(?=[;{}#\n])`,
      patterns: [{ match: String.raw`(?<=&&|\|\||[,?:])[ \t]*\n|\\\n` }, include('expression')],
    },
    rule(COMMAND, anyOf(t.BareCommand, t.CountCommand)),
    {
      match: String.raw`(${anyOf(t.LabelCommand)})[ \t]*(${t.LABEL.source})?`,
      captures: groups(COMMAND, 'entity.name.label'),
    },
    ...withArguments('@'),
    ...withArguments(''),
  ];
}

function expression(): Rule[] {
  const a = createAwkTokens();
  const keywords = [
    a.Print,
    a.Getline,
    a.Delete,
    a.If,
    a.Else,
    a.While,
    a.Do,
    a.For,
    a.Switch,
    a.Case,
    a.Default,
    a.Jump,
    a.Leave,
    a.In,
  ];
  const operators = [
    a.Comparison,
    a.Match,
    a.Assign,
    a.Increment,
    a.Power,
    a.Times,
    a.Plus,
    a.And,
    a.Or,
    a.Not,
    a.Pipe,
    a.Dollar,
  ];
  return [
    // A slash after an operand divides. A keyword takes in its blanks, so that it does not look like one.
    { match: String.raw`(?<=[\w)\]"]|\+\+|--)[ \t]*(/=?)`, captures: groups(OPERATOR) },
    { match: String.raw`(${anyOf(...keywords)})[ \t]*`, captures: groups(CONTROL) },
    { begin: '/', end: '/', name: scope(REGEX), patterns: [ESCAPE, BRACKETS] },
    { begin: '"', end: `"|${LINE_END}`, name: scope('string.quoted.double'), patterns: [ESCAPE] },
    rule(OPERATOR, anyOf(t.Dots)),
    rule(NUMBER, anyOf(createTokens().Number)),
    rule('entity.name.function', anyOf(a.Function, a.Length)),
    rule('variable.other', anyOf(a.Name, a.Group)),
    rule(OPERATOR, anyOf(...operators)),
    include('parentheses'),
  ];
}

export function textMateGrammar(): object {
  return {
    name: 'sedge',
    scopeName: scope('source'),
    fileTypes: ['sedge'],
    firstLineMatch: FIRST_LINE,
    patterns: commands(),
    repository: {
      expression: { patterns: expression() },
      parentheses: { begin: '\\(', end: '\\)', patterns: [COMMENT, include('expression')] },
      block: { begin: '\\{', end: '\\}', patterns: [COMMENT, include('block'), include('expression')] },
      value: {
        name: scope('meta.embedded.line'),
        begin: '\\$\\{',
        end: '\\}',
        patterns: [include('expression')],
      },
    } satisfies Record<string, Rule>,
  };
}

/** The folder is an extension for VS Code as it stands. */
export function editorFiles(version: string): Record<string, string> {
  const grammar = 'sedge.tmLanguage.json';
  const manifest = {
    name: 'sedge-syntax',
    publisher: 'sedge',
    version,
    engines: { vscode: '^1.60.0' },
    contributes: {
      languages: [{ id: 'sedge', extensions: ['.sedge'], firstLine: FIRST_LINE }],
      grammars: [{ language: 'sedge', scopeName: scope('source'), path: `./${grammar}` }],
    },
  };
  const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;
  return { [`editor/${grammar}`]: json(textMateGrammar()), 'editor/package.json': json(manifest) };
}
