import type { ByteString } from '../../text/bytes.js';
import type { Meter } from '../matcher.js';
import { type Alphabet, EDGE } from './alphabet.js';
import { BYTES_PER_STEP, Dfa, type DfaState, STRIDE } from './dfa.js';
import type { Nfa } from './nfa.js';

/**
 * Threads come in ranks, one for each place where an attempt started, the leftmost first. `END_OF_RANK` closes
 * each. Before them all are the threads known to lead nowhere, which only serve to displace their equals.
 * `MORE_ATTEMPTS` comes last as long as nothing has matched.
 */
const END_OF_RANK = -1;
const MORE_ATTEMPTS = -2;

/** A scan that went this far past the end of its match leaves word for the next. */
const LONG_OVERRUN = 64;

/** Threads that lead to no match from `at` on. */
interface DeadEnd {
  readonly subject: ByteString;
  readonly at: number;
  readonly threads: readonly number[];
}

/** Finds where the leftmost longest match ends. */
export class ForwardScan extends Dfa {
  /** Without this, `s/a\(.*b\)\?//g` would read to the end of a line of a's for each of them. */
  private deadEnd: DeadEnd | undefined = undefined;

  constructor(nfa: Nfa, alphabet: Alphabet, anchored: boolean) {
    super(nfa, alphabet, anchored ? [END_OF_RANK, nfa.start.id, END_OF_RANK] : [END_OF_RANK, MORE_ATTEMPTS]);
  }

  /** Returns -1 if there is no match. If `anyEnd` will do, it stops at the first end of any match. */
  findEnd(subject: ByteString, from: number, anyEnd: boolean, meter: Meter | undefined): number {
    const { alphabet, deadEnd } = this;
    const { byByte } = alphabet;
    this.deadEnd = undefined;
    const warnedAt = deadEnd && deadEnd.at >= from && deadEnd.subject === subject ? deadEnd.at : -1;
    let state = this.startAfter(alphabet.before(subject, from));
    let afterMatch = state;
    let afterMatchAt = -1;
    let end = -1;
    let at = from;

    while (!state.dead && at <= subject.length) {
      if (deadEnd && at === warnedAt) state = this.warned(state, deadEnd);
      const strideStart = at;
      const stop = Math.min(at < warnedAt ? warnedAt : at + STRIDE, at + STRIDE, subject.length + 1);
      while (at < stop) {
        let symbol = at < subject.length ? byByte[subject.charCodeAt(at)] : EDGE;
        let width = 1;
        if (symbol === EDGE) {
          symbol = alphabet.after(subject, at);
          width = alphabet.width;
        }
        state = state.next[symbol] ?? this.learn(state, symbol, meter);
        at += width;
        if (!state.notable) continue;
        if (state.matched) {
          end = at - width;
          afterMatch = state;
          afterMatchAt = at;
        }
        if (state.dead || anyEnd) break;
      }
      meter?.spend(1 + Math.floor((at - strideStart) / BYTES_PER_STEP));
      if (anyEnd && end >= 0) return end;
    }
    if (end >= 0 && (at - end > LONG_OVERRUN || (warnedAt >= 0 && afterMatchAt > warnedAt))) {
      const threads = afterMatch.threads.filter((thread) => thread >= 0);
      if (threads.length > 0) this.deadEnd = { subject, at: afterMatchAt, threads };
    } else if (end >= 0 && warnedAt >= afterMatchAt) this.deadEnd = deadEnd;
    return end;
  }

  private warned(state: DfaState, { threads }: DeadEnd): DfaState {
    return this.stateOf([...threads, ...state.threads], state.context, false);
  }

  protected override isDead(threads: readonly number[]): boolean {
    return threads.indexOf(END_OF_RANK) === threads.length - 1;
  }

  protected advance(state: DfaState, symbol: number): DfaState {
    const { nfa, alphabet } = this;
    const ahead = alphabet.contexts[symbol];
    const threads: number[] = [];
    let rank: number[] = [];
    let matched = false;
    const move = (id: number): void => {
      for (const reached of nfa.reach(nfa.states[id], state.context, ahead)) {
        if (reached.op === 'accept') matched = true;
        else if (reached.set.has(alphabet.codes[symbol])) rank.push(reached.next.id);
      }
    };
    const closeRank = (): void => {
      if (rank.length === 0 && threads.length > 0) return;
      for (const id of new Set(Int32Array.from(rank).sort())) threads.push(id);
      threads.push(END_OF_RANK);
      rank = [];
    };

    nfa.forgetVisits();
    for (const thread of state.threads) {
      if (thread >= 0) {
        move(thread);
        continue;
      }
      if (thread === MORE_ATTEMPTS) move(nfa.start.id);
      closeRank();
      if (matched) break;
      if (thread === MORE_ATTEMPTS) threads.push(MORE_ATTEMPTS);
    }
    return this.stateOf(threads, ahead, matched);
  }
}
