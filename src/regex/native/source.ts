import { MULTIBYTE_CHARACTER } from '../../text/bytes.js';
import { type CharSet, LAST_ASCII, type Range, STRAY } from '../char-set.js';
import { edgeSet } from '../facts.js';
import { type Assertion, type Node, notPosix, type Pattern, type Repeat } from '../tree.js';
import { byteSequences } from '../utf8.js';

const INSIDE_CHARACTER = `(?=[\\x80-\\xbf])(?<=(?=${MULTIBYTE_CHARACTER})(?:[^]|[\\xe0-\\xf4][^]|[\\xf0-\\xf4][^][^]))`;
const BETWEEN_CHARACTERS = `(?!${INSIDE_CHARACTER})`;
const BEYOND_ASCII = `${MULTIBYTE_CHARACTER}|(?!${MULTIBYTE_CHARACTER})${BETWEEN_CHARACTERS}[\\x80-\\xff]`;

export interface Source {
  readonly text: string;
  /** It has to tell multibyte characters apart, which makes it slower than its ASCII form. */
  readonly decodes: boolean;
}

/** Writes a pattern as a V8 regex over bytes. */
export function sourceOf(pattern: Pattern): Source {
  const writer = new Writer(pattern);
  return { text: writer.write(pattern.root, false), decodes: writer.decodes };
}

/** Keeps an attempt from starting right after a byte of `run`. */
export function notAfter(run: CharSet, { utf8 }: Pattern): string {
  return `(?<!${classSource(run.between(0, utf8 && !takesAnyNonAscii(run) ? LAST_ASCII : 0xff).ranges)})`;
}

function byteSource(byte: number): string {
  const lower = byte | 0x20;
  if (lower >= 0x61 && lower <= 0x7a) return String.fromCharCode(byte);
  return (byte < 16 ? '\\x0' : '\\x') + byte.toString(16);
}

function classSource(ranges: readonly Range[]): string {
  if (ranges.length === 1 && ranges[0][0] === ranges[0][1]) return byteSource(ranges[0][0]);
  let members = '';
  for (const range of ranges) {
    members += byteSource(range[0]) + (range[0] === range[1] ? '' : `-${byteSource(range[1])}`);
  }
  return `[${members}]`;
}

const takesAnyNonAscii = (set: CharSet): boolean => set.hasAllFrom(LAST_ASCII + 1);

class Writer {
  decodes = false;

  constructor(private readonly pattern: Pattern) {}

  /** `needsBoundary`: what follows could go on from inside a character. */
  write(node: Node, needsBoundary: boolean): string {
    switch (node.kind) {
      case 'set':
        return this.character(node.set);
      case 'sequence':
        return node.items.reduceRight((text, item) => {
          const source = this.write(item, needsBoundary);
          needsBoundary = this.needsBoundaryBefore(item, needsBoundary);
          return source + text;
        }, '');
      case 'choice':
        return `(?:${node.branches.map((branch) => this.write(branch, needsBoundary)).join('|')})`;
      case 'repeat':
        return this.repeat(node, needsBoundary);
      case 'group':
        return `(${this.write(node.body, needsBoundary)})`;
      case 'reference':
        return `(?:\\${node.group.index})${this.needsBoundaryBefore(node, false) ? this.betweenCharacters() : ''}`;
      case 'assert':
        return this.assertion(node.assertion);
      default:
        return notPosix(node);
    }
  }

  private needsBoundaryBefore(node: Node, needsBoundary: boolean): boolean {
    if (!this.pattern.utf8) return false;
    return (needsBoundary && node.shortest === 0) || edgeSet(node, 'start').hasAllFrom(STRAY);
  }

  private betweenCharacters(): string {
    this.decodes = true;
    return BETWEEN_CHARACTERS;
  }

  private byte(set: CharSet, highest: number): string {
    return classSource(set.between(0, highest).ranges);
  }

  private character(set: CharSet): string {
    if (!this.pattern.utf8 || set.isAscii) return this.byte(set, 0xff);
    const spell = (): string =>
      byteSequences(set)
        .map((ranges) => ranges.map((range) => classSource([range])).join(''))
        .join('|');
    if (set.only !== undefined) return `(?:${spell()})`;
    this.decodes = true;
    const ascii = this.byte(set, LAST_ASCII);
    if (takesAnyNonAscii(set)) return `(?:${ascii}|${BEYOND_ASCII})`;
    if (!set.hasAllFrom(STRAY)) return `(?:${ascii}|${spell()})`;
    return `(?:${ascii}|(?!${this.character(set.complement().between(LAST_ASCII + 1, STRAY - 1))})(?:${BEYOND_ASCII}))`;
  }

  private repeat({ body, min, max }: Repeat, needsBoundary: boolean): string {
    const count = `{${min},${max === Infinity ? '' : max}}`;
    if (body.kind === 'set') {
      // A run of anything but some ASCII is the same in bytes, as long as it ends between characters.
      if (!this.pattern.utf8 || min > 1 || max < Infinity || !takesAnyNonAscii(body.set)) {
        return this.character(body.set) + count;
      }
      return this.byte(body.set, 0xff) + count + (needsBoundary ? this.betweenCharacters() : '');
    }
    // `?` would refuse an empty match of the body.
    if (max === 1) return `(?:${this.write(body, needsBoundary)}|)`;
    return `(?:${this.write(body, needsBoundary || this.needsBoundaryBefore(body, false))})${count}`;
  }

  private assertion(assertion: Assertion): string {
    const separator = byteSource(this.pattern.separator);
    switch (assertion) {
      case 'start':
        return '^';
      case 'lineStart':
        return `(?<![^${separator}])`;
      case 'end':
        return '$';
      case 'lineEnd':
        return `(?![^${separator}])`;
      case 'wordStart':
        return '\\b(?=\\w)';
      case 'wordEnd':
        return '\\b(?!\\w)';
      case 'boundary':
        return '\\b';
      case 'noBoundary':
        return '\\B';
    }
  }
}
