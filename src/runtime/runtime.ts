/**
 * The run-time library is what both tiers call: values, fields, built-in functions, input, look-ahead and output.
 * It says what each of these means, once. It knows nothing of instructions, and does no I/O but through `ports.ts`.
 * A `Runtime` is the state of one run, and only wires its parts together.
 */

import { isSpecialName } from '../compile/names.js';
import {
  type Destination,
  type EdgeName,
  fixedText,
  type Program,
  type RegexOperand,
} from '../compile/program.js';
import type { ReplacementTable } from '../compile/replacements.js';
import { NOWHERE, type Span, type SpecialName } from '../compile/term.js';
import { Failure } from '../failure.js';
import type { Match, Matcher } from '../regex/index.js';
import { type ByteString, toText } from '../text/bytes.js';
import { AT_GAWK_ROW_END } from '../text/csv.js';
import { AT_EMPTY_LINES } from '../text/records.js';
import { Budget } from './budget.js';
import { Characters } from './characters.js';
import { Columns } from './columns.js';
import { FieldRules } from './field-rules.js';
import { Backlog } from './input/backlog.js';
import { Cursor } from './input/cursor.js';
import { OperandWalker } from './input/operand-walker.js';
import { recordEndOf } from './input/record-ends.js';
import { SideFiles } from './input/side-files.js';
import { InputWalker, type MainInput } from './input/walker.js';
import { Random } from './library/numbers.js';
import { sortedElements } from './library/sorting.js';
import { Lookahead } from './lookahead/lookahead.js';
import { emptyStats, type SessionOptions, type Stats } from './options.js';
import { AppendQueue } from './output/append-queue.js';
import type { Output } from './output/output.js';
import { Outputs } from './output/outputs.js';
import { PatternSpace } from './pattern-space.js';
import { PlainReplacer } from './plain-replacer.js';
import type { Host, Inputs, Task } from './ports.js';
import { numberFormat } from './printf.js';
import { Range } from './range.js';
import { Redirections } from './redirections.js';
import { Regexes } from './regexes.js';
import { makeSpace, type Space } from './space.js';
import { AS_GAWK_CSV } from './splitting.js';
import { ALL_MATCHES, awkReplacement, FIRST_MATCH, type Replaced, Replacer } from './substitution.js';
import type { Key } from './table.js';
import { Coercion, countOf, InputText, isTrue, numberOf, type Value, type ValueTable } from './values.js';
import { Variables } from './variables.js';

/** A function that compares may sort in turn, and each such call is on JavaScript's own stack. */
const MOST_NESTED_SORTS = 100;

/** The things for which the run-time has to call back into the script. */
export interface ScriptHooks {
  runEdges(name: EdgeName): Task;
  matcherOf(regex: RegexOperand): Matcher;
  /** Runs a function of the script to its end, without a pause. */
  callFunction(index: number, args: Value[]): Value;
}

export class Runtime {
  /** What `t` and `T` test. */
  replaced = false;
  exitCode = 0;
  /** What `print` ends with. */
  recordEnd: ByteString;

  readonly utf8: boolean;
  readonly characters: Characters;
  readonly budget: Budget;
  readonly stats: Stats;
  readonly coercion: Coercion;
  readonly random = new Random();
  readonly pattern: PatternSpace;
  readonly variables: Variables;
  readonly regexes: Regexes;
  readonly fieldRules: FieldRules;
  readonly columns: Columns;
  readonly replacer: Replacer;
  readonly ranges: readonly Range[];
  readonly cursor: Cursor;
  readonly input: MainInput;
  readonly lookahead: Lookahead;
  readonly files: SideFiles;
  readonly outputs: Outputs;
  readonly appends: AppendQueue;
  /** What the latest `getline` from a file or a command named, and what it gave. */
  readonly latestGetline = { name: '', status: 0, record: '' };
  /** Undefined until the script has used one. */
  openRedirections: Redirections | undefined = undefined;
  /** Kept for `functions.ts`, by call. */
  readonly bodies = new Map<object, unknown>();

  /** Undefined while it is empty and has no line ending of its own. */
  private held: Space | undefined = undefined;
  /** As in GNU sed, emptying the hold space for a new file leaves this as it was. */
  private isHoldTerminated = true;
  private nestedSorts = 0;
  private plain: PlainReplacer | undefined = undefined;

  constructor(
    readonly program: Program,
    readonly host: Host,
    inputs: Inputs,
    readonly options: SessionOptions,
    private readonly hooks: ScriptHooks,
  ) {
    const { text: rules, settings, dialect } = program;
    const budget = (this.budget = new Budget(options));
    const characters = (this.characters = new Characters(
      settings.utf8,
      rules.staysAscii && !options.reverse,
    ));
    const backlog = new Backlog(inputs, rules, host, budget, options, characters);
    const cursor = (this.cursor = new Cursor(backlog, rules));
    this.utf8 = settings.utf8;
    this.stats = options.stats ?? emptyStats();
    this.coercion = new Coercion(this.utf8);
    this.recordEnd = rules.separator;
    this.pattern = new PatternSpace(makeSpace('', rules.separator), dialect, budget);
    this.variables = new Variables(program, options.vars, budget, characters, (...change) =>
      this.presetChanged(...change),
    );
    this.replacer = new Replacer(this.utf8, budget);
    this.ranges = program.ranges.map((address) => new Range(address));
    const regexes = (this.regexes = new Regexes(this.utf8, budget, this.coercion));
    this.fieldRules = new FieldRules(this);
    const columns = (this.columns = new Columns(this));
    if (settings.csv) this.startCsv();
    const outputs = (this.outputs = new Outputs(
      host,
      { rules, cursor, budget },
      options.unbuffered ?? false,
    ));
    this.files = new SideFiles(host, rules, budget, () => outputs.flushWriters());
    this.appends = new AppendQueue(outputs, this.files, budget);
    const lookahead = new Lookahead(
      { program, options, backlog, cursor, budget, regexes, outputs },
      hooks.matcherOf,
    );
    this.lookahead = lookahead;
    const { runEdges } = hooks;
    const finishEdit = (content: Output): void => this.openRedirections?.finishWritersOf(content);
    if (dialect.name === 'sed') {
      this.input = new InputWalker(program, backlog, cursor, lookahead, outputs, columns, {
        runEdges,
        finishEdit,
        startFile: () => this.startFile(),
      });
      return;
    }
    const { variables } = this;
    if (program.symbols?.usesTerminator) cursor.terminator = variables.named('RT');
    this.input = new OperandWalker(
      { program, options, backlog, columns, cursor, outputs, variables },
      {
        runEdges,
        textOf: (value) => this.coercion.text(value),
        assign: (name, value) =>
          isSpecialName(name, program.dialect)
            ? this.setSpecial(name, value, NOWHERE)
            : variables.setIfKnown(name, value),
        regexOf: (source) => this.regexes.of(source),
        finishEdit,
        clearRecord: () => (this.pattern.text = ''),
        beforeWaiting: () => this.beforeWaiting(),
      },
    );
  }

  get redirections(): Redirections {
    const { host, program, budget, cursor, outputs, input } = this;
    return (this.openRedirections ??= new Redirections({
      ...{ host, budget, cursor, outputs },
      rules: program.text,
      isAwk: program.dialect.name === 'awk',
      environment: () => this.environment(),
      standardInput: () => (input instanceof OperandWalker ? input.shareStandardInput() : undefined),
    }));
  }

  /** A program has at most one table. */
  plainReplacer(table: ReplacementTable): PlainReplacer {
    return (this.plain ??= new PlainReplacer(this, table));
  }

  get hold(): Space {
    return this.held ?? makeSpace('', this.cursor.ending, this.isHoldTerminated);
  }

  set hold(space: Space) {
    this.held = space;
  }

  /** Takes the next line of the current block. */
  takeLine(): Space {
    this.replaced = false;
    return this.cursor.take();
  }

  // prettier-ignore
  special(name: SpecialName): Value {
    switch (name) {
      case 'NF': return this.pattern.fieldCount;
      case 'NR': return this.cursor.streamLine;
      case 'FNR': return this.cursor.fileLine;
      case 'FILENUM': return this.cursor.fileNumber;
      case 'FILENAME': return new InputText(this.cursor.fileName);
    }
  }

  setSpecial(name: SpecialName, value: Value, span: Span): void {
    const { cursor } = this;
    if (name === 'NF') this.pattern.setFieldCount(countOf(numberOf(value), name, span), span);
    else if (name === 'NR') cursor.renumber(Math.trunc(numberOf(value)), cursor.fileLine);
    else if (name === 'FNR') cursor.renumber(cursor.streamLine, Math.trunc(numberOf(value)));
    else if (name === 'FILENUM') cursor.fileNumber = numberOf(value);
    else cursor.fileName = this.coercion.text(value);
  }

  /** `sub` and `gsub`. */
  sub(subject: ByteString, matcher: Matcher, replacement: ByteString, global: boolean): Replaced | undefined {
    const { replacer } = this;
    const parts = awkReplacement(replacement);
    const by = fixedText(parts) ?? ((match: Match) => replacer.expand(parts, match));
    const replaced = replacer.replace(subject, matcher, global ? ALL_MATCHES : FIRST_MATCH, by);
    if (replaced) this.regexes.noteMatch(replaced.latest);
    this.stats.replacements += replaced?.count ?? 0;
    return replaced;
  }

  /** `name` is that of the destination, if there is one. */
  print(text: ByteString, destination: Destination | undefined, name: ByteString): void {
    if (!destination) return this.outputs.current.text(text);
    if (this.options.isWatched) this.outputs.flushStandard();
    this.redirections.write(destination, name, text);
  }

  /** Shows what has been written. As in gawk, though, standard output comes after that of a pipe that is still open. */
  beforeWaiting(): void {
    if (this.options.isWatched || !this.openRedirections?.writesToCommands) this.outputs.flushStandard();
  }

  /** The keys that a `for` goes through: oldest first, or as `PROCINFO["sorted_in"]` says. */
  keysOf(table: ValueTable): Key[] {
    const order = this.coercion.text(this.variables.processInfo?.peek('sorted_in'));
    return order === '' ? table.keys() : sortedElements(table, order, this).map(({ key }) => key);
  }

  /** The function that a sort compares with. */
  functionNamed(name: string): ((args: Value[]) => Value) | undefined {
    const index = this.program.functions.findIndex((routine) => routine.name === `function ${name}`);
    if (index < 0) return undefined;
    return (args) => {
      if (++this.nestedSorts > MOST_NESTED_SORTS)
        throw new Failure('LIMIT', `sorts are nested too deep: the limit is ${MOST_NESTED_SORTS}`);
      const result = this.hooks.callFunction(index, args);
      this.nestedSorts--;
      return result;
    };
  }

  /** Runs a shell command, and gives its output. */
  execute(command: ByteString): ByteString {
    this.outputs.flush();
    this.budget.endSlice();
    return this.host.execute(command);
  }

  /** ENVIRON as the program has left it. */
  private environment(): [string, string][] | undefined {
    if (!this.program.symbols?.readsEnvironment) return undefined;
    const table = this.variables.named('ENVIRON').value as ValueTable;
    return table.keys().map((key) => [toText(`${key}`), toText(this.coercion.text(table.get(key)))]);
  }

  private changeRecordEnd(value: Value, span: Span | undefined): void {
    const { cursor, input, utf8, budget, regexes } = this;
    const rules = { utf8, meter: budget.meter, matcher: () => regexes.of(value, span).matcher };
    const { settings, text } = this.program;
    if (settings.csv) return;
    cursor.recordEnd =
      text.records === 'paragraphs' ? AT_EMPTY_LINES : recordEndOf(this.coercion.text(value), rules);
    const isCutAnew = text.records === 'lines' && (!cursor.mayTakeLines || cursor.block.rule);
    if (isCutAnew && input instanceof OperandWalker) input.beginRecords();
  }

  private startCsv(): void {
    const isGawks = this.program.text.records !== 'csv';
    this.cursor.recordEnd = AT_GAWK_ROW_END;
    if (isGawks) this.fieldRules.csv = AS_GAWK_CSV;
    else this.pattern.rejoins = false;
  }

  private startFile(): void {
    for (const range of this.ranges) if (range.address.scope === 'file') range.reset();
    if (this.program.scope !== 'file' || this.cursor.fileNumber === 0) return;
    this.isHoldTerminated = this.hold.terminated;
    this.held = undefined;
    this.files.rewind();
  }

  private presetChanged(name: string, value: Value, span: Span | undefined): void {
    const { pattern, coercion, fieldRules } = this;
    switch (name) {
      case 'FS':
      case 'FPAT':
      case 'FIELDWIDTHS':
        if (this.program.text.records === 'csv' && span && coercion.text(value) !== fieldRules.csv?.character)
          throw new Failure('RUNTIME', `${name} cannot be changed under --csv`, {
            span,
            hint: 'name the separator with -F',
          });
        [fieldRules.variable, fieldRules.value] = [name, value];
        this.variables.processInfo?.set('FS', name);
        return pattern.changeSplitter(fieldRules.splitter(span));
      case 'IGNORECASE':
        if (coercion.ignoresCase === isTrue(value)) return;
        coercion.ignoresCase = !coercion.ignoresCase;
        this.changeRecordEnd(this.variables.named('RS').value, span);
        return pattern.changeSplitter(fieldRules.splitter(span));
      case 'OFS':
        pattern.outputSeparator = coercion.text(value);
        pattern.rejoins = true;
        return;
      case 'RS':
        fieldRules.inParagraphs = coercion.text(value) === '';
        pattern.changeSplitter(fieldRules.splitter(span));
        return this.changeRecordEnd(value, span);
      case 'ORS':
        this.recordEnd = coercion.text(value);
        return;
      case 'CONVFMT':
        pattern.noteNewFormat();
        coercion.format = numberFormat(coercion.text(value), this);
        return;
      case 'OFMT':
        coercion.outputFormat = numberFormat(coercion.text(value), this);
    }
  }
}
