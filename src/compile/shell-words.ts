import type { Span, Template } from '../../grammar/ast.js';
import { Failure } from '../failure.js';

/** An escape, or a quoted stretch that is closed and has no command inside it. */
const CLOSED = /\\[^]|'[^']*'|"(?:\\[^]|\$(?![({])|[^"\\$`])*"/g;
/** What keeps the shell from reading quotes as quotes from there on. */
const OPEN = /["'`]|<<|\$\(\((?![^]*\)\))|(?:^|[\s;&|(])#[^\n]*$|[\\$]$/;

/** A value in a command is quoted as one word. That protects it only where it is not inside other quoting. */
export function checkShellWords(command: Template, span: Span): void {
  let before = '';
  for (const part of command) {
    if (part.kind === 'value' && OPEN.test(before.replace(CLOSED, 'x'))) {
      throw new Failure('SCRIPT', 'a value cannot stand here in a command, where the shell could run it', {
        span,
        hint: 'a value is quoted for you: keep it out of quotes, backquotes, comments and here-documents',
      });
    }
    before += part.kind === 'text' ? part.text : 'x';
  }
}
