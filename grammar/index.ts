/**
 * From a script's text to its syntax tree, with Chevrotain. `script/` reads sed's syntax, `expression/` the
 * expressions of both dialects, and `awk/` awk's statements and programs. `ast.ts` is the result, and `visit.ts`
 * the way to walk it. Nothing here knows what a command does.
 */

import type { Script } from './ast.js';
import { parseProgram } from './awk/index.js';
import { ScriptLexer } from './script/lexer.js';
import { ScriptParser } from './script/parser.js';
import { rejectExtensions } from './script/posix.js';
import { ScriptText, type Source } from './source.js';

export type * from './ast.js';
export { hintForAssignment, hintForWord } from './script/hints.js';
export { allCommands, type Parent, visit, visitExpression, visitStatements, type Visitor } from './visit.js';

let lexer: ScriptLexer | undefined;
let parser: ScriptParser | undefined;

/** Throws `ScriptSyntaxError`. Spans are offsets into the sources' texts, joined by newlines. */
export function parseScript(sources: readonly Source[]): Script {
  const script = new ScriptText(sources);
  if (sources[0]?.dialect === 'awk') return parseProgram(script);
  const tokens = (lexer ??= new ScriptLexer()).read(script);
  if (sources.some((source) => source.posix === 'strict')) rejectExtensions(tokens, script);
  const commands = (parser ??= new ScriptParser()).parse(tokens, script);
  return { commands, quiet: script.text.startsWith('#n') };
}
