// What `--posix` takes away: GNU's extensions and our additions.

import type { IToken } from 'chevrotain';
import type { Command } from '../ast.js';
import type { ScriptText } from '../source.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { spanOf } from '../tokens.js';
import * as t from './tokens.js';

const HINT = 'drop --posix to use it';

function isExtension({ tokenType, image }: IToken): boolean {
  switch (tokenType) {
    case t.BareCommand:
    case t.CountCommand:
    case t.LabelCommand:
    case t.TextCommand:
    case t.FileCommand:
      return image === 'nextfile' || 'eFQRTuvWz'.includes(image[0]);
    case t.Flag:
      return 'eiImM'.includes(image);
    default:
      return [
        ...[t.Tilde, t.Plus, t.Minus, t.Modifier, t.Count, t.At, t.OpenBracket, t.PickWord, t.Scope],
        ...[t.Edge, t.Condition, t.Statement, t.LoopHead, t.MarkedBlock, t.Definition],
      ].includes(tokenType);
  }
}

export function rejectExtensions(tokens: readonly IToken[], script: ScriptText): void {
  for (const token of tokens) {
    if (!script.isStrict(token.startOffset)) continue;
    if (isExtension(token)) {
      const name = /^(?:of[ \t]+)?\w+|^./.exec(token.image)?.[0];
      throw new ScriptSyntaxError(`\`${name}\` here is an extension to POSIX sed`, spanOf(token), HINT);
    }
    if (token.tokenType === t.TextCommand && !token.image.includes('\\')) {
      throw new ScriptSyntaxError(
        `under --posix \`${token.image[0]}\` needs a \`\\\` before its text`,
        spanOf(token),
        HINT,
      );
    }
  }
}

export function rejectExtendedAddress({ address, kind }: Command): void {
  if (address?.kind !== 'lines') return;
  if (address.start.kind === 'line' && address.start.line === 0) {
    throw new ScriptSyntaxError('line 0 is an extension to POSIX sed', address.start.span, HINT);
  }
  if (address.end && ['a', 'i', 'l', 'r', '='].includes(kind)) {
    throw new ScriptSyntaxError(
      `under --posix \`${kind}\` takes one address, not a range`,
      address.span,
      HINT,
    );
  }
}
