import type { IToken, TokenType } from 'chevrotain';
import type { Action, ReplacementPart, Substitution, Template } from '../ast.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { endOf, spanOf, Stray } from '../tokens.js';
import { AddressRules } from './address-rules.js';
import { decodeCharacters, decodeReplacement, decodeText, textPart, toInteger } from './arguments.js';
import { buildFlags, buildRegex } from './checks.js';
import * as t from './tokens.js';

/** The rules for sed's commands that take arguments. */
export abstract class ArgumentRules extends AddressRules {
  protected readonly substitute = this.RULE('substitute', (): Substitution => {
    const marked = this.isMarked();
    const name = this.CONSUME(t.Substitute);
    const parts = this.SUBRULE(this.regex);
    const middle = this.CONSUME(t.ClosePattern);
    const replacement = this.SUBRULE(this.replacement, { ARGS: [middle.image] });
    this.CONSUME(t.CloseReplacement);
    const flags: IToken[] = [];
    this.MANY(() => flags.push(this.CONSUME(t.Flag)));
    // Before the flags are checked: where a path has ended the command early, they are only a part of it.
    if (this.LA(1).tokenType === Stray) this.giveUp('substitute');
    const write = this.OPTION(() => {
      this.CONSUME(t.WriteFlag);
      return this.SUBRULE(this.fileName, { ARGS: [marked] });
    });
    return this.ACTION(() => ({
      kind: 's',
      regex: buildRegex(parts, { start: name.startOffset + 1, end: endOf(middle) }, flags),
      replacement,
      ...buildFlags(flags, marked),
      ...(write && { write }),
    }));
  });

  private readonly replacement = this.RULE('replacement', (delimiter: string) => {
    const pieces: ReplacementPart[][] = [];
    this.MANY(() =>
      this.OR([
        {
          ALT: () => {
            const token = this.CONSUME(t.ReplacementText);
            this.ACTION(() => {
              const hasCase = !this.scriptText.isStrict(token.startOffset);
              pieces.push(
                decodeReplacement(
                  token,
                  delimiter,
                  hasCase,
                  this.scriptText.sourceAt(token.startOffset).perl,
                ),
              );
            });
          },
        },
        { ALT: () => pieces.push([this.valuePart(this.CONSUME(t.Value))]) },
      ]),
    );
    return pieces.length === 1 ? pieces[0] : pieces.flat();
  });

  protected readonly transliterate = this.RULE('transliterate', (): Action => {
    this.CONSUME(t.Transliterate);
    const from = this.OPTION(() => this.CONSUME(t.Characters));
    const delimiter = this.CONSUME(t.CloseFromList).image;
    const to = this.OPTION1(() => this.CONSUME1(t.Characters));
    this.CONSUME(t.CloseToList);
    return this.ACTION(() => ({
      kind: 'y',
      from: decodeCharacters(from, delimiter),
      to: decodeCharacters(to, delimiter),
    }));
  });

  protected readonly textCommand = this.RULE('textCommand', (): Action => {
    const name = this.CONSUME(t.TextCommand);
    const text: Template[number][] = [];
    this.MANY(() => this.templatePart(text, t.Text, (token) => decodeText(token, this.scriptText)));
    return this.ACTION(() => this.buildTextCommand(name, text));
  });

  protected readonly fileCommand = this.RULE('fileCommand', (): Action => {
    const marked = this.isMarked();
    const kind = this.CONSUME(t.FileCommand).image[0] as 'r' | 'R' | 'w' | 'W';
    return { kind, file: this.SUBRULE(this.fileName, { ARGS: [marked] }) };
  });

  private readonly fileName = this.RULE('fileName', (marked: boolean): Template => {
    const name: Template[number][] = [];
    this.AT_LEAST_ONE(() =>
      this.templatePart(name, t.FileName, ({ image }) => (marked ? image.replaceAll('\\${', '${') : image)),
    );
    return name;
  });

  protected readonly labelCommand = this.RULE('labelCommand', (): Action => {
    const name = this.CONSUME(t.LabelCommand);
    const label = this.OPTION(() => this.CONSUME(t.Label).image);
    const kind = name.image as ':' | 'b' | 't' | 'T' | 'v';
    if (kind === 'v') return { kind, ...(label && { version: label }) };
    if (kind !== ':') return { kind, ...(label && { label }) };
    if (label) return { kind: 'label', label };
    throw new ScriptSyntaxError('`:` needs the name of a label', spanOf(name));
  });

  protected readonly countCommand = this.RULE('countCommand', (): Action => {
    const kind = this.CONSUME(t.CountCommand).image as 'l' | 'q' | 'Q';
    const count = this.OPTION(() => this.CONSUME(t.Count));
    if (kind === 'l') return { kind, ...(count && { width: toInteger(count) }) };
    return { kind, status: toInteger(count) };
  });

  private templatePart(parts: Template[number][], type: TokenType, decode: (token: IToken) => string): void {
    this.OR([
      {
        ALT: () => {
          const token = this.CONSUME(type);
          const text = this.ACTION(() => decode(token));
          if (text) parts.push(textPart(text));
        },
      },
      { ALT: () => parts.push(this.valuePart(this.CONSUME(t.Value))) },
    ]);
  }

  private isMarked(): boolean {
    return this.LA(0).tokenType === t.At;
  }

  private buildTextCommand(name: IToken, text: Template): Action {
    const kind = t.nameOf(name) as 'a' | 'i' | 'c' | 'upsert' | 'e';
    const hasBackslash = name.image.includes('\\');
    const hasNoText = this.LA(0) === name;
    const isAbsent = hasNoText && name.image.endsWith('\\');
    if (kind === 'e') return isAbsent || (hasNoText && !hasBackslash) ? { kind } : { kind, command: text };
    if (hasNoText && (kind === 'upsert' || (!hasBackslash && this.scriptText.isPieceEnd(endOf(name))))) {
      throw new ScriptSyntaxError(`\`${kind}\` needs a text`, spanOf(name), `write \`${kind} some text\``);
    }
    return isAbsent ? { kind } : { kind, text };
  }
}
