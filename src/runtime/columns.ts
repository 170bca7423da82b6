/** What the start of a file says about its fields: the separator of CSV, and the names in the header. */

import type { Program } from '../compile/program.js';
import type { Span } from '../compile/term.js';
import { Failure } from '../failure.js';
import { type ByteString, toText } from '../text/bytes.js';
import { lowerCase } from '../text/case.js';
import { needsQuotes, quoted, USUAL_SEPARATOR } from '../text/csv.js';
import type { Heading } from '../text/record-cutter.js';
import type { FieldRules } from './field-rules.js';
import type { Cursor } from './input/cursor.js';
import type { PatternSpace } from './pattern-space.js';
import type { Host } from './ports.js';
import { fieldsOf, splitAsCsv, type Splitter } from './splitting.js';
import { InputText, numericOf, type Value } from './values.js';
import type { Variables } from './variables.js';

const MOST_LISTED = 40;
const LONGEST_SHOWN = 60;

interface Parts {
  readonly program: Program;
  readonly host: Host;
  readonly cursor: Cursor;
  readonly pattern: PatternSpace;
  readonly variables: Variables;
  readonly fieldRules: FieldRules;
}

const shown = (text: ByteString): string =>
  JSON.stringify(
    toText(text.slice(0, 4 * LONGEST_SHOWN)).replace(
      new RegExp(`^([^]{${LONGEST_SHOWN}})[^]+`, 'u'),
      '$1...',
    ),
  );

const listed = (names: readonly ByteString[]): string =>
  names.slice(0, MOST_LISTED).map(shown).join(', ') +
  (names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '');

/** A name as it is compared, where no column has exactly the one that is asked for. */
const loosely = (name: ByteString): ByteString =>
  lowerCase(name.replace(/^(?:[ \t\r\n]|\xc2\xa0)+|(?<![ \t\r\n])(?:[ \t\r\n]|\xc2\xa0)+$/g, ''), true);

export class Columns {
  /** The current file's header goes to the output, unless the script is quiet. */
  showsHeading = true;
  private header: ByteString | undefined = undefined;
  /** The header as this splitter cuts it, and the columns that have been asked for. */
  private splitter: Splitter | undefined = undefined;
  private names: readonly ByteString[] = [];
  private readonly numbers = new Map<ByteString, number>();
  /** Those of the header that has been printed. */
  private printed: { names: readonly ByteString[]; separator?: ByteString; file: string } | undefined =
    undefined;
  private readonly warned = new Set<ByteString | number>();

  constructor(private readonly run: Parts) {}

  useSeparator(separator = this.run.program.text.csvSeparator ?? USUAL_SEPARATOR): void {
    const { program, pattern, fieldRules, variables } = this.run;
    if (program.text.records !== 'csv') return;
    if (fieldRules.csv?.character !== separator) fieldRules.csv = splitAsCsv(separator);
    pattern.changeSplitter(fieldRules.csv);
    if (!pattern.rejoins) pattern.outputSeparator = separator;
    if (!program.symbols) return;
    variables.named('FS').value = separator;
    if (!pattern.rejoins) variables.named('OFS').value = separator;
  }

  /** `isMerged`: its records are printed under the header of the first file. */
  enterFile({ separator, header }: Heading, file: string, isMerged: boolean): void {
    if (separator !== undefined) this.useSeparator(separator);
    this.header = header;
    this.splitter = undefined;
    this.showsHeading = !isMerged || !this.printed;
    if (!isMerged || header === undefined) return;
    const names = this.currentNames();
    const first = (this.printed ??= { names, separator, file });
    const isAlike = (name: ByteString, index: number): boolean =>
      loosely(name) === loosely(first.names[index]);
    const hasSameNames = names.length === first.names.length && names.every(isAlike);
    if (hasSameNames && separator === first.separator) return;
    const message = hasSameNames
      ? `its columns are parted by ${shown(separator ?? '')}, and those of ${first.file} by ${shown(first.separator ?? '')}`
      : `its columns differ from those of ${first.file}: it has ${listed(names)}, and that has ${listed(first.names)}`;
    throw new Failure('RUNTIME', message, {
      file,
      inputLine: 1,
      hint: 'to merge such files, use -n and print the columns by name',
    });
  }

  /** The number of the column that has a name. `orElse` is for a name that none has. */
  numberOf(name: ByteString, span: Span, orElse?: number): number {
    const names = this.currentNames();
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    const among = (test: (each: ByteString) => boolean): number[] =>
      names.flatMap((each, index) => (test(each) ? [index + 1] : []));
    const exact = among((each) => each === name);
    const matches = exact.length > 0 ? exact : among((each) => loosely(each) === loosely(name));
    if (matches.length === 0 && orElse !== undefined) return orElse;
    if (matches.length !== 1) throw this.notFound(name, matches).at({ span });
    this.numbers.set(name, matches[0]);
    return matches[0];
  }

  /** A value as `print` writes it. An empty line is no record, so a cell that is alone has to show. */
  cell(text: ByteString, isAlone: boolean): ByteString {
    return needsQuotes(text, this.run.pattern.outputSeparator) || (isAlone && text === '')
      ? quoted(text)
      : text;
  }

  /** Whether arithmetic on a field calls for a warning that its column has not had. */
  isDoubtful(index: number, value: Value): boolean {
    const text = value instanceof InputText ? value.text : typeof value === 'string' ? value : '';
    if (index === 0 || !/\S/.test(text) || numericOf(new InputText(text)) !== undefined) return false;
    return !this.warned.has(this.currentNames()[index - 1] || index);
  }

  warnOfArithmetic(index: number, value: Value): void {
    const { host, cursor } = this.run;
    const name = this.currentNames()[index - 1];
    this.warned.add(name || index);
    const text = value instanceof InputText ? value.text : (value as ByteString);
    host.warn(
      `${toText(cursor.fileName)}: line ${cursor.inputLine}: column ${name ? shown(name) : index} has ${shown(text)}, ` +
        'which is not a number; arithmetic takes the number that it starts with, or else 0',
    );
  }

  private currentNames(): readonly ByteString[] {
    const splitter = this.run.pattern.nextSplitter;
    if (splitter === this.splitter) return this.names;
    this.splitter = splitter;
    this.numbers.clear();
    return (this.names = fieldsOf(this.header ?? '', splitter));
  }

  private notFound(name: ByteString, matches: readonly number[]): Failure {
    const { names } = this;
    if (this.header === undefined)
      return new Failure('RUNTIME', `there is no column ${shown(name)}: no header has been read`);
    const problem = matches.length > 0 ? 'several columns are named' : 'there is no column';
    const isLone = names.filter((each) => each !== '').length <= 1;
    const hint =
      matches.length > 0
        ? `use a number: ${matches.map((number) => `$${number}`).join(' or ')}`
        : isLone
          ? 'if that is a title, drop it first, as with sedge 1d; if it is several names, add --csv, or give their separator with -F'
          : undefined;
    const message = `${problem} ${shown(name)}: the first record has ${listed(names) || 'no names'}`;
    return new Failure('RUNTIME', message, { hint });
  }
}
