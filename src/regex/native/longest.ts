import { Alphabet, END_OF_INPUT } from '../automaton/alphabet.js';
import { Nfa, type State } from '../automaton/nfa.js';
import { choice, group, itemsOf, type Node, type Pattern, sequence } from '../tree.js';

/** The proof gives up after moving this many threads. */
const MOST_WORK = 30_000;

/**
 * Puts longer words first in an alternation that ends the pattern. There the length of the match alone
 * decides between them, so no answer changes, and a backtracking search meets the longest first.
 */
export function withLongerWordsFirst(node: Node): Node {
  switch (node.kind) {
    case 'group':
      return group(node.index, withLongerWordsFirst(node.body));
    case 'sequence': {
      const last = node.items.findLastIndex((item) => item.kind !== 'assert');
      return last < 0 ? node : sequence(node.items.with(last, withLongerWordsFirst(node.items[last])));
    }
    case 'choice': {
      const isWord = (branch: Node): boolean => itemsOf(branch).every((item) => item.kind === 'set');
      return node.branches.every(isWord)
        ? choice(node.branches.toSorted((a, b) => b.longest - a.longest))
        : node;
    }
    default:
      return node;
  }
}

/** The threads of an attempt in order of preference. Those from `kept` on rank below a match already found. */
interface Configuration {
  readonly threads: readonly State[];
  readonly kept: number;
  readonly behind: number;
}

/**
 * Proves that the first match found by backtracking is the longest, on any subject. It follows all threads
 * through every configuration, looking for one that matches after a preferred thread has already done so.
 */
export function firstMatchIsLongest(pattern: Pattern): boolean {
  const nfa = new Nfa(pattern);
  const alphabet = new Alphabet(pattern, nfa);
  const symbols = alphabet.everySymbol();
  const contexts = new Set(symbols.map((symbol) => alphabet.contexts[symbol]));
  const pending: Configuration[] = [...contexts].map((behind) => ({ threads: [nfa.start], kept: 1, behind }));
  const seen = new Set<string>();
  let work = 0;

  for (let configuration = pending.pop(); configuration; configuration = pending.pop()) {
    for (const symbol of symbols) {
      const ahead = alphabet.contexts[symbol];
      const threads: State[] = [];
      let kept = 0;
      let matched = false;
      nfa.forgetVisits();
      for (const [rank, thread] of configuration.threads.entries()) {
        for (const state of nfa.reach(thread, configuration.behind, ahead)) {
          work++;
          if (state.op === 'accept') {
            if (rank >= configuration.kept) return false;
            matched = true;
          } else if (symbol !== END_OF_INPUT && state.set.has(alphabet.codes[symbol])) {
            threads.push(state.next);
            if (!matched && rank < configuration.kept) kept++;
          }
        }
      }
      if (work > MOST_WORK) return false;
      const key = `${ahead} ${kept} ${threads.map((thread) => thread.id).join()}`;
      if (threads.length > 0 && !seen.has(key)) pending.push({ threads, kept, behind: ahead });
      seen.add(key);
    }
  }
  return true;
}
