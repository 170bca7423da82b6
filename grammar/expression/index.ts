// awk's syntax, where a script embeds it: in a condition, a `${…}` value or a statement. Its lexer and parser
// are built when a script first has one. The parser's rules are in three layers: operands, operators, statements.

import type { IToken } from 'chevrotain';
import type { ScriptText } from '../source.js';
import { type Embedded, type Embedding, ExpressionLexer } from './lexer.js';
import { type EntryRules, StatementParser } from './statement-rules.js';

export type { Embedding };

let lexer: ExpressionLexer | undefined;
let parser: StatementParser | undefined;

const getLexer = (): ExpressionLexer => (lexer ??= new ExpressionLexer());

export function readEmbedded(text: string, start: number, embedding: Embedding): Embedded {
  return getLexer().read(text, start, embedding);
}

/** Parses a token of the script whose payload came from `readEmbedded`. */
export function parseEmbedded<Rule extends keyof EntryRules>(
  token: IToken,
  script: ScriptText,
  rule: Rule,
): EntryRules[Rule] {
  return (parser ??= new StatementParser(getLexer().tokens)).parse(token.payload, script, rule);
}
