import { type InstructionOf, type Program, routinesOf } from '../compile/program.js';
import type { TermOf } from '../compile/term.js';
import type { Matcher } from '../regex/index.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Value } from '../runtime/values.js';
import { ALL_FIELDS } from './fields.js';
import { Searcher, USES_UNTIL_COMPILED } from './searcher.js';
import { js, type Js, Unit } from './source.js';
import { WindowedSubstitution } from './windows.js';
import type { Workspace } from './workspace.js';

/** The first few regexes of a script are compiled at once. */
const MOST_COMPILED_AT_ONCE = 16;

/** Has the VM run a call that is no instruction of its own. */
export type Invoke = (call: TermOf<'call' | 'getline'>, args: Value[]) => Value;

/** What the writers of one program's code share. The code is written for one run, whose parts are its constants. */
export class WritingContext {
  readonly unit = new Unit();
  readonly program: Program;
  /** Those of the regexes that are written in the script. */
  readonly searchers = new Map<Matcher, Searcher>();
  /** The script has a `t` or a `T`; has an empty regex. */
  readonly testsReplaced: boolean;
  readonly reusesRegex: boolean;
  /** A record may end with something else than the separator alone. */
  readonly hasOddTerminators: boolean;
  private readonly madeSearchers = new WeakMap<Matcher, Searcher>();

  constructor(
    readonly run: Runtime,
    readonly workspace: Workspace,
    readonly invoke: Invoke,
    private readonly isEager: boolean,
  ) {
    const { unit } = this;
    const program = (this.program = run.program);
    unit.constant(run, js`run`);
    unit.constant(run.coercion, js`coercion`);
    unit.constant(run.regexes, js`regexes`);
    unit.constant(workspace, js`work`);
    unit.constant(workspace.memory, js`memory`);
    unit.constant(workspace.memory.bytes, js`bytes`);
    unit.constant(workspace.memory.words, js`words`);
    unit.constant(workspace.pattern, js`pattern`);
    unit.constant(workspace.hold, js`hold`);
    unit.constant(workspace.printer, js`printer`);
    unit.constant(workspace.fields, js`fields`);
    unit.constant(workspace.block.lineEnds, js`lineEnds`);

    if (program.symbols?.setsFields) workspace.fields.wanted = ALL_FIELDS;
    const instructions = routinesOf(program).flatMap((routine) => routine.instructions);
    const points = [
      ...instructions.map((one) =>
        one.op === 'guard' && one.selector.kind === 'single' ? one.selector.test : one,
      ),
      ...program.ranges.flatMap(({ start, end }) => [start, end]),
    ];
    this.hasOddTerminators = program.text.records === 'paragraphs' || program.dialect.name === 'awk';
    this.testsReplaced = instructions.some(({ op }) => op === 't' || op === 'T');
    this.reusesRegex = points.some((point) => 'regex' in point && point.regex.kind === 'previous');
  }

  constant(value: unknown): Js {
    return this.unit.constant(value);
  }

  searcher(matcher: Matcher): Js {
    const searcher = this.searcherFor(matcher, this.searchers.size < MOST_COMPILED_AT_ONCE);
    this.searchers.set(matcher, searcher);
    return this.constant(searcher);
  }

  /** Undefined for an `s` that has to see all of a long text at once. Its replacement has no values. */
  windows({ regex, replacement, global, occurrence }: InstructionOf<'s'>): Js | undefined {
    if (regex.kind !== 'fixed' || !global || occurrence > 1) return undefined;
    const parts = replacement.flatMap((part) =>
      typeof part !== 'object' || part.kind === 'case' ? [part] : [],
    );
    const windows = WindowedSubstitution.for(
      this.run,
      this.workspace,
      this.searcherFor(regex.matcher, false),
      parts,
    );
    return windows && this.constant(windows);
  }

  /** Code for the searcher of a matcher that is known only at run time. */
  searcherOf(matcher: Js): Js {
    let latest: Searcher | undefined;
    const find = (wanted: Matcher): Searcher =>
      latest?.matcher === wanted ? latest : (latest = this.searcherFor(wanted, false));
    return js`${this.constant(find)}(${matcher})`;
  }

  private searcherFor(matcher: Matcher, atOnce: boolean): Searcher {
    let searcher = this.madeSearchers.get(matcher);
    searcher ??= new Searcher(
      matcher,
      this.workspace.memory,
      atOnce || this.isEager ? 0 : USES_UNTIL_COMPILED,
    );
    this.madeSearchers.set(matcher, searcher);
    return searcher;
  }
}
