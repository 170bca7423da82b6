import { fileURLToPath } from 'node:url';

const script = (name) => ['-f', fileURLToPath(new URL(`programs/${name}.sed`, import.meta.url))];
const lines = (count, make) => Array.from({ length: count }, (_, index) => `${make(index)}\n`).join('');

let state = 1;
const below = (bound) => (state = (state * 48271) % 0x7fffffff) % bound;
const word = (length, letters) => Array.from({ length }, () => letters[below(letters.length)]).join('');
const words = (count, length, letters) =>
  Array.from({ length: count }, () => word(length, letters)).join(' ');

/** A grid that is solved, with some of its digits rubbed out. */
function puzzle() {
  const digitAt = (row, column) => 1 + ((row * 3 + Math.floor(row / 3) + column) % 9);
  return Array.from({ length: 81 }, (_, at) => (below(3) ? '.' : digitAt(Math.floor(at / 9), at % 9))).join(
    '',
  );
}

const LISP = `
(def add (a b) (if (eq b 0) a (add (inc a) (dec b))))
(def fib (n) (if (eq n 0) 0 (if (eq n 1) 1 (add (fib (dec n)) (fib (dec (dec n)))))))
(def ack (m n) (if (eq m 0) (inc n) (if (eq n 0) (ack (dec m) 1) (ack (dec m) (ack m (dec n))))))
(print (fib 12))
(print (ack 2 9))
`;

/** The busy beaver with four states, which halts after 107 steps. */
const BUSY_BEAVER = 'A0;A01>B A11<B B01<A B10<C C01>H C11<D D01>D D10>A\n';

/** Programs written in sed that loop a lot and lean on back-references. Each keeps GNU sed busy for a second or more. */
export default [
  { name: 'Sudoku solver', args: ['-E', ...script('sudoku')], input: lines(14, puzzle) },
  { name: 'Lisp interpreter', args: ['-En', ...script('lisp')], input: LISP },
  { name: 'long addition', args: script('fibonacci'), input: `${'x'.repeat(400)}\n` },
  { name: 'primes in unary', args: ['-En', ...script('primes')], input: lines(30, () => 'x'.repeat(30)) },
  { name: 'bubble sort', args: script('sort'), input: lines(30, () => words(20, 4, 'abcdefgh')) },
  {
    name: 'word count',
    args: ['-En', ...script('word-count')],
    input: lines(400, () => words(10, 3, 'aeinrst')),
  },
  { name: 'Turing machine', args: ['-E', ...script('turing')], input: BUSY_BEAVER.repeat(700) },
];
