/** What each instruction means. */

import {
  fixedText,
  type InstructionOf,
  type Op,
  restartTarget,
  skipTarget,
  type Text,
} from '../compile/program.js';
import type { Match } from '../regex/index.js';
import { KeyLoop, type Loop, NumberLoop, type Thread } from '../runtime/frames.js';
import type { Output } from '../runtime/output/output.js';
import type { Snapshot, Task } from '../runtime/ports.js';
import type { Runtime } from '../runtime/runtime.js';
import {
  emptyLines,
  EndingTracker,
  joinSpaces,
  linesAfter,
  linesBefore,
  type Space,
  translated,
  withText,
} from '../runtime/space.js';
import { InputText } from '../runtime/values.js';
import { toText } from '../text/bytes.js';
import { listing } from '../text/listing.js';
import { afterNewlines, searchIn } from '../text/records.js';
import { ENDING_CODES } from '../text/rules.js';
import { translatorFor } from '../text/translation.js';
import { endsHere, selects } from './addresses.js';
import type { Evaluator } from './evaluator.js';

export interface Context {
  readonly run: Runtime;
  /** Its `pc` is already past the instruction. */
  readonly thread: Thread;
  readonly evaluate: Evaluator;
}

/** One that may have to wait, or takes long, returns the rest of its work as a task. */
type Command<Name extends Op> = (context: Context, instruction: InstructionOf<Name>) => Task | void;

/** Goes to `target` if the answer is `when`. Without an answer, it reads more input and has the instruction run again. */
function jumpIf(
  { run, thread }: Context,
  answer: boolean | undefined,
  when: boolean,
  target: number,
): Task | void {
  if (answer === when) thread.frame.pc = target;
  if (answer !== undefined) return;
  thread.frame.pc--;
  return run.input.readMore();
}

function skip({ frame }: Thread): void {
  frame.pc = skipTarget(frame.routine);
}

function snapshotOf({ pattern, hold, variables }: Runtime): Snapshot {
  return { pattern: pattern.text, hold: hold.text, variables: (most) => variables.flattened(most) };
}

function startCycle(run: Runtime): void {
  const { cursor, pattern, options } = run;
  pattern.space = run.takeLine();
  options.tracer?.startCycle(toText(cursor.fileName), cursor.fileLine, snapshotOf(run));
}

function* awaitCycle({ run, thread }: Context): Task {
  if (!run.appends.isEmpty) yield* run.appends.write();
  if (run.cursor.hasNext || (yield* run.input.enterNextBlock())) startCycle(run);
  else thread.isDone = true;
}

/** For `n` and `N`: gets the next line of the scope ready, if there is one. */
function* awaitLine(
  { input, cursor, appends, program }: Runtime,
  pass?: (unseen: Space) => void,
): Task<boolean> {
  for (;;) {
    const isLast = input.leaving === 'run' || cursor.isLast(program.scope);
    if (isLast) return false;
    if (isLast === undefined) yield* input.readMore();
    else if (!appends.isEmpty) yield* appends.write();
    else if (cursor.hasNext) return true;
    else yield* input.enterNextBlock(pass);
  }
}

/** Where the first of several records in the pattern space ends, with the empty lines after a paragraph; else -1. */
function firstEnd({ pattern: { text }, cursor, program }: Runtime): number {
  const { records } = program.text;
  if (records === 'paragraphs') {
    const end = text.indexOf('\n\n');
    return end < 0 ? end : afterNewlines(text, end) - 1;
  }
  if (records !== 'csv') return text.indexOf(cursor.separator);
  const search = searchIn(text);
  return cursor.block.rule?.find(search) ? search.end : -1;
}

function writeFirst(run: Runtime, output: Output): void {
  const end = firstEnd(run);
  if (end < 0) output.record(run.pattern.space);
  else output.closedRecord(linesBefore(run.pattern.space, end));
}

/** Paragraphs stay apart: by the empty lines of `gap`, or else by one. */
function join({ cursor, program }: Runtime, first: Space, second: Space, gap = ''): Space {
  const isParagraph = program.text.records === 'paragraphs';
  const head = isParagraph ? joinSpaces(first, emptyLines(gap || ENDING_CODES[first.ending]), '\n') : first;
  return joinSpaces(head, second, cursor.separator);
}

function* appendNext({ run, thread }: Context): Task {
  const { pattern, program, cursor, appends } = run;
  const { gap } = cursor;
  // Empty lines that are passed through must not overtake the record before them.
  let passed = '';
  const hasLine = yield* awaitLine(run, ({ text }) => (passed += `${text}\n`));
  if (passed !== '' && program.text.records === 'csv') appends.add('text', passed);
  if (hasLine) return void (pattern.space = join(run, pattern.space, run.takeLine(), gap));
  if (!program.quiet && program.settings.posix === 'extended') run.outputs.current.record(pattern.space);
  skip(thread);
}

function writer({ run, evaluate }: Context, file: Text): Output {
  return run.outputs.writer(evaluate.operand(file), fixedText(file) !== undefined);
}

function substitute({ run, thread, evaluate }: Context, instruction: InstructionOf<'s'>): void {
  const { pattern, regexes, replacer } = run;
  const matcher = (regexes.previous = evaluate.matcher(instruction.regex));
  const expand = (match: Match): string => {
    const parts = instruction.replacement.map((part) => {
      if (typeof part !== 'object' || part.kind === 'case') return part;
      regexes.noteMatch(match);
      return evaluate.text(part);
    });
    return replacer.expand(parts, match);
  };
  const fixed = fixedText(instruction.replacement);
  const { space } = pattern;
  const endings = space.innerEndings ? new EndingTracker(space) : undefined;
  const replaced = replacer.replace(space.text, matcher, instruction, fixed ?? expand, endings);
  if (!replaced) return void (thread.frame.pc = instruction.target);
  pattern.space = endings?.finish(replaced.text) ?? withText(space, replaced.text);
  regexes.noteMatch(replaced.latest);
  run.stats.replacements += replaced.count;
  run.replaced = true;
}

export const COMMANDS: { readonly [Name in Op]: Command<Name> } = {
  // The cycle

  read(context) {
    const { run } = context;
    return run.appends.isEmpty && run.cursor.hasNext ? startCycle(run) : awaitCycle(context);
  },
  endCycle({ run, thread }) {
    run.options.tracer?.endCycle(snapshotOf(run));
    if (!run.program.quiet) run.outputs.current.record(run.pattern.space);
    thread.frame.pc = 0;
  },
  *n({ run, thread }) {
    if (yield* awaitLine(run)) run.pattern.space = run.takeLine();
    else skip(thread);
  },
  N: appendNext,
  D({ run, thread }) {
    const end = firstEnd(run);
    if (end < 0) return skip(thread);
    run.pattern.space = linesAfter(run.pattern.space, end);
    thread.frame.pc = restartTarget(run.program);
  },
  *getline({ run, thread, evaluate }, { place, result }) {
    run.input.checkStatement?.('getline');
    const hasLine = run.cursor.hasNext || (yield* run.input.enterNextBlock());
    // An edge on the way may have quit.
    thread.isDone = run.input.leaving === 'run';
    thread.setLocal(result, Number(hasLine));
    // As in gawk, the subscript of `a[++n]` is worked out even where there is no line.
    if (!hasLine) return void (place && evaluate.reference(place));
    const line = run.takeLine();
    if (place) evaluate.reference(place).set(new InputText(line.text));
    else run.pattern.space = line;
  },
  next({ run, thread }) {
    run.input.checkStatement?.('next');
    thread.unwind();
    skip(thread);
  },
  nextfile({ run, thread }) {
    run.input.checkStatement?.('nextfile');
    run.input.leaveFile();
    thread.unwind();
    skip(thread);
  },
  quit({ run, thread, evaluate }, { status }) {
    if (status) run.exitCode = Math.trunc(evaluate.number(status));
    run.appends.clear();
    run.input.leaving = 'run';
    thread.isDone = true;
  },
  trace: ({ run }, { span }) => run.options.tracer?.command(span, snapshotOf(run)),

  // Control

  guard: (context, { selector, negated, target }) =>
    jumpIf(context, selects(context.run, context.evaluate, selector), negated, target),
  unlessRangeEnds: (context, { selector, target }) =>
    jumpIf(context, endsHere(context.run, selector), false, target),
  upserted({ run: { lookahead } }, { upsert }) {
    lookahead.upserts[upsert].noteWritten(lookahead.lineFor(lookahead.upserts[upsert]));
  },
  *owe({ run: { lookahead, input } }, { upsert }) {
    const state = lookahead.upserts[upsert];
    while (!state.owe(lookahead.lineFor(state))) yield* input.readMore();
  },
  unlessOwed: (context, { upsert, target }) =>
    jumpIf(context, context.run.lookahead.upserts[upsert].takeOwed(), false, target),
  branch: (context, { condition, when, target }) =>
    jumpIf(context, context.evaluate.truth(condition), when, target),
  jump: ({ thread }, { target }) => void (thread.frame.pc = target),
  t({ run, thread }, { target }) {
    if (run.replaced) thread.frame.pc = target;
    run.replaced = false;
  },
  T({ run, thread }, { target }) {
    if (!run.replaced) thread.frame.pc = target;
    run.replaced = false;
  },
  loopOverKeys({ run, thread, evaluate }, { loop, array }) {
    const keys = run.keysOf(evaluate.table(array));
    run.budget.spend(keys.length);
    thread.setLocal(loop, new KeyLoop(keys, run.program.dialect.keysAreInput));
  },
  loopOverNumbers: ({ thread, evaluate }, { loop, from, to }) =>
    thread.setLocal(loop, new NumberLoop(evaluate.number(from), evaluate.number(to))),
  loopStep({ thread, evaluate }, { loop, variable, target }) {
    // A branch into the body of a loop finds it not started.
    const value = (thread.frame.locals[loop] as Loop | undefined)?.next();
    if (value === undefined) thread.frame.pc = target;
    else evaluate.reference(variable).set(value);
  },
  call: ({ run, thread, evaluate }, { callee, args }) =>
    thread.call(run.program.functions[callee], evaluate.values(args)),
  return: ({ thread, evaluate }, { value }) => thread.return(value && evaluate.value(value)),

  // The pattern space and the hold space

  s: substitute,
  *replace({ run, thread }, { table, isAlone }) {
    const replacer = run.plainReplacer(table);
    const { replacements } = run.stats;
    const { replaced } = run;
    if (isAlone) yield* replacer.print();
    if (isAlone || !(yield* replacer.edit())) skip(thread);
    run.replaced = replaced || run.stats.replacements > replacements;
  },
  y: ({ run }, { mapping }) =>
    void (run.pattern.space = translated(run.pattern.space, translatorFor(mapping, run.utf8))),
  z: ({ run }) => void (run.pattern.text = ''),
  g: ({ run }) => void (run.pattern.space = run.hold),
  G: ({ run }) => void (run.pattern.space = join(run, run.pattern.space, run.hold)),
  h: ({ run }) => void (run.hold = run.pattern.space),
  H: ({ run }) => void (run.hold = join(run, run.hold, run.pattern.space)),
  x: ({ run }) => void ([run.pattern.space, run.hold] = [run.hold, run.pattern.space]),
  effect: ({ evaluate }, { term }) => void evaluate.value(term),

  // Output

  p: ({ run }) => run.outputs.current.record(run.pattern.space),
  P: ({ run }) => writeFirst(run, run.outputs.current),
  '=': ({ run }) => run.outputs.current.line(`${run.cursor.lineNumber(run.program.scope)}`),
  F: ({ run }) => run.outputs.current.line(run.cursor.fileName),
  l: ({ run }, { width }) => run.outputs.current.line(listing(run.pattern.text, width, run.cursor.separator)),
  i: ({ run, evaluate }, { text }) => run.outputs.current.added(evaluate.operand(text)),
  a: ({ run, evaluate }, { text }) => run.appends.add('text', evaluate.operand(text)),
  flush: ({ run }) => run.appends.write(),
  print({ run, evaluate }, { values, destination }) {
    const name = destination ? evaluate.text(destination.name) : '';
    const line = values.map((value) => evaluate.printed(value)).join(run.pattern.outputSeparator);
    run.budget.check(line.length);
    run.print(line + run.recordEnd, destination, name);
  },
  printf({ run, evaluate }, { term, destination }) {
    const name = destination ? evaluate.text(destination.name) : '';
    run.print(evaluate.text(term), destination, name);
  },

  // Files and programs

  r: ({ run, evaluate }, { file }) => run.appends.add('file', evaluate.operand(file)),
  R({ run, evaluate }, { file }) {
    const line = run.files.nextLine(evaluate.operand(file));
    if (line !== undefined) run.appends.add('line', line);
  },
  *readNow({ run, evaluate }, instruction) {
    const file = run.files.openIfPossible(evaluate.operand(instruction.file));
    if (file) yield* run.outputs.copy(file);
  },
  *printfile({ run, evaluate }, { term }) {
    if (yield* run.outputs.copy(run.files.open(evaluate.text(term)))) run.outputs.current.owesEnding = true;
  },
  w: (context, { file }) => writer(context, file).record(context.run.pattern.space),
  W: (context, { file }) => writeFirst(context.run, writer(context, file)),
  output: ({ run, evaluate }, { term, constant }) => run.outputs.divert(evaluate.text(term), constant),
  e({ run, evaluate }, { command }) {
    const result = run.execute(evaluate.operand(command, (value) => run.host.quoteWord(value)));
    run.outputs.current.foreign(result);
  },
  evaluate({ run }, { isFlag }) {
    const { pattern, cursor } = run;
    const result = run.execute(pattern.text);
    pattern.text = result.endsWith(cursor.separator) ? result.slice(0, -1) : result;
    if (!isFlag) pattern.space = { ...pattern.space, terminated: true };
  },
};
