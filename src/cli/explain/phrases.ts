import { type ast, type Source, sourceAt } from '../../api/command-line.js';
import { quoteScript, visible } from '../display.js';

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function ordinal(count: number): string {
  const isTeen = Math.floor(count / 10) % 10 === 1;
  return count === 1 ? 'first' : `${count}${(!isTeen && ['th', 'st', 'nd', 'rd'][count % 10]) || 'th'}`;
}

export const quoted = (text: string): string => `"${visible(text)}"`;

/** Words for the parts that addresses and commands share. */
export class Phrases {
  constructor(private readonly sources: readonly Source[]) {}

  /** A part of the script as it was written. */
  code({ span }: ast.Spanned): string {
    return quoteScript(this.sources, span);
  }

  part(part: ast.Template[number]): string {
    return part.kind === 'text' ? quoted(part.text) : `the value of ${this.code(part.value)}`;
  }

  template(template: ast.Template): string {
    return template.map((part) => this.part(part)).join(' + ') || '""';
  }

  regex({ parts, ignoreCase, multiline, span }: ast.Regex): string {
    if (parts.length === 0) return 'the last regex used';
    const source = parts.map((part) =>
      part.kind === 'syntax' ? visible(part.source) : `\${${this.code(part.value)}}`,
    );
    const [{ extended, perl }] = sourceAt(this.sources, span.start);
    const notes = [
      perl ? "Perl's" : extended && 'extended',
      ignoreCase && 'in either case',
      multiline && '^ and $ at each newline',
      parts.some(({ kind }) => kind === 'value') && 'values match as plain text',
    ].filter(Boolean);
    return `/${source.join('')}/${notes.length > 0 ? ` (${notes.join(', ')})` : ''}`;
  }
}
