import type { Meter } from '../matcher.js';
import type { Alphabet } from './alphabet.js';
import type { Nfa } from './nfa.js';

/** A scan settles with its meter after this many bytes. */
export const STRIDE = 4096;
export const BYTES_PER_STEP = 16;

/** The room for known states, in threads; a state itself counts as `STATE_WEIGHT`. About 20 MB. */
const MOST_WEIGHT = 1_000_000;
const STATE_WEIGHT = 24;
const HASH_FACTOR = 1_000_003;
const SMALL_INTEGER = 2 ** 30 - 1;

/** A set of threads, between two characters. */
export class DfaState<Extra = never> {
  /** By symbol. The end of input leads to a dead state, so the hot loops also stop at a byte with no symbol yet. */
  next: (DfaState<Extra> | undefined)[] = [];
  extra: Extra | undefined = undefined;
  /** One test in the hot loop for both `matched` and `dead`. */
  readonly notable: boolean;

  constructor(
    /** Ids of NFA states, and markers that are the concern of the scan. */
    readonly threads: readonly number[],
    /** What assertions see in the character just passed. */
    readonly context: number,
    /** A match ended, or in a backward scan began, just before that character. */
    readonly matched: boolean,
    readonly dead: boolean,
  ) {
    this.notable = matched || dead;
  }
}

/** A deterministic automaton whose states are made as a scan needs them, in bounded memory. */
export abstract class Dfa<Extra = never> {
  private readonly known = new Map<number, DfaState<Extra>[]>();
  private starts: (DfaState<Extra> | undefined)[] = [];
  private weight = 0;

  constructor(
    protected readonly nfa: Nfa,
    protected readonly alphabet: Alphabet,
    private readonly firstThreads: readonly number[],
  ) {}

  /** Works out where a symbol leads. */
  protected abstract advance(state: DfaState<Extra>, symbol: number): DfaState<Extra>;

  protected isDead(threads: readonly number[]): boolean {
    return threads.length === 0;
  }

  protected startAfter(symbol: number): DfaState<Extra> {
    const context = this.alphabet.contexts[symbol];
    return (this.starts[context] ??= this.stateOf(this.firstThreads, context, false));
  }

  step(state: DfaState<Extra>, symbol: number, meter: Meter | undefined): DfaState<Extra> {
    return state.next[symbol] ?? this.learn(state, symbol, meter);
  }

  private learn(state: DfaState<Extra>, symbol: number, meter: Meter | undefined): DfaState<Extra> {
    const visits = this.nfa.visitCount;
    const next = this.advance(state, symbol);
    while (state.next.length < symbol) state.next.push(undefined);
    state.next[symbol] = next;
    this.weight++;
    meter?.spend(1 + ((this.nfa.visitCount - visits) >> 2));
    return next;
  }

  protected stateOf(threads: readonly number[], context: number, matched: boolean): DfaState<Extra> {
    let hash = context * 2 + Number(matched);
    for (const thread of threads) hash = (Math.imul(hash, HASH_FACTOR) + thread) & SMALL_INTEGER;
    const isWanted = (known: DfaState<Extra>): boolean =>
      known.context === context &&
      known.matched === matched &&
      known.threads.length === threads.length &&
      known.threads.every((thread, at) => thread === threads[at]);
    const found = this.known.get(hash)?.find(isWanted);
    if (found) return found;
    if (this.weight > MOST_WEIGHT) this.forget();
    this.weight += threads.length + STATE_WEIGHT;
    const state = new DfaState<Extra>(threads, context, matched, this.isDead(threads));
    this.known.set(hash, [state, ...(this.known.get(hash) ?? [])]);
    return state;
  }

  /** A state that a scan still holds stays valid. */
  private forget(): void {
    for (const states of this.known.values()) for (const state of states) state.next = [];
    this.known.clear();
    this.starts = [];
    this.weight = 0;
  }
}
