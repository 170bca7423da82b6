import type { Address } from '../../compile/program.js';
import { Range } from '../addresses/range.js';
import type { Selector } from '../addresses/selector.js';
import { linkTest } from '../addresses/tests.js';
import type { Machine } from '../machine.js';
import { DONE, type Linkers, type Site, type Step } from '../step.js';

function selectorFor(machine: Machine, address: Address): Selector {
  switch (address.kind) {
    case 'single':
      return linkTest(machine, address.test, address.scope);
    case 'range':
      return new Range(machine, address);
    case 'placed':
      return machine.placements.selectors[address.placement];
  }
}

/** `q` and `nextfile` end the cycle as usual, and then leave. */
function leave({ machine, inEdge }: Site, what: 'file' | 'run', status: number): Step {
  return () => {
    if (!inEdge && !machine.program.quiet) machine.print();
    machine.leaving = what;
    if (what === 'run') machine.exitCode = status;
    // GNU sed's `q` supplies a missing final newline.
    if (what === 'run' && !inEdge) machine.out.text('');
    return machine.suspend(machine.appends.write(), DONE);
  };
}

function* wholeNumbers(from: number, to: number): Generator<number> {
  for (let number = Math.ceil(from); number <= to; number++) yield number;
}

/** Addresses, branches, loops, and the ways out of a cycle. */
export const CONTROL: Linkers<
  | 'guard'
  | 'b'
  | 't'
  | 'T'
  | 'd'
  | 'q'
  | 'Q'
  | 'nextfile'
  | 'loopOverKeys'
  | 'loopOverNumbers'
  | 'loopStep'
  | 'trace'
> = {
  guard({ machine, here, next, shared }, { address, negated, target }) {
    const selector = (shared.selectors[here] = selectorFor(machine, address));
    const [ifSelected, otherwise] = negated ? [target, next] : [next, target];
    shared.foresights[here] = (stretch) => {
      const selected = selector.foresee(stretch);
      return selected === undefined ? undefined : selected ? ifSelected : otherwise;
    };
    return () => {
      const selected = selector.selects();
      if (selected === undefined) return machine.suspend(machine.readMore(), here);
      return selected ? ifSelected : otherwise;
    };
  },

  b({ here, shared }, { target }) {
    return (shared.foresights[here] = () => target);
  },

  t({ machine, here, next, shared }, { target }) {
    shared.foresights[here] = ({ rewriters }) => (rewriters.length > 0 ? undefined : next);
    return () => {
      if (!machine.replaced) return next;
      machine.replaced = false;
      return target;
    };
  },

  T({ machine, here, next, shared }, { target }) {
    shared.foresights[here] = ({ rewriters }) => (rewriters.length > 0 ? undefined : target);
    return () => {
      if (!machine.replaced) return target;
      machine.replaced = false;
      return next;
    };
  },

  d:
    ({ nextCycle }) =>
    () =>
      nextCycle,
  q: (site, { status }) => leave(site, 'run', status),
  nextfile: (site) => leave(site, 'file', 0),

  Q:
    ({ machine }, { status }) =>
    () => {
      machine.leaving = 'run';
      machine.exitCode = status;
      machine.appends.discard();
      return DONE;
    },

  loopOverKeys({ machine, here, next, shared }, { array }) {
    const keys = machine.evaluator.keys(array);
    return () => {
      shared.loops[here] = keys().values();
      return next;
    };
  },

  loopOverNumbers({ machine, here, next, shared }, instruction) {
    const from = machine.evaluator.number(instruction.from);
    const to = machine.evaluator.number(instruction.to);
    return () => {
      shared.loops[here] = wholeNumbers(from(), to());
      return next;
    };
  },

  loopStep({ machine, here, next, shared }, { variable, target }) {
    const set = machine.evaluator.setter(variable);
    return () => {
      // A branch into the body of a loop finds it not started.
      const item = shared.loops[here - 1]?.next();
      if (!item || item.done) return target;
      set(item.value);
      return next;
    };
  },

  trace:
    ({ machine, next }, { span }) =>
    () => {
      machine.options.tracer?.command(span, machine.pattern, machine.hold);
      return next;
    },
};
