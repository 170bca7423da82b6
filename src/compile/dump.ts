/** A program as text, for `--dump`. */

import { type ByteString, toText } from '../text/bytes.js';
import {
  type CountedEnd,
  type Endpoint,
  type Instruction,
  isCounted,
  type LookaheadAddress,
  type Program,
  type RangeAddress,
  type RegexOperand,
  type Replacement,
  routinesOf,
  type Selector,
  type Test,
} from './program.js';
import { operandsOf, type Term } from './term.js';

const quoted = (text: ByteString): string => JSON.stringify(toText(text));

class Dump {
  constructor(
    private readonly program: Program,
    /** The script's own spelling of a span. */
    private readonly spell: (span: Instruction['span']) => string,
  ) {}

  text(): string {
    const routines = routinesOf(this.program).map(({ name, instructions }) => {
      const rows = instructions.map((instruction, index) => {
        const operands = [
          ...this.operands(instruction),
          'target' in instruction ? `-> ${instruction.target}` : '',
        ];
        const row = `${String(index).padStart(4)}  ${instruction.op.padEnd(9)} ${operands.filter(Boolean).join(' ')}`;
        const source = this.spell(instruction.span).split('\n', 1)[0];
        return `${(source ? `${row.padEnd(49)} # ${source}` : row).trimEnd()}\n`;
      });
      return `${name}:\n${rows.join('')}`;
    });
    return routines.join('\n');
  }

  // prettier-ignore
  private operands(instruction: Instruction): (string | number | undefined | false)[] {
    switch (instruction.op) {
      case 'guard': return [instruction.negated ? 'if' : 'unless', this.selector(instruction.selector)];
      case 'branch': return [instruction.when ? 'if' : 'unless', this.term(instruction.condition)];
      case 'a': case 'i': return [this.parts(instruction.text)];
      case 'r': case 'R': case 'readNow': case 'w': case 'W': return [this.parts(instruction.file)];
      case 'e': return [this.parts(instruction.command)];
      case 'upserted': case 'owe': case 'unlessOwed': return [`upsert ${instruction.upsert}`];
      case 'l': return [instruction.width];
      case 'y': return [[...instruction.mapping].map(([from, to]) => `${quoted(from)}:${quoted(to)}`).join(' ')];
      case 'replace': return [...instruction.table.pairs].map(([from, to]) => `${quoted(from)}:${quoted(to)}`);
      case 's': {
        const { regex, replacement, global, occurrence } = instruction;
        return [this.regex(regex), this.parts(replacement), occurrence > 1 && occurrence, global && 'g', 'else'];
      }
      case 'effect': case 'printfile': case 'output': return [this.term(instruction.term)];
      case 'print': case 'printf': {
        const { destination } = instruction;
        const values = instruction.op === 'print' ? instruction.values : [instruction.term];
        return [this.terms(values), destination?.mode, destination && this.term(destination.name)];
      }
      case 'quit': return [instruction.status && this.term(instruction.status)];
      case 'return': return [instruction.value && this.term(instruction.value)];
      case 'loopOverKeys': return [`%${instruction.loop} =`, this.term(instruction.array)];
      case 'loopOverNumbers': return [`%${instruction.loop} =`, this.terms([instruction.from, instruction.to])];
      case 'loopStep': return [this.term(instruction.variable), `in %${instruction.loop} else`];
      case 'call': return [`%${instruction.result} =`, this.call(instruction.callee, instruction.args)];
      case 'getline': return [`%${instruction.result} =`, this.terms(instruction.place ? [instruction.place] : [])];
      default: return [];
    }
  }

  private selector(selector: Selector): string {
    if (selector.kind === 'single') return this.point(selector.test);
    if (selector.kind === 'range') return `range ${this.ends(this.program.ranges[selector.index])}`;
    return `lookahead ${this.lookahead(selector.index)}`;
  }

  private lookahead(index: number): string {
    const address = this.program.lookaheads[index];
    const { start, presence, within } = address;
    const own = presence ? `${presence} ${this.test(start)}` : this.ends(address);
    return within === undefined ? own : `${own} of (${this.lookahead(within)})`;
  }

  private ends({ start, end }: RangeAddress | LookaheadAddress): string {
    return `${this.point(start)}${end ? `,${this.point(end)}` : ''}`;
  }

  private point(point: Test | Endpoint | CountedEnd): string {
    if (isCounted(point)) return `${point.kind === 'following' ? '+' : '~'}${point.count}`;
    const pick = 'pick' in point && point.pick ? `[${point.pick.from ?? ''}..${point.pick.to ?? ''}]` : '';
    const offset = 'offset' in point && point.offset ? `${point.offset > 0 ? '+' : ''}${point.offset}` : '';
    return this.test(point) + pick + offset;
  }

  // prettier-ignore
  private test(test: Test): string {
    switch (test.kind) {
      case 'line': return `${test.line}`;
      case 'step': return `${test.first}~${test.step}`;
      case 'last': return '$';
      case 'regex': return this.regex(test.regex);
      case 'condition': return this.term(test.term);
    }
  }

  private regex(regex: RegexOperand): string {
    return regex.kind === 'interpolated' ? `regex(${this.terms(regex.values)})` : `${regex.kind} regex`;
  }

  private parts(parts: Replacement): string {
    const spelled = parts.map((part) => {
      if (typeof part !== 'object') return typeof part === 'string' ? quoted(part) : `\\${part}`;
      return part.kind === 'case' ? `\\${part.change}` : this.term(part);
    });
    return spelled.join(' ') || '""';
  }

  private call(callee: number, args: readonly Term[]): string {
    return `${this.program.functions[callee].name.split(' ')[1]}(${this.terms(args)})`;
  }

  private terms(terms: readonly Term[]): string {
    return terms.map((term) => this.term(term)).join(', ');
  }

  // prettier-ignore
  private term(term: Term): string {
    switch (term.kind) {
      case 'number': return `${term.value}`;
      case 'text': return quoted(term.value);
      case 'regex': return `/${toText(term.value.source)}/`;
      case 'group': return `\\${term.group}`;
      case 'variable': return this.program.symbols?.slots[term.slot].name ?? '';
      case 'local': return `%${term.index}`;
      case 'special': return term.name;
      case 'element': return `${this.term(term.array)}[${this.term(term.key)}]`;
      case 'field': return `$${this.term(term.index)}`;
      case 'unary': return `${term.operator}${this.term(term.operand)}`;
      case 'arithmetic': case 'comparison': case 'logical':
        return `(${this.term(term.left)} ${term.operator} ${this.term(term.right)})`;
      case 'assign': return `(${this.term(term.target)} = ${this.term(term.value)})`;
      case 'update': return `(${this.term(term.target)} ${term.operator}= ${this.term(term.value)})`;
      case 'in': return `(${this.term(term.key)} in ${this.term(term.array)})`;
      case 'delete': return `delete(${this.terms(term.key ? [term.array, term.key] : [term.array])})`;
      case 'sub': return `${term.global ? 'gsub' : 'sub'}(${this.terms([term.regex, term.replacement, term.target])})`;
      case 'argument': return this.term(term.place);
      case 'builtin': case 'host': return `${term.name}(${this.terms(term.args)})`;
      case 'call': return this.call(term.callee, term.args);
      default: return `${term.kind}(${this.terms(operandsOf(term))})`;
    }
  }
}

export const dumpProgram = (program: Program, spell: (span: Instruction['span']) => string): string =>
  new Dump(program, spell).text();
