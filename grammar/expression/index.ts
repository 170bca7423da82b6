// The door from sed's syntax to awk's. Its lexer and parser are built when a script first comes through.

import type { IToken } from 'chevrotain';
import type { ScriptText } from '../script-text.js';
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
