/**
 * awk's programs and statements, on top of the rules for expressions. gawk's grammar is the model.
 * The lexer and the parser are built when a script first needs them.
 */

import type { IToken } from 'chevrotain';
import type { Script } from '../ast.js';
import type { Embedded } from '../expression/lexer.js';
import type { ScriptText } from '../source.js';
import { AwkLexer } from './lexer.js';
import { AwkParser, type EntryRules } from './parser.js';

let lexer: AwkLexer | undefined;
let parser: AwkParser | undefined;

const getLexer = (): AwkLexer => (lexer ??= new AwkLexer());
const getParser = (): AwkParser => (parser ??= new AwkParser(getLexer().tokens));

export function parseProgram(script: ScriptText): Script {
  return getParser().parse(getLexer().readProgram(script.text), script, 'program');
}

/** Reads the `@{ … }` or the definition of a function that starts at `start` in a sed script. */
export function readStatements(text: string, start: number): Embedded {
  return getLexer().readEmbedded(text, start);
}

/** Parses a token of the script whose payload came from `readStatements`. */
export function parseStatements<Rule extends Exclude<keyof EntryRules, 'program'>>(
  token: IToken,
  script: ScriptText,
  rule: Rule,
): EntryRules[Rule] {
  return getParser().parse(token.payload, script, rule);
}
