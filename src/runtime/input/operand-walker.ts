import { decodeAssigned } from '../../compile/patterns.js';
import type { EdgeName, Program } from '../../compile/program.js';
import { SPECIAL_NAMES } from '../../compile/term.js';
import { Failure } from '../../failure.js';
import { type ByteString, toBytes, toText } from '../../text/bytes.js';
import { PLAIN_UTF8 } from '../../text/encodings.js';
import type { Columns } from '../columns.js';
import { PIECE_SIZE, type SessionOptions } from '../options.js';
import { FileEdit } from '../output/file-edit.js';
import type { Output } from '../output/output.js';
import type { Outputs } from '../output/outputs.js';
import type { Input, Operands, Task } from '../ports.js';
import { systemMessage } from '../redirections.js';
import { spaceOfRecord } from '../space.js';
import { importValue, InputText, numberOf, type Value, type ValueTable } from '../values.js';
import type { Variables } from '../variables.js';
import { type Backlog, closeFile, type InputFile } from './backlog.js';
import { BlockReader } from './block-reader.js';
import type { Cursor } from './cursor.js';
import { listedOperands } from './listed-operands.js';
import { RecordReader } from './record-reader.js';
import { INPUT_BETWEEN_FLUSHES, type MainInput } from './walker.js';

const ASSIGNMENT = /^([A-Za-z_]\w*)=(?:@\/([^]*)\/|([^]*))$/;

const isStandardInput = (name: string): boolean => name === '-' || name === '/dev/stdin';

interface Parts {
  readonly program: Program;
  readonly options: SessionOptions;
  readonly backlog: Backlog;
  readonly columns: Columns;
  readonly cursor: Cursor;
  readonly outputs: Outputs;
  readonly variables: Variables;
}

interface Events {
  runEdges(name: EdgeName): Task;
  textOf(value: Value): ByteString;
  /** `name=value` */
  assign(name: string, value: Value): void;
  regexOf(source: ByteString): Value;
  clearRecord(): void;
  /** The last chance to add to the new content of a file. */
  finishEdit(content: Output): void;
  /** The input may be about to keep the run waiting. */
  beforeWaiting(): void;
}

interface OpenFile extends InputFile {
  readonly records: RecordReader;
}

/**
 * The main input of an awk program. It takes the cursor through what ARGV names at the moment when it gets
 * there, and so it opens nothing before a record is wanted, and never looks ahead.
 */
export class OperandWalker implements MainInput {
  leaving: 'file' | 'run' | undefined = undefined;
  /** The edge that is running. */
  private edge: EdgeName | undefined = undefined;
  private readonly operands: Operands;
  /** The place in ARGV, and what is left of the inputs that it stands for. */
  private index = 0;
  private inputs: Iterator<Input | Failure, void> | undefined = undefined;
  private isOver = false;
  private hasNamedInput = false;
  private file: OpenFile | undefined = undefined;
  private edit: FileEdit | undefined = undefined;
  /** `getline < "-"` shares it. */
  private stdin: OpenFile | undefined = undefined;
  private inputSincePack = 0;

  constructor(
    private readonly parts: Parts,
    private readonly events: Events,
  ) {
    const { inputs } = parts.backlog;
    this.operands = inputs.operands ?? listedOperands(inputs);
  }

  *begin(): Task {
    const { variables, program, options } = this.parts;
    const names = ['awk', ...this.operands.names];
    const argv = variables.named('ARGV').value as ValueTable;
    names.forEach((name, index) => argv.set(index, new InputText(toBytes(name))));
    variables.named('ARGC').value = names.length;
    for (const name of SPECIAL_NAMES) {
      const value = variables.given.get(name);
      if (value !== undefined) this.events.assign(name, importValue(value));
    }
    for (const assignment of options.regexVars ?? []) this.assign(assignment);
    yield* this.runEdges('beginStream');
    if (!program.readsInput) this.leaving = 'run';
  }

  *enterNextBlock(): Task<boolean> {
    while (this.leaving !== 'run' && !this.isOver) {
      const { file } = this;
      if (!file) {
        const input = this.nextInput();
        if (!input) return false;
        yield* input instanceof Failure ? this.failToBegin(input) : this.beginFile(input);
      } else if (!this.leaving && this.enter(file.records)) return true;
      else if (this.leaving || file.failure || file.records.isComplete) yield* this.endFile(file, true);
      else yield* this.readMore();
    }
    return false;
  }

  *readMore(): Task {
    const file = this.file as OpenFile;
    if (!file.input.seekable) this.events.beforeWaiting();
    this.countRead();
    let isStarved = false;
    try {
      isStarved = !file.records.readMore();
    } catch (error) {
      file.failure ??= Failure.from(error).at({ file: file.input.name });
    }
    yield isStarved ? 'starved' : 'paused';
  }

  idleReader(): BlockReader | undefined {
    const { file } = this;
    if (this.leaving || !(file?.source instanceof BlockReader) || !file.records.isIdle || !file.source.isIdle)
      return undefined;
    this.countRead();
    return file.source;
  }

  /** The grammar refuses these where they are written in an edge, but a function can be called from anywhere. */
  checkStatement(statement: 'next' | 'nextfile' | 'getline'): void {
    const { edge } = this;
    if (!edge || (statement === 'nextfile' && edge === 'beginFile')) return;
    if (statement === 'getline' && (edge === 'beginStream' || edge === 'endStream')) return;
    const rule = edge.replace('Stream', '').toUpperCase();
    throw new Failure('RUNTIME', `${statement} cannot be used in a function that ${rule} has called`);
  }

  leaveFile(): void {
    this.leaving = 'file';
    this.parts.cursor.leaveBlock();
  }

  /** After `exit`, ENDFILE does not run, and `getline` in END goes on where the program stopped, unless that would edit a file. */
  *end(): Task {
    if (this.file && this.edit) yield* this.endFile(this.file, false);
    this.leaving = undefined;
    this.isOver = this.parts.program.settings.inPlace;
    yield* this.runEdges('endStream');
    if (this.file) yield* this.endFile(this.file, false);
    this.parts.outputs.stdout.start();
  }

  close(): void {
    this.edit?.sink.abandon();
    this.edit = undefined;
    for (const file of [this.file, this.stdin]) if (file) closeFile(file);
  }

  /** The cursor stops taking whole blocks of lines from the current file. */
  beginRecords(): void {
    const { cursor } = this.parts;
    const records = this.file?.records;
    if (!records || cursor.records) return;
    records.beginRecords(cursor.block, cursor.next);
    cursor.leaveBlock();
    cursor.records = records;
  }

  /** Standard input, for `getline`; undefined where the run has none. */
  shareStandardInput(): OpenFile | undefined {
    const input = this.stdin ? undefined : this.operands.standardInput();
    if (input) this.stdin = this.open(input);
    if (this.file === this.stdin) this.beginRecords();
    this.stdin?.records.beginRecords();
    if (this.stdin) this.stdin.records.goesOneByOne = true;
    return this.stdin;
  }

  private countRead(): void {
    if ((this.inputSincePack += PIECE_SIZE) <= INPUT_BETWEEN_FLUSHES) return;
    this.inputSincePack = 0;
    this.parts.outputs.current.pack();
  }

  private enter(records: RecordReader): boolean {
    const { cursor } = this.parts;
    if (!cursor.records && cursor.hasNext) return true;
    this.passUnseen(records);
    if (records.hasRecords) this.beginRecords();
    const isOneByOne = records.hasRecords && cursor.terminator;
    const block = !records.hasRecords
      ? records.takeBlock()
      : !isOneByOne && records.takeRecords(cursor.recordEnd);
    if (!block) return cursor.hasNext;
    cursor.records = undefined;
    cursor.enterBlock(block);
    return true;
  }

  /** An awk program prints only what it is told to, but a file that it edits must not lose its header. */
  private passUnseen(records: RecordReader): void {
    for (let block; (block = records.takeUnseen());) this.edit?.output.unseen(spaceOfRecord(block));
  }

  private nextInput(): Input | Failure | undefined {
    for (;;) {
      const input = this.inputs?.next().value;
      if (input) return input;
      const name = this.nextName() ?? (this.hasNamedInput ? undefined : '-');
      if (name === undefined) return undefined;
      this.hasNamedInput = true;
      this.inputs = this.operands.open(name);
    }
  }

  /** Makes the assignments on the way to it. */
  private nextName(): string | undefined {
    const { variables } = this.parts;
    const argv = variables.named('ARGV').value as ValueTable;
    while (this.index + 1 < Math.trunc(numberOf(variables.named('ARGC').value))) {
      this.parts.backlog.budget.spend(1);
      const operand = toText(this.events.textOf(argv.peek(++this.index)));
      if (operand === '') continue;
      variables.named('ARGIND').value = this.index;
      if (this.operands.isFile(operand) || !this.assign(operand)) return operand;
    }
    return undefined;
  }

  /** Tells whether the word is an assignment. */
  private assign(word: string): boolean {
    const [, name, regex, text] = ASSIGNMENT.exec(word) ?? [];
    if (!name) return false;
    const { events } = this;
    events.assign(
      name,
      regex === undefined ? new InputText(toBytes(decodeAssigned(text))) : events.regexOf(toBytes(regex)),
    );
    return true;
  }

  private open(input: Input): OpenFile {
    const { backlog, program } = this.parts;
    const source = backlog.sourceFor(input);
    return { input, source, isOpen: true, records: new RecordReader(source, program.text, backlog.budget) };
  }

  /** BEGINFILE sees the reason in ERRNO, and may pass the file over. */
  private *failToBegin(failure: Failure): Task {
    const { cursor, variables } = this.parts;
    cursor.enterFile(toBytes(failure.details.file ?? ''));
    variables.named('ERRNO').value = systemMessage(failure);
    yield* this.runEdges('beginFile');
    if (!this.leaving) this.operands.report(failure);
    if (this.leaving === 'file') this.leaving = undefined;
  }

  private *beginFile(input: Input): Task {
    const { cursor, outputs, variables } = this.parts;
    const isShared = isStandardInput(input.name) && !input.edit;
    const file = (this.file = isShared ? (this.stdin ??= this.open(input)) : this.open(input));
    const { records } = file;
    cursor.enterFile(toBytes(input.name));
    variables.named('ERRNO').value = '';
    input.begin?.();
    const { heading } = file.source;
    while (heading && !records.isPastHeading && !file.failure) yield* this.readMore();
    if (heading) this.parts.columns.enterFile(heading, input.name, false);
    if (input.edit) {
      // The start of the file tells the encoding and the endings of what BEGINFILE writes to it.
      while (!records.hasBegun && !file.failure) yield* this.readMore();
      cursor.ending = records.nextEnding;
      this.edit = new FileEdit(outputs.context, file, input.edit(), file.source.encoding ?? PLAIN_UTF8);
      outputs.current = this.edit.output;
    }
    if (records.hasRecords || !cursor.mayTakeLines) this.beginRecords();
    yield* this.runEdges('beginFile');
  }

  private *endFile(file: OpenFile, runsEdges: boolean): Task {
    const { cursor, outputs } = this.parts;
    const { edit } = this;
    const wasLeftUnread = this.leaving !== undefined && cursor.fileLine === 0;
    if (file !== this.stdin) closeFile(file);
    cursor.leaveBlock();
    this.file = undefined;
    if (this.leaving === 'file') this.leaving = undefined;
    if (file.failure && !edit) throw file.failure;
    if (runsEdges) yield* this.runEdges('endFile');
    if (!edit) return;
    this.events.finishEdit(edit.output);
    edit.finish(wasLeftUnread);
    this.edit = undefined;
    outputs.current = outputs.stdout;
    yield 'paused';
  }

  private *runEdges(name: EdgeName): Task {
    const outer = this.edge;
    this.edge = name;
    if (name === 'beginFile' && this.parts.program.edges.beginFile.length > 0) this.events.clearRecord();
    this.parts.cursor.isHalted = name === 'beginFile' || name === 'endFile';
    yield* this.events.runEdges(name);
    this.parts.cursor.isHalted = false;
    this.edge = outer;
  }
}
