import { type ByteString, LONGEST_CHARACTER } from '../../text/bytes.js';
import type { Meter } from '../matcher.js';
import { type Alphabet, END_OF_INPUT } from './alphabet.js';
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
interface FailedThreads {
  readonly subject: ByteString;
  readonly at: number;
  readonly threads: readonly number[];
}

/** Finds where the leftmost longest match ends. */
export class ForwardScan extends Dfa {
  /** Without this, `s/a\(.*b\)\?//g` would read to the end of a line of a's for each of them. */
  private failed: FailedThreads | undefined = undefined;

  constructor(nfa: Nfa, alphabet: Alphabet, anchored: boolean) {
    super(nfa, alphabet, anchored ? [END_OF_RANK, nfa.start.id, END_OF_RANK] : [END_OF_RANK, MORE_ATTEMPTS]);
  }

  /** Returns -1 if there is no match. If `anyEnd` will do, it stops at the first end of any match. */
  findEnd(subject: ByteString, from: number, anyEnd: boolean, meter: Meter | undefined): number {
    const { alphabet } = this;
    const { byByte } = alphabet;
    const failed = this.failedNear(subject, from);
    const failedAt = failed ? failed.at : -1;
    let state = this.startAfter(alphabet.before(subject, from));
    let afterMatch = state;
    let end = -1;
    let at = from;

    for (let paid = from; !state.dead && !(anyEnd && end >= 0);) {
      if (failed && at === failedAt) state = this.withFailed(state, failed);
      const stop = Math.min(paid + STRIDE, at < failedAt ? failedAt - 1 : subject.length);
      // Most bytes are whole characters whose way is known.
      for (; at < stop; at++) {
        const next = state.next[byByte[subject.charCodeAt(at)]];
        if (next === undefined) break;
        if (next.notable) {
          if (next.dead || anyEnd) break;
          end = at;
          afterMatch = next;
        }
        state = next;
      }
      const symbol = alphabet.after(subject, at);
      state = this.step(state, symbol, meter);
      if (state.matched) {
        end = at;
        afterMatch = state;
      }
      at += alphabet.width;
      if (at - paid >= STRIDE) {
        meter?.spend(Math.floor((at - paid) / BYTES_PER_STEP));
        paid = at;
      }
    }
    meter?.spend(1 + Math.floor(((at - from) % STRIDE) / BYTES_PER_STEP));
    this.failed =
      end >= 0 && (failed || at - end > LONG_OVERRUN) && !anyEnd
        ? this.failedAfter(subject, end, afterMatch, failed)
        : undefined;
    return end;
  }

  /** The next search of an `s` with `g` starts within a character of the last match. */
  private failedNear(subject: ByteString, from: number): FailedThreads | undefined {
    const { failed } = this;
    const isNear = failed && failed.at >= from && failed.at <= from + LONGEST_CHARACTER;
    return isNear && failed.subject === subject ? failed : undefined;
  }

  private failedAfter(
    subject: ByteString,
    end: number,
    afterMatch: DfaState,
    earlier: FailedThreads | undefined,
  ): FailedThreads | undefined {
    this.alphabet.after(subject, end);
    const at = end + this.alphabet.width;
    const threads = afterMatch.threads.filter((thread) => thread >= 0);
    if (earlier && earlier.at >= at) return { ...earlier, subject };
    return threads.length > 0 && at < subject.length ? { subject, at, threads } : undefined;
  }

  private withFailed(state: DfaState, { threads }: FailedThreads): DfaState {
    return this.stateOf([...threads, ...state.threads], state.context, false);
  }

  protected override isDead(threads: readonly number[]): boolean {
    return threads.indexOf(END_OF_RANK) === threads.length - 1;
  }

  protected advance(state: DfaState, symbol: number): DfaState {
    const { nfa, alphabet } = this;
    const ahead = alphabet.contexts[symbol];
    const threads: number[] = [];
    const rank: number[] = [];
    let matched = false;
    const move = (id: number): void => {
      for (const reached of nfa.reach(nfa.states[id], state.context, ahead)) {
        if (reached.op === 'accept') matched = true;
        else if (reached.set.has(alphabet.codes[symbol])) rank.push(reached.next.id);
      }
    };
    const closeRank = (): void => {
      if (rank.length === 0 && threads.length > 0) return;
      if (rank.length > 1) rank.sort((a, b) => a - b);
      for (const id of rank) if (id !== threads[threads.length - 1]) threads.push(id);
      threads.push(END_OF_RANK);
      rank.length = 0;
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
      if (thread === MORE_ATTEMPTS && symbol !== END_OF_INPUT) threads.push(MORE_ATTEMPTS);
    }
    return this.stateOf(threads, ahead, matched);
  }
}
