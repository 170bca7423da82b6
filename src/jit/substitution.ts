/** Writes `runtime/substitution.ts` for one replacement, as a function from memory to memory. */

import type { CaseChange, Replacement } from '../compile/program.js';
import type { Term } from '../compile/term.js';
import type { Extent } from '../runtime/substitution.js';
import { type ByteString, toArray } from '../text/bytes.js';
import { lengthAt } from './characters.js';
import type { WritingContext } from './context.js';
import { CAPACITY, KEEP, LOWER, UPPER } from './memory.js';
import { MATCH_END } from './regex.js';
import { joinJs, js, type Js, NOTHING } from './source.js';

/** In place of a count: the result does not fit into memory, and nothing has been changed. */
export const TOO_LONG = -1;

/** Longer text is copied from a constant, and not stored word by word. */
const LONGEST_IMMEDIATE = 16;
const CASES = { U: UPPER, u: UPPER, L: LOWER, l: LOWER, E: KEEP };

/** What it takes to write the values of a replacement. They are pure, so they may be worked out twice. */
interface ValueWriter {
  text(term: Term): Js;
  declarations(): Js;
}

const isCaseChange = (part: Replacement[number]): part is CaseChange =>
  typeof part === 'object' && part.kind === 'case';
const room = (length: Js | number): Js => js`if (out + ${length} > limit) return ${TOO_LONG};`;

export class SubstitutionWriter {
  constructor(
    private readonly context: WritingContext,
    private readonly values: ValueWriter,
    /** The searcher, where it is known; otherwise the function's argument is. */
    private readonly searcher: Js = js`searcher`,
  ) {}

  /** Declares a `Replace`, and gives its name. */
  write({ global, occurrence }: Extent, replacement: Replacement): Js {
    const { context, searcher } = this;
    const { unit, run, program } = context;
    const note = program.symbols?.usesGroups ? js`regexes.noteMatch(${searcher}.toMatch(at));` : NOTHING;
    const replace = js`${room(js`at - copied`)}
      if (at > copied) out = memory.copy(copied, at, out);
      ${this.replacement(replacement, note)}
      ${note}
      copied = matchEnd;`;
    const step = run.utf8 ? js`${context.constant(lengthAt)}(bytes, at, end)` : js`1`;
    const body =
      !global && occurrence === 1
        ? js`const matchEnd = groups[${MATCH_END}], count = 1;\n${replace}`
        : js`let count = ${1 - occurrence};
          const isPerl = ${searcher}.isPerl;
          for (let previousEnd = -1; at >= 0; ) {
            const matchEnd = groups[${MATCH_END}];
            if ((matchEnd !== previousEnd || isPerl) && ++count > 0) {
              ${replace}
              ${global ? NOTHING : js`break;`}
            }
            if (matchEnd === end && (at === end || !isPerl)) break;
            previousEnd = matchEnd;
            if (matchEnd === at && isPerl) at = ${searcher}.findAfterEmpty(at, start, end);
            else at = ${searcher}.find(matchEnd > at ? matchEnd : at + ${step}, start, end);
          }
          if (count <= 0) return 0;`;
    const name = js`replace${unit.unique()}`;
    unit.declare(js`function ${name}(searcher, at, start, end, out) {
      ${this.values.declarations()}
      const groups = ${searcher}.groups, limit = out + ${CAPACITY};
      let copied = start, from, text;
      ${body}
      ${room(js`end - copied`)}
      work.resultEnd = memory.copy(copied, end, out);
      run.stats.replacements += count;
      return count;
    }`);
    return name;
  }

  /** Case is changed in place where the text is ASCII. Otherwise the run-time makes the whole replacement. */
  private replacement(parts: Replacement, note: Js): Js {
    const value = (term: Term): Js => js`${note}\ntext = ${this.values.text(term)};`;
    let [first, all] = [KEEP, KEEP];
    const writes = parts.map((part) => {
      if (isCaseChange(part)) {
        const isForOne = part.change === 'u' || part.change === 'l';
        [first, all] = isForOne ? [CASES[part.change], all] : [KEEP, CASES[part.change]];
        return NOTHING;
      }
      const write =
        typeof part === 'string'
          ? this.constant(part)
          : typeof part === 'number'
            ? this.group(part)
            : js`${value(part)}\n${this.text()}`;
      if (first === KEEP && all === KEEP) return write;
      const change = js`if (!memory.changeCase(mark, out, ${first}, ${all})) break inPlace;`;
      first = KEEP;
      return js`mark = out;\n${write}\n${change}`;
    });
    if (!parts.some(isCaseChange)) return js`${writes}`;

    const listed = parts.map((part) => {
      if (typeof part === 'number') return js`${part}`;
      return typeof part === 'string' || isCaseChange(part)
        ? this.context.constant(part)
        : js`(() => { ${value(part)} return text; })()`;
    });
    return js`const replacementStart = out;
      replaced: {
        inPlace: {
          let mark;
          ${writes}
          break replaced;
        }
        out = replacementStart;
        text = run.replacer.expand([${joinJs(listed)}], ${this.searcher}.toMatch(at));
        ${this.text()}
      }`;
  }

  private text(): Js {
    return js`${room(js`text.length`)}\nout = memory.kernel.write(text, out);`;
  }

  private constant(text: ByteString): Js {
    const { length } = text;
    if (length <= LONGEST_IMMEDIATE) {
      const padded = new DataView(Uint8Array.from(toArray(text.padEnd(LONGEST_IMMEDIATE))).buffer);
      const store = (offset: number): Js =>
        js`words.setInt32(out + ${offset}, ${padded.getInt32(offset, true)}, true);`;
      const stores = Array.from({ length: Math.ceil(length / 4) }, (_, index) => store(4 * index));
      return js`${room(length)}\n${stores}\nout += ${length};`;
    }
    const address = this.context.workspace.memory.constant(text);
    if (address < 0) return js`text = ${this.context.constant(text)};\n${this.text()}`;
    return js`${room(length)}\nout = memory.copy(${address}, ${address + length}, out);`;
  }

  /** The regex may have no such group, or it may have taken no part. */
  private group(group: number): Js {
    const [from, to] =
      group === 0 ? [js`at`, js`matchEnd`] : [js`groups[${2 * group}]`, js`groups[${2 * group + 1}]`];
    return js`if ((from = ${from}) >= 0) {\n${room(js`${to} - from`)}\nout = memory.copy(from, ${to}, out);\n}`;
  }
}
