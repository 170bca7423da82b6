import { type IToken, Lexer, type TokenType } from 'chevrotain';
import type { ScriptText } from '../source.js';
import { Blank, closingToken, lexerConfig, tokenize } from '../tokens.js';
import * as t from './tokens.js';

/** A character means something else in each part of a command, so each part has a mode. First match wins. */
const MODES: Record<string, TokenType[]> = {
  command: [
    ...[Blank, t.Separator, t.OpenBrace, t.CloseBrace, t.MarkedBlock, t.Definition],
    ...[t.Integer, t.Dollar, t.Comma, t.Tilde, t.Plus, t.Minus, t.Bang, t.At, t.OpenRegex, t.Modifier],
    ...[t.OpenBracket, t.CloseBracket, t.Dots, t.PickWord, t.Scope, t.Edge, t.Condition],
    // A word goes before the one-letter command that it starts with.
    ...[t.Statement, t.LoopHead, t.BareCommand, t.CountCommand, t.LabelCommand, t.TextCommand],
    ...[t.FileCommand, t.Substitute, t.Transliterate],
  ],
  commandEnd: [Blank, t.Terminator, t.CloseBrace, t.Count],
  label: [Blank, t.Terminator, t.CloseBrace, t.Label],
  address: [t.Value, t.RegexText, t.CloseRegex],
  pattern: [t.Value, t.RegexText, t.ClosePattern],
  replacement: [t.Value, t.ReplacementText, t.CloseReplacement],
  flags: [Blank, t.Flag, t.WriteFlag, t.Terminator, t.CloseBrace, t.FlagsEnd],
  fromList: [t.Characters, t.CloseFromList],
  toList: [t.Characters, t.CloseToList],
  text: [t.Value, t.Text, t.Terminator],
  fileName: [t.Value, t.FileName, t.Terminator],
};

export class ScriptLexer extends Lexer {
  constructor(validate = false) {
    super({ modes: { ...MODES }, defaultMode: 'command' }, lexerConfig(validate));
  }

  read(script: ScriptText): IToken[] {
    t.scanner.script = script;
    const { tokens, stop } = tokenize(this, script.text);
    tokens.push(closingToken(script.text, stop, stop === script.text.length));
    return tokens;
  }
}
