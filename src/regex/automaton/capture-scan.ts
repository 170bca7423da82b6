import type { ByteString } from '../../text/bytes.js';
import type { Match, Meter } from '../matcher.js';
import { type Alphabet, END_OF_INPUT } from './alphabet.js';
import type { BackwardScan } from './backward.js';
import { matchWithGroups, record, SLOTS, UNSET } from '../captures.js';
import { BYTES_PER_STEP, type DfaState, STRIDE } from './dfa.js';
import { holds, type Nfa, type State } from './nfa.js';

/** The preferred way from one state to the next that takes a character, or accepts. */
interface Transition {
  readonly from: State;
  readonly behind: number;
  readonly to: State;
  /** The groups that open and close on the way. */
  readonly marks: readonly State[];
}

/** The transitions that are known at a state of the backward scan. */
export type Transitions = Transition[];

interface Path {
  readonly state: State;
  readonly previous: Path | undefined;
}

const MOST_TRANSITIONS = 16;

/**
 * Fills the groups of a match whose ends are known, in linear time. A backward scan tells which states can
 * still reach the end; the pass forwards then takes the preferred one of them and never has to turn back.
 */
export class CaptureScan {
  private readonly slots: Int32Array;
  /** The backward states of one stride, by distance from its end; none inside a character. */
  private readonly live: (DfaState<Transitions> | undefined)[] = [];

  constructor(
    private readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    private readonly backward: BackwardScan<Transitions>,
    private readonly groupCount: number,
  ) {
    this.slots = new Int32Array((groupCount + 1) * SLOTS);
  }

  match(subject: ByteString, start: number, end: number, meter: Meter | undefined): Match {
    const { alphabet, slots, live } = this;
    // Only the state at the end of each stride is kept, so a long match needs little memory.
    const strides: [end: number, state: DfaState<Transitions>][] = [];
    for (let at = end, state = this.backward.stateAt(subject, end); ;) {
      strides.push([at, state]);
      const reached = this.readBack(subject, start, at, state, meter);
      if (reached <= start) break;
      [at, state] = [reached, live[at - reached] ?? state];
    }

    slots.fill(UNSET);
    let state = this.nfa.start;
    let behind = alphabet.contexts[alphabet.before(subject, start)];
    let at = start;
    for (let stride = strides.length - 1; stride >= 0; stride--) {
      const strideEnd = strides[stride][0];
      if (at > start) this.readBack(subject, at, strideEnd, strides[stride][1], meter);
      for (; at < strideEnd || (at === end && stride === 0); at++) {
        const here = live[strideEnd - at];
        if (!here) continue;
        const transition =
          this.knownTransition(here, state, behind) ?? this.findTransition(here, state, behind, meter);
        for (let mark = 0; mark < transition.marks.length; mark++) record(slots, transition.marks[mark], at);
        state = transition.to.next;
        behind = here.context;
      }
    }
    return matchWithGroups(subject, start, end, this.groupCount, slots);
  }

  /** Fills `live` for one stride, and returns the position that it reached. */
  private readBack(
    subject: ByteString,
    start: number,
    end: number,
    last: DfaState<Transitions>,
    meter: Meter | undefined,
  ): number {
    const { alphabet, live } = this;
    const stop = Math.max(start, end - STRIDE);
    let state = (live[0] = last);
    let at = end;
    while (at > stop) {
      let symbol = alphabet.byByte[subject.charCodeAt(at - 1)];
      if (symbol === END_OF_INPUT) {
        symbol = alphabet.before(subject, at);
        for (let inside = 1; inside < alphabet.width; inside++) live[end - --at] = undefined;
      }
      live[end - --at] = state = this.backward.step(state, symbol, meter);
    }
    meter?.spend(1 + Math.floor((end - at) / BYTES_PER_STEP));
    return at;
  }

  private knownTransition(
    { extra: transitions }: DfaState<Transitions>,
    from: State,
    behind: number,
  ): Transition | undefined {
    for (let at = 0; transitions && at < transitions.length; at++) {
      if (transitions[at].from === from && transitions[at].behind === behind) return transitions[at];
    }
    return undefined;
  }

  private findTransition(
    here: DfaState<Transitions>,
    from: State,
    behind: number,
    meter: Meter | undefined,
  ): Transition {
    const { nfa } = this;
    const visits = nfa.visitCount;
    const targets = new Set(here.threads);
    const pending: Path[] = [];
    let path: Path | undefined = { state: from, previous: undefined };
    nfa.forgetVisits();
    for (; path && !targets.has(path.state.id); path = pending.pop()) {
      const { state }: Path = path;
      if (!nfa.firstVisit(state) || state.op === 'take' || state.op === 'accept') continue;
      if (state.op === 'assert' && !holds(state.assertion, behind, here.context)) continue;
      if (state.op === 'split' || state.op === 'loop') pending.push({ state: state.other, previous: path });
      pending.push({ state: state.next, previous: path });
    }
    meter?.spend(1 + ((nfa.visitCount - visits + targets.size) >> 2));

    const to = path?.state ?? nfa.accept;
    const marks: State[] = [];
    for (; path; path = path.previous) {
      if (path.state.op === 'open' || path.state.op === 'close') marks.push(path.state);
    }
    const transition = { from, behind, to, marks: marks.reverse() };
    here.extra = [transition, ...(here.extra?.slice(0, MOST_TRANSITIONS) ?? [])];
    return transition;
  }
}
