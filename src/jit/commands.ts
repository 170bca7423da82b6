import {
  fixedText,
  type Instruction,
  type InstructionOf,
  isCounted,
  type RegexOperand,
  restartTarget,
  type Scope,
  type Selector,
  type Test,
} from '../compile/program.js';
import { isPure, type Term } from '../compile/term.js';
import { KeyLoop, NumberLoop } from '../runtime/frames.js';
import { endsLater } from '../runtime/range.js';
import { BETWEEN_VALUES } from '../runtime/regexes.js';
import { listing } from '../text/listing.js';
import type { RecordKind } from '../text/rules.js';
import { byteTable, isBytewise, translatorFor } from '../text/translation.js';
import type { WritingContext } from './context.js';
import { ExpressionWriter } from './expressions.js';
import { AWAY, CAPACITY, EDITED, UNTERMINATED } from './memory.js';
import { writeReplace } from './plain-replacer.js';
import { PrintWriter } from './printing.js';
import { joinJs, js, type Js, NOTHING } from './source.js';
import { SubstitutionWriter } from './substitution.js';

/** Moving a longer text between the spaces is left to the VM, where that copies nothing. */
const LONGEST_HELD = 32 * 1024;
/** Work on this many bytes, as a power of two, takes about as long as one round of a short loop. */
const BYTES_PER_FUEL_LOG2 = 8;

/** The ways out of the instruction that is being written. Each is one statement. */
export interface Exits {
  jump(target: number): Js;
  /** Has the VM run the instruction. Nothing of it may have been done yet. */
  readonly handOver: Js;
  /** Returns to the VM in the middle of a call. */
  readonly suspend: Js;
  /** The next instruction is `endCycle`. */
  readonly endsCycle: boolean;
}

/** What these do with records that may hold several lines is left to the VM. */
const OF_THE_VM: Partial<Record<RecordKind, readonly Instruction['op'][]>> = {
  csv: ['P', 'D'],
  paragraphs: ['P', 'D', 'N', 'G', 'H', 'a', 'i', 'w'],
};

const DOLLAR = 36;
const NO_LINE = js`(work.taken === work.lineCount && !work.refill())`;

const lineNumber = (scope: Scope): Js =>
  scope === 'file' ? js`(work.fileBase + work.taken)` : js`(work.streamBase + work.taken)`;
const lookaheadLine = (scope: Scope): Js =>
  scope === 'file' ? lineNumber(scope) : js`(${lineNumber(scope)} + run.lookahead.linesLeftOut)`;
const endsScope = (scope: Scope): Js => (scope === 'file' ? js`work.endsFile` : js`work.endsStream`);

/** Writes the statements for one instruction. It follows `vm/commands.ts`, and hands over all that is rare. */
export class CommandWriter {
  constructor(
    private readonly context: WritingContext,
    private readonly expressions: ExpressionWriter,
    private readonly exits: Exits,
  ) {}

  /** Undefined for an instruction that is always the VM's, as any is that the JIT does not know. */
  write(instruction: Instruction): Js | undefined {
    const { context, expressions, exits } = this;
    const { handOver } = exits;
    const { run, program } = context;
    if (OF_THE_VM[program.text.records]?.includes(instruction.op)) return undefined;
    switch (instruction.op) {
      case 'read':
        if (program.dialect.name === 'awk')
          return js`if (!${NO_LINE}) {\n${this.takeLine()}\n} else if (!work.takeRecord()) ${handOver}`;
        return js`${this.awaitLine()}\n${this.takeLine()}`;
      case 'n':
        return js`${this.awaitLine()}\n${this.takeLine()}`;
      case 'getline':
        if (!instruction.place)
          return js`if (${NO_LINE}) ${handOver}\n${this.takeLine()}\nl${instruction.result} = 1;`;
        return this.getlineInto(instruction);
      case 'N':
        return js`${this.awaitLine()}
          if (!pattern.append(work.next, lineEnds[work.taken], 0)) ${handOver}
          work.next = lineEnds[work.taken++] + 1;
          ${this.setReplaced(false)}`;
      case 'endCycle':
        return js`${program.quiet ? NOTHING : this.print()}\n${exits.jump(0)}`;
      case 'p':
        return this.print();
      case 'P':
      case 'D': {
        const end = expressions.temporary();
        const find = js`${this.load(js`pattern`)}\n${end} = ${context.constant(context.workspace.memory.loops.findByte)}(pattern.start, pattern.end, ${this.separator});`;
        if (instruction.op === 'P')
          return js`${find}\nif (${end} >= 0) printer.line(pattern.start, ${end});\nelse {\n${this.print()}\n}`;
        return js`${find}\nif (${end} < 0) ${exits.jump(0)}\npattern.start = ${end} + 1;\npattern.flags &= ${UNTERMINATED};\n${exits.jump(restartTarget(program))}`;
      }

      case 'guard':
        return this.guard(instruction);
      case 'unlessRangeEnds':
        if (instruction.selector.kind === 'lookahead') {
          const address = run.lookahead.selectors[instruction.selector.index];
          const goesPast = js`${context.constant(address)}.goesPast(${lookaheadLine(address.scope)})`;
          return js`if (work.taken < work.lineCount && ${goesPast}) ${exits.jump(instruction.target)}\n${handOver}`;
        }
        return js`if (${context.constant(run.ranges[instruction.selector.index])}.isOpen) ${exits.jump(instruction.target)}`;
      case 'upserted':
      case 'owe': {
        const state = run.lookahead.upserts[instruction.upsert];
        const [upsert, line] = [context.constant(state), lookaheadLine(state.scope)];
        if (instruction.op === 'upserted') return js`${upsert}.noteWritten(${line});`;
        return js`if (!${upsert}.owe(${line})) ${handOver}`;
      }
      case 'unlessOwed':
        return js`if (!${context.constant(run.lookahead.upserts[instruction.upsert])}.takeOwed()) ${exits.jump(instruction.target)}`;
      case 'branch':
        return js`if (${expressions.truth(instruction.condition)} === ${instruction.when}) ${exits.jump(instruction.target)}`;
      case 'jump':
        return exits.jump(instruction.target);
      case 't':
        return js`if (run.replaced) {\nrun.replaced = false;\n${exits.jump(instruction.target)}\n}`;
      case 'T':
        return js`if (!run.replaced) ${exits.jump(instruction.target)}\nrun.replaced = false;`;
      case 'loopOverKeys': {
        if (program.symbols?.maySortKeys) return undefined;
        const keys = js`${expressions.table(instruction.array)}.keys()`;
        return js`l${instruction.loop} = new ${context.constant(KeyLoop)}(${keys}, ${program.dialect.keysAreInput});`;
      }
      case 'loopOverNumbers':
        return js`l${instruction.loop} = new ${context.constant(NumberLoop)}(${expressions.number(instruction.from)}, ${expressions.number(instruction.to)});`;
      case 'loopStep': {
        const value = expressions.temporary();
        return js`if ((${value} = l${instruction.loop}?.next()) === undefined) ${exits.jump(instruction.target)}
          ${expressions.assign(instruction.variable, value)};`;
      }
      case 'call':
        return this.call(instruction);
      case 'return':
        return js`return ${instruction.value ? expressions.value(instruction.value) : js`undefined`};`;

      case 's':
        return this.substitute(instruction);
      case 'replace':
        return writeReplace(context, instruction, exits);
      case 'y':
        return this.translate(instruction);
      case 'z':
        return js`${this.load(js`pattern`)}\npattern.moveTo(pattern.buffer, pattern.buffer);`;
      case 'g':
        return js`${this.load(js`hold`, LONGEST_HELD)}\npattern.assign(hold);`;
      case 'h':
        return js`${this.load(js`pattern`, LONGEST_HELD)}\nhold.assign(pattern);`;
      case 'x':
        return js`${this.load(js`pattern`, LONGEST_HELD, false)}\n${this.load(js`hold`, LONGEST_HELD, false)}\npattern.exchange(hold);`;
      case 'G':
        return js`${this.load(js`hold`, LONGEST_HELD)}\n${this.load(js`pattern`)}\n${this.append(js`pattern`, js`hold`)}`;
      case 'H':
        return js`${this.load(js`pattern`)}\n${this.append(js`hold`, js`pattern`)}`;
      case 'effect':
        return js`${expressions.value(instruction.term)};`;

      case '=':
        return js`printer.value(${lineNumber(program.scope)});\nprinter.byte(${this.separator});`;
      case 'F':
        return js`printer.text(run.cursor.fileName);\nprinter.byte(${this.separator});`;
      case 'l':
        return js`if (!(pattern.flags & ${AWAY}) && memory.isListedAsItIs(pattern.start, pattern.end, ${instruction.width || CAPACITY})) printer.range(pattern.start, pattern.end), printer.byte(${DOLLAR});
          else printer.text(${context.constant(listing)}(pattern.text(), ${instruction.width}, run.cursor.separator));
          printer.byte(${this.separator});
          ${this.charge()}`;
      case 'a': {
        const text = fixedText(instruction.text);
        const address = text ? context.workspace.memory.constant(text) : -1;
        if (text && address >= 0) return js`printer.append(${address}, ${address + text.length});`;
        return js`printer.appendText(${expressions.operand(instruction.text)});`;
      }
      case 'i':
        return new PrintWriter(context, expressions).insert(instruction.text);
      case 'print':
        return new PrintWriter(context, expressions).print(instruction);
      case 'printf':
        return new PrintWriter(context, expressions).printf(instruction);
      case 'w': {
        // What goes to a standard stream has to keep its place among the rest.
        const name = fixedText(instruction.file);
        if (name === undefined || name.startsWith('/dev/')) return undefined;
        return js`pattern.store();\n${context.constant(() => run.outputs.writer(name, true).space(run.pattern.space))}();`;
      }
      default:
        return undefined;
    }
  }

  private get separator(): number {
    return this.context.run.cursor.separator.charCodeAt(0);
  }

  /** A result that is only printed is put together where the output is. */
  private get isPrinted(): boolean {
    const { quiet, text } = this.context.program;
    return this.exits.endsCycle && !quiet && text.records !== 'paragraphs';
  }

  /** `isCopied`: the limit also holds for a text that is in memory already. */
  private load(space: Js, most = CAPACITY, isCopied = most < CAPACITY): Js {
    const isAway = js`${space}.flags & ${AWAY}`;
    const isDoubtful = isCopied ? js`(${isAway} || ${space}.end - ${space}.start > ${most})` : isAway;
    return js`if (${isDoubtful} && !${space}.load(${most})) ${this.exits.handOver}`;
  }

  private append(space: Js, other: Js): Js {
    return js`if (!${space}.append(${other}.start, ${other}.end, ${other}.flags & ${UNTERMINATED})) ${this.exits.handOver}`;
  }

  private print(): Js {
    if (this.context.program.text.records === 'paragraphs')
      return js`if (!work.printParagraph()) ${this.exits.handOver}`;
    const isWhole = js`pattern.load(${CAPACITY}) && !(pattern.flags & ${UNTERMINATED})`;
    const print = js`if (pattern.flags & ${AWAY | UNTERMINATED} && !(${isWhole})) ${this.exits.handOver}
      printer.line(pattern.start, pattern.end);`;
    if (!this.context.program.symbols?.setsFields) return print;
    return js`if (pattern.flags & ${EDITED}) fields.printLine(), printer.byte(${this.separator});\nelse {\n${print}\n}`;
  }

  private charge(): Js {
    return js`work.fuel -= (pattern.end - pattern.start) >> ${BYTES_PER_FUEL_LOG2};`;
  }

  private setReplaced(replaced: boolean): Js {
    return this.context.testsReplaced ? js`run.replaced = ${replaced};` : NOTHING;
  }

  private awaitLine(): Js {
    return js`if (${NO_LINE} || (printer.hasAppends && !printer.writeAppends())) ${this.exits.handOver}`;
  }

  private takeLine(): Js {
    return js`pattern.start = work.next;
      ${this.passLine(js`(pattern.end = lineEnds[work.taken++])`)}
      pattern.flags = 0;
      ${this.setReplaced(false)}`;
  }

  /** `end` takes the line. */
  private passLine(end: Js): Js {
    const next = js`work.next = ${end} + 1;`;
    if (!this.context.hasOddTerminators) return next;
    return js`${next}\nif (work.bounds !== undefined) work.next = work.bounds[2 * work.taken - 1];`;
  }

  private getlineInto({ place, result }: InstructionOf<'getline'>): Js | undefined {
    const line = this.expressions.temporary();
    return (
      place &&
      js`if (${NO_LINE}) ${this.exits.handOver}
        ${line} = new InputText(memory.text(work.next, lineEnds[work.taken]));
        ${this.passLine(js`lineEnds[work.taken++]`)}
        ${this.setReplaced(false)}
        l${result} = 1;
        ${this.expressions.assign(place, line)};`
    );
  }

  private call({ callee, args, result }: InstructionOf<'call'>): Js {
    const { parameterCount } = this.context.program.functions[callee];
    const values = args.map((argument) => this.expressions.value(argument));
    // Arguments that are too many land in locals that are set before they are read.
    const passed = [
      js`0`,
      js`depth - 1`,
      ...values,
      ...Array<Js>(Math.max(0, parameterCount - args.length)).fill(js`undefined`),
    ];
    return js`if (depth === 0 || (--work.fuel < 0 && !work.refuel())) ${this.exits.handOver}
      l${result} = f${callee}(${joinJs(passed)});
      if (work.isSuspending) ${this.exits.suspend}`;
  }

  // Addresses

  private guard({ selector, negated, target }: InstructionOf<'guard'>): Js {
    const selected = this.expressions.temporary();
    return js`${this.select(selector, selected)}\nif (${selected} === ${negated}) ${this.exits.jump(target)}`;
  }

  /** Statements that set `selected`. */
  private select(selector: Selector, selected: Js): Js {
    const { context, exits } = this;
    if (selector.kind === 'single') {
      const { test, scope } = selector;
      return js`${this.awaitAnswers([test], scope)}\n${selected} = ${this.test(test, scope)};`;
    }
    if (selector.kind === 'lookahead') {
      const address = context.run.lookahead.selectors[selector.index];
      const name = context.constant(address);
      const line = lookaheadLine(address.scope);
      return js`${selected} = ${line} >= ${name}.nextCandidate && ${name}.selects(${line});
        if (${selected} === undefined) ${exits.handOver}`;
    }

    const state = context.run.ranges[selector.index];
    const { start, end, scope } = state.address;
    const [range, line] = [context.constant(state), lineNumber(scope)];
    const starts = start.kind === 'line' ? js`${line} >= ${range}.startLine` : this.test(start, scope);
    const ends =
      isCounted(end) || end.kind === 'line' ? js`${line} >= ${range}.endLine` : this.test(end, scope);
    const goesOn = js`${range}.goOn(${line}, ${ends})`;
    const opens = js`${starts} && (${range}.open(${line}), true)`;
    const selects = endsLater(state.address)
      ? js`${range}.isOpen ? ${goesOn} : ${opens}`
      : js`(${range}.isOpen || (${opens})) && ${goesOn}`;
    return js`${this.awaitAnswers([start, end], scope)}\n${selected} = ${selects};`;
  }

  /** `$` may need more input, and that has to be known before anything is done. */
  private awaitAnswers(tests: readonly { kind: string }[], scope: Scope): Js {
    if (!tests.some(({ kind }) => kind === 'last')) return NOTHING;
    return js`if (work.taken === work.lineCount && ${endsScope(scope)} === undefined) ${this.exits.handOver}`;
  }

  private test(test: Test, scope: Scope): Js {
    const line = lineNumber(scope);
    switch (test.kind) {
      case 'line':
        return js`${line} === ${test.line}`;
      case 'step':
        return js`(${line} >= ${test.first} && (${line} - ${test.first}) % ${test.step} === 0)`;
      case 'last':
        return js`(work.taken === work.lineCount && ${endsScope(scope)} && ${line} > 0)`;
      case 'regex':
        return this.expressions.patternMatches(this.searcher(test.regex));
      case 'condition':
        return this.expressions.truth(test.term);
    }
  }

  private searcher(regex: RegexOperand): Js {
    const { context } = this;
    const used = (matcher: Js): Js => (context.reusesRegex ? js`regexes.previous = ${matcher}` : matcher);
    switch (regex.kind) {
      case 'fixed':
        return context.reusesRegex
          ? js`(${used(context.constant(regex.matcher))}, ${context.searcher(regex.matcher)})`
          : context.searcher(regex.matcher);
      case 'previous':
        return context.searcherOf(js`regexes.lastUsed(${context.constant(regex.span)})`);
      case 'interpolated': {
        const key = this.expressions.operand(
          regex.values.flatMap((value) => [BETWEEN_VALUES, value]).slice(1),
        );
        return context.searcherOf(used(js`regexes.interpolate(${context.constant(regex)}, ${key})`));
      }
    }
  }

  // Editing

  private substitute(instruction: InstructionOf<'s'>): Js | undefined {
    const { context, expressions, exits } = this;
    const { regex, replacement, target } = instruction;
    const terms = replacement.filter(
      (part): part is Term => typeof part === 'object' && part.kind !== 'case',
    );
    // The VM starts again if the result does not fit.
    if (![...terms, ...(regex.kind === 'interpolated' ? regex.values : [])].every(isPure)) return undefined;
    const known = regex.kind === 'fixed' ? context.searcher(regex.matcher) : undefined;
    const replace = new SubstitutionWriter(context, new ExpressionWriter(context), known).write(
      instruction,
      replacement,
    );
    const count = expressions.temporary();
    const { isPrinted } = this;
    const outcome = js`if (${count} < 0) ${exits.handOver}
      if (${count} === 0) ${exits.jump(target)}
      ${this.setReplaced(true)}`;
    const kept = js`${count} = ${expressions.replaceInPattern(replace, this.searcher(regex))};`;
    const printed = (): Js => js`if (pattern.flags & ${UNTERMINATED}) ${exits.handOver}
      if ((${count} = ${expressions.replaceIn(replace, this.searcher(regex), js`pattern.start`, js`pattern.end`, js`printer.open()`)}) > 0) {
        printer.closeLine(work.resultEnd);
        ${exits.jump(0)}
      }`;

    const windows = terms.length === 0 && !context.reusesRegex ? context.windows(instruction) : undefined;
    const inWindows = js`${count} = ${windows ? js`${windows}.apply(${replace}, ${isPrinted})` : -1};
      ${isPrinted ? js`if (${count} >= 0) ${exits.jump(0)}` : NOTHING}`;
    return js`if (pattern.flags & ${AWAY} && !pattern.load(${CAPACITY})) {
        ${inWindows}
      } else {
        ${this.charge()}
        ${isPrinted ? printed() : kept}
      }
      ${outcome}`;
  }

  private translate({ mapping }: InstructionOf<'y'>): Js | undefined {
    const { context } = this;
    const { run, workspace } = context;
    if (!isBytewise(mapping, run.utf8)) {
      const text = this.expressions.temporary();
      return js`${this.load(js`pattern`)}
        ${this.charge()}
        if ((${text} = ${context.constant(translatorFor(mapping, run.utf8))}(pattern.text())).length > ${CAPACITY}) ${this.exits.handOver}
        pattern.moveTo(pattern.buffer, memory.kernel.write(${text}, pattern.buffer));`;
    }
    const rows = rowsOf(byteTable(mapping));
    const address = workspace.memory.constant(rows);
    if (address < 0) return undefined;
    const translateTo = (out: Js): Js =>
      js`${context.constant(workspace.memory.loops.translate)}(pattern.start, pattern.end, ${address}, ${address + rows.length}, ${out});`;
    const printed = (out: Js): Js => js`if (!(pattern.flags & ${UNTERMINATED})) {
        ${translateTo(js`${out} = printer.open()`)}
        printer.closeLine(${out} + pattern.end - pattern.start);
        ${this.exits.jump(0)}
      }`;
    return js`${this.load(js`pattern`)}
      ${this.charge()}
      ${this.isPrinted ? printed(this.expressions.temporary()) : NOTHING}
      ${translateTo(js`work.spare`)}
      work.spare = pattern.moveTo(work.spare, work.spare + pattern.end - pattern.start);`;
  }
}

/** A table of bytes in the form that the kernel's `translate` takes. */
function rowsOf(table: Uint8Array): Uint8Array {
  const rows: number[] = [];
  for (let first = 0; first < table.length; first += 16) {
    const changes = table.slice(first, first + 16).map((to, column) => to ^ (first + column));
    if (changes.some(Boolean)) rows.push(...new Array<number>(16).fill(first), ...changes);
  }
  return rows.length > 0 ? Uint8Array.from(rows) : new Uint8Array(32);
}
