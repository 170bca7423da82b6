import type { ByteString } from '../../text/bytes.js';
import type { Meter } from '../matcher.js';
import type { Alphabet } from './alphabet.js';
import { BYTES_PER_STEP, Dfa, type DfaState, STRIDE } from './dfa.js';
import { holds, type Nfa, type State } from './nfa.js';

/**
 * Reads back from the end of a match. The threads of its state at a position are the NFA states that take
 * the character there and can go on to that end.
 */
export class BackwardScan<Extra> extends Dfa<Extra> {
  /** By id, the states that lead straight to each. */
  private readonly sources: State[][];

  constructor(nfa: Nfa, alphabet: Alphabet) {
    super(nfa, alphabet, [nfa.accept.id]);
    this.sources = nfa.states.map(() => []);
    for (const state of nfa.states) {
      if (state.op !== 'accept') this.sources[state.next.id].push(state);
      if (state.op === 'split' || state.op === 'loop') this.sources[state.other.id].push(state);
    }
  }

  /** The leftmost start, not before `from`, of a match that ends at `end`; or -1. */
  findStart(subject: ByteString, from: number, end: number, meter: Meter | undefined): number {
    const { alphabet } = this;
    const { byByte } = alphabet;
    let state = this.stateAt(subject, end);
    let start = -1;
    let at = end;
    for (let paid = end; !state.dead && at >= from;) {
      // Most bytes are whole characters whose way is known.
      for (const stop = Math.max(paid - STRIDE, from); at > stop; at--) {
        const next = state.next[byByte[subject.charCodeAt(at - 1)]];
        if (next === undefined || next.dead) break;
        if (next.matched) start = at;
        state = next;
      }
      state = this.step(state, alphabet.before(subject, at), meter);
      if (state.matched) start = at;
      at -= alphabet.width;
      if (paid - at >= STRIDE) {
        meter?.spend(Math.floor((paid - at) / BYTES_PER_STEP));
        paid = at;
      }
    }
    meter?.spend(1 + Math.floor(((end - at) % STRIDE) / BYTES_PER_STEP));
    return start;
  }

  stateAt(subject: ByteString, end: number): DfaState<Extra> {
    return this.startAfter(this.alphabet.after(subject, end));
  }

  protected advance(state: DfaState<Extra>, symbol: number): DfaState<Extra> {
    const { nfa, alphabet } = this;
    const behind = alphabet.contexts[symbol];
    const threads: number[] = [];
    const pending = state.threads.map((id) => nfa.states[id]);
    let matched = false;
    nfa.forgetVisits();
    for (let live = pending.pop(); live; live = pending.pop()) {
      if (!nfa.firstVisit(live)) continue;
      matched ||= live === nfa.start;
      for (const source of this.sources[live.id]) {
        if (source.op === 'take') {
          if (source.set.has(alphabet.codes[symbol])) threads.push(source.id);
        } else if (source.op !== 'assert' || holds(source.assertion, behind, state.context))
          pending.push(source);
      }
    }
    return this.stateOf(
      threads.sort((a, b) => a - b),
      behind,
      matched,
    );
  }
}
